/* Choosing visuals and FBConfigs, also where one X visual has to stand for them all. */
// libs: -lX11
// packages: libx11-dev libglx-dev
// xvfb: -screen 0 640x480x24
// xvfb: -screen 0 640x480x24 -extension GLX
#include "scene.h"

static int visual_value(XVisualInfo *info, int name)
{
    int value = -1;
    CHECK_EQ(glXGetConfig(display, info, name, &value), Success);
    return value;
}

TEST(version_and_strings)
{
    open_display();
    int major, minor;
    CHECK(glXQueryVersion(display, &major, &minor));
    CHECK_EQ(10 * major + minor, 14);
    CHECK(glXQueryExtension(display, NULL, NULL));
    CHECK_STRING(glXGetClientString(display, GLX_VENDOR), "PlumbGL");
    CHECK(strstr(glXQueryExtensionsString(display, 0), "GLX_ARB_create_context_profile "));
    CHECK(!glXGetClientString(display, 99));
    CHECK(!glXQueryVersion(NULL, &major, &minor));
}

TEST(only_supported_functions_have_addresses)
{
    CHECK(glXGetProcAddress((const GLubyte *)"glPointSize"));
    CHECK(glXGetProcAddress((const GLubyte *)"glXSwapIntervalEXT"));
    CHECK(!glXGetProcAddress((const GLubyte *)"glXJoinSwapGroupNV"));
    CHECK(!glXGetProcAddressARB((const GLubyte *)"glNoSuchThing"));
    CHECK(!glXGetProcAddressARB(NULL));
}

TEST(every_config_gives_a_context_with_the_buffers_that_it_lists)
{
    static const int pairs[][2] = {{GLX_ALPHA_SIZE, GL_ALPHA_BITS},     {GLX_DEPTH_SIZE, GL_DEPTH_BITS},
                                   {GLX_STENCIL_SIZE, GL_STENCIL_BITS}, {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS},
                                   {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER}, {GLX_SAMPLES, GL_SAMPLES}};
    open_display();
    int count;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    CHECK(count >= 32);
    for (int i = 0; i < count; i++) {
        use_visual(glXGetVisualFromFBConfig(display, configs[i]), 8, 8);
        for (int k = 0; k < COUNT(pairs); k++) {
            check_case("config %d, attribute %#x", i, pairs[k][0]);
            CHECK_EQ(integer(pairs[k][1]), config_value(configs[i], pairs[k][0]));
        }
        CHECK(CHOOSE_CONFIG(GLX_FBCONFIG_ID, config_value(configs[i], GLX_FBCONFIG_ID), GLX_STEREO, 1) == configs[i]);
        glXDestroyContext(display, context);
        XDestroyWindow(display, window);
        XFree(visual);
    }
    XFree(configs);
}

TEST(visuals_chosen_together_keep_their_own_attributes)
{
    open_display();
    XVisualInfo *single = CHOOSE_VISUAL(GLX_STENCIL_SIZE, 1), *twin = CHOOSE_VISUAL(GLX_DOUBLEBUFFER);
    CHECK_EQ(visual_value(single, GLX_DOUBLEBUFFER), 0);
    CHECK_EQ(visual_value(single, GLX_STENCIL_SIZE), 8);
    CHECK_EQ(visual_value(twin, GLX_DOUBLEBUFFER), 1);
    XVisualInfo copy = *twin;
    XFree(single);
    XFree(twin);
    CHECK_EQ(visual_value(&copy, GLX_DOUBLEBUFFER), 1);
}

TEST(a_visual_has_depth_without_asking)
{
    open_scene(8, 8);
    CHECK_EQ(integer(GL_DEPTH_BITS), 24);
}

TEST(the_default_visual_is_double_buffered_with_every_buffer)
{
    open_display();
    int count;
    XVisualInfo wanted = {.visualid = XVisualIDFromVisual(DefaultVisual(display, 0))};
    visual = XGetVisualInfo(display, VisualIDMask, &wanted, &count);
    CHECK_EQ(visual_value(visual, GLX_USE_GL), 1);
    CHECK_EQ(visual_value(visual, GLX_DOUBLEBUFFER), 1);
    CHECK_EQ(visual_value(visual, GLX_STENCIL_SIZE), 8);
    CHECK_EQ(visual_value(visual, GLX_SAMPLES), 0);
    CHECK_EQ(glXGetConfig(display, visual, 0x7777, &count), GLX_BAD_ATTRIBUTE);
    CHECK_EQ(glXGetConfig(display, NULL, GLX_RGBA, &count), GLX_BAD_VISUAL);
}

TEST(what_is_not_there_is_not_chosen)
{
    open_display();
    CHECK(!glXChooseVisual(display, 0, (int[]){GLX_DOUBLEBUFFER, None}));
    CHECK(!glXChooseVisual(display, 0, NULL));
    CHECK(!glXChooseVisual(display, 7, (int[]){GLX_RGBA, None}));
    CHECK(!CHOOSE_VISUAL(GLX_STEREO));
    CHECK(!CHOOSE_VISUAL(GLX_LEVEL, 1));
    CHECK(!CHOOSE_CONFIG(GLX_SAMPLES, 8));
    CHECK(!CHOOSE_CONFIG(GLX_RED_SIZE, 10));
    CHECK(!CHOOSE_CONFIG(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT));
    CHECK(!CHOOSE_CONFIG(0x7777, 1));
    CHECK_EQ(take_x_error(), Success);
}

TEST(the_least_config_that_fits_comes_first_and_outlives_its_array)
{
    open_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_ACCUM_RED_SIZE, 1, GLX_DOUBLEBUFFER, (int)GLX_DONT_CARE);
    CHECK_EQ(config_value(config, GLX_ACCUM_RED_SIZE), 16);
    CHECK_EQ(config_value(config, GLX_DOUBLEBUFFER), 0);
    CHECK_EQ(config_value(config, GLX_ALPHA_SIZE), 0);
    CHECK_EQ(config_value(config, GLX_STENCIL_SIZE), 0);
    CHECK_EQ(config_value(config, GLX_SAMPLE_BUFFERS), 0);
}
