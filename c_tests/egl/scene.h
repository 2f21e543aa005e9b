/* The EGL set-up that these tests share. */
#ifndef EGL_SCENE_H
#define EGL_SCENE_H

#define EGL_EGLEXT_PROTOTYPES
#include "canvas.h"
#include <EGL/egl.h>
#include <EGL/eglext.h>

#define LIST(...) ((EGLint[]){__VA_ARGS__, EGL_NONE})

/* Checks that `call` gives zero and leaves `error`. */
#define CHECK_FAILS(error, call)        \
    do {                                \
        CHECK(!(call));                 \
        CHECK_EQ(eglGetError(), error); \
    } while (0)

static EGLDisplay egl;
static EGLConfig config;
static EGLContext context;

/* Initialises a display, and makes a context for surfaces of this kind. */
static inline void open_egl(EGLDisplay chosen, EGLint surface_type)
{
    EGLint major, minor, count;
    egl = chosen;
    CHECK(eglInitialize(egl, &major, &minor));
    CHECK_EQ(10 * major + minor, 15);
    CHECK(eglBindAPI(EGL_OPENGL_API));
    CHECK(eglChooseConfig(egl, LIST(EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT), &config, 1, &count));
    CHECK_EQ(count, 1);
    CHECK((context = eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL)));
}

static inline EGLint surface_value(EGLSurface surface, EGLint name)
{
    EGLint value = -7;
    CHECK(eglQuerySurface(egl, surface, name, &value));
    return value;
}

#endif
