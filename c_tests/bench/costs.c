/* Workloads of one kind of item each. `variant` holds how many are drawn, and the bytes that each reads and writes. */
#include "scenes.h"

static void arrays(int frame) { draw_arrays(GL_POINTS, cloud, DOTS, frame); }
static void immediate(int frame) { draw_immediate(GL_POINTS, cloud, DOTS, frame); }
static void strip(int frame) { draw_arrays(GL_LINE_STRIP, walk, DOTS, frame); }

static void lit(int frame) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL), glEnable(GL_NORMALIZE);
    glEnableClientState(GL_NORMAL_ARRAY), glNormalPointer(GL_FLOAT, sizeof *cloud, cloud->position);
    arrays(frame);
}

static void cover(int frame) { use_pixel_coordinates(frame), draw_quad(-20, 0, WIDTH + 20, HEIGHT, 2); }
static void nothing(void) {}
static void test_depth(void) { glEnable(GL_DEPTH_TEST), glDepthFunc(GL_LEQUAL); }

const Scene COSTS[] = {
    {"vertex:point-from-arrays", make_dots, arrays, {DOTS, 20}},
    {"vertex:point-lit", make_dots, lit, {DOTS, 20}},
    {"vertex:point-immediate", make_dots, immediate, {DOTS, 20}},
    {"vertex:short-line", make_dots, strip, {DOTS, 56}},
    {"pixel:plain", nothing, cover, {WIDTH * HEIGHT, 4}},
    {"pixel:depth-tested", test_depth, cover, {WIDTH * HEIGHT, 12}},
    {"pixel:blended", use_blending, cover, {WIDTH * HEIGHT, 8}},
    {"pixel:bilinear", make_textures, cover, {WIDTH * HEIGHT, 8}},
    {0},
};
