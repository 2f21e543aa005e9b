/* Evaluators (OpenGL 1.5, 5.1), seen through feedback. */
#include "canvas.h"
#include "queries.h"

static GLfloat values[1000];

static void start_feedback(GLenum type) {
    glFeedbackBuffer(COUNT(values), type, values);
    glRenderMode(GL_FEEDBACK);
}

/* The patch from (1, 1) to (5, 7), which rises by `slope` along x. */
static void map_patch(float u1, float u2, float slope) {
    const GLfloat corners[2][2][3] = {{{1, 1, 0}, {1, 7, 0}}, {{5, 1, 4 * slope}, {5, 7, 4 * slope}}};
    glMap2f(GL_MAP2_VERTEX_3, u1, u2, 6, 2, 0, 1, 3, 2, **corners);
    glEnable(GL_MAP2_VERTEX_3);
}

TEST(maps_are_read_by_their_strides_and_can_be_queried) {
    GLint orders[2];
    canvas_open(8, 8);
    glGetMapfv(GL_MAP2_NORMAL, GL_COEFF, values);
    CHECK_FLOATS(values, 0, 0, 1);
    glMap2d(GL_MAP2_TEXTURE_COORD_1, -1, 1, 1, 2, 2, 3, 3, 3, (GLdouble[]){1, 2, 0, 3, 4, 0, 5, 6});
    glGetMapfv(GL_MAP2_TEXTURE_COORD_1, GL_COEFF, values);
    CHECK_FLOATS(values, 1, 3, 5, 2, 4, 6);
    glGetMapfv(GL_MAP2_TEXTURE_COORD_1, GL_DOMAIN, values);
    CHECK_FLOATS(values, -1, 1, 2, 3);
    glGetMapiv(GL_MAP2_TEXTURE_COORD_1, GL_ORDER, orders);
    CHECK_FLOATS(orders, 2, 3);
}

TEST(bad_arguments_change_nothing) {
    canvas_open(8, 8);
    CHECK_RAISES(GL_INVALID_VALUE, glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, values));
    CHECK_RAISES(GL_INVALID_VALUE, glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, values));
    CHECK_RAISES(GL_INVALID_VALUE, glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 0, values));
    CHECK_RAISES(GL_INVALID_VALUE, glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 100, values));
    CHECK_RAISES(GL_INVALID_ENUM, glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, values));
    CHECK_RAISES(GL_INVALID_ENUM, glGetMapfv(GL_MAP1_VERTEX_3, GL_RGB, values));
    CHECK_RAISES(GL_INVALID_VALUE, glMapGrid2f(2, 0, 1, 0, 0, 1));
    CHECK_RAISES(GL_INVALID_ENUM, glEvalMesh1(GL_FILL, 0, 1));
    glActiveTexture(GL_TEXTURE1);
    CHECK_RAISES(GL_INVALID_OPERATION, glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, values));
    glGetMapfv(GL_MAP1_VERTEX_3, GL_ORDER, values);
    CHECK_FLOATS(values, 1);
    CHECK_GET(GL_MAP2_GRID_SEGMENTS, 1, 1);
}

TEST(the_eval_bit_saves_grids_and_switches) {
    canvas_open(8, 8);
    glMapGrid1d(4, 2, 3), glEnable(GL_MAP1_NORMAL);
    glPushAttrib(GL_EVAL_BIT);
    glMapGrid1f(9, 0, 9), glDisable(GL_MAP1_NORMAL), glEnable(GL_AUTO_NORMAL);
    glPopAttrib();
    CHECK_GET(GL_MAP1_GRID_DOMAIN, 2, 3);
    CHECK_GET(GL_MAP1_GRID_SEGMENTS, 4);
    CHECK(glIsEnabled(GL_MAP1_NORMAL) && !glIsEnabled(GL_MAP2_NORMAL) && !glIsEnabled(GL_AUTO_NORMAL));
}

TEST(a_curve_gives_its_attributes_and_leaves_the_current_ones) {
    canvas_open(8, 8);
    glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 4, (GLfloat[]){0, 0, 0, 0, 8, 0, 8, 8, 0, 8, 0, 0});
    glMap1f(GL_MAP1_COLOR_4, 2, 4, 4, 2, (GLfloat[]){0, 0, 0, 1, 1, 0.5f, 0, 1});
    glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 1, (GLfloat[]){9});
    glMap1f(GL_MAP1_TEXTURE_COORD_2, 0, 1, 2, 1, (GLfloat[]){3, 4});
    glEnable(GL_MAP1_VERTEX_3), glEnable(GL_MAP1_COLOR_4);
    glEnable(GL_MAP1_TEXTURE_COORD_1), glEnable(GL_MAP1_TEXTURE_COORD_2);
    start_feedback(GL_3D_COLOR_TEXTURE);
    glBegin(GL_POINTS), glEvalCoord1d(3), glEvalCoord2f(0, 0), glVertex2f(1, 1), glEnd();
    CHECK_EQ(glRenderMode(GL_RENDER), 24);
    CHECK_FLOATS(values, GL_POINT_TOKEN, 1.25, 4.5, 0.5, 0.5, 0.25, 0, 1, 3, 4, 0, 1);
    CHECK_FLOATS(values + 12, GL_POINT_TOKEN, 1, 1, 0.5, 1, 1, 1, 1, 0, 0, 0, 1);
    CHECK_GET(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(meshes_follow_the_grid) {
    canvas_open(8, 8);
    map_patch(0, 1, 0), glMapGrid2f(4, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 1, 4, 0, 1);
    CHECK_EQ(canvas_count_lit(2, 1, 3, 3), 9);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 9);
    start_feedback(GL_2D);
    glEvalMesh2(GL_POINT, 3, 4, 2, 2), glEvalMesh2(GL_POINT, 1, 0, 0, 0);
    glBegin(GL_POINTS), glEvalPoint2(1, 1), glEnd();
    CHECK_EQ(glRenderMode(GL_FEEDBACK), 9);
    CHECK_FLOATS(values, GL_POINT_TOKEN, 4, 7, GL_POINT_TOKEN, 5, 7, GL_POINT_TOKEN, 2, 4);
    glEvalMesh2(GL_LINE, 0, 4, 0, 2);
    CHECK_EQ(glRenderMode(GL_RENDER), 5 * (3 * 4 + 5 * 2));
}

/* The normal at the middle of the surface, which texture generation passes on. */
static const GLfloat *automatic_normal(void) {
    glEnable(GL_AUTO_NORMAL);
    for (int axis = 0; axis < 3; axis++) glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP), glEnable(GL_TEXTURE_GEN_S + axis);
    glBindTexture(GL_TEXTURE_2D, 1), glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, values), glEnable(GL_TEXTURE_2D);
    start_feedback(GL_3D_COLOR_TEXTURE);
    glBegin(GL_POINTS), glEvalCoord2f(0.5f, 0.5f), glEnd();
    CHECK_EQ(glRenderMode(GL_RENDER), 12);
    return values + 8;
}

TEST(automatic_normals_are_the_unit_cross_product_of_the_derivatives) {
    canvas_open(8, 8);
    map_patch(0, 1, 5 / 12.0f);
    CHECK_FLOATS(automatic_normal(), -5 / 13.0, 0, 12 / 13.0);
    const GLfloat weighted[] = {2, 2, 0, 2, 1, 7, 0, 1, 15, 3, 5, 3, 30, 42, 10, 6};
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, weighted), glEnable(GL_MAP2_VERTEX_4);
    glTranslatef(0, 0, -1);
    CHECK_FLOATS(automatic_normal(), -5 / 13.0, 0, 12 / 13.0);
    CHECK_GET(GL_CURRENT_NORMAL, 0, 0, 1);
}

TEST(a_reversed_domain_gives_the_same_surface_the_opposite_normal) {
    canvas_open(8, 8);
    map_patch(1, 0, 0);
    CHECK_FLOATS(automatic_normal(), 0, 0, -1);
}
