/* The line stipple and its counter (OpenGL 2.1, 3.4.2). */
#include "shapes.h"

static void open_stippled(int factor, GLushort pattern) {
    canvas_open(64, 16);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(factor, pattern);
}

TEST(the_pattern_starts_at_its_lowest_bit_and_repeats) {
    open_stippled(1, 0x801D);
    DRAW(GL_LINES, 0.5, 0.5, 22.5, 0.5, 21.5, 1.5, 0.5, 1.5);
    CHECK_PICTURE(0, 0,
                  ".###.##..........###.#",
                  "#.###..........##.###.");
}

TEST(the_factor_repeats_each_bit) {
    open_stippled(3, 0x000D);
    DRAW(GL_LINES, 0.5, 0.5, 20.5, 0.5);
    CHECK_PICTURE(0, 0, "###...######....");
}

TEST(the_counter_runs_on_through_a_strip) {
    open_stippled(1, 0x3333);
    DRAW(GL_LINE_STRIP, 0.5, 0.5, 3.5, 0.5, 8.5, 0.5, 12.5, 0.5);
    CHECK_PICTURE(0, 0, "##..##..##..");
}

TEST(the_counter_restarts_at_each_independent_segment_and_each_begin) {
    open_stippled(1, 0x3333);
    DRAW(GL_LINES, 0.5, 0.5, 3.5, 0.5, 3.5, 0.5, 9.5, 0.5);
    DRAW(GL_LINE_STRIP, 0.5, 1.5, 3.5, 1.5);
    DRAW(GL_LINE_STRIP, 3.5, 1.5, 9.5, 1.5);
    CHECK_PICTURE(0, 0,
                  "##.##..##.",
                  "##.##..##.");
}

TEST(a_wide_line_counts_columns) {
    open_stippled(1, 0x5555);
    glLineWidth(3);
    DRAW(GL_LINES, 0.5, 1.5, 6.5, 1.5);
    CHECK_PICTURE(0, 0,
                  "#.#.#..",
                  "#.#.#..",
                  "#.#.#..");
}

TEST(a_smooth_line_counts_rectangles_from_its_start) {
    open_stippled(2, 0x5555);
    glEnable(GL_LINE_SMOOTH);
    DRAW(GL_LINES, 1.25, 1.5, 20, 1.5);
    CHECK_PIXEL_NEAR(1, 1, 255, 255, 255, 255 * 0.75, 1);
    CHECK_PIXEL(2, 1, 255, 255, 255, 255);
    CHECK_PIXEL_NEAR(3, 1, 255, 255, 255, 255 * 0.25, 1);
    CHECK_PIXEL(4, 1, 0, 0, 0, 0);
}

TEST(a_disabled_stipple_has_no_effect) {
    open_stippled(1, 0);
    glDisable(GL_LINE_STIPPLE);
    DRAW(GL_LINES, 0.5, 0.5, 6.5, 0.5);
    CHECK_PICTURE(0, 0, "######.");
}

TEST(the_factor_is_clamped) {
    GLint factor, pattern;
    open_stippled(0, 0xABCD);
    glGetIntegerv(GL_LINE_STIPPLE_REPEAT, &factor);
    glGetIntegerv(GL_LINE_STIPPLE_PATTERN, &pattern);
    CHECK_EQ(factor, 1);
    CHECK_EQ(pattern, 0xABCD);
    glLineStipple(1000, 1);
    glGetIntegerv(GL_LINE_STIPPLE_REPEAT, &factor);
    CHECK_EQ(factor, 256);
}
