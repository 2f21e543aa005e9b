/* The same calls give the same bytes at every SIMD level and thread count, however the work is split into draws. */
// ways: linked
#include "random_scene.h"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DRAWS = 40 };

typedef struct { const char *simd, *threads; int finish_often; } Variant;

static void randomize_fragments(void) {
    static const GLenum switches[] = {GL_BLEND, GL_TEXTURE_2D, GL_FOG, GL_STENCIL_TEST, GL_LIGHTING};
    for (int i = 0; i < COUNT(switches); i++) randomly_enable(switches[i]);
    GLenum source = PICK(GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE, GL_DST_COLOR);
    glBlendFunc(source, PICK(GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_SRC_COLOR));
    glFogi(GL_FOG_MODE, PICK(GL_EXP, GL_EXP2)), glFogf(GL_FOG_DENSITY, 0.2f);
    glStencilFunc(GL_NOTEQUAL, 3, 7), glStencilOp(GL_INVERT, GL_DECR, GL_INCR_WRAP);
    glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    randomize_texturing();
}

static void render(Variant variant, const GLenum *modes, int mode_count, Frame *frame) {
    setenv("PLUMBGL_SIMD", variant.simd, 1);
    setenv("PLUMBGL_THREADS", variant.threads, 1);
    open_scene();
    for (int i = 0; i < DRAWS; i++) {
        randomize_rasterization();
        randomize_fragments();
        draw_random_walk(pick(modes, mode_count));
        if (variant.finish_often) glFinish();
    }
    read_frame(frame);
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
        if (i > 0) check_same_frames(&frames[0], &frames[1]);
    }
}

TEST(points) { check_variants((GLenum[]){GL_POINTS}, 1); }
TEST(lines) { check_variants((GLenum[]){GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP}, 3); }
TEST(polygons) { check_variants((GLenum[]){GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_QUADS}, 3); }
TEST(all_kinds_in_turn) { check_variants((GLenum[]){GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP}, 3); }
