/* Errors (OpenGL 2.1, 2.5): the right code, and no other effect. */
#include "canvas.h"

enum { NOT_AN_ENUM = 0x7FFF };

static const GLenum WATCHED[] = {
    GL_POINT_SIZE,  GL_POINT_SIZE_MIN, GL_POINT_SMOOTH,      GL_LINE_WIDTH,        GL_LINE_STIPPLE_PATTERN,
    GL_DITHER,      GL_SHADE_MODEL,    GL_CULL_FACE_MODE,    GL_FRONT_FACE,        GL_MATRIX_MODE,
    GL_VIEWPORT,    GL_DEPTH_RANGE,    GL_MODELVIEW_MATRIX,  GL_MODELVIEW_STACK_DEPTH,
    GL_SCISSOR_BOX, GL_DEPTH_FUNC,     GL_DEPTH_WRITEMASK,   GL_COLOR_WRITEMASK,   GL_BLEND_SRC,
    GL_BLEND_DST,   GL_PACK_ALIGNMENT, GL_COLOR_CLEAR_VALUE, GL_DEPTH_CLEAR_VALUE, GL_VERTEX_ARRAY_SIZE,
    GL_VERTEX_ARRAY_TYPE,              GL_COLOR_ARRAY_SIZE,  GL_PACK_ROW_LENGTH,   GL_POINT_SMOOTH_HINT,
    GL_FOG_MODE,    GL_FOG_DENSITY,    GL_FOG_COLOR,         GL_STENCIL_FAIL,      GL_POLYGON_MODE,
};

static GLdouble saved[COUNT(WATCHED)][16];

static void open_and_save_state(void) {
    canvas_open(8, 8);
    glPointSize(3);
    glLineWidth(4);
    glTranslatef(1, 0, 0);
    glClearColor(1, 0, 0, 1);
    for (int i = 0; i < COUNT(WATCHED); i++) glGetDoublev(WATCHED[i], saved[i]);
}

static void check_nothing_changed(void) {
    for (int i = 0; i < COUNT(WATCHED); i++) {
        GLdouble now[16] = {0};
        glGetDoublev(WATCHED[i], now);
        if (memcmp(now, saved[i], sizeof now)) FAIL("the state %#x changed", WATCHED[i]);
    }
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}

#define CHECK_REFUSED(error, call) (check_case("%s", #call), (void)(call), CHECK_ERROR(error), check_nothing_changed())
#define CHECK_REFUSED_IN_BEGIN(call) CHECK_REFUSED(GL_INVALID_OPERATION, (glBegin(GL_POINTS), call, glEnd()))

TEST(a_size_or_width_must_be_positive) {
    static const float bad[] = {0, -0.0f, -1e-30f, -1, -INFINITY};
    open_and_save_state();
    for (int i = 0; i < COUNT(bad); i++) {
        CHECK_REFUSED(GL_INVALID_VALUE, glPointSize(bad[i]));
        CHECK_REFUSED(GL_INVALID_VALUE, glLineWidth(bad[i]));
    }
}

TEST(values_out_of_range) {
    GLubyte bytes[16] = {0};
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_VALUE, glViewport(0, 0, -1, 1));
    CHECK_REFUSED(GL_INVALID_VALUE, glScissor(0, 0, 1, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glClear(GL_COLOR_BUFFER_BIT | 1));
    CHECK_REFUSED(GL_INVALID_VALUE, glOrtho(1, 1, 0, 1, 0, 1));
    CHECK_REFUSED(GL_INVALID_VALUE, glOrtho(0, 1, 0, 1, 2, 2));
    CHECK_REFUSED(GL_INVALID_VALUE, glFrustum(0, 1, 0, 1, 0, 1));
    CHECK_REFUSED(GL_INVALID_VALUE, glFrustum(0, 1, 0, 1, 1, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glFrustum(0, 1, 1, 1, 1, 2));
    CHECK_REFUSED(GL_INVALID_VALUE, glVertexPointer(1, GL_SHORT, 0, bytes));
    CHECK_REFUSED(GL_INVALID_VALUE, glVertexPointer(2, GL_SHORT, -4, bytes));
    CHECK_REFUSED(GL_INVALID_VALUE, glColorPointer(2, GL_FLOAT, 0, bytes));
    CHECK_REFUSED(GL_INVALID_VALUE, glDrawArrays(GL_POINTS, 0, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glDrawElements(GL_POINTS, -1, GL_UNSIGNED_BYTE, bytes));
    CHECK_REFUSED(GL_INVALID_VALUE, glPixelStorei(GL_PACK_ALIGNMENT, 3));
    CHECK_REFUSED(GL_INVALID_VALUE, glPixelStorei(GL_PACK_ROW_LENGTH, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glReadPixels(0, 0, -1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes));
}

TEST(unknown_enums) {
    GLfloat value = 42;
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_ENUM, glEnable(NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, glDisable(GL_POINT_SIZE));
    CHECK_REFUSED(GL_INVALID_ENUM, CHECK(!glIsEnabled(GL_LINE_WIDTH)));
    CHECK_REFUSED(GL_INVALID_ENUM, CHECK(!glGetString(NOT_AN_ENUM)));
    CHECK_REFUSED(GL_INVALID_ENUM, glGetFloatv(NOT_AN_ENUM, &value));
    CHECK_REFUSED(GL_INVALID_ENUM, glEnableClientState(GL_BLEND));
    CHECK_REFUSED(GL_INVALID_ENUM, glBegin(NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, glHint(GL_POINT_SMOOTH_HINT, GL_SMOOTH));
    CHECK_REFUSED(GL_INVALID_ENUM, glShadeModel(GL_FILL));
    CHECK_REFUSED(GL_INVALID_ENUM, glCullFace(GL_LEFT));
    CHECK_REFUSED(GL_INVALID_ENUM, glFrontFace(GL_FRONT));
    CHECK_REFUSED(GL_INVALID_ENUM, glMatrixMode(GL_MODELVIEW_MATRIX));
    CHECK_REFUSED(GL_INVALID_ENUM, glDepthFunc(GL_ZERO));
    CHECK_REFUSED(GL_INVALID_ENUM, glBlendFunc(GL_SRC_ALPHA, NOT_AN_ENUM));
    CHECK_REFUSED(GL_INVALID_ENUM, glVertexPointer(2, GL_UNSIGNED_BYTE, 0, &value));
    CHECK_REFUSED(GL_INVALID_ENUM, glDrawArrays(NOT_AN_ENUM, 0, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glDrawElements(GL_POINTS, 1, GL_FLOAT, &value));
    CHECK_REFUSED(GL_INVALID_ENUM, glPixelStorei(NOT_AN_ENUM, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glReadPixels(0, 0, 1, 1, NOT_AN_ENUM, GL_UNSIGNED_BYTE, &value));
    CHECK_NEAR(value, 42, 0);
}

TEST(parameters_of_lighting_and_fog) {
    GLfloat values[4];
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    CHECK_REFUSED(GL_INVALID_VALUE, glLighti(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glMaterialf(GL_FRONT, GL_SHININESS, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glFogf(GL_FOG_DENSITY, -1));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightf(GL_LIGHT0, GL_EMISSION, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_TRUE));
    CHECK_REFUSED(GL_INVALID_ENUM, glMaterialf(GL_LEFT, GL_SHININESS, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glGetMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, values));
    CHECK_REFUSED(GL_INVALID_ENUM, glGetMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, values));
    CHECK_REFUSED(GL_INVALID_ENUM, glColorMaterial(GL_FRONT, GL_SHININESS));
    CHECK_REFUSED(GL_INVALID_ENUM, glFogi(GL_FOG_MODE, GL_NEAREST));
}

TEST(a_parameter_with_several_values_needs_the_vector_form) {
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_ENUM, glLightf(GL_LIGHT0, GL_POSITION, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightModeli(GL_LIGHT_MODEL_AMBIENT, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glMaterialf(GL_FRONT, GL_AMBIENT, 1));
    CHECK_REFUSED(GL_INVALID_ENUM, glFogf(GL_FOG_COLOR, 1));
}

TEST(parameters_of_texturing_and_fragments) {
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_ENUM, glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_2D, GL_TEXTURE_ENV_MODE, GL_ADD));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_SUBTRACT));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB));
    CHECK_REFUSED(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_SRC_COLOR));
    CHECK_REFUSED(GL_INVALID_VALUE, glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 3));
    CHECK_REFUSED(GL_INVALID_VALUE, glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, 2));
    CHECK_REFUSED(GL_INVALID_ENUM, glPolygonMode(GL_FRONT, GL_LINES));
    CHECK_REFUSED(GL_INVALID_ENUM, glStencilOp(GL_ZERO, GL_ZERO, GL_ONE));
    CHECK_REFUSED(GL_INVALID_ENUM, glActiveStencilFaceEXT(GL_FRONT_AND_BACK));
    CHECK_REFUSED(GL_INVALID_ENUM, glBlendEquation(GL_ADD));
    CHECK_REFUSED(GL_INVALID_ENUM, glLogicOp(GL_SET + 1));
}

TEST(commands_between_begin_and_end) {
    GLfloat value = 42;
    open_and_save_state();
    CHECK_REFUSED(GL_INVALID_OPERATION, glEnd());
    CHECK_REFUSED_IN_BEGIN(glBegin(GL_LINES));
    CHECK_REFUSED_IN_BEGIN(glPointSize(9));
    CHECK_REFUSED_IN_BEGIN(glLineWidth(9));
    CHECK_REFUSED_IN_BEGIN(glLineStipple(2, 2));
    CHECK_REFUSED_IN_BEGIN(glPointParameterf(GL_POINT_SIZE_MIN, 2));
    CHECK_REFUSED_IN_BEGIN(glEnable(GL_POINT_SMOOTH));
    CHECK_REFUSED_IN_BEGIN(glDisable(GL_DITHER));
    CHECK_REFUSED_IN_BEGIN(CHECK(!glIsEnabled(GL_DITHER)));
    CHECK_REFUSED_IN_BEGIN(CHECK(!glGetString(GL_VERSION)));
    CHECK_REFUSED_IN_BEGIN(CHECK_EQ(glGetError(), 0));
    CHECK_REFUSED_IN_BEGIN(glGetFloatv(GL_POINT_SIZE, &value));
    CHECK_REFUSED_IN_BEGIN(glShadeModel(GL_FLAT));
    CHECK_REFUSED_IN_BEGIN(glMatrixMode(GL_PROJECTION));
    CHECK_REFUSED_IN_BEGIN(glLoadIdentity());
    CHECK_REFUSED_IN_BEGIN(glPushMatrix());
    CHECK_REFUSED_IN_BEGIN(glScalef(2, 2, 2));
    CHECK_REFUSED_IN_BEGIN(glViewport(1, 1, 2, 2));
    CHECK_REFUSED_IN_BEGIN(glScissor(1, 1, 2, 2));
    CHECK_REFUSED_IN_BEGIN(glDepthRange(1, 0));
    CHECK_REFUSED_IN_BEGIN(glDepthFunc(GL_NEVER));
    CHECK_REFUSED_IN_BEGIN(glDepthMask(GL_FALSE));
    CHECK_REFUSED_IN_BEGIN(glColorMask(0, 0, 0, 0));
    CHECK_REFUSED_IN_BEGIN(glBlendFunc(GL_ZERO, GL_ONE));
    CHECK_REFUSED_IN_BEGIN(glClearColor(0, 1, 0, 0));
    CHECK_REFUSED_IN_BEGIN(glClear(GL_COLOR_BUFFER_BIT));
    CHECK_REFUSED_IN_BEGIN(glRectf(0, 0, 8, 8));
    CHECK_REFUSED_IN_BEGIN(glDrawArrays(GL_POINTS, 0, 1));
    CHECK_REFUSED_IN_BEGIN(glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &value));
    CHECK_REFUSED_IN_BEGIN(glFlush());
    CHECK_REFUSED_IN_BEGIN(glFinish());
    CHECK_NEAR(value, 42, 0);
}

TEST(a_refused_command_does_not_disturb_the_primitive) {
    canvas_open(8, 8);
    glBegin(GL_LINES);
    glVertex2f(0.5f, 1.5f);
    glLineWidth(3);
    glVertex2f(3.5f, 1.5f);
    glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);
    CHECK_PICTURE(0, 0, "....", "###.", "....");
}

TEST(the_first_error_is_kept_until_it_is_read) {
    canvas_open(8, 8);
    glPointSize(0);
    glPointSize(2);
    glEnable(NOT_AN_ENUM);
    CHECK_ERROR(GL_INVALID_VALUE);
    CHECK_ERROR(GL_NO_ERROR);
}
