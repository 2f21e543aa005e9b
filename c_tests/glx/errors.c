/* The errors that GLX specifies reach the program's handler, and change nothing. */
// libs: -lX11
// packages: libx11-dev libglx-dev
// xvfb: -screen 0 640x480x24
// xvfb: -screen 0 640x480x24 -extension GLX
#include "scene.h"
#include <limits.h>

#define CREATE(...) glXCreateContextAttribsARB(display, CHOOSE_CONFIG(GLX_RED_SIZE, 1), NULL, True, (int[]){__VA_ARGS__, None})
#define VERSION(major, minor) GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor

TEST(a_version_or_profile_that_we_lack_fails_so_that_the_program_can_fall_back)
{
    open_display();
    CHECK_X_RAISES(glx_error(BAD_CONFIG), CHECK(!CREATE(VERSION(3, 3))));
    CHECK_X_RAISES(BadMatch, CHECK(!CREATE(VERSION(1, 6))));
    CHECK_X_RAISES(BadMatch, CHECK(!CREATE(GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB)));
    CHECK_X_RAISES(glx_error(BAD_PROFILE), CHECK(!CREATE(GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_ES2_PROFILE_BIT_EXT)));
    CHECK_X_RAISES(BadValue, CHECK(!CREATE(0x7777, 1)));
    CHECK_X_RAISES(Success, CHECK(CREATE(VERSION(1, 5), GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_DEBUG_BIT_ARB)));
}

TEST(an_error_has_a_name_and_a_serial_number_of_its_own)
{
    open_display();
    int code = glx_error(BAD_CONFIG);
    unsigned long before = NextRequest(display);
    CHECK(!new_context(NULL));
    CHECK(x_error.serial >= before && x_error.serial < NextRequest(display));
    CHECK_EQ(take_x_error(), code);
    char text[64];
    XGetErrorText(display, code, text, sizeof text);
    CHECK_STRING(text, "GLXBadFBConfig");
}

TEST(a_failed_make_current_keeps_the_current_context)
{
    open_scene(8, 8);
    Pixmap pixmap = XCreatePixmap(display, window, 1, 1, visual->depth);
    CHECK_X_RAISES(glx_error(BAD_CONTEXT), CHECK(!glXMakeCurrent(display, window, (GLXContext)&window)));
    CHECK_X_RAISES(glx_error(BAD_DRAWABLE), CHECK(!glXMakeCurrent(display, 0x1234567, context)));
    CHECK_X_RAISES(glx_error(BAD_DRAWABLE), CHECK(!glXMakeCurrent(display, pixmap, context)));
    CHECK_X_RAISES(BadMatch, CHECK(!glXMakeCurrent(display, None, context)));
    CHECK_X_RAISES(BadMatch, CHECK(!glXMakeCurrent(display, window, NULL)));
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 1, 1), GREEN);
}

TEST(bad_drawables)
{
    open_scene(8, 8);
    GLXFBConfig config = CHOOSE_CONFIG(GLX_RED_SIZE, 1);
    CHECK_X_RAISES(BadWindow, glXCreateWindow(display, config, 0x1234567, NULL));
    CHECK_X_RAISES(BadPixmap, glXCreatePixmap(display, config, window, NULL));
    CHECK_X_RAISES(BadMatch, glXCreatePixmap(display, config, XCreatePixmap(display, window, 1, 1, 1), NULL));
    CHECK_X_RAISES(BadValue, PBUFFER(config, -1, 1));
    CHECK_X_RAISES(BadAlloc, PBUFFER(config, INT_MAX, INT_MAX));
    CHECK_X_RAISES(glx_error(BAD_PBUFFER), glXDestroyPbuffer(display, window));
    CHECK_X_RAISES(glx_error(BAD_PIXMAP), glXDestroyPixmap(display, window));
    CHECK_X_RAISES(glx_error(BAD_WINDOW), glXDestroyWindow(display, 0x1234567));
    CHECK_X_RAISES(glx_error(BAD_DRAWABLE), glXSwapBuffers(display, 0x1234567));
}

TEST(a_glx_window_ends_with_its_x_window)
{
    open_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DOUBLEBUFFER, True);
    window = open_window(glXGetVisualFromFBConfig(display, config), 8, 8);
    CHECK_X_RAISES(Success, glXDestroyWindow(display, glXCreateWindow(display, config, window, NULL)));
    GLXWindow orphan = glXCreateWindow(display, config, window, NULL);
    XDestroyWindow(display, window);
    CHECK_X_RAISES(glx_error(BAD_WINDOW), glXDestroyWindow(display, orphan));
}

TEST(the_largest_pbuffer_is_given_on_request)
{
    open_display();
    int wanted[] = {GLX_PBUFFER_WIDTH, INT_MAX, GLX_PBUFFER_HEIGHT, 2, GLX_LARGEST_PBUFFER, True, None};
    GLXFBConfig config = CHOOSE_CONFIG(GLX_RED_SIZE, 1);
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, wanted);
    CHECK_EQ(drawable_value(pbuffer, GLX_WIDTH), config_value(config, GLX_MAX_PBUFFER_WIDTH));
    CHECK_EQ(drawable_value(pbuffer, GLX_HEIGHT), 2);
}

TEST(the_programs_own_errors_still_reach_it)
{
    open_scene(8, 8);
    XFreePixmap(display, 0x1234567);
    glXSwapBuffers(display, window);
    CHECK_EQ(take_x_error(), BadPixmap);
    glXSwapBuffers(display, window);
    XFreePixmap(display, 0x1234567);
    CHECK_EQ(take_x_error(), BadPixmap);
}
