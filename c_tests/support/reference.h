/* A slow reference for points and lines: the rules of OpenGL 2.1, 3.3 and 3.4, applied to one pixel at a time.
 * It shares no code and no method with the library. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "check.h"

enum { SUBPIXELS = 256 };

typedef struct { int x, y, width, height; } Box;

/* x, y and depth are window coordinates, x and y being multiples of 1/SUBPIXELS; w is the clip w. */
typedef struct { double x, y, depth, w, rgb[3]; } Vertex;

typedef struct {
    GLenum mode; /* GL_POINTS, GL_LINES, GL_LINE_STRIP or GL_LINE_LOOP */
    double size; /* of points, or the width of lines */
    int smooth;
    int stipple_factor, stipple_pattern; /* a factor of 0 turns stippling off */
    Box viewport;
    int count;
    Vertex *vertices;
} Drawing;

enum { DEPTH = 3, DATA };

typedef struct {
    int x, y;
    double coverage;
    /* Set when the fragment would come or go if an edge moved by half a subpixel. */
    int borderline;
    /* Red, green, blue and depth, as the range that they take within half a subpixel of the centre. */
    double low[DATA], high[DATA];
} Fragment;

/* Passes each fragment inside `framebuffer` to `emit`, primitive by primitive. */
void reference_rasterize(const Drawing *drawing, Box framebuffer, void (*emit)(const Fragment *));

/* Sets the drawing's state in the current context, and sends its vertices. */
void submit_drawing(const Drawing *drawing, double vertex_alpha);

/* Draws on the open canvas in several states, and compares every pixel with the reference. */
void check_drawing(const Drawing *drawing, Box framebuffer);

#endif
