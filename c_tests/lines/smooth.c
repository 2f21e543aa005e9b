/* Antialiased lines (OpenGL 2.1, 3.4.2), with areas worked out in closed form. */
#include "shapes.h"

#define CHECK_COVERAGE(x, y, area) CHECK_PIXEL_NEAR(x, y, 255, 255, 255, 255 * (area), 1)

static void open_smooth(float width) {
    canvas_open(32, 32);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(width);
}

TEST(a_rectangle_on_pixel_edges_has_no_fringe_and_no_caps) {
    open_smooth(2);
    DRAW(GL_LINES, 1, 2, 5, 2);
    CHECK_PICTURE(0, 0,
                  "......",
                  ".####.",
                  ".####.",
                  "......");
    CHECK_PIXEL(1, 1, 255, 255, 255, 255);
}

TEST(sides_and_ends_cover_their_share) {
    open_smooth(1.5f);
    DRAW(GL_LINES, 2.25, 5.5, 9.5, 5.5);
    CHECK_COVERAGE(5, 5, 1);
    CHECK_COVERAGE(5, 6, 0.25);
    CHECK_COVERAGE(2, 5, 0.75);
    CHECK_COVERAGE(2, 4, 0.75 * 0.25);
    CHECK_COVERAGE(9, 6, 0.5 * 0.25);
}

TEST(the_width_of_a_diagonal_is_measured_at_right_angles) {
    open_smooth(1);
    DRAW(GL_LINES, 2, 2, 20, 20);
    CHECK_COVERAGE(10, 10, sqrt(2) - 0.5);
    CHECK_COVERAGE(11, 10, 0.25);
    CHECK_PIXEL(12, 10, 0, 0, 0, 0);
}

TEST(a_segment_inside_one_pixel_covers_length_times_width) {
    open_smooth(0.25f);
    DRAW(GL_LINES, 3.25, 3.25, 3.625, 3.75);
    CHECK_COVERAGE(3, 3, 0.625 * 0.25);
    CHECK_EQ(canvas_count_lit(0, 0, 32, 32), 1);
}

TEST(a_segment_of_no_length_draws_nothing) {
    open_smooth(5);
    DRAW(GL_LINES, 9.25, 9.25, 9.25, 9.25);
    CHECK_EQ(canvas_count_lit(0, 0, 32, 32), 0);
}

TEST(a_width_below_the_range_uses_the_narrowest_one) {
    open_smooth(1e-6f);
    DRAW(GL_LINES, 2, 5.5, 9, 5.5);
    CHECK_COVERAGE(5, 5, 1.0 / 16);
}
