/* A program that is not linked with GL at all, and opens it under any of its names. */
// ways: linked
#define _GNU_SOURCE
#include "check.h"

#include <dlfcn.h>

#define GL(library, name) ((__typeof__(&name))find(library, #name))

static void *find(void *library, const char *name) {
    void *function = dlsym(library, name);
    if (!function) FAIL("%s", dlerror());
    return function;
}

static void *open_library(const char *name) {
    void *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (!library) FAIL("%s", dlerror());
    return library;
}

TEST(a_wide_point_is_drawn_with_no_set_up) {
    GLubyte red[8];
    CHECK(!dlsym(RTLD_DEFAULT, "glPointSize"));
    void *gl = open_library(getenv("TEST_LIBRARY"));
    GL(gl, glPointSize)(4);
    GL(gl, glBegin)(GL_POINTS);
    GL(gl, glVertex2f)(0, 0);
    GL(gl, glEnd)();
    GL(gl, glReadPixels)(316, 240, 8, 1, GL_RED, GL_UNSIGNED_BYTE, red);
    for (int i = 0; i < 8; i++) CHECK_EQ(red[i], i >= 2 && i < 6 ? 255 : 0);
    check_no_mesa();
}

TEST(every_name_is_the_same_library) {
    static const char *const names[] = {"libGL.so",    "libGLX.so.0", "libGLX.so",      "libOpenGL.so.0", "libOpenGL.so",
                                        "libEGL.so.1", "libEGL.so",   "libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so"};
    void *first = open_library("libGL.so.1");
    for (int i = 0; i < COUNT(names); i++) {
        check_case("%s", names[i]);
        CHECK(open_library(names[i]) == first);
    }
    find(first, "plumbgl_create_context");
    check_no_mesa();
}

TEST(state_survives_dlclose) {
    GLfloat width = 0;
    void *gl = open_library("libGL.so.1");
    GL(gl, glLineWidth)(2.5f);
    CHECK(!dlclose(gl));
    GL(open_library("libGL.so.1"), glGetFloatv)(GL_LINE_WIDTH, &width);
    CHECK_NEAR(width, 2.5, 0);
}
