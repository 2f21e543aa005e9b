/* Calls with no set-up: each thread gets an implicit context. */
// ways: linked preloaded
#include "shapes.h"

#include <GL/osmesa.h>
#include <pthread.h>

static void check_viewport(int width, int height) {
    GLint viewport[4] = {-1, -1, -1, -1};
    glGetIntegerv(GL_VIEWPORT, viewport);
    CHECK(viewport[0] == 0 && viewport[1] == 0);
    CHECK_EQ(viewport[2], width);
    CHECK_EQ(viewport[3], height);
}

TEST(the_first_call_may_be_any_call) {
    glPointSize(4);
    DRAW(GL_POINTS, 0, 0);
    glFlush();
    CHECK_EQ(canvas_count_lit(318, 238, 4, 4), 16);
    CHECK_EQ(canvas_count_lit(0, 0, 640, 480), 16);
    check_viewport(640, 480);
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(it_has_alpha_depth_and_stencil) {
    static const GLenum names[] = {GL_RED_BITS, GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS};
    for (int i = 0; i < COUNT(names); i++) {
        GLint bits = 0;
        glGetIntegerv(names[i], &bits);
        CHECK_EQ(bits, names[i] == GL_DEPTH_BITS ? 24 : 8);
    }
}

TEST(it_grows_to_hold_the_viewport_and_the_new_part_is_as_last_cleared) {
    glClearColor(0, 0, 1, 1);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glClearColor(1, 0, 0, 1);
    canvas_use_pixel_coordinates(640, 480);
    DRAW(GL_POINTS, 639.5, 0.5);
    canvas_use_pixel_coordinates(1000, 700);
    DRAW(GL_POINTS, 999.5, 699.5);
    CHECK_PICTURE(638, 0, "b#bb");
    CHECK_PICTURE(998, 699, "b#");
    CHECK_NEAR(canvas_depth(900, 600), 0.25, 1e-7);
}

TEST(a_given_size_is_kept) {
    setenv("PLUMBGL_SIZE", "100x50", 1);
    check_viewport(100, 50);
    canvas_use_pixel_coordinates(200, 200);
    glRecti(0, 0, 200, 200);
    CHECK_EQ(canvas_count_lit(0, 0, 200, 200), 100 * 50);
}

enum { THREADS = 6 };
static pthread_barrier_t all_started;

static void *draw_own_point(void *argument) {
    int size = (int)(intptr_t)argument;
    GLfloat initial = 0;
    glGetFloatv(GL_POINT_SIZE, &initial);
    CHECK_NEAR(initial, 1, 0);
    glPointSize(size);
    glLineWidth(size % 2);
    pthread_barrier_wait(&all_started);
    for (int frame = 0; frame < 10; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; i < 3000; i++) DRAW(GL_POINTS, i % 2 - 0.5, 0);
        CHECK_EQ(canvas_count_lit(0, 0, 640, 480), 2 * size * size);
    }
    CHECK_ERROR(size % 2 ? GL_NO_ERROR : GL_INVALID_VALUE);
    return NULL;
}

TEST(threads_have_their_own_state_errors_and_pixels) {
    pthread_t threads[THREADS];
    glPointSize(50);
    pthread_barrier_init(&all_started, NULL, THREADS);
    for (intptr_t i = 0; i < THREADS; i++) CHECK(!pthread_create(&threads[i], NULL, draw_own_point, (void *)(3 + i)));
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    CHECK_EQ(canvas_count_lit(0, 0, 640, 480), 0);
    CHECK_ERROR(GL_NO_ERROR);
}

static void *expect_no_context(void *unused) {
    GLfloat size = -1;
    glPointSize(3);
    DRAW(GL_POINTS, 0, 0);
    glGetFloatv(GL_POINT_SIZE, &size);
    CHECK_NEAR(size, -1, 0);
    CHECK(!glGetString(GL_VERSION));
    return unused;
}

TEST(there_is_none_once_the_process_has_made_a_real_context) {
    pthread_t thread;
    canvas_open(8, 8);
    CHECK(!pthread_create(&thread, NULL, expect_no_context, NULL));
    pthread_join(thread, NULL);
}
