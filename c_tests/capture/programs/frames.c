/* Runs the steps that its arguments name, so that shell tests can say what a program does and check its frames.
 * A number clears to that shade of red. */
#include <EGL/egl.h>
#include <GL/osmesa.h>
#include <GL/glx.h>
#include <plumbgl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static Display *display;
static Window window;
static EGLDisplay egl;
static EGLSurface pbuffer;
static unsigned char pixels[2][4 * 4 * 2];

static void open_window(int second_attribute) {
    display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, second_attribute, None});
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes wanted = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, 4, 2, 0, visual->depth, InputOutput, visual->visual, CWColormap, &wanted);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

static void open_pbuffer(void) {
    EGLConfig config;
    eglInitialize(egl = eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(egl, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, &config, 1, &(EGLint){0});
    pbuffer = eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, 4, EGL_HEIGHT, 2, EGL_NONE});
    eglMakeCurrent(egl, pbuffer, pbuffer, eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL));
}

static void exit_in_child(void) {
    if (fork() == 0) exit(0);
    wait(NULL);
}

static void exit_in_handler(void) {
    signal(SIGUSR1, exit);
    raise(SIGUSR1);
}

#define STEP(name, ...)            \
    if (!strcmp(step, name)) {     \
        __VA_ARGS__;               \
        return;                    \
    }

static void take(const char *step) {
    STEP("double", open_window(GLX_DOUBLEBUFFER))
    STEP("single", open_window(None))
    STEP("pbuffer", open_pbuffer())
    STEP("osmesa", OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixels[0], GL_UNSIGNED_BYTE, 4, 2))
    STEP("other-buffer", OSMesaMakeCurrent(OSMesaGetCurrentContext(), pixels[1], GL_UNSIGNED_BYTE, 4, 2))
    STEP("destroy-osmesa", OSMesaDestroyContext(OSMesaGetCurrentContext()))
    STEP("own", plumbgl_make_current(plumbgl_create_context(4, 2)))
    STEP("destroy-own", plumbgl_destroy_context(plumbgl_get_current_context()))
    STEP("swap", if (display) glXSwapBuffers(display, window); else eglSwapBuffers(egl, pbuffer))
    STEP("flush", glFlush())
    STEP("finish", glFinish())
    STEP("front", glDrawBuffer(GL_FRONT))
    STEP("grow", glViewport(0, 0, 700, 500))
    STEP("corner", glScissor(0, 0, 1, 1), glEnable(GL_SCISSOR_TEST))
    STEP("save", plumbgl_save_png(NULL, "saved.png"))
    STEP("chdir", if (chdir("/")) abort())
    STEP("fork", exit_in_child())
    STEP("signal", exit_in_handler())
    STEP("print", printf("printed\n"))
    glClearColor(atoi(step) / 255.0f, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

int main(int count, char **steps) {
    for (int i = 1; i < count; i++) take(steps[i]);
    return 7;
}
