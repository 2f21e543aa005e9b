/* A program that was built with the system's headers and linked against the system's libGL. */
// ways: preloaded
#define _GNU_SOURCE
#include "shapes.h"

#include <dlfcn.h>

TEST(calls_reach_the_preloaded_library) {
    Dl_info where;
    CHECK(dladdr(dlsym(RTLD_DEFAULT, "glLineWidth"), &where));
    CHECK_STRING(where.dli_fname, getenv("TEST_LIBRARY"));
    canvas_use_pixel_coordinates(64, 64);
    glLineWidth(3);
    DRAW(GL_LINES, 1.5, 1.5, 4.5, 1.5);
    CHECK_PICTURE(0, 0, ".....", ".###.", ".###.", ".###.");
    check_no_mesa();
}

TEST(opening_libgl_by_name_finds_the_preloaded_library) {
    void *library = dlopen("libGL.so.1", RTLD_NOW);
    CHECK(library && dlsym(library, "glLineWidth") == dlsym(RTLD_DEFAULT, "glLineWidth"));
}
