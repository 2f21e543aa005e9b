/* The end of a thread or of the process, at awkward moments. */
// ways: linked preloaded
// env: PLUMBGL_THREADS=3
// env: PLUMBGL_THREADS=3 PLUMBGL_CAPTURE=frames PLUMBGL_CAPTURE_FRAMES=1
#include "work.h"

#include <malloc.h>
#include <signal.h>
#include <sys/time.h>

static void repeat_in_children(void (*body)(void)) {
    for (int i = 0; i < 10; i++) check_child(start_child(body));
}

static void *draw_for_ever(void *unused) {
    for (;;) draw_picture();
    return unused;
}

static void *draw_and_exit(void *unused) { return start_picture(), exit(0), unused; }
static void exit_on_other_thread(void) { start_thread(draw_and_exit, NULL), draw_for_ever(NULL); }
static void exit_on_main_thread(void) { start_thread(draw_for_ever, NULL), draw_picture(), start_picture(); }

TEST(any_thread_may_exit_while_others_draw) { repeat_in_children(exit_on_other_thread), repeat_in_children(exit_on_main_thread); }

static void exit_quietly(int signal) { exit(signal != SIGVTALRM); }

/* The handler may interrupt `malloc`, so little is drawn at a time, and only once the buffers have grown. */
static void exit_in_handler(void) {
    for (int i = 0; i < 5; i++) draw_picture();
    signal(SIGVTALRM, exit_quietly);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = 3000}, NULL);
    draw_for_ever(NULL);
}

TEST(a_signal_handler_may_exit_in_the_middle_of_a_call) { repeat_in_children(exit_in_handler); }

static void finish_and_draw_again(void) { check_picture(), draw_picture(); }

TEST(atexit_handlers_may_draw_whenever_they_were_registered) {
    atexit(finish_and_draw_again), start_picture(), atexit(finish_and_draw_again);
}

TEST(an_atexit_handler_may_make_the_first_call) { atexit(draw_picture); }

static pthread_key_t keys[2];
static void draw_as_thread_ends(void *count) { draw_picture(), ++*(int *)count; }

static void *draw_now_and_at_end(void *count) {
    for (int i = 0; i < COUNT(keys); i++) pthread_setspecific(keys[i], count);
    return start_picture(), NULL;
}

/* One key is older than the library's and one is younger, so one destructor runs on each side of the library's. */
static void make_keys(void) {
    pthread_key_create(&keys[0], draw_as_thread_ends), draw_picture(), pthread_key_create(&keys[1], draw_as_thread_ends);
}

static void come_and_go(int threads) {
    int count = 0;
    for (int i = 0; i < threads; i++) pthread_join(start_thread(draw_now_and_at_end, &count), NULL);
    CHECK_EQ(count, threads * COUNT(keys));
}

static long bytes_in_use(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

/* The allocator's caches hold some freed memory, so a small leak shows only over many threads. */
TEST(threads_that_draw_until_their_last_destructor_leak_nothing) {
    make_keys(), come_and_go(10);
    long before = bytes_in_use();
    come_and_go(50);
    CHECK(bytes_in_use() - before < 100000);
    CHECK_EQ(count_threads("Name:\tplumbgl-"), 2);
}

static void *draw_once(void *unused) { return draw_picture(), unused; }
static void end_main_thread_first(void) { draw_picture(), start_thread(draw_once, NULL), pthread_exit(NULL); }

TEST(the_process_ends_with_the_last_of_the_hosts_threads) {
    check_all_but_leaks("glibc leaks the main thread's list of destructors");
    check_child(start_child(end_main_thread_first));
}
