/* Initial values (OpenGL 2.1, 6.2) and the conversions of the four glGet forms (6.1.2). */
#include "canvas.h"

#include <limits.h>

/* Colours, depths and normals are `normalized`: as integers, they map [-1, 1] onto the whole range. */
typedef struct { const char *name; GLenum query; int count; double values[4]; int normalized; } State;
#define PLAIN(query, ...) {#query, query, COUNT(((double[]){__VA_ARGS__})), {__VA_ARGS__}, 0}
#define NORMALIZED(query, ...) {#query, query, COUNT(((double[]){__VA_ARGS__})), {__VA_ARGS__}, 1}

/* Checks all four forms, and that none writes more values than the state has. */
static void check_state(State state) {
    enum { UNTOUCHED = 77 };
    GLboolean booleans[5];
    GLint integers[5];
    GLfloat floats[5];
    GLdouble doubles[5];
    for (int i = 0; i < 5; i++) doubles[i] = floats[i] = integers[i] = booleans[i] = UNTOUCHED;
    check_case("%s", state.name);
    glGetBooleanv(state.query, booleans);
    glGetIntegerv(state.query, integers);
    glGetFloatv(state.query, floats);
    glGetDoublev(state.query, doubles);
    CHECK_ERROR(GL_NO_ERROR);
    for (int i = 0; i < state.count; i++) {
        double value = state.values[i];
        CHECK_EQ(booleans[i], value != 0);
        CHECK_NEAR(floats[i], (float)value, 0);
        CHECK_NEAR(doubles[i], value, 0);
        if (state.normalized) CHECK_NEAR(integers[i], (4294967295.0 * value - 1) / 2, 1);
        else CHECK_EQ(integers[i], fmin(round(value), INT_MAX));
    }
    int past = state.count;
    CHECK(booleans[past] == UNTOUCHED && integers[past] == UNTOUCHED && floats[past] == UNTOUCHED && doubles[past] == UNTOUCHED);
}
#define CHECK_STATE(state) check_state((State)state)

static double query(GLenum name, int index) {
    GLdouble values[4] = {NAN, NAN, NAN, NAN};
    glGetDoublev(name, values);
    return values[index];
}

TEST(initial_values) {
    static const State initial[] = {
        PLAIN(GL_POINT_SIZE, 1), PLAIN(GL_POINT_SIZE_MIN, 0), PLAIN(GL_POINT_FADE_THRESHOLD_SIZE, 1),
        PLAIN(GL_POINT_DISTANCE_ATTENUATION, 1, 0, 0), PLAIN(GL_POINT_SMOOTH_HINT, GL_DONT_CARE),
        PLAIN(GL_LINE_WIDTH, 1), PLAIN(GL_LINE_STIPPLE_PATTERN, 0xFFFF), PLAIN(GL_LINE_STIPPLE_REPEAT, 1),
        PLAIN(GL_LINE_SMOOTH_HINT, GL_DONT_CARE), PLAIN(GL_SHADE_MODEL, GL_SMOOTH),
        PLAIN(GL_CULL_FACE_MODE, GL_BACK), PLAIN(GL_FRONT_FACE, GL_CCW),
        PLAIN(GL_MATRIX_MODE, GL_MODELVIEW), PLAIN(GL_MODELVIEW_STACK_DEPTH, 1), PLAIN(GL_PROJECTION_STACK_DEPTH, 1),
        PLAIN(GL_VIEWPORT, 0, 0, 40, 30), PLAIN(GL_SCISSOR_BOX, 0, 0, 40, 30), NORMALIZED(GL_DEPTH_RANGE, 0, 1),
        NORMALIZED(GL_CURRENT_COLOR, 1, 1, 1, 1), NORMALIZED(GL_CURRENT_NORMAL, 0, 0, 1),
        NORMALIZED(GL_COLOR_CLEAR_VALUE, 0, 0, 0, 0), NORMALIZED(GL_DEPTH_CLEAR_VALUE, 1),
        PLAIN(GL_DEPTH_FUNC, GL_LESS), PLAIN(GL_DEPTH_WRITEMASK, 1), PLAIN(GL_COLOR_WRITEMASK, 1, 1, 1, 1),
        PLAIN(GL_BLEND_SRC, GL_ONE), PLAIN(GL_BLEND_DST, GL_ZERO), PLAIN(GL_BLEND_EQUATION, GL_FUNC_ADD),
        PLAIN(GL_VERTEX_ARRAY_SIZE, 4), PLAIN(GL_VERTEX_ARRAY_TYPE, GL_FLOAT), PLAIN(GL_VERTEX_ARRAY_STRIDE, 0),
        PLAIN(GL_COLOR_ARRAY_SIZE, 4), PLAIN(GL_COLOR_ARRAY_TYPE, GL_FLOAT),
        PLAIN(GL_PACK_ALIGNMENT, 4), PLAIN(GL_PACK_ROW_LENGTH, 0), PLAIN(GL_PACK_SKIP_ROWS, 0), PLAIN(GL_PACK_SWAP_BYTES, 0),
        PLAIN(GL_RED_BITS, 8), PLAIN(GL_ALPHA_BITS, 8), PLAIN(GL_DEPTH_BITS, 24), PLAIN(GL_STENCIL_BITS, 8),
        PLAIN(GL_RGBA_MODE, 1), PLAIN(GL_INDEX_MODE, 0), PLAIN(GL_DOUBLEBUFFER, 0),
    };
    canvas_open(40, 30);
    for (int i = 0; i < COUNT(initial); i++) check_state(initial[i]);
}

TEST(each_switch_starts_off_and_changes_alone) {
    static const GLenum switches[] = {GL_POINT_SMOOTH, GL_LINE_SMOOTH,  GL_LINE_STIPPLE, GL_POLYGON_SMOOTH,
                                      GL_CULL_FACE,    GL_SCISSOR_TEST, GL_DEPTH_TEST,   GL_BLEND};
    canvas_open(8, 8);
    CHECK_EQ(glIsEnabled(GL_DITHER), GL_TRUE);
    for (int on = 0; on < COUNT(switches); on++) {
        glEnable(switches[on]);
        for (int i = 0; i < COUNT(switches); i++) {
            CHECK_EQ(glIsEnabled(switches[i]), i == on);
            CHECK_STATE(PLAIN(switches[i], i == on));
        }
        glDisable(switches[on]);
    }
}

TEST(size_and_width_come_back_unrounded_and_unclamped) {
    static const float sizes[] = {0.001f, 0.4f, 2.3f, 2.7f, 5000.25f, 1e20f};
    canvas_open(8, 8);
    for (int i = 0; i < COUNT(sizes); i++) {
        glPointSize(sizes[i]);
        glLineWidth(2 * sizes[i] + 0.125f);
        CHECK_STATE(PLAIN(GL_POINT_SIZE, sizes[i]));
        CHECK_STATE(PLAIN(GL_LINE_WIDTH, 2 * sizes[i] + 0.125f));
    }
}

TEST(ranges_and_granularities) {
    static const State limits[] = {
        PLAIN(GL_ALIASED_POINT_SIZE_RANGE, 1, 2048),       PLAIN(GL_ALIASED_LINE_WIDTH_RANGE, 1, 2048),
        PLAIN(GL_POINT_SIZE_RANGE, 1.0 / 16, 2048),        PLAIN(GL_LINE_WIDTH_RANGE, 1.0 / 16, 2048),
        PLAIN(GL_SMOOTH_POINT_SIZE_RANGE, 1.0 / 16, 2048), PLAIN(GL_SMOOTH_LINE_WIDTH_RANGE, 1.0 / 16, 2048),
        PLAIN(GL_POINT_SIZE_GRANULARITY, 1.0 / 256),       PLAIN(GL_LINE_WIDTH_GRANULARITY, 1.0 / 256),
        PLAIN(GL_SMOOTH_POINT_SIZE_GRANULARITY, 1.0 / 256), PLAIN(GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1.0 / 256),
        PLAIN(GL_POINT_SIZE_MAX, 2048),                    PLAIN(GL_SUBPIXEL_BITS, 8),
    };
    canvas_open(8, 8);
    for (int i = 0; i < COUNT(limits); i++) check_state(limits[i]);
}

TEST(colours_depths_and_normals_fill_the_integer_range) {
    canvas_open(8, 8);
    glColor4f(-1, -0.25f, 0.5f, 1);
    glNormal3f(0.75f, -0.5f, 0);
    glClearColor(0.125f, 0.25f, 0.5f, 1);
    glClearDepth(0.25);
    glDepthRange(0.75, 0.125);
    CHECK_STATE(NORMALIZED(GL_CURRENT_COLOR, -1, -0.25, 0.5, 1));
    CHECK_STATE(NORMALIZED(GL_CURRENT_NORMAL, 0.75, -0.5, 0));
    CHECK_STATE(NORMALIZED(GL_COLOR_CLEAR_VALUE, 0.125, 0.25, 0.5, 1));
    CHECK_STATE(NORMALIZED(GL_DEPTH_CLEAR_VALUE, 0.25));
    CHECK_STATE(NORMALIZED(GL_DEPTH_RANGE, 0.75, 0.125));
}

TEST(clamped_types_are_clamped_when_set_but_the_current_colour_is_not) {
    canvas_open(8, 8);
    glClearColor(-1, 2, 0.5f, 9);
    glClearDepth(-3);
    glDepthRange(7, -7);
    glColor3f(3, 0, 0);
    CHECK_STATE(NORMALIZED(GL_COLOR_CLEAR_VALUE, 0, 1, 0.5, 1));
    CHECK_STATE(NORMALIZED(GL_DEPTH_CLEAR_VALUE, 0));
    CHECK_STATE(NORMALIZED(GL_DEPTH_RANGE, 1, 0));
    CHECK_NEAR(query(GL_CURRENT_COLOR, 0), 3, 0);
}

TEST(any_nonzero_boolean_is_true) {
    canvas_open(8, 8);
    glColorMask(2, 0, 255, 0);
    glDepthMask(4);
    CHECK_STATE(PLAIN(GL_COLOR_WRITEMASK, 1, 0, 1, 0));
    CHECK_STATE(PLAIN(GL_DEPTH_WRITEMASK, 1));
}

TEST(names_and_masks_keep_every_bit_as_integers_and_are_never_negative_as_reals) {
    static const GLenum queries[] = {GL_STENCIL_WRITEMASK, GL_STENCIL_VALUE_MASK, GL_INDEX_WRITEMASK, GL_LIST_BASE, GL_LIST_INDEX,
                                     GL_TEXTURE_BINDING_2D, GL_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_BUFFER_BINDING,
                                     GL_FRAMEBUFFER_BINDING, GL_RENDERBUFFER_BINDING};
    const GLuint bits = 0x80000005;
    canvas_open(8, 8);
    glStencilMask(bits), glStencilFunc(GL_ALWAYS, 0, bits), glIndexMask(bits), glListBase(bits);
    glBindTexture(GL_TEXTURE_2D, bits), glBindBuffer(GL_ARRAY_BUFFER, bits), glVertexPointer(2, GL_FLOAT, 0, NULL);
    glBindFramebufferEXT(GL_FRAMEBUFFER, bits), glBindRenderbufferEXT(GL_RENDERBUFFER, bits), glNewList(bits, GL_COMPILE);
    for (int i = 0; i < COUNT(queries); i++) {
        GLint integer = 0;
        check_case("%#x", queries[i]), glGetIntegerv(queries[i], &integer);
        CHECK_EQ((GLuint)integer, bits);
        CHECK_NEAR(query(queries[i], 0), bits, 0);
    }
    glEndList();
}

TEST(the_viewport_is_clamped_to_its_limit) {
    canvas_open(8, 8);
    glViewport(-3, 4, INT_MAX, 9);
    CHECK_STATE(PLAIN(GL_VIEWPORT, -3, 4, query(GL_MAX_VIEWPORT_DIMS, 0), 9));
}

TEST(strings_name_the_library_and_its_version) {
    int major = 0, minor = -1;
    canvas_open(8, 8);
    CHECK(glGetString(GL_VENDOR) && glGetString(GL_EXTENSIONS));
    CHECK(strstr((const char *)glGetString(GL_RENDERER), "PlumbGL"));
    CHECK_EQ(sscanf((const char *)glGetString(GL_VERSION), "%d.%d", &major, &minor), 2);
    CHECK(major >= 1 && minor >= 0);
}
