/* NaN, infinities and huge numbers cost no more than the pixels that show, and huge targets need bounded memory. */
// ways: linked
// env: PLUMBGL_THREADS=1
#include "guarded.h"
#include "images.h"

#include <float.h>
#include <time.h>

enum { SIDE = 96, REPEATS = 20, SLACK = 10 };

static const float extremes[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e19f, 0x1p31f, -0x1p24f, 1e6f, 3e4f, 1e-20f, 1e-40f, 0};

/* Where the extreme value goes. */
enum place { NOWHERE, X, XY, Z, W, ALL, MATRIX, SIZE, TEXTURE, COLOUR, VIEWPORT, PLANE, PLACES };

static void draw(GLenum mode, enum place place, float value) {
    static const float corners[][2] = {{-1, -1}, {1, 0.9f}, {-0.9f, 1}, {1, -1}};
    float size = place == SIZE && value > 0 ? value : place == NOWHERE ? 2 * SIDE : 3;
    int reach = place != VIEWPORT ? 0 : fabsf(value) < 1e9 ? fabsf(value) : 1e9;
    glViewport(-(reach < 8000 ? reach : 8000), -reach / 2, SIDE + 2 * reach, SIDE + reach), glPointSize(size), glLineWidth(size), glLoadIdentity();
    if (place == MATRIX) glScalef(value, value, 1);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){place == PLANE ? value : 0, 0, 0, 1});
    glBegin(mode);
    for (int i = 0; i < 4 * REPEATS; i++) {
        float x = corners[i % 4][0], y = corners[i % 4][1];
#define AT(wanted, usual) (place == wanted || place == ALL ? value : usual)
        glTexCoord2f(x * AT(TEXTURE, 9), y), glColor4f(AT(COLOUR, 1), 1, 1, 0.5f), glNormal3f(AT(COLOUR, 0), 0, 1);
        glVertex4f(x * AT(X, AT(XY, 1)), y * AT(XY, 1), x * AT(Z, 0), i % 2 ? AT(W, 1) : 1);
    }
    glEnd(), glFinish();
}

/* The least of a few tries, since other processes disturb even the CPU time of this one. */
static clock_t cost(GLenum mode, enum place place, float value, clock_t low_enough) {
    clock_t least = 0;
    for (int i = 0; i < 3 && (!i || least > low_enough); i++) {
        clock_t start = clock(), spent = (draw(mode, place, value), clock() - start);
        if (!i || spent < least) least = spent;
    }
    return least;
}

/* The yardstick is the same primitives, so large that each covers much of the target. */
static void check_costs(GLenum mode, GLenum feature) {
    canvas_open(SIDE, SIDE), glMatrixMode(GL_PROJECTION), glLoadIdentity(), glMatrixMode(GL_MODELVIEW);
    new_texture(GL_TEXTURE_2D), glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1), define_letters(GL_TEXTURE_2D, 0, 2, "rgby");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(feature), glEnable(GL_CLIP_PLANE0), glEnable(GL_BLEND), glLineStipple(1, 0x5555);
    clock_t limit = SLACK * cost(mode, NOWHERE, 0, 0);
    for (enum place place = X; place < PLACES; place++)
        for (int i = 0; i < COUNT(extremes); i++) {
            clock_t spent = cost(mode, place, extremes[i], limit);
            if (spent > limit) FAIL("%g in place %d costs %ld times as much", extremes[i], place, SLACK * spent / limit);
        }
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(points) { check_costs(GL_POINTS, GL_LIGHTING), check_costs(GL_POINTS, GL_POINT_SMOOTH); }
TEST(lines) { check_costs(GL_LINE_STRIP, GL_LINE_STIPPLE), check_costs(GL_LINE_STRIP, GL_LINE_SMOOTH); }
TEST(triangles) { check_costs(GL_TRIANGLE_STRIP, GL_FOG), check_costs(GL_TRIANGLE_STRIP, GL_POLYGON_SMOOTH); }

/* The bins of one batch would take over 30 MB. Colours are masked, so that the target itself takes none. */
TEST(a_batch_of_huge_primitives_is_drawn_whole_in_little_memory) {
    enum { LONGEST = 16384, LINES = 3000 };
    static const GLfloat ends[][2] = {{0.5f, 63.5f}, {LONGEST - 0.5f, 63.5f}};
    static GLubyte indices[2 * LINES];
    GLuint samples = 0;
    for (int i = 0; i < COUNT(indices); i++) indices[i] = i % 2;
    canvas_use_pixel_coordinates(LONGEST, 128), glColorMask(0, 0, 0, 0), glLineWidth(3);
    glEnableClientState(GL_VERTEX_ARRAY), glVertexPointer(2, GL_FLOAT, 0, ends);
    limit_memory(20 << 20);
    glBeginQuery(GL_SAMPLES_PASSED, 1), glDrawElements(GL_LINES, COUNT(indices), GL_UNSIGNED_BYTE, indices), glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_EQ(samples, 3 * (LONGEST - 1) * LINES);
}
