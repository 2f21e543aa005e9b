/* An X display whose errors are counted, windows on it, and checks of what the server shows. */
#ifndef TEST_X11_H
#define TEST_X11_H

#include "canvas.h"
#include <X11/Xlib.h>
#include <X11/Xutil.h>

enum { BLACK = 0x000000, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF };

static Display *display;
static XErrorEvent x_error;

static inline int keep_x_error(Display *unused, XErrorEvent *event)
{
    (void)unused;
    x_error = *event;
    return 0;
}

static inline void open_display(void)
{
    display = XOpenDisplay(NULL);
    CHECK(display);
    XSetErrorHandler(keep_x_error);
}

/* The code of the last error, or Success. */
static inline int take_x_error(void)
{
    XSync(display, False);
    int code = x_error.error_code;
    x_error.error_code = Success;
    return code;
}

#define CHECK_X_RAISES(error, call)        \
    do {                                   \
        CHECK_EQ(take_x_error(), Success); \
        (void)(call);                      \
        CHECK_EQ(take_x_error(), error);   \
    } while (0)

/* A mapped window, beside those made before it. */
static inline Window open_window(const XVisualInfo *visual, int width, int height)
{
    static int count;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes wanted = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 100 * (count++ % 6), 0, width, height, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBackPixel | CWBorderPixel, &wanted);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

/* The colour as 0xRRGGBB at (x, y) from the bottom left, for drawables of depth 16, 24 and 32. */
static inline long shown(Drawable drawable, int x, int y)
{
    Window root;
    int left, top;
    unsigned width, height, border, depth;
    CHECK(XGetGeometry(display, drawable, &root, &left, &top, &width, &height, &border, &depth));
    XImage *image = XGetImage(display, drawable, x, (int)height - 1 - y, 1, 1, AllPlanes, ZPixmap);
    CHECK(image);
    long pixel = (long)XGetPixel(image, 0, 0);
    XDestroyImage(image);
    if (depth != 16) return pixel & 0xFFFFFF;
    return (pixel >> 11) * 255 / 31 << 16 | (pixel >> 5 & 63) * 255 / 63 << 8 | (pixel & 31) * 255 / 31;
}

static inline void clear_to(long colour)
{
    glClearColor((colour >> 16) / 255.0f, (colour >> 8 & 255) / 255.0f, (colour & 255) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static inline void fill(int x, int y, int width, int height, long colour)
{
    glScissor(x, y, width, height);
    glEnable(GL_SCISSOR_TEST);
    clear_to(colour);
    glDisable(GL_SCISSOR_TEST);
}

static inline int integer(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

#endif
