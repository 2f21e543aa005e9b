/* What every client draws in its window: a wide point and a wide line. */
#ifndef FIGURE_H
#define FIGURE_H

#include "shapes.h"

enum { WINDOW_SIDE = 64 };

static inline void draw_figure(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0);
    glPointSize(3);
    DRAW(GL_POINTS, 2.5, 2.5);
    glColor3f(0, 1, 0);
    glLineWidth(2);
    DRAW(GL_LINES, 5.5, 2, 9.5, 2);
}

static inline void check_figure(void) {
    CHECK_PICTURE(0, 0,
                  "..........",
                  ".rrr......",
                  ".rrr.gggg.",
                  ".rrr.gggg.",
                  "..........");
    CHECK_EQ(canvas_count_lit(0, 0, WINDOW_SIDE, WINDOW_SIDE), 9 + 8);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK(strstr((const char *)glGetString(GL_RENDERER), "PlumbGL"));
    check_no_mesa();
}

static inline void draw_and_check_figure(void) {
    canvas_use_pixel_coordinates(WINDOW_SIDE, WINDOW_SIDE);
    draw_figure();
    check_figure();
}

#endif
