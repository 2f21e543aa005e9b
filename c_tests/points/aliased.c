/* Aliased points (OpenGL 2.1, 3.3.1). */
#include "canvas.h"

static void draw_point(float size, float x, float y) {
    glClear(GL_COLOR_BUFFER_BIT);
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

/* Checks that exactly this square is lit on a 64x64 canvas. */
static void check_square(int left, int bottom, int side) {
    CHECK_EQ(canvas_count_lit(left, bottom, side, side), side * side);
    CHECK_EQ(canvas_count_lit(0, 0, 64, 64), side * side);
}

TEST(an_odd_size_centres_on_the_pixel_that_holds_the_vertex) {
    canvas_open(64, 64);
    draw_point(3, 2.9f, 2.1f);
    CHECK_PICTURE(0, 0,
                  ".....",
                  ".###.",
                  ".###.",
                  ".###.",
                  ".....");
}

TEST(an_even_size_centres_on_the_nearest_corner) {
    canvas_open(64, 64);
    draw_point(2, 2.6f, 2.4f);
    CHECK_PICTURE(0, 0,
                  ".....",
                  "..##.",
                  "..##.",
                  ".....");
}

TEST(a_vertex_on_a_boundary_goes_up_and_right) {
    canvas_open(64, 64);
    draw_point(1, 20, 30);
    check_square(20, 30, 1);
    draw_point(5, 20, 30);
    check_square(18, 28, 5);
    draw_point(4, 20.5f, 30.5f);
    check_square(19, 29, 4);
}

TEST(the_size_rounds_to_the_nearest_integer_and_zero_counts_as_one) {
    static const struct { float size; int side; } cases[] = {{0.01f, 1}, {0.49f, 1}, {1.49f, 1}, {1.51f, 2},
                                                            {2.49f, 2}, {2.51f, 3}, {9.6f, 10}, {31.4f, 31}};
    canvas_open(64, 64);
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("size %g", cases[i].size);
        draw_point(cases[i].size, 32.25f, 32.25f);
        check_square(32 - cases[i].side / 2, 32 - cases[i].side / 2, cases[i].side);
    }
}

TEST(every_fragment_carries_the_data_of_the_vertex) {
    canvas_open(64, 64);
    glEnable(GL_DEPTH_TEST);
    glPointSize(7);
    glBegin(GL_POINTS);
    glColor4ub(10, 20, 30, 40);
    glVertex4f(21, 21, -1, 2);
    glEnd();
    for (int i = 0; i < 49; i++) {
        CHECK_PIXEL(7 + i % 7, 7 + i / 7, 10, 20, 30, 40);
        CHECK_NEAR(canvas_depth(7 + i % 7, 7 + i / 7), 0.25, 1e-6);
    }
}

TEST(a_point_is_clipped_by_its_centre_and_may_spill_past_the_viewport) {
    canvas_open(64, 64);
    glViewport(16, 16, 32, 32);
    draw_point(9, 1, 1);
    check_square(12, 12, 9);
    draw_point(9, -1, 1);
    CHECK_EQ(canvas_count_lit(0, 0, 64, 64), 0);
}

TEST(the_largest_size_is_drawn_whole_and_a_larger_one_is_clamped_to_it) {
    canvas_open(2200, 8);
    draw_point(2048, 1100, 4);
    CHECK_EQ(canvas_count_lit(76, 0, 2048, 8), 2048 * 8);
    CHECK_EQ(canvas_count_lit(0, 0, 2200, 8), 2048 * 8);
    draw_point(1e9f, 1100, 4);
    CHECK_EQ(canvas_count_lit(0, 0, 2200, 8), 2048 * 8);
}
