/* Fixed-function workloads for any OSMesa library. */
#ifndef SCENES_H
#define SCENES_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 1280, HEIGHT = 720, DOTS = 400000 };

/* `prepare` runs once, with `variant` set, and `draw` once a frame. A table ends with a null name. */
typedef struct {
    const char *name;
    void (*prepare)(void), (*draw)(int frame);
    GLenum variant[2];
} Scene;

extern const Scene SCENES[], SWEEP[], FEATURES[], COSTS[];
extern const GLenum *variant;

/* Runs at the end of each frame, if a scene sets it. */
extern void (*present)(void);

typedef struct { float position[3]; GLubyte colour[4]; } Dot;

/* A scatter of dots, and a random walk whose steps are about ten pixels long. */
extern Dot cloud[DOTS], walk[DOTS];
void make_dots(void);

/* A 256x256 RGBA image, different for each seed. */
const GLubyte *make_texels(int seed);
void make_textures(void);
void make_mesh(void);

void use_perspective(int frame);
void use_pixel_coordinates(int frame);
void use_blending(void);
void draw_arrays(GLenum mode, const Dot *dots, int count, int frame);
void draw_immediate(GLenum mode, const Dot *dots, int count, int frame);
void draw_quad(float x, float y, float width, float height, float texture_span);
void draw_gouraud(int frame);
void draw_mesh(int frame);
void draw_tunnel(int frame);

#endif
