/* Blending (OpenGL 2.1, 4.1.8). Colours are rounded to 8 bits first, and the result rounds to nearest. */
#include "shapes.h"

enum { SIDE = 64, PIXELS = SIDE * SIDE };

typedef GLubyte Colour[4];
typedef struct { GLenum equation, source, destination; } Blend;

static const Colour CONSTANT = {51, 102, 204, 153};
static const GLenum FACTORS[] = {
    GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
    GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA,
    GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA,
    GL_SRC_ALPHA_SATURATE,
};

/* Table 4.2, out of 255. */
static int factor(GLenum name, const Colour source, const Colour destination, int channel) {
    switch (name) {
    case GL_ZERO: return 0;
    case GL_SRC_COLOR: return source[channel];
    case GL_DST_COLOR: return destination[channel];
    case GL_CONSTANT_COLOR: return CONSTANT[channel];
    case GL_SRC_ALPHA: return source[3];
    case GL_DST_ALPHA: return destination[3];
    case GL_CONSTANT_ALPHA: return CONSTANT[3];
    case GL_SRC_ALPHA_SATURATE: return channel == 3 ? 255 : (int)fmin(source[3], 255 - destination[3]);
    default: return 255 - factor(name - 1, source, destination, channel); /* each complement follows its factor */
    }
}

/* A whole number over 255 is never a half, so the nearest integer is unique. */
static int blended(Blend blend, const Colour source, const Colour destination, int channel) {
    int s = source[channel] * factor(blend.source, source, destination, channel);
    int d = destination[channel] * factor(blend.destination, source, destination, channel);
    if (blend.equation == GL_MIN) return (int)fmin(source[channel], destination[channel]);
    if (blend.equation == GL_MAX) return (int)fmax(source[channel], destination[channel]);
    int sum = blend.equation == GL_FUNC_ADD ? s + d : blend.equation == GL_FUNC_SUBTRACT ? s - d : d - s;
    return (int)fmin(255, fmax(0, round(sum / 255.0)));
}

static void draw_pixels_as(GLenum mode, Colour colours[PIXELS]) {
    glBegin(mode);
    for (int i = 0; i < PIXELS; i++) {
        glColor4ubv(colours[i]);
        glVertex2d(i % SIDE + 0.25, i / SIDE + 0.375);
        if (mode != GL_POINTS) glVertex2d(i % SIDE + 1, i / SIDE + 0.375);
        if (mode == GL_TRIANGLES) glVertex2d(i % SIDE + 0.5, i / SIDE + 1);
    }
    glEnd();
}

/* Every kind of primitive is tried, since each may have a kernel of its own. */
static void check_blend(Blend blend) {
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    static Colour source[PIXELS], destination[PIXELS], result[PIXELS];
    for (int i = 0; i < 4 * PIXELS; i++) {
        source[i / 4][i % 4] = (GLubyte)(random_below(8) ? random_below(256) : 255 * random_below(2));
        destination[i / 4][i % 4] = (GLubyte)random_below(256);
    }
    glBlendColor(CONSTANT[0] / 255.0f, CONSTANT[1] / 255.0f, CONSTANT[2] / 255.0f, CONSTANT[3] / 255.0f);
    glBlendEquation(blend.equation);
    glBlendFunc(blend.source, blend.destination);
    for (int m = 0; m < COUNT(modes); m++) {
        check_case("equation %#x, factors %#x %#x, mode %d", blend.equation, blend.source, blend.destination, modes[m]);
        glDisable(GL_BLEND);
        draw_pixels_as(GL_POINTS, destination);
        glEnable(GL_BLEND);
        draw_pixels_as(modes[m], source);
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, result);
        for (int i = 0; i < PIXELS; i++)
            for (int c = 0; c < 4; c++) CHECK_EQ(result[i][c], blended(blend, source[i], destination[i], c));
    }
}

TEST(every_pair_of_factors) {
    canvas_open(SIDE, SIDE);
    for (int s = 0; s < COUNT(FACTORS); s++)
        for (int d = 0; FACTORS[d] != GL_SRC_ALPHA_SATURATE; d++) check_blend((Blend){GL_FUNC_ADD, FACTORS[s], FACTORS[d]});
}

TEST(every_equation) {
    static const GLenum equations[] = {GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    canvas_open(SIDE, SIDE);
    for (int e = 0; e < COUNT(equations); e++) {
        check_blend((Blend){equations[e], GL_ONE, GL_ONE});
        check_blend((Blend){equations[e], GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA});
    }
}

TEST(alpha_may_have_factors_of_its_own) {
    canvas_open(8, 8);
    glClearColor(0.2f, 0.2f, 0.2f, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_SRC_ALPHA);
    glColor4ub(10, 20, 250, 51);
    glRecti(0, 0, 8, 8);
    CHECK_PIXEL(3, 3, 61, 71, 255, 20);
}

TEST(a_colour_is_rounded_before_it_is_blended) {
    canvas_open(8, 8);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    glColor4d(200.4 / 255, 0, 0, 100.4 / 255); /* 200 * 100 / 255 is 78.4, but 200.4 * 100.4 / 255 is 78.9 */
    glRecti(0, 0, 8, 8);
    CHECK_PIXEL(3, 3, 78, 0, 0, 39);
}

TEST(primitives_on_one_pixel_blend_in_order) {
    Colour expected = {0};
    canvas_open(8, 8);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glBegin(GL_POINTS);
    for (int i = 0; i < 50; i++) {
        Colour colour = {(GLubyte)random_below(256), (GLubyte)random_below(256), (GLubyte)(5 * i), 30};
        glColor4ubv(colour);
        glVertex2f(3.5f, 3.5f);
        for (int c = 0; c < 4; c++)
            expected[c] = (GLubyte)blended((Blend){GL_FUNC_ADD, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}, colour, expected, c);
    }
    glEnd();
    CHECK_PIXEL(3, 3, expected[0], expected[1], expected[2], expected[3]);
}
