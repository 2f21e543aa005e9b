/* Texture environments (OpenGL 1.5, 3.8.13). */
#include "shapes.h"

/* Red, green, blue and alpha. */
static const GLfloat F[] = {0.2f, 0.4f, 0.6f, 0.8f}, T[] = {0.6f, 0.2f, 1, 0.4f}, C[] = {1, 0.8f, 0, 0.2f};

static void enable_unit(int unit, GLenum format, const GLfloat texel[4], GLenum mode) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, 1 + unit);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, C);
}

static void set(GLenum name, GLint value) { glTexEnvi(GL_TEXTURE_ENV, name, value); }

static void check_drawn(const double expected[4], double tolerance) {
    double bytes[4];
    for (int i = 0; i < 4; i++) bytes[i] = 255 * fmin(fmax(expected[i], 0), 1);
    glColor4fv(F);
    glRectf(0, 0, 1, 1);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_PIXEL_NEAR(0, 0, bytes[0], bytes[1], bytes[2], bytes[3], tolerance);
}
#define CHECK_DRAWN(...) check_drawn((double[]){__VA_ARGS__}, 1.5)

/* Tables 3.22 and 3.23. */
static double texture_function(GLenum mode, GLenum format, int i) {
    int is_alpha = i == 3, is_coloured = format == GL_RGB || format == GL_RGBA;
    if (is_alpha ? format == GL_LUMINANCE || format == GL_RGB : format == GL_ALPHA) return F[i];
    double t = format == GL_INTENSITY || (!is_alpha && !is_coloured) ? T[0] : T[i];
    if (mode == GL_REPLACE) return t;
    if (mode == GL_DECAL) return is_alpha ? F[i] : format == GL_RGB ? t : F[i] * (1 - T[3]) + t * T[3];
    if (mode == GL_MODULATE || (is_alpha && format != GL_INTENSITY)) return F[i] * t;
    return mode == GL_ADD ? F[i] + t : F[i] * (1 - t) + C[i] * t;
}

TEST(every_function_with_every_base_format) {
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};
    static const GLenum formats[] = {GL_RGB, GL_RGBA, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY};
    canvas_open(4, 4);
    for (int m = 0; m < COUNT(modes); m++)
        for (int f = 0; f < (modes[m] == GL_DECAL ? 2 : COUNT(formats)); f++) {
            double expected[4];
            for (int i = 0; i < 4; i++) expected[i] = texture_function(modes[m], formats[f], i);
            check_case("mode %#x, format %#x", modes[m], formats[f]);
            enable_unit(0, formats[f], T, modes[m]);
            check_drawn(expected, 1.5);
        }
}

/* Table 3.24, with the initial sources and operands. */
static double combine(GLenum function, int i) {
    switch (function) {
    case GL_REPLACE: return T[i];
    case GL_MODULATE: return T[i] * F[i];
    case GL_ADD: return T[i] + F[i];
    case GL_ADD_SIGNED: return T[i] + F[i] - 0.5;
    case GL_SUBTRACT: return T[i] - F[i];
    default: return T[i] * C[3] + F[i] * (1 - C[3]);
    }
}

TEST(every_combine_function_at_every_scale) {
    static const GLenum functions[] = {GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_SUBTRACT, GL_INTERPOLATE};
    canvas_open(4, 4);
    enable_unit(0, GL_RGBA, T, GL_COMBINE);
    for (int f = 0; f < COUNT(functions); f++)
        for (int scale = 1; scale <= 4; scale *= 2) {
            GLenum color = functions[f], alpha = functions[(f + 1) % COUNT(functions)];
            double expected[4];
            for (int i = 0; i < 4; i++) expected[i] = i < 3 ? scale * combine(color, i) : 4 / scale * combine(alpha, i);
            check_case("function %#x, scale %d", color, scale);
            set(GL_COMBINE_RGB, color), set(GL_RGB_SCALE, scale);
            set(GL_COMBINE_ALPHA, alpha), set(GL_ALPHA_SCALE, 4 / scale);
            check_drawn(expected, 3);
        }
}

TEST(only_the_older_dot_product_ignores_the_scale) {
    double dot = 4 * (0.1 * 0.5 - 0.3 * 0.3 + 0.5 * 0.3);
    canvas_open(4, 4);
    enable_unit(0, GL_RGBA, T, GL_COMBINE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){1, 0.8f, 0.8f, 0});
    set(GL_SRC1_RGB, GL_CONSTANT);
    set(GL_COMBINE_RGB, GL_DOT3_RGBA);
    CHECK_DRAWN(dot, dot, dot, dot);
    set(GL_ALPHA_SCALE, 2);
    CHECK_DRAWN(dot, dot, dot, 2 * dot);
    set(GL_COMBINE_RGB, GL_DOT3_RGBA_EXT);
    CHECK_DRAWN(dot, dot, dot, dot);
    set(GL_COMBINE_RGB, GL_DOT3_RGBA), set(GL_ALPHA_SCALE, 1), set(GL_RGB_SCALE, 2);
    CHECK_DRAWN(2 * dot, 2 * dot, 2 * dot, dot);
    set(GL_COMBINE_RGB, GL_DOT3_RGB);
    CHECK_DRAWN(2 * dot, 2 * dot, 2 * dot, T[3] * F[3]);
    set(GL_COMBINE_RGB, GL_DOT3_RGB_EXT);
    CHECK_DRAWN(dot, dot, dot, T[3] * F[3]);
}

TEST(operands_select_and_invert) {
    canvas_open(4, 4);
    enable_unit(0, GL_RGBA, T, GL_COMBINE);
    set(GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_ALPHA);
    set(GL_OPERAND1_RGB, GL_ONE_MINUS_SRC_COLOR);
    set(GL_OPERAND1_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    CHECK_DRAWN(0.6 * 0.8, 0.6 * 0.6, 0.6 * 0.4, 0.4 * 0.2);
}

TEST(units_apply_in_order_and_may_read_each_other) {
    canvas_open(4, 4);
    enable_unit(5, GL_RGBA, C, GL_MODULATE);
    enable_unit(2, GL_RGBA, T, GL_ADD);
    CHECK_DRAWN(0.8, 0.6 * 0.8, 0, 0.8 * 0.4 * 0.2);
    set(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set(GL_COMBINE_RGB, GL_REPLACE);
    set(GL_SRC0_RGB, GL_TEXTURE5);
    CHECK_DRAWN(1, 0.8 * 0.8, 0, 0.8 * 0.4 * 0.2);
}

TEST(an_environment_that_reads_a_disabled_unit_does_nothing) {
    canvas_open(4, 4);
    enable_unit(0, GL_RGBA, T, GL_COMBINE);
    set(GL_SRC2_RGB, GL_TEXTURE1);
    CHECK_DRAWN(T[0] * F[0], T[1] * F[1], T[2] * F[2], T[3] * F[3]);
    set(GL_SRC1_RGB, GL_TEXTURE1);
    CHECK_DRAWN(F[0], F[1], F[2], F[3]);
}
