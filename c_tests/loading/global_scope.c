/* A program that opens GL with RTLD_LOCAL and later looks for it everywhere, as eglretrace does. */
// ways: linked mesa
// packages: libx11-dev libglx-dev
// libs: -lX11
// xvfb:
#define _GNU_SOURCE
#include "check.h"

#include <GL/glx.h>
#include <dlfcn.h>

TEST(glx_makes_the_functions_visible_to_the_process) {
    void *gl = dlopen("libGL.so.1", RTLD_NOW | RTLD_LOCAL);
    Display *display = XOpenDisplay(NULL);
    CHECK(gl && display);
    CHECK(!dlsym(RTLD_NEXT, "glViewport"));
    __typeof__(&glXChooseVisual) choose_visual = dlsym(gl, "glXChooseVisual");
    CHECK(choose_visual(display, DefaultScreen(display), (int[]){GLX_RGBA, None}));
    CHECK(dlsym(RTLD_NEXT, "glViewport"));
}
