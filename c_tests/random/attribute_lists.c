/* Random attribute lists, which end at a guard page, for every function that reads one. Each call succeeds or says why not. */
// ways: linked
// libs: -lX11
// packages: libx11-dev libglx-dev libegl-dev
// xvfb: -screen 0 640x480x24
#define GLX_GLXEXT_PROTOTYPES
#include "guarded.h"
#include "x11.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <GL/osmesa.h>
#include <limits.h>

enum { TRIES = 3000, MAX_PAIRS = 6 };

/* The names of one function lie close together. */
struct names { int first, count; };
#define RANDOM_LIST(end, ...) random_list(end, (const struct names[]){__VA_ARGS__}, COUNT(((const struct names[]){__VA_ARGS__})))

static int random_name(const struct names *names, int count) {
    struct names chosen = names[random_below(count)];
    return chosen.first + random_below(chosen.count);
}

static int random_value(const struct names *names, int count) {
    static const int usual[] = {0, 0, 1, 1, 1, 2, 4, 5, 8, 16, 24, 32, -1, -2, 16384, 16385, 65536, INT_MAX, INT_MIN};
    return random_below(5) ? usual[random_below(COUNT(usual))] : random_name(names, count);
}

static int *list_end;

/* It lasts until the next call. */
static int *random_list(int end, const struct names *names, int count) {
    char text[256] = "";
    if (!list_end) list_end = guarded_copy(NULL, sizeof *list_end, GUARD_AFTER);
    int pairs = random_below(1 + random_below(MAX_PAIRS + 1)), *list = list_end - 2 * pairs;
    for (int i = 0; i < 2 * pairs; i++) {
        list[i] = i % 2 || !random_below(30) ? random_value(names, count) : random_name(names, count);
        sprintf(text + strlen(text), "%#x ", list[i]);
    }
    *list_end = end;
    check_case("%s", text);
    return list;
}

/* The last value that the list gives the name, or zero. */
static int value_in(const int *list, int end, int name) {
    int value = 0;
    for (; *list != end; list += 2) value = list[0] == name ? list[1] : value;
    return value;
}

/* Lists that all fail would test little. */
#define CHECK_SOME(successes) CHECK(successes > TRIES / 10 && successes < TRIES)

TEST(osmesa) {
    int made = 0;
    for (int i = 0; i < TRIES; i++) {
        OSMesaContext context = OSMesaCreateContextAttribs(RANDOM_LIST(0, {OSMESA_FORMAT, 1}, {OSMESA_DEPTH_BITS, 8}), NULL);
        made += context != NULL, OSMesaDestroyContext(context);
    }
    CHECK_SOME(made);
}

static int egl_agrees(int has_succeeded) { return CHECK_EQ(eglGetError() == EGL_SUCCESS, has_succeeded), has_succeeded; }

TEST(egl) {
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    EGLConfig config, chosen;
    EGLint count, depth, configs = 0, contexts = 0, surfaces = 0;
    CHECK(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) && eglGetConfigs(egl, &config, 1, &count));
    for (int i = 0; i < TRIES; i++) {
        int *list = RANDOM_LIST(EGL_NONE, {EGL_BUFFER_SIZE, 35}, {EGL_RENDERABLE_TYPE, 1}, {EGL_SURFACE_TYPE, 1});
        if (egl_agrees(eglChooseConfig(egl, list, &chosen, 1, &count)) && count && !value_in(list, EGL_NONE, EGL_CONFIG_ID))
            CHECK(eglGetConfigAttrib(egl, chosen, EGL_DEPTH_SIZE, &depth) && depth >= value_in(list, EGL_NONE, EGL_DEPTH_SIZE)), configs++;
        list = RANDOM_LIST(EGL_NONE, {EGL_CONTEXT_MAJOR_VERSION, 1}, {EGL_CONTEXT_MINOR_VERSION, 3}, {EGL_CONTEXT_OPENGL_DEBUG, 16});
        EGLContext context = eglCreateContext(egl, config, EGL_NO_CONTEXT, list);
        if (egl_agrees(context != EGL_NO_CONTEXT)) CHECK(eglDestroyContext(egl, context)), contexts++;
        EGLSurface surface = eglCreatePbufferSurface(egl, config, RANDOM_LIST(EGL_NONE, {EGL_HEIGHT, 3}, {EGL_HEIGHT, 3}, {EGL_TEXTURE_FORMAT, 9}));
        if (egl_agrees(surface != EGL_NO_SURFACE)) CHECK(eglDestroySurface(egl, surface)), surfaces++;
    }
    CHECK(configs > 0 && eglTerminate(egl));
    CHECK_SOME(contexts), CHECK_SOME(surfaces);
}

static int x_errors;
static int count_x_error(Display *source, XErrorEvent *error) { return (void)source, (void)error, ++x_errors; }

static int glx_agrees(int has_succeeded) {
    XSync(display, False);
    CHECK_EQ(x_errors, !has_succeeded);
    return x_errors = 0, has_succeeded;
}

TEST(glx) {
    int count, depth, visuals = 0, configs = 0, contexts = 0, pbuffers = 0;
    open_display(), XSetErrorHandler(count_x_error);
    GLXFBConfig *all = glXGetFBConfigs(display, 0, &count);
    for (int i = 0; i < TRIES; i++) {
        // Some of its names take no value, so the list needs a second None, wherever the pairs fall.
        int *list = RANDOM_LIST(None, {GLX_RGBA, 1}, {GLX_USE_GL, 17}, {GLX_SAMPLE_BUFFERS, 2});
        list_end[-1] = None;
        XVisualInfo *visual = glXChooseVisual(display, 0, list);
        visuals += visual != NULL, XFree(visual);
        list = RANDOM_LIST(None, {GLX_USE_GL, 17}, {GLX_CONFIG_CAVEAT, 9}, {GLX_DRAWABLE_TYPE, 9}, {GLX_SAMPLE_BUFFERS, 2});
        GLXFBConfig *chosen = glXChooseFBConfig(display, 0, list, &count);
        CHECK_EQ(chosen != NULL, count > 0);
        if (chosen && !value_in(list, None, GLX_FBCONFIG_ID))
            CHECK(!glXGetFBConfigAttrib(display, *chosen, GLX_DEPTH_SIZE, &depth) && depth >= value_in(list, None, GLX_DEPTH_SIZE)), configs++;
        XFree(chosen);
        list = RANDOM_LIST(None, {GLX_CONTEXT_MAJOR_VERSION_ARB, 4}, {GLX_CONTEXT_PROFILE_MASK_ARB, 1}, {GLX_RENDER_TYPE, 5});
        GLXContext context = glXCreateContextAttribsARB(display, *all, NULL, True, list);
        if (glx_agrees(context != NULL)) glXDestroyContext(display, context), contexts++;
        GLXPbuffer pbuffer = glXCreatePbuffer(display, *all, RANDOM_LIST(None, {GLX_PBUFFER_HEIGHT, 2}, {GLX_PRESERVED_CONTENTS, 2}));
        if (glx_agrees(pbuffer != None)) glXDestroyPbuffer(display, pbuffer), pbuffers++;
    }
    XFree(all);
    CHECK(visuals > 0);
    CHECK_SOME(configs), CHECK_SOME(contexts), CHECK_SOME(pbuffers);
}
