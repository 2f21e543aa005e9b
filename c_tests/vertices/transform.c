/* Matrices, the viewport, the depth range and clipping (OpenGL 2.1, 2.11 and 2.12). */
#include "shapes.h"

/* Written row by row, as in the specification. */
#define CHECK_MATRIX(query, ...) check_matrix(query, (const double[16]){__VA_ARGS__})
#define IDENTITY 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1

static void check_matrix(GLenum query, const double rows[16]) {
    GLdouble columns[16];
    glGetDoublev(query, columns);
    for (int i = 0; i < 16; i++)
        if (!(fabs(columns[i % 4 * 4 + i / 4] - rows[i]) <= 2e-6 * fmax(1, fabs(rows[i]))))
            FAIL("row %d, column %d is %g, not %g", i / 4, i % 4, columns[i % 4 * 4 + i / 4], rows[i]);
}

TEST(loading_is_column_major_and_multiplying_is_on_the_right) {
    static const GLfloat counting[16] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    static const GLdouble swap_x_and_y[16] = {0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    canvas_open(8, 8);
    glLoadMatrixf(counting);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16);
    glMultMatrixd(swap_x_and_y);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 5, 1, 9, 13, 6, 2, 10, 14, 7, 3, 11, 15, 8, 4, 12, 16);
    glLoadMatrixd(swap_x_and_y);
    glMultMatrixf(counting);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 2, 6, 10, 14, 1, 5, 9, 13, 3, 7, 11, 15, 4, 8, 12, 16);
    glLoadIdentity();
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, IDENTITY);
}

TEST(translate_scale_and_rotate) {
    canvas_open(8, 8);
    glScalef(2, 3, 4);
    glTranslated(1, 2, 3);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 2, 0, 0, 2, 0, 3, 0, 6, 0, 0, 4, 12, 0, 0, 0, 1);
    glScaled(0.5, 1, 0.25);
    glTranslatef(-2, -2, -12);
    glRotatef(90, 0, 0, 5);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 0, -1, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
    glLoadIdentity();
    glRotated(120, 2, 2, 2);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1);
}

TEST(ortho_and_frustum) {
    canvas_open(8, 8);
    glOrtho(1, 5, -2, 6, 1, 3);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 0.5, 0, 0, -1.5, 0, 0.25, 0, -0.5, 0, 0, -1, -2, 0, 0, 0, 1);
    glLoadIdentity();
    glFrustum(1, 5, -2, 6, 1, 3);
    CHECK_MATRIX(GL_MODELVIEW_MATRIX, 0.5, 0, 1.5, 0, 0, 0.25, 0.5, 0, 0, 0, -2, -3, 0, 0, -1, 0);
}

TEST(each_stack_holds_what_it_says_and_reports_both_ends) {
    static const struct { GLenum mode, matrix, depth, limit; int least; } stacks[] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH, 32},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH, 2},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH, 2},
    };
    canvas_open(8, 8);
    for (int s = 0; s < COUNT(stacks); s++) {
        GLint limit = 0, depth = 0;
        glGetIntegerv(stacks[s].limit, &limit);
        CHECK(limit >= stacks[s].least);
        glMatrixMode(stacks[s].mode);
        glLoadIdentity();
        for (int i = 1; i < limit; i++) glPushMatrix(), glTranslatef(1, 0, 0);
        CHECK_RAISES(GL_STACK_OVERFLOW, glPushMatrix());
        glGetIntegerv(stacks[s].depth, &depth);
        CHECK_EQ(depth, limit);
        for (int i = limit - 1; i > 0; i--, glPopMatrix())
            CHECK_MATRIX(stacks[s].matrix, 1, 0, 0, i, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        CHECK_RAISES(GL_STACK_UNDERFLOW, glPopMatrix());
        CHECK_MATRIX(stacks[s].matrix, IDENTITY);
    }
}

TEST(popping_a_matrix_moves_later_drawing_back) {
    canvas_open(8, 8);
    glPushMatrix();
    glTranslatef(3, 0, 0);
    DRAW(GL_POINTS, 0.5, 0.5);
    glPopMatrix();
    DRAW(GL_POINTS, 1.5, 0.5);
    CHECK_PICTURE(0, 0, ".#.#.");
}

TEST(the_viewport_places_and_bounds_polygons) {
    canvas_open(8, 8);
    glViewport(-1, 1, 4, 2);
    glRectf(-100, -100, 100, 100);
    glViewport(5, 0, 0, 8);
    glRectf(-100, -100, 100, 100);
    CHECK_PICTURE(0, 0,
                  "......",
                  "###...",
                  "###...",
                  "......");
}

TEST(the_depth_range_maps_depth_and_may_be_reversed) {
    canvas_open(8, 8);
    glEnable(GL_DEPTH_TEST);
    glDepthRange(0.2, 0.6);
    draw_box(0, 0, 4, 8, 0.25);
    glDepthRange(1, 0);
    draw_box(4, 0, 4, 8, 0.25);
    CHECK_NEAR(canvas_depth(1, 1), 0.3, 1e-6);
    CHECK_NEAR(canvas_depth(5, 1), 0.75, 1e-6);
}

TEST(the_near_and_far_planes_cut_polygons_and_interpolate_their_colour) {
    canvas_open(8, 8);
    glBegin(GL_QUAD_STRIP);
    glColor3f(0, 1, 0), glVertex3f(0, 0, -2), glVertex3f(0, 8, -2);
    glColor3f(1, 1, 0), glVertex3f(8, 0, 2), glVertex3f(8, 8, 2);
    glEnd();
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 4 * 8);
    for (int x = 2; x < 6; x++) CHECK_PIXEL_NEAR(x, 3, 255 * (x + 0.5) / 8, 255, 0, 255, 1);
}

TEST(the_view_volume_is_closed) {
    canvas_open(8, 8);
    draw_box(0, 0, 1, 1, 0);
    draw_box(1, 0, 1, 1, 1);
    draw_box(2, 0, 1, 1, 1.001);
    draw_box(3, 0, 1, 1, -0.001);
    CHECK_PICTURE(0, 0, "##..");
    glPointSize(4);
    DRAW(GL_POINTS, 8, 8);
    CHECK_PICTURE(5, 5, ".##", ".##", "...");
}

TEST(nothing_behind_the_eye_is_drawn) {
    canvas_open(8, 8);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glBegin(mode);
        for (int i = 0; i < 4; i++) glVertex4f(-1 - 5 * (i == 1 || i == 2), -1 - 5 * (i >= 2), 0, -1);
        glEnd();
    }
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}
