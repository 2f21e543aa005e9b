/* Shorthand for immediate-mode drawing. */
#ifndef SHAPES_H
#define SHAPES_H

#include "canvas.h"

/* DRAW(GL_LINES, x0, y0, x1, y1, ...) */
#define DRAW(mode, ...) draw_pairs(mode, (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__})) / 2)

static inline void draw_pairs(GLenum mode, const double *coordinates, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i++) glVertex2dv(coordinates + 2 * i);
    glEnd();
}

/* The depth is a window depth, from 0 to 1, under the canvas's matrices. */
static inline void draw_box(double x, double y, double width, double height, double depth) {
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) glVertex3d(x + width * (i == 1 || i == 2), y + height * (i >= 2), 2 * depth - 1);
    glEnd();
}

#endif
