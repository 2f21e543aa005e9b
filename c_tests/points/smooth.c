/* Antialiased points (OpenGL 2.1, 3.3.1), with areas worked out in closed form. */
#include "canvas.h"

static void draw_smooth_point(float size, float x, float y) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_POINT_SMOOTH);
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

#define CHECK_COVERAGE(x, y, area) CHECK_PIXEL_NEAR(x, y, 255, 255, 255, 255 * (area), 1)

TEST(a_disc_inside_a_pixel_covers_its_own_area) {
    canvas_open(16, 16);
    draw_smooth_point(1, 5.5f, 5.5f);
    CHECK_COVERAGE(5, 5, M_PI / 4);
    draw_smooth_point(0.25f, 5.25f, 5.75f);
    CHECK_COVERAGE(5, 5, M_PI / 64);
}

TEST(a_disc_on_a_corner_gives_each_pixel_a_quarter) {
    canvas_open(16, 16);
    draw_smooth_point(2, 5, 5);
    for (int i = 0; i < 4; i++) CHECK_COVERAGE(4 + i % 2, 4 + i / 2, M_PI / 4);
}

TEST(a_disc_of_radius_two_matches_its_integrals) {
    canvas_open(16, 16);
    draw_smooth_point(4, 8, 8);
    CHECK_COVERAGE(8, 8, 1);
    CHECK_COVERAGE(9, 8, M_PI / 3 + sqrt(3) / 2 - 1);
    CHECK_COVERAGE(7, 6, M_PI / 3 + sqrt(3) / 2 - 1);
    CHECK_COVERAGE(9, 9, M_PI / 3 - sqrt(3) + 1);
}

TEST(a_pixel_that_the_disc_only_grazes_gets_no_fragment) {
    canvas_open(16, 16);
    draw_smooth_point(2, 2, 2);
    CHECK_PICTURE(0, 0,
                  "....",
                  ".##.",
                  ".##.",
                  "....");
}

TEST(a_fragment_whose_coverage_rounds_to_zero_still_writes_depth) {
    canvas_open(16, 16);
    glEnable(GL_DEPTH_TEST);
    draw_smooth_point(1 + 4.0f / 256, 5.5f, 5.5f);
    CHECK_COVERAGE(6, 5, 0);
    CHECK_NEAR(canvas_depth(6, 5), 0.5, 1e-6);
    CHECK_NEAR(canvas_depth(6, 6), 1, 0);
}

TEST(coverage_multiplies_the_alpha_of_the_vertex) {
    canvas_open(16, 16);
    glColor4ub(10, 20, 30, 100);
    draw_smooth_point(2, 5, 5);
    CHECK_PIXEL_NEAR(5, 5, 10, 20, 30, 100 * M_PI / 4, 1);
}

TEST(an_unsupported_size_uses_the_nearest_supported_one) {
    canvas_open(1100, 4);
    draw_smooth_point(1e-6f, 5.5f, 1.5f);
    CHECK_PIXEL(5, 1, 255, 255, 255, 1); /* 255 pi / 1024 */
    draw_smooth_point(1e6f, 10.5f, 1.5f);
    CHECK_COVERAGE(1033, 1, 1);
    CHECK_COVERAGE(1034, 1, 0.5);
    CHECK_PIXEL(1035, 1, 0, 0, 0, 0);
}
