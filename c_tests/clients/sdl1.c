/* SDL 1.2, which opens libGL.so.1 itself. */
// packages: libsdl1.2-dev
// libs: -lSDL
// ways: linked preloaded
// xvfb: -extension GLX
#include "figure.h"

#include <SDL/SDL.h>

TEST(window) {
    check_all_but_leaks("SDL never frees its visual");
    CHECK_EQ(SDL_Init(SDL_INIT_VIDEO), 0);
    SDL_GL_SetAttribute(SDL_GL_DOUBLEBUFFER, 1);
    SDL_GL_SetAttribute(SDL_GL_SWAP_CONTROL, 1);
    if (!SDL_SetVideoMode(WINDOW_SIDE, WINDOW_SIDE, 0, SDL_OPENGL)) FAIL("%s", SDL_GetError());
    CHECK(SDL_GL_GetProcAddress("glPointParameterfARB"));
    draw_and_check_figure();
    SDL_GL_SwapBuffers();
    SDL_Quit();
}
