/* SDL 2, which opens libGL.so.1 itself. */
// packages: libsdl2-dev
// libs: -lSDL2
// ways: linked preloaded
// xvfb: -extension GLX
#include "figure.h"

#include <SDL2/SDL.h>

static SDL_Window *open_window(void) {
    SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11");
    CHECK_EQ(SDL_Init(SDL_INIT_VIDEO), 0);
    SDL_Window *window = SDL_CreateWindow("test", 0, 0, WINDOW_SIDE, WINDOW_SIDE, SDL_WINDOW_OPENGL);
    if (!window) FAIL("%s", SDL_GetError());
    return window;
}

static void draw_in(SDL_Window *window) {
    SDL_GLContext context = SDL_GL_CreateContext(window);
    if (!context) FAIL("%s", SDL_GetError());
    CHECK_EQ(SDL_GL_SetSwapInterval(1), 0);
    draw_and_check_figure();
    SDL_GL_SwapWindow(window);
    SDL_GL_DeleteContext(context);
    SDL_DestroyWindow(window);
    SDL_Quit();
}

TEST(window) {
    check_all_but_leaks("SDL leaks in D-Bus");
    draw_in(open_window());
}

TEST(a_program_can_fall_back_from_a_core_profile) {
    check_all_but_leaks("SDL leaks in D-Bus");
    SDL_Window *window = open_window();
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    CHECK(!SDL_GL_CreateContext(window));
    SDL_GL_ResetAttributes();
    draw_in(window);
}
