/* Filled polygons: coverage, shading and culling (OpenGL 2.1, 2.14.7 and 3.5.1). */
#include "shapes.h"

TEST(a_pixel_is_drawn_when_its_centre_is_inside) {
    canvas_open(8, 8);
    DRAW(GL_TRIANGLES, 0.25, 0.25, 5, 0.25, 0.25, 4);
    CHECK_PICTURE(0, 0,
                  "#....",
                  "##...",
                  "###..",
                  "#####");
}

TEST(a_polygon_without_area_or_enough_vertices_draws_nothing) {
    canvas_open(8, 8);
    DRAW(GL_TRIANGLES, 0.5, 0.5, 3.5, 3.5, 6.5, 6.5, 0, 0, 8, 0);
    DRAW(GL_TRIANGLES, 8, 8);
    DRAW(GL_QUADS, 0, 0, 8, 0, 8, 8);
    DRAW(GL_QUAD_STRIP, 0, 0, 8, 0, 8, 8);
    DRAW(GL_POLYGON, 0, 0, 8, 8);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}

/* Each mode covers the box from (0, 0) to (8, 4) counter-clockwise. `provoking` is table 2.12's vertex at
 * pixel (0, 1) and at pixel (7, 2). */
static const struct { GLenum mode; int count; double xy[8][2]; int provoking[2]; } BOXES[] = {
    {GL_TRIANGLES, 6, {{0, 0}, {8, 0}, {0, 4}, {8, 0}, {8, 4}, {0, 4}}, {2, 5}},
    {GL_TRIANGLE_STRIP, 4, {{0, 4}, {0, 0}, {8, 4}, {8, 0}}, {2, 3}},
    {GL_TRIANGLE_FAN, 4, {{0, 4}, {0, 0}, {8, 0}, {8, 4}}, {2, 3}},
    {GL_QUADS, 8, {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {4, 0}, {8, 0}, {8, 4}, {4, 4}}, {3, 7}},
    {GL_QUAD_STRIP, 6, {{0, 4}, {0, 0}, {4, 4}, {4, 0}, {8, 4}, {8, 0}}, {3, 5}},
    {GL_POLYGON, 5, {{0, 0}, {4, 0}, {8, 0}, {8, 4}, {0, 4}}, {0, 0}},
};

static void draw_numbered(int box) {
    check_case("mode %d", BOXES[box].mode);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(BOXES[box].mode);
    for (int i = 0; i < BOXES[box].count; i++) glColor3ub(10 * i, 255, 0), glVertex2dv(BOXES[box].xy[i]);
    glEnd();
}

TEST(flat_shading_takes_the_provoking_vertex_even_when_it_is_clipped_away) {
    canvas_open(8, 4);
    glShadeModel(GL_FLAT);
    for (int pass = 0; pass < 2; pass++) {
        for (int box = 0; box < COUNT(BOXES); box++) {
            draw_numbered(box);
            CHECK_PIXEL(0, 1, 10 * BOXES[box].provoking[0], 255, 0, 255);
            CHECK_PIXEL(7, 2, 10 * BOXES[box].provoking[1], 255, 0, 255);
        }
        glTranslatef(-0.4f, -0.2f, 0);
        glScalef(1.1f, 1.1f, 1);
    }
}

TEST(a_quad_is_cut_along_one_diagonal_however_it_is_drawn) {
    static const double corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    canvas_open(8, 8);
    for (int way = 0; way < 4; way++) {
        int is_listed = way & 1, reach = way & 2 ? 40 : 3;
        check_case("listed %d, reach %d", is_listed, reach);
        glClear(GL_COLOR_BUFFER_BIT);
        if (is_listed) glNewList(1, GL_COMPILE);
        glBegin(GL_QUADS);
        for (int i = 0; i < 4; i++) glColor3f(i % 2, 0, 0), glVertex2d(4 + reach * corners[i][0], 4 + reach * corners[i][1]);
        glEnd();
        if (is_listed) glEndList(), glCallList(1);
        CHECK_PIXEL(4, 3, 255, 0, 0, 255);
    }
}

TEST(culling_follows_winding_front_face_and_mode) {
    static const GLenum faces[] = {GL_BACK, GL_FRONT, GL_FRONT_AND_BACK};
    canvas_open(8, 8);
    glEnable(GL_CULL_FACE);
    for (int i = 0; i < 2 * 2 * COUNT(faces); i++) {
        int mirrored = i % 2, clockwise = i / 2 % 2, visible = faces[i / 4] == (mirrored == clockwise ? GL_BACK : GL_FRONT);
        glLoadIdentity();
        if (mirrored) glTranslatef(8, 0, 0), glScalef(-1, 1, 1);
        glFrontFace(clockwise ? GL_CW : GL_CCW);
        glCullFace(faces[i / 4]);
        for (int box = 0; box < COUNT(BOXES); box++) {
            draw_numbered(box);
            CHECK_EQ(canvas_count_lit(0, 0, 8, 8), visible ? 32 : 0);
        }
    }
}

TEST(points_and_lines_are_never_culled) {
    canvas_open(8, 8);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    DRAW(GL_POINTS, 0.5, 0.5);
    DRAW(GL_LINES, 2.5, 0.5, 4.5, 0.5);
    CHECK_PICTURE(0, 0, "#.##.");
}

TEST(colours_are_clamped_before_they_are_interpolated) {
    canvas_open(8, 8);
    glBegin(GL_QUAD_STRIP);
    glColor4f(-5, 1, 0, 0), glVertex2f(0, 0), glVertex2f(0, 8);
    glColor4f(9, 0, 0, 1), glVertex2f(8, 0), glVertex2f(8, 8);
    glEnd();
    for (int x = 0; x < 8; x++) {
        double ramp = 255 * (x + 0.5) / 8;
        CHECK_PIXEL_NEAR(x, 5, ramp, 255 - ramp, 0, ramp, 0.6);
    }
}
