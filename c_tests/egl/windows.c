/* EGL's windows and pixmaps. */
// libs: -lX11
// packages: libx11-dev libegl-dev
// xvfb: -screen 0 640x480x24
// xvfb: -screen 0 640x480x16 -extension GLX -extension MIT-SHM
#include "x11.h"
#include "scene.h"

static Window window;
static EGLSurface surface;

static void use_window(EGLDisplay chosen)
{
    open_egl(chosen, EGL_WINDOW_BIT | EGL_PIXMAP_BIT);
    EGLint id, count;
    CHECK(eglGetConfigAttrib(egl, config, EGL_NATIVE_VISUAL_ID, &id));
    XVisualInfo *visual = XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    CHECK(visual);
    window = open_window(visual, 20, 10);
    XFree(visual);
    surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);
    CHECK(eglMakeCurrent(egl, surface, surface, context));
}

static void open_scene(void)
{
    open_display();
    use_window(eglGetDisplay(display));
}

static Pixmap new_pixmap(int width, int height)
{
    return XCreatePixmap(display, window, width, height, DefaultDepth(display, 0));
}

TEST(a_swap_shows_the_frame_and_takes_up_a_new_size)
{
    open_scene();
    clear_to(BLUE);
    fill(19, 9, 1, 1, RED);
    CHECK(eglSwapBuffers(egl, surface));
    CHECK_EQ(shown(window, 19, 9), RED);
    CHECK_EQ(shown(window, 0, 0), BLUE);
    XResizeWindow(display, window, 90, 70);
    CHECK(eglSwapBuffers(egl, surface));
    CHECK_EQ(surface_value(surface, EGL_HEIGHT), 70);
    fill(89, 69, 1, 1, GREEN);
    CHECK(eglSwapBuffers(egl, surface));
    CHECK_EQ(shown(window, 89, 69), GREEN);
}

TEST(the_default_display_draws_in_a_window_of_another_connection)
{
    open_display();
    use_window(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    clear_to(GREEN);
    CHECK(eglSwapBuffers(egl, surface) && eglWaitClient());
    CHECK_EQ(shown(window, 1, 1), GREEN);
    CHECK(eglTerminate(egl) && eglReleaseThread());
}

TEST(a_context_moves_between_a_window_and_a_pixmap)
{
    open_scene();
    Pixmap pixmap = new_pixmap(4, 4);
    EGLSurface other = eglCreatePixmapSurface(egl, config, pixmap, NULL);
    CHECK(eglMakeCurrent(egl, other, other, context));
    clear_to(RED);
    CHECK(eglWaitClient());
    CHECK_EQ(shown(pixmap, 3, 3), RED);
    CHECK(eglMakeCurrent(egl, surface, surface, context));
    clear_to(GREEN);
    CHECK(eglSwapBuffers(egl, surface));
    CHECK_EQ(shown(window, 3, 3), GREEN);
}

TEST(a_surface_is_copied_to_a_pixmap_of_its_size)
{
    open_scene();
    clear_to(BLUE);
    fill(0, 0, 1, 1, RED);
    Pixmap pixmap = new_pixmap(20, 10);
    CHECK(eglCopyBuffers(egl, surface, pixmap));
    CHECK_EQ(shown(pixmap, 0, 0), RED);
    CHECK_EQ(shown(pixmap, 19, 9), BLUE);
    CHECK_FAILS(EGL_BAD_MATCH, eglCopyBuffers(egl, surface, new_pixmap(3, 3)));
}

TEST(bad_native_objects_give_egl_errors_and_no_x_error)
{
    open_scene();
    CHECK_FAILS(EGL_BAD_ALLOC, eglCreateWindowSurface(egl, config, window, NULL));
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglCreateWindowSurface(egl, config, 0x1234567, NULL));
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglCreatePlatformWindowSurface(egl, config, NULL, NULL));
    CHECK_FAILS(EGL_BAD_NATIVE_PIXMAP, eglCreatePixmapSurface(egl, config, window, NULL));
    XDestroyWindow(display, window);
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglSwapBuffers(egl, surface));
    CHECK_EQ(take_x_error(), Success);
}

TEST(the_x_display_may_close_first)
{
    for (int round = 0; round < 3; round++) {
        open_scene();
        clear_to(GREEN);
        CHECK(eglSwapBuffers(egl, surface));
        CHECK_EQ(shown(window, 1, 1), GREEN);
        XCloseDisplay(display);
        CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglSwapBuffers(egl, surface));
    }
    CHECK(eglTerminate(egl) && eglReleaseThread());
}
