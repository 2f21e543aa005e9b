/* Seeded random states and geometry, for tests that draw one scene in two ways. */
#ifndef RANDOM_SCENE_H
#define RANDOM_SCENE_H

#include "canvas.h"

enum { WIDTH = 517, HEIGHT = 301, TEXTURE_SIZE = 32 };

typedef struct { GLuint colour[WIDTH * HEIGHT], depth[WIDTH * HEIGHT]; } Frame;

static inline GLenum pick(const GLenum *choices, int count) { return choices[random_below(count)]; }
#define PICK(...) pick((const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})))

static inline void randomly_enable(GLenum capability) { (random_below(2) ? glEnable : glDisable)(capability); }

/* A context with a perspective view. Its texture, not yet enabled, is noise that takes s and t from x and y. */
static inline void open_scene(void) {
    GLubyte texels[TEXTURE_SIZE * TEXTURE_SIZE * 4];
    canvas_open(WIDTH, HEIGHT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.5, 0.5, 1, 4);
    glMatrixMode(GL_MODELVIEW);
    glTranslated(0, 0, -2.5);
    for (int i = 0; i < COUNT(texels); i++) texels[i] = (GLubyte)(64 + random_below(192));
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_S);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_T);
}

static inline void randomize_rasterization(void) {
    static const GLenum switches[] = {GL_DEPTH_TEST, GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_CULL_FACE};
    for (int i = 0; i < COUNT(switches); i++) randomly_enable(switches[i]);
    glDepthFunc(PICK(GL_LESS, GL_LESS, GL_LEQUAL, GL_GREATER, GL_ALWAYS));
    glDepthMask(random_below(4) != 0);
    glShadeModel(PICK(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glPointSize((float)random_between(0.3, random_below(2) ? 1.5 : 20));
    glLineWidth((float)random_between(0.3, random_below(2) ? 1.5 : 12));
    glLineStipple(2, (GLushort)random_below(0x10000));
    glRotated(random_between(0, 40), 1, 2, 3);
}

static inline void randomize_texturing(void) {
    GLenum wrap = PICK(GL_REPEAT, GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, PICK(GL_NEAREST, GL_LINEAR));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR));
    glTexGendv(GL_S, GL_OBJECT_PLANE, (double[]){pow(2, random_between(-3, 5)), 0, 0.3, 0.5});
}

/* Many small primitives, or a few large ones. */
static inline void draw_random_walk(GLenum mode) {
    double position[3] = {0}, colour[4], stride = random_below(3) ? 0.15 : 2;
    glBegin(mode);
    for (int remaining = random_below(stride < 1 ? 5000 : 60); remaining > 0; remaining--) {
        for (int i = 0; i < 3; i++) position[i] = fmax(-2, fmin(2, position[i] + random_between(-stride, stride)));
        for (int i = 0; i < 4; i++) colour[i] = random_between(0, 1);
        glColor4dv(colour);
        glVertex3dv(position);
    }
    glEnd();
}

static inline void read_frame(Frame *frame) {
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, frame->colour);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, frame->depth);
    CHECK(canvas_count_lit(0, 0, WIDTH, HEIGHT) > WIDTH * HEIGHT / 20);
    CHECK_ERROR(GL_NO_ERROR);
}

static inline void check_same_frames(const Frame *expected, const Frame *actual) {
    for (int p = 0; p < WIDTH * HEIGHT; p++)
        if (expected->colour[p] != actual->colour[p] || expected->depth[p] != actual->depth[p])
            FAIL("pixel (%d, %d) has colour %08x and depth %08x, but had %08x and %08x", p % WIDTH, p / WIDTH,
                 actual->colour[p], actual->depth[p], expected->colour[p], expected->depth[p]);
}

#endif
