/* Every form of glVertex, glColor and glRect (OpenGL 2.1, 2.7 and 2.10). */
#include "canvas.h"

static void check_point(const char *form, int x, int y, double depth) {
    check_case("%s", form);
    CHECK_PIXEL(x, y, 255, 255, 255, 255);
    CHECK_EQ(canvas_count_lit(0, 0, 16, 16), 1);
    CHECK_NEAR(canvas_depth(x, y), depth, 1e-6);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

#define CHECK_VERTEX(call, depth) (glBegin(GL_POINTS), call, glEnd(), check_point(#call, 5, 10, depth))

#define VERTEX_FORMS(suffix, type)                                       \
    TEST(vertex_##suffix) {                                              \
        canvas_open(16, 16);                                             \
        glEnable(GL_DEPTH_TEST);                                         \
        glTranslatef(8.5f, 8.5f, 0);                                     \
        glScalef(1, 1, 0.125f);                                          \
        CHECK_VERTEX(glVertex4##suffix(-6, 4, 8, 2), 0.75);              \
        CHECK_VERTEX(glVertex3##suffix(-3, 2, -4), 0.25);                \
        CHECK_VERTEX(glVertex2##suffix(-3, 2), 0.5);                     \
        CHECK_VERTEX(glVertex4##suffix##v((type[]){-6, 4, 8, 2}), 0.75); \
        CHECK_VERTEX(glVertex3##suffix##v((type[]){-3, 2, -4, 9}), 0.25); \
        CHECK_VERTEX(glVertex2##suffix##v((type[]){-3, 2, 9, 9}), 0.5);  \
        glRect##suffix(-8, -8, -6, -7);                                  \
        glRect##suffix##v((type[]){-3, -6}, (type[]){-5, -8});           \
        CHECK_EQ(canvas_count_lit(0, 0, 16, 16), 2 * 1 + 2 * 2);         \
    }

VERTEX_FORMS(s, GLshort)
VERTEX_FORMS(i, GLint)
VERTEX_FORMS(f, GLfloat)
VERTEX_FORMS(d, GLdouble)

/* Table 2.9 maps a component c to c * scale + bias. */
static void check_colour(const char *form, const double given[4], int count, double scale, double bias) {
    GLdouble current[4], drawn[4];
    check_case("%s", form);
    glGetDoublev(GL_CURRENT_COLOR, current);
    for (int i = 0; i < 4; i++) {
        double expected = i < count ? given[i] * scale + bias : 1;
        CHECK_NEAR(current[i], expected, 2e-7);
        drawn[i] = 255 * fmin(1, fmax(0, expected));
    }
    glRecti(0, 0, 4, 4);
    CHECK_PIXEL_NEAR(1, 2, drawn[0], drawn[1], drawn[2], drawn[3], 0.501);
    glColor4f(0.9f, 0.9f, 0.9f, 0.9f);
}

#define CHECK_COLOUR(call, count) (call, check_colour(#call, given, count, scale, bias))

#define COLOUR_FORMS(suffix, type, scale_value, bias_value, ...)             \
    TEST(colour_##suffix) {                                                  \
        const type c[4] = {__VA_ARGS__};                                     \
        const double given[4] = {__VA_ARGS__}, scale = scale_value, bias = bias_value; \
        canvas_open(16, 16);                                                 \
        CHECK_COLOUR(glColor3##suffix(c[0], c[1], c[2]), 3);                 \
        CHECK_COLOUR(glColor4##suffix(c[0], c[1], c[2], c[3]), 4);           \
        CHECK_COLOUR(glColor3##suffix##v(c), 3);                             \
        CHECK_COLOUR(glColor4##suffix##v(c), 4);                             \
    }

COLOUR_FORMS(b, GLbyte, 2 / 255.0, 1 / 255.0, 127, -128, 0, 50)
COLOUR_FORMS(ub, GLubyte, 1 / 255.0, 0, 255, 0, 1, 200)
COLOUR_FORMS(s, GLshort, 2 / 65535.0, 1 / 65535.0, 32767, -32768, 0, 9000)
COLOUR_FORMS(us, GLushort, 1 / 65535.0, 0, 65535, 0, 300, 40000)
COLOUR_FORMS(i, GLint, 2 / 4294967295.0, 1 / 4294967295.0, 2147483647, -2147483647 - 1, 0, 900000000)
COLOUR_FORMS(ui, GLuint, 1 / 4294967295.0, 0, 4294967295u, 0, 70000000, 3000000000u)
COLOUR_FORMS(f, GLfloat, 1, 0, 1.5, -0.5, 0.125, 0.75)
COLOUR_FORMS(d, GLdouble, 1, 0, 1.5, -0.5, 0.125, 0.75)

TEST(a_colour_holds_until_the_next_and_outlives_end) {
    canvas_open(16, 16);
    glColor3f(1, 0, 0);
    glBegin(GL_POINTS);
    glVertex2f(0.5f, 0.5f);
    glColor3f(0, 1, 0);
    glVertex2f(1.5f, 0.5f);
    glVertex2f(2.5f, 0.5f);
    glColor3f(0, 0, 1);
    glEnd();
    glRecti(3, 0, 4, 1);
    CHECK_PICTURE(0, 0, "rggb");
}

TEST(a_state_change_does_not_reach_back_to_earlier_draws) {
    canvas_open(16, 16);
    for (int i = 0; i < 3; i++) {
        glPointSize(1 + i);
        glBegin(GL_POINTS);
        glVertex2f(1.25f, 1.25f);
        glEnd();
        glTranslatef(4, 0, 0);
    }
    glPointSize(9);
    glColorMask(0, 0, 0, 0);
    CHECK_PICTURE(0, 0,
                  "........###.",
                  ".#..##..###.",
                  "....##..###.");
}

/* Long runs are cut into batches; no cut may drop or repeat a primitive, or lose a fan's hub or a strip's winding. */
TEST(very_long_primitives_are_drawn_whole) {
    enum { STEPS = 30011 };
    static const GLenum modes[] = {GL_TRIANGLE_STRIP, GL_QUAD_STRIP, GL_TRIANGLE_FAN, GL_POLYGON, GL_LINE_LOOP};
    canvas_open(256, 16);
    glEnable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ZERO);
    for (int m = 0; m < COUNT(modes); m++) {
        int strip = m < 2, loop = modes[m] == GL_LINE_LOOP;
        check_case("mode %d", modes[m]);
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(modes[m]);
        if (!strip) glVertex2d(1, 15);
        for (int i = 0; i <= STEPS; i++) {
            if (strip) glVertex2d(1 + 254.0 * i / STEPS, 15);
            glVertex2d(1 + 254.0 * i / STEPS, 1);
        }
        if (!strip) glVertex2d(255, 15);
        glEnd();
        if (loop) CHECK_EQ(canvas_count_lit(2, 0, 250, 16), 2 * 250);
        else CHECK_EQ(canvas_count_lit(0, 0, 256, 16), 254 * 14);
    }
}
