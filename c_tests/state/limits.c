/* Implementation limits (OpenGL 1.5, tables 6.32 to 6.35), and what happens at them. */
#include "canvas.h"

static int integer(GLenum name) {
    GLint values[2] = {-1, -1};
    glGetIntegerv(name, values);
    CHECK_ERROR(GL_NO_ERROR);
    return values[0];
}

TEST(every_limit_meets_its_minimum) {
    static const struct { GLenum name; int minimum; } limits[] = {
        {GL_MAX_LIGHTS, 8}, {GL_MAX_CLIP_PLANES, 6}, {GL_SUBPIXEL_BITS, 4}, {GL_MAX_VIEWPORT_DIMS, 4096},
        {GL_MAX_MODELVIEW_STACK_DEPTH, 32}, {GL_MAX_PROJECTION_STACK_DEPTH, 2}, {GL_MAX_TEXTURE_STACK_DEPTH, 2},
        {GL_MAX_ATTRIB_STACK_DEPTH, 16}, {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16}, {GL_MAX_NAME_STACK_DEPTH, 64},
        {GL_MAX_TEXTURE_SIZE, 64}, {GL_MAX_3D_TEXTURE_SIZE, 16}, {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16},
        {GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB, 64}, {GL_MAX_TEXTURE_UNITS, 8}, {GL_MAX_TEXTURE_LOD_BIAS, 2},
        {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 2}, {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0}, {GL_MAX_PIXEL_MAP_TABLE, 32},
        {GL_MAX_LIST_NESTING, 64}, {GL_MAX_EVAL_ORDER, 8}, {GL_MAX_ELEMENTS_INDICES, 1}, {GL_MAX_ELEMENTS_VERTICES, 1},
        {GL_MAX_RENDERBUFFER_SIZE, 1}, {GL_MAX_COLOR_ATTACHMENTS, 1}, {GL_MAX_SAMPLES, 4},
        {GL_MAX_DEBUG_MESSAGE_LENGTH, 1}, {GL_MAX_DEBUG_LOGGED_MESSAGES, 1}, {GL_MAX_DEBUG_GROUP_STACK_DEPTH, 64},
        {GL_MAX_LABEL_LENGTH, 256}, {GL_AUX_BUFFERS, 0}, {GL_STEREO, 0}, {GL_SAMPLE_BUFFERS, 0}, {GL_SAMPLES, 0},
        {GL_GREEN_BITS, 8}, {GL_BLUE_BITS, 8}, {GL_INDEX_BITS, 0}, {GL_ACCUM_RED_BITS, 0}, {GL_ACCUM_ALPHA_BITS, 0},
    };
    canvas_open(8, 8);
    for (int i = 0; i < COUNT(limits); i++) {
        check_case("%#x", limits[i].name);
        CHECK(integer(limits[i].name) >= limits[i].minimum);
    }
}

TEST(the_limits_that_a_tracer_asks_for_raise_no_error) {
    enum { MAX_TEXTURE_COORDS = 0x8871, MAX_VERTEX_ATTRIBS = 0x8869 };
    canvas_open(8, 8);
    CHECK_EQ(integer(MAX_TEXTURE_COORDS), 8);
    CHECK_EQ(integer(MAX_VERTEX_ATTRIBS), 0);
}

static void check_stack(void (*push)(void), void (*pop)(void), GLenum depth, GLenum limit) {
    int least = integer(depth), most = integer(limit);
    CHECK_RAISES(GL_STACK_UNDERFLOW, pop());
    for (int i = least; i < most; i++) push();
    CHECK_RAISES(GL_STACK_OVERFLOW, push());
    CHECK_EQ(integer(depth), most);
    for (int i = least; i < most; i++) pop();
    CHECK_RAISES(GL_STACK_UNDERFLOW, pop());
    CHECK_EQ(integer(depth), least);
}

static void push_attributes(void) { glPushAttrib(GL_ALL_ATTRIB_BITS); }
static void push_client_attributes(void) { glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS); }
static void push_debug_group(void) { glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group"); }

TEST(each_stack_holds_exactly_its_limit) {
    canvas_open(8, 8);
    check_stack(glPushMatrix, glPopMatrix, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH);
    glMatrixMode(GL_PROJECTION);
    check_stack(glPushMatrix, glPopMatrix, GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH);
    glMatrixMode(GL_TEXTURE);
    check_stack(glPushMatrix, glPopMatrix, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH);
    check_stack(push_attributes, glPopAttrib, GL_ATTRIB_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH);
    check_stack(push_client_attributes, glPopClientAttrib, GL_CLIENT_ATTRIB_STACK_DEPTH, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);
    check_stack(push_debug_group, glPopDebugGroup, GL_DEBUG_GROUP_STACK_DEPTH, GL_MAX_DEBUG_GROUP_STACK_DEPTH);
}

TEST(there_is_no_light_or_plane_past_the_last) {
    canvas_open(8, 8);
    GLenum light = GL_LIGHT0 + integer(GL_MAX_LIGHTS), plane = GL_CLIP_PLANE0 + integer(GL_MAX_CLIP_PLANES);
    CHECK_RAISES(GL_NO_ERROR, (glEnable(light - 1), glEnable(plane - 1)));
    CHECK_RAISES(GL_INVALID_ENUM, glEnable(light));
    CHECK_RAISES(GL_INVALID_ENUM, glLightf(light, GL_SPOT_EXPONENT, 1));
    CHECK_RAISES(GL_INVALID_ENUM, glEnable(plane));
    CHECK_RAISES(GL_INVALID_ENUM, glClipPlane(plane, (double[4]){0}));
}

TEST(each_texture_unit_has_its_own_state_and_all_are_pushed) {
    GLint mode;
    canvas_open(8, 8);
    glPushAttrib(GL_ENABLE_BIT);
    glActiveTexture(GL_TEXTURE7);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_T);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glMatrixMode(GL_TEXTURE);
    glPushMatrix();
    glActiveTexture(GL_TEXTURE0);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    CHECK(mode == GL_MODULATE && !glIsEnabled(GL_TEXTURE_2D) && !glIsEnabled(GL_TEXTURE_GEN_T));
    CHECK_EQ(integer(GL_TEXTURE_STACK_DEPTH), 1);
    glPopAttrib();
    glActiveTexture(GL_TEXTURE7);
    CHECK(!glIsEnabled(GL_TEXTURE_2D) && !glIsEnabled(GL_TEXTURE_GEN_T));
    CHECK_EQ(integer(GL_TEXTURE_STACK_DEPTH), 2);
}
