/* A framebuffer to draw on, and checks of what it holds. */
#ifndef CANVAS_H
#define CANVAS_H

#include "check.h"

/* Makes a new context current: RGBA8, depth 24, stencil 8, cleared to zero, with coordinates in pixels.
 * It is an OSMesa context, so that the same test can ask Mesa for a second opinion. */
void canvas_open(int width, int height);

/* Sets the viewport, and matrices under which x and y are pixels and z is the normalized device z. */
void canvas_use_pixel_coordinates(int width, int height);

/* These read the current context, whichever API made it, and need the initial pack state. */
double canvas_depth(int x, int y);
int canvas_count_lit(int x, int y, int width, int height); /* pixels that are not black */

#define CHECK_PIXEL(x, y, red, green, blue, alpha) CHECK_PIXEL_NEAR(x, y, red, green, blue, alpha, 0)
#define CHECK_PIXEL_NEAR(x, y, red, green, blue, alpha, tolerance) \
    canvas_check_pixel(__FILE__, __LINE__, x, y, (double[]){red, green, blue, alpha}, tolerance)

/* Compares the pixels whose lower left corner is (x, y) with rows of letters, top row first:
 * '.' black, '#' white, 'r' 'g' 'b' 'c' 'm' 'y' the saturated colours. Alpha is ignored. */
#define CHECK_PICTURE(x, y, ...) canvas_check_picture(__FILE__, __LINE__, x, y, (const char *[]){__VA_ARGS__, NULL})

void canvas_check_pixel(const char *file, int line, int x, int y, const double expected[4], double tolerance);
void canvas_check_picture(const char *file, int line, int x, int y, const char *const *rows);

#endif
