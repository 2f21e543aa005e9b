/* After `fork`, parent and child both go on drawing. */
// ways: linked
// env: PLUMBGL_THREADS=4
#include "work.h"

#include <plumbgl.h>
#include <stdatomic.h>
#include <stdbool.h>

#define FORK_TEST(name)                                 \
    static void name(void);                             \
    TEST(name) { check_fork_beside_threads(), name(); } \
    static void name(void)

static void finish_and_draw_again(void) { check_picture(), draw_picture(); }

FORK_TEST(both_finish_the_picture_that_workers_were_drawing) {
    for (int i = 0; i < 20; i++) {
        start_picture();
        pid_t child = start_child(finish_and_draw_again);
        check_picture(), check_child(child);
    }
}

static void fork_again(void) {
    finish_and_draw_again(), wait_for_workers(3), start_picture();
    check_child(start_child(finish_and_draw_again));
}

FORK_TEST(a_child_starts_its_own_workers_and_may_fork_too) { start_picture(), check_child(start_child(fork_again)); }

static atomic_bool is_done;

static void draw_in_new_context(void) {
    plumbgl_context *context = plumbgl_create_context(SIDE, SIDE);
    CHECK(plumbgl_make_current(context));
    draw_picture(), plumbgl_destroy_context(context);
}

static void *keep_drawing(void *unused) {
    while (!is_done) draw_in_new_context();
    return unused;
}

/* This spends most of its time with the table of contexts locked. */
static void *keep_asking(void *context) {
    while (!is_done) plumbgl_destroy_context(context);
    return NULL;
}

/* What the other threads owned is lost with them, which a leak checker would report at `exit`. */
static void draw_and_leave(void) { draw_in_new_context(), _exit(0); }

FORK_TEST(a_child_draws_whatever_the_other_threads_were_doing) {
    plumbgl_context *stale = plumbgl_create_context(1, 1);
    plumbgl_destroy_context(stale);
    pthread_t threads[] = {start_thread(keep_drawing, NULL), start_thread(keep_asking, stale)};
    for (int i = 0; i < 60; i++) check_child(start_child(draw_and_leave));
    is_done = true;
    for (int i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
}

/* Handlers that were registered before the first GL call run in between the library's own. */
FORK_TEST(the_hosts_fork_handlers_may_draw) {
    pthread_atfork(check_picture, draw_in_new_context, draw_in_new_context);
    draw_in_new_context();
    for (int i = 0; i < 5; i++) start_picture(), check_child(start_child(draw_picture));
}

static pthread_mutex_t frame_lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int frames;
static void lock_frame(void) { pthread_mutex_lock(&frame_lock); }
static void unlock_frame(void) { pthread_mutex_unlock(&frame_lock); }

static void *keep_drawing_under_lock(void *unused) {
    while (!is_done) lock_frame(), atomic_fetch_add(&frames, 1), draw_in_new_context(), unlock_frame(), usleep(2000);
    return unused;
}

FORK_TEST(the_hosts_fork_handlers_may_wait_for_a_thread_that_draws) {
    pthread_atfork(lock_frame, unlock_frame, unlock_frame);
    pthread_t thread = start_thread(keep_drawing_under_lock, NULL);
    for (int i = 0; i < 10; i++) {
        for (int last = frames; frames == last;) usleep(100);
        check_child(start_child(draw_and_leave));
    }
    is_done = true;
    pthread_join(thread, NULL);
}

static void capture_and_leave(void) { draw_picture(), glFlush(), _exit(0); }

static void *keep_capturing(void *unused) {
    while (!is_done) glRecti(0, 0, 1, 1), glFlush(), atomic_fetch_add(&frames, 1);
    return unused;
}

FORK_TEST(a_child_captures_although_another_thread_was_saving_a_frame) {
    setenv("PLUMBGL_CAPTURE", "frames", 1), setenv("PLUMBGL_SIZE", "256x256", 1);
    pthread_t thread = start_thread(keep_capturing, NULL);
    while (!frames) usleep(100);
    for (int i = 0; i < 5; i++) check_child(start_child(capture_and_leave));
    is_done = true;
    pthread_join(thread, NULL);
}
