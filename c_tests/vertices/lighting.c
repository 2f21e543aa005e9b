/* Lighting (OpenGL 1.5, 2.14). A point at (0.5, 0.5, 0) shows the colour of its vertex. */
#include "shapes.h"

#define RGBA(...) ((GLfloat[]){__VA_ARGS__})
#define CHECK_LIT(red, green, blue, alpha) \
    (DRAW(GL_POINTS, 0.5, 0.5), CHECK_PIXEL_NEAR(0, 0, 255.0 * (red), 255.0 * (green), 255.0 * (blue), 255.0 * (alpha), 1))

/* One white light along z, on a white matt material, with no ambient light. */
static void open_lit(void) {
    canvas_open(4, 4);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, RGBA(0, 0, 0, 1));
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, RGBA(1, 1, 1, 1));
}

static void check_material(GLenum face, GLenum name, const GLfloat expected[4]) {
    GLfloat values[4];
    glGetMaterialfv(face, name, values);
    for (int i = 0; i < 4; i++) CHECK_NEAR(values[i], expected[i], 0);
}

TEST(the_terms_add_up_and_alpha_is_the_diffuse_materials) {
    open_lit();
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, RGBA(0.5f, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_AMBIENT, RGBA(0, 0.25f, 0, 1));
    glMaterialfv(GL_FRONT, GL_EMISSION, RGBA(0.1f, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, RGBA(0, 0, 1, 0.4f));
    glNormal3f(0.8f, 0, 0.6f);
    CHECK_LIT(0.6, 0.25, 0.6, 0.4);
    glNormal3f(0, 0, -1);
    CHECK_LIT(0.6, 0.25, 0, 0.4);
    glDisable(GL_LIGHT0);
    CHECK_LIT(0.6, 0, 0, 0.4);
}

TEST(a_highlight_follows_the_half_vector_and_the_viewer) {
    open_lit();
    glLightfv(GL_LIGHT0, GL_DIFFUSE, RGBA(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, RGBA(1, 0, 0, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 3);
    glNormal3f(0.6f, 0, 0.8f);
    CHECK_LIT(0.8 * 0.8 * 0.8, 0, 0, 1);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glMaterialf(GL_FRONT, GL_SHININESS, 1);
    CHECK_LIT((0.8 - 0.6 / sqrt(2)) / sqrt(2), 0, 0, 1);
}

TEST(a_light_stays_where_the_matrix_of_the_time_put_it) {
    GLfloat position[4];
    open_lit();
    glPushMatrix();
    glTranslatef(0.5f, 0.5f, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, RGBA(3, 0, 4, 1));
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, RGBA(0, 0, -2));
    glPopMatrix();
    glGetLightfv(GL_LIGHT0, GL_POSITION, position);
    CHECK(position[0] == 3.5f && position[1] == 0.5f);
    CHECK_LIT(0.8, 0.8, 0.8, 1);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.1f);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.02f);
    CHECK_LIT(0.4, 0.4, 0.4, 1);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 38);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    CHECK_LIT(0.256, 0.256, 0.256, 1);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 36);
    CHECK_LIT(0, 0, 0, 1);
}

TEST(normals_follow_the_modelview_matrix) {
    open_lit();
    glNormal3f(0, 0, 0.8f);
    CHECK_LIT(0.8, 0.8, 0.8, 1);
    glScalef(1, 1, 4);
    CHECK_LIT(0.2, 0.2, 0.2, 1);
    glEnable(GL_RESCALE_NORMAL);
    CHECK_LIT(0.8, 0.8, 0.8, 1);
    glEnable(GL_NORMALIZE);
    CHECK_LIT(1, 1, 1, 1);
}

TEST(back_faces_take_the_back_material_only_when_two_sided) {
    open_lit();
    glMaterialfv(GL_FRONT, GL_EMISSION, RGBA(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_DIFFUSE, RGBA(0, 1, 0, 1));
    glNormal3f(0, 0, -1);
    glRectf(1, 0, 0, 1);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glRectf(2, 0, 1, 1);
    glRectf(2, 0, 3, 1);
    DRAW(GL_POINTS, 3.5, 0.5);
    CHECK_PICTURE(0, 0, "rgrr");
}

TEST(a_material_may_change_from_vertex_to_vertex) {
    open_lit();
    glBegin(GL_POINTS);
    glVertex2f(0.5f, 0.5f);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, RGBA(0, 0, 1, 1));
    glVertex2f(1.5f, 0.5f);
    glEnd();
    CHECK_PICTURE(0, 0, "#b");
}

TEST(colour_material_tracks_the_colour_and_keeps_the_last) {
    open_lit();
    glColor4f(0.5f, 0, 0, 1);
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glEnable(GL_COLOR_MATERIAL);
    check_material(GL_FRONT, GL_DIFFUSE, RGBA(0.5f, 0, 0, 1));
    check_material(GL_BACK, GL_DIFFUSE, RGBA(1, 1, 1, 1));
    glColor4f(0, 0.5f, 0, 0.25f);
    CHECK_LIT(0, 0.5, 0, 0.25);
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glColor3f(0, 0, 1);
    CHECK_LIT(0, 0.5, 1, 0.25);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 1, 1);
    CHECK_LIT(0, 0.5, 1, 0.25);
}

TEST(the_attribute_stack_keeps_a_tracked_material) {
    open_lit();
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    glPopAttrib();
    glColor3f(0, 1, 0);
    check_material(GL_FRONT, GL_AMBIENT, RGBA(1, 0, 0, 1));
    glPushAttrib(GL_LIGHTING_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glPopAttrib();
    check_material(GL_FRONT, GL_AMBIENT, RGBA(1, 0, 0, 1));
}

TEST(integer_colours_are_normalized_and_integer_positions_are_not) {
    GLint values[4];
    open_lit();
    glLightiv(GL_LIGHT0, GL_DIFFUSE, (GLint[]){INT32_MAX, INT32_MAX / 4, 0, 0});
    glLightiv(GL_LIGHT0, GL_POSITION, (GLint[]){0, 3, 4, 0});
    CHECK_LIT(0.8, 0.2, 0, 1);
    glGetLightiv(GL_LIGHT0, GL_POSITION, values);
    CHECK_EQ(values[1], 3);
    glGetLightiv(GL_LIGHT0, GL_DIFFUSE, values);
    CHECK_NEAR(values[1], INT32_MAX / 4, 64);
}
