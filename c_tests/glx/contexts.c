/* Contexts with their drawables, shared objects and swap intervals. */
// libs: -lX11
// packages: libx11-dev libglx-dev
// xvfb: -screen 0 640x480x24
#include "scene.h"
#include <time.h>

TEST(gl_does_nothing_once_the_context_is_released)
{
    open_scene(8, 8);
    CHECK(glXGetCurrentContext() == context && glXGetCurrentDisplay() == display);
    CHECK_EQ(glXGetCurrentDrawable(), window);
    CHECK(glXMakeCurrent(display, None, NULL));
    CHECK(!glXGetCurrentContext() && !glXGetCurrentDisplay() && !glXGetCurrentDrawable());
    CHECK(!glGetString(GL_VERSION));
}

TEST(reading_and_drawing_use_separate_drawables)
{
    open_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT);
    GLXPbuffer source = PBUFFER(config, 4, 4), destination = PBUFFER(config, 8, 2);
    context = new_context(config);
    CHECK(glXMakeCurrent(display, source, context));
    clear_to(RED);
    CHECK(glXMakeContextCurrent(display, destination, source, context));
    clear_to(GREEN);
    CHECK_EQ(glXGetCurrentReadDrawable(), source);
    CHECK_PIXEL(1, 1, 255, 0, 0, 255);
    CHECK(glXMakeCurrent(display, destination, context));
    CHECK_PIXEL(7, 1, 0, 255, 0, 255);
    CHECK_EQ(drawable_value(destination, GLX_WIDTH), 8);
    CHECK_EQ(drawable_value(destination, GLX_FBCONFIG_ID), config_value(config, GLX_FBCONFIG_ID));
}

TEST(contexts_keep_their_own_state_and_share_a_window)
{
    open_scene(8, 8);
    glPointSize(3);
    clear_to(RED);
    CHECK(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    CHECK_EQ(integer(GL_POINT_SIZE), 1);
    CHECK_PIXEL(1, 1, 255, 0, 0, 255);
    CHECK(glXMakeCurrent(display, window, context));
    CHECK_EQ(integer(GL_POINT_SIZE), 3);
}

TEST(a_share_list_outlives_the_context_that_began_it)
{
    open_scene(8, 8);
    glBindTexture(GL_TEXTURE_2D, 7);
    CHECK(glXMakeCurrent(display, window, glXCreateContext(display, visual, context, True)));
    glXDestroyContext(display, context);
    CHECK(glIsTexture(7));
    CHECK(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    CHECK(!glIsTexture(7));
}

TEST(copying_takes_only_the_groups_in_the_mask)
{
    open_scene(8, 8);
    GLXContext copy = glXCreateContext(display, visual, NULL, True);
    glPointSize(3);
    glLineWidth(5);
    glXCopyContext(display, context, copy, GL_POINT_BIT);
    CHECK_X_RAISES(BadAccess, glXCopyContext(display, copy, context, GL_POINT_BIT));
    CHECK(glXMakeCurrent(display, window, copy));
    CHECK_EQ(integer(GL_POINT_SIZE), 3);
    CHECK_EQ(integer(GL_LINE_WIDTH), 1);
}

TEST(a_glx_window_and_its_x_window_are_one_drawable)
{
    open_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DOUBLEBUFFER, True);
    visual = glXGetVisualFromFBConfig(display, config);
    window = open_window(visual, 8, 8);
    GLXWindow drawable = glXCreateWindow(display, config, window, NULL);
    CHECK(glXMakeContextCurrent(display, drawable, drawable, new_context(config)));
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 1, 1), GREEN);
    CHECK_X_RAISES(BadAlloc, glXCreateWindow(display, config, window, NULL));
}

TEST(a_font_becomes_lists_that_draw_what_x_draws)
{
    open_scene(40, 20);
    XFontStruct *font = XLoadQueryFont(display, "fixed");
    CHECK(font);
    Pixmap wanted = XCreatePixmap(display, window, 40, 20, visual->depth);
    GC gc = XCreateGC(display, wanted, GCFont, &(XGCValues){.font = font->fid});
    XFillRectangle(display, wanted, gc, 0, 0, 40, 20);
    XSetForeground(display, gc, 0xFFFFFF);
    XDrawString(display, wanted, gc, 2, 20 - 5, "Fg y!", 5);

    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glXUseXFont(font->fid, 0, 300, 1000);
    CHECK_EQ(integer(GL_UNPACK_ROW_LENGTH), 99);
    CHECK(glIsList(1299));
    clear_to(BLACK);
    glWindowPos2i(2, 5);
    glListBase(1000);
    glCallLists(5, GL_UNSIGNED_BYTE, "Fg y!");
    glXSwapBuffers(display, window);
    CHECK(canvas_count_lit(0, 0, 40, 20) > 20);
    for (int i = 0; i < 40 * 20; i++) CHECK_EQ(shown(window, i % 40, i / 40), shown(wanted, i % 40, i / 40));

    CHECK_X_RAISES(BadFont, glXUseXFont(wanted, 0, 1, 1));
    glNewList(1, GL_COMPILE);
    CHECK_X_RAISES(glx_error(BAD_CONTEXT_STATE), glXUseXFont(font->fid, 0, 1, 2));
    XFreeGC(display, gc);
    XFreeFont(display, font);
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

TEST(a_swap_interval_paces_the_swaps)
{
    open_scene(8, 8);
    CHECK_EQ(drawable_value(window, GLX_SWAP_INTERVAL_EXT), 0);
    glXSwapIntervalEXT(display, window, 2);
    CHECK_EQ(glXGetSwapIntervalMESA(), 2);
    double start = seconds();
    for (int frame = 0; frame < 4; frame++) glXSwapBuffers(display, window);
    CHECK(seconds() - start > 5.9 / 60);
    CHECK_EQ(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    CHECK_X_RAISES(BadValue, glXSwapIntervalEXT(display, window, -1));
}
