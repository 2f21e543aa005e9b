/* Aliased lines: the diamond-exit rule, width and data (OpenGL 2.1, 3.4.1 and 3.4.2). */
#include "shapes.h"

TEST(the_last_pixel_is_left_out) {
    canvas_open(16, 16);
    DRAW(GL_LINES, 1.5, 0.5, 5.5, 0.5, 5.5, 2.5, 1.5, 2.5);
    CHECK_PICTURE(0, 0,
                  "..####.",
                  ".......",
                  ".####..");
}

TEST(between_centres_a_line_is_bresenhams) {
    canvas_open(16, 16);
    DRAW(GL_LINES, 0.5, 0.5, 7.5, 3.5);
    CHECK_PICTURE(0, 0,
                  "......#.",
                  "....##..",
                  "..##....",
                  "##......");
}

TEST(a_line_along_pixel_edges_falls_below_or_to_the_left) {
    canvas_open(16, 16);
    DRAW(GL_LINES, 1, 1, 4, 1, 6, 1, 6, 4);
    CHECK_PICTURE(0, 0,
                  ".......",
                  ".....#.",
                  ".....#.",
                  ".....#.",
                  ".###...");
}

TEST(a_segment_draws_only_the_diamonds_that_it_leaves) {
    canvas_open(16, 16);
    DRAW(GL_LINES, 2.25, 2.5, 2.75, 2.5); /* stays inside */
    DRAW(GL_LINES, 4.0625, 4.0625, 4.25, 4.0625); /* stays outside */
    DRAW(GL_LINES, 6.0625, 6.25, 6.5, 6.25); /* enters */
    DRAW(GL_LINES, 8.5, 8.5, 8.5, 8.5);
    CHECK_EQ(canvas_count_lit(0, 0, 16, 16), 0);
    DRAW(GL_LINES, 6.5, 6.25, 6.9375, 6.25);
    CHECK_PICTURE(5, 6, ".#.");
}

TEST(a_loop_draws_each_corner_once) {
    canvas_open(16, 16);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ZERO);
    DRAW(GL_LINE_LOOP, 0.5, 0.5, 4.5, 0.5, 4.5, 3.5, 0.5, 3.5);
    CHECK_PICTURE(0, 0,
                  "#####.",
                  "#...#.",
                  "#...#.",
                  "#####.");
}

TEST(a_vertex_without_a_partner_is_ignored) {
    canvas_open(16, 16);
    DRAW(GL_LINE_STRIP, 3.5, 3.5);
    DRAW(GL_LINE_LOOP, 5.5, 5.5);
    DRAW(GL_LINES, 0.5, 0.5, 2.5, 0.5, 9.5, 9.5);
    DRAW(GL_LINES, 12.5, 12.5);
    CHECK_EQ(canvas_count_lit(0, 0, 16, 16), 2);
}

TEST(a_wide_diagonal_is_x_major_and_so_made_of_columns) {
    canvas_open(16, 16);
    glLineWidth(3);
    DRAW(GL_LINES, 1.5, 1.5, 4.5, 4.5);
    CHECK_PICTURE(0, 0,
                  "...#.",
                  "..##.",
                  ".###.",
                  ".##..",
                  ".#...");
}

TEST(a_steep_wide_line_is_made_of_rows) {
    canvas_open(16, 16);
    glLineWidth(2.4f);
    DRAW(GL_LINES, 2, 0.5, 3, 5.5);
    CHECK_PICTURE(0, 0,
                  "..##.",
                  "..##.",
                  ".##..",
                  ".##..",
                  ".##..");
}

TEST(a_width_that_rounds_to_zero_counts_as_one_and_a_huge_one_is_clamped) {
    canvas_open(8, 2200);
    glLineWidth(0.1f);
    DRAW(GL_LINES, 0.5, 1100.5, 4.5, 1100.5);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 2200), 4);
    glLineWidth(1e9f);
    DRAW(GL_LINES, 0.5, 1100, 4.5, 1100);
    CHECK_EQ(canvas_count_lit(0, 76, 4, 2048), 4 * 2048);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 2200), 4 * 2048);
}

TEST(colour_is_perspective_correct_and_depth_is_linear) {
    canvas_open(16, 16);
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_LINES);
    glColor3f(0, 1, 0), glVertex4f(0.5f, 0.5f, -1, 1);
    glColor3f(1, 0, 0), glVertex4f(3 * 8.5f, 3 * 0.5f, 3, 3);
    glEnd();
    CHECK_PIXEL_NEAR(4, 0, 255 * 0.25, 255 * 0.75, 0, 255, 0.5);
    CHECK_NEAR(canvas_depth(4, 0), 0.5, 1e-6);
}

TEST(a_flat_segment_takes_the_colour_of_its_last_vertex) {
    canvas_open(16, 16);
    glShadeModel(GL_FLAT);
    glBegin(GL_LINE_LOOP);
    glColor3f(1, 0, 0), glVertex2f(0.5f, 0.5f);
    glColor3f(0, 1, 0), glVertex2f(3.5f, 0.5f);
    glColor3f(0, 0, 1), glVertex2f(3.5f, 3.5f);
    glEnd();
    CHECK_PICTURE(0, 0,
                  "...r",
                  "..rb",
                  ".r.b",
                  "gggb");
}

TEST(a_line_from_behind_the_eye_is_cut_at_the_near_plane) {
    canvas_open(64, 64);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 100);
    glBegin(GL_LINES);
    glVertex3f(0.5f, 0, 5);
    glVertex3f(0.5f, 0, -4);
    glEnd();
    CHECK_EQ(canvas_count_lit(36, 31, 12, 1), 12);
    CHECK_EQ(canvas_count_lit(0, 0, 64, 64), 12);
}

TEST(a_line_with_very_distant_ends_crosses_the_whole_viewport) {
    canvas_open(64, 64);
    DRAW(GL_LINES, -1e7, 20.5, 1e7, 20.5);
    CHECK_EQ(canvas_count_lit(0, 20, 64, 1), 64);
    CHECK_EQ(canvas_count_lit(0, 0, 64, 64), 64);
}
