/* The GLX set-up that most of these tests share. */
#ifndef GLX_SCENE_H
#define GLX_SCENE_H

#define GLX_GLXEXT_PROTOTYPES
#include "x11.h"
#include <GL/glx.h>

#define CHOOSE_VISUAL(...) glXChooseVisual(display, DefaultScreen(display), (int[]){GLX_RGBA, __VA_ARGS__, None})
#define CHOOSE_CONFIG(...) first_config((int[]){__VA_ARGS__, None})
#define PBUFFER(config, width, height) \
    glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None})

/* The GLX protocol's errors. */
enum { BAD_CONTEXT, BAD_CONTEXT_STATE, BAD_DRAWABLE, BAD_PIXMAP, BAD_CONFIG = 9, BAD_PBUFFER, BAD_WINDOW = 12, BAD_PROFILE };

static XVisualInfo *visual;
static Window window;
static GLXContext context;

static inline int glx_error(int number)
{
    int first_error, first_event;
    CHECK(glXQueryExtension(display, &first_error, &first_event));
    return first_error + number;
}

static inline GLXFBConfig first_config(const int *wanted)
{
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count);
    GLXFBConfig config = count ? configs[0] : NULL;
    XFree(configs);
    return config;
}

static inline int config_value(GLXFBConfig config, int name)
{
    int value = -1;
    CHECK_EQ(glXGetFBConfigAttrib(display, config, name, &value), Success);
    return value;
}

static inline unsigned drawable_value(GLXDrawable drawable, int name)
{
    unsigned value = -1u;
    glXQueryDrawable(display, drawable, name, &value);
    return value;
}

static inline GLXContext new_context(GLXFBConfig config)
{
    return glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
}

/* Makes a context current on a new window of this visual. */
static inline void use_visual(XVisualInfo *chosen, int width, int height)
{
    CHECK((visual = chosen));
    window = open_window(visual, width, height);
    context = glXCreateContext(display, visual, NULL, True);
    CHECK(glXMakeCurrent(display, window, context));
}

static inline void open_scene(int width, int height)
{
    open_display();
    use_visual(CHOOSE_VISUAL(GLX_DOUBLEBUFFER), width, height);
}

#endif
