/* The same calls give the same bytes at every SIMD level and thread count, however the work is split into draws. */
// ways: linked
#include "canvas.h"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 517, HEIGHT = 301, DRAWS = 40 };

typedef struct { GLuint colour[WIDTH * HEIGHT], depth[WIDTH * HEIGHT]; } Frame;
typedef struct { const char *simd, *threads; int finish_often; } Variant;

static GLenum pick(const GLenum *choices, int count) { return choices[random_below(count)]; }
#define PICK(...) pick((const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})))

static void randomize_state(void) {
    static const GLenum switches[] = {GL_BLEND, GL_DEPTH_TEST, GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_CULL_FACE};
    for (int i = 0; i < COUNT(switches); i++) (random_below(2) ? glEnable : glDisable)(switches[i]);
    GLenum source = PICK(GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE, GL_DST_COLOR);
    glBlendFunc(source, PICK(GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_SRC_COLOR));
    glDepthFunc(PICK(GL_LESS, GL_LEQUAL, GL_GREATER, GL_ALWAYS));
    glShadeModel(PICK(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glPointSize((float)random_between(0.3, 14));
    glLineWidth((float)random_between(0.3, 7));
    glLineStipple(2, (GLushort)random_below(0x10000));
    glRotated(random_between(0, 40), 1, 2, 3);
}

static void draw_random_walk(GLenum mode) {
    double position[3] = {0}, colour[4], stride = random_below(4) ? 0.15 : 2;
    glBegin(mode);
    for (int remaining = random_below(stride < 1 ? 5000 : 60); remaining > 0; remaining--) {
        for (int i = 0; i < 3; i++) position[i] = fmax(-2, fmin(2, position[i] + random_between(-stride, stride)));
        for (int i = 0; i < 4; i++) colour[i] = random_between(0, 1);
        glColor4dv(colour);
        glVertex3dv(position);
    }
    glEnd();
}

static void render(Variant variant, const GLenum *modes, int mode_count, Frame *frame) {
    setenv("PLUMBGL_SIMD", variant.simd, 1);
    setenv("PLUMBGL_THREADS", variant.threads, 1);
    canvas_open(WIDTH, HEIGHT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.5, 0.5, 1, 4);
    glMatrixMode(GL_MODELVIEW);
    glTranslated(0, 0, -2.5);
    for (int i = 0; i < DRAWS; i++) {
        randomize_state();
        draw_random_walk(pick(modes, mode_count));
        if (variant.finish_often) glFinish();
    }
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, frame->colour);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, frame->depth);
    CHECK(canvas_count_lit(0, 0, WIDTH, HEIGHT) > WIDTH * HEIGHT / 10);
    CHECK_ERROR(GL_NO_ERROR);
}

/* Settings are read once in a process, so each variant gets a child, forked before any GL call. */
static void check_variants(const GLenum *modes, int mode_count) {
    static const Variant variants[] = {{"sse2", "1", 0}, {"avx2", "1", 1},   {"avx2", "3", 0},
                                       {"sse2", "5", 1}, {"avx512", "2", 0}, {"avx512", "8", 0}};
    Frame *frames = mmap(NULL, 2 * sizeof *frames, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(frames != MAP_FAILED);
    for (int i = 0; i < COUNT(variants); i++) {
        int status = -1;
        check_case("PLUMBGL_SIMD=%s PLUMBGL_THREADS=%s", variants[i].simd, variants[i].threads);
        pid_t child = fork();
        if (child == 0) render(variants[i], modes, mode_count, &frames[i > 0]), exit(0);
        CHECK(waitpid(child, &status, 0) == child && status == 0);
        for (int p = 0; i > 0 && p < WIDTH * HEIGHT; p++)
            if (frames[0].colour[p] != frames[1].colour[p] || frames[0].depth[p] != frames[1].depth[p])
                FAIL("pixel (%d, %d) has colour %08x and depth %08x, but had %08x and %08x", p % WIDTH, p / WIDTH,
                     frames[1].colour[p], frames[1].depth[p], frames[0].colour[p], frames[0].depth[p]);
    }
}

TEST(points) { check_variants((GLenum[]){GL_POINTS}, 1); }
TEST(lines) { check_variants((GLenum[]){GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP}, 3); }
TEST(polygons) { check_variants((GLenum[]){GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_QUADS}, 3); }
TEST(all_kinds_in_turn) { check_variants((GLenum[]){GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP}, 3); }
