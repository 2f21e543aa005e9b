/* What the host can notice of the worker threads. */
// ways: linked preloaded
// env: PLUMBGL_THREADS=4
#define _GNU_SOURCE
#include "work.h"

#include <fenv.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>

TEST(they_start_only_for_much_work_and_have_names) {
    DRAW(GL_LINES, 0, 0, 1, 1), glFinish();
    CHECK_EQ(count_threads("Name:"), 1);
    draw_picture(), wait_for_workers(3);
    CHECK_EQ(count_threads("Name:"), 4);
}

TEST(they_use_no_time_while_idle) {
    draw_picture(), wait_for_workers(3), usleep(20000);
    clock_t before = clock();
    usleep(300000);
    CHECK(clock() - before < CLOCKS_PER_SEC / 20);
}

/* A worker that took one of these would end the process. */
TEST(a_signal_waits_for_the_host_whose_mask_is_kept) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGALRM, SIGPIPE, SIGIO, SIGPROF};
    sigset_t set;
    draw_picture(), wait_for_workers(3);
    pthread_sigmask(SIG_BLOCK, NULL, &set);
    for (int i = 0; i < COUNT(signals); i++) {
        CHECK(!sigismember(&set, signals[i]));
        sigaddset(&set, signals[i]), pthread_sigmask(SIG_BLOCK, &set, NULL);
        kill(getpid(), signals[i]), draw_picture();
        CHECK_EQ(sigtimedwait(&set, NULL, &(struct timespec){.tv_sec = SECONDS_TO_HANG}), signals[i]);
    }
}

static volatile sig_atomic_t interruptions;
static void count_interruption(int signal) { interruptions += signal == SIGALRM; }

TEST(a_timer_may_interrupt_any_wait) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = count_interruption}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
    while (interruptions < 200) draw_picture();
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}

static void draw_gradient(GLuint *pixels) {
    glClear(GL_COLOR_BUFFER_BIT), glEnable(GL_FOG);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 90; i++) glColor3ub(i * 7, i * 31, i * 57), glVertex4i(i * 5 % 7 - 3, i * 3 % 11 - 5, i % 3, 3);
    glEnd();
    glReadPixels(0, 0, 640, 480, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static GLuint usual[640 * 480], upset[640 * 480];
static void save_usual(void) { draw_gradient(usual), CHECK(fwrite(usual, sizeof usual, 1, fopen("usual", "w"))); }

/* A thread inherits the floating-point environment of its maker. */
TEST(they_do_not_inherit_traps_or_a_rounding_mode) {
    check_not_in_way("valgrind", "valgrind has no floating-point traps");
    check_child(start_child(save_usual));
    FILE *saved = fopen("usual", "r");
    CHECK(fread(usual, sizeof usual, 1, saved) && !fclose(saved));
    feclearexcept(FE_ALL_EXCEPT), fesetround(FE_DOWNWARD), feenableexcept(FE_ALL_EXCEPT);
    int traps = fegetexcept();
    draw_gradient(upset);
    CHECK(fegetround() == FE_DOWNWARD && fegetexcept() == traps && !fetestexcept(FE_ALL_EXCEPT));
    fesetenv(FE_DFL_ENV);
    CHECK(!memcmp(usual, upset, sizeof usual) && canvas_count_lit(0, 0, 640, 480) > 100000);
}

static void *draw_with_little_stack(void *unused) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_POLYGON_SMOOTH), glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 0, 0, 64, 64, 0);
    glNewList(1, GL_COMPILE), glCallLists(1, GL_BYTE, "\1"), glRecti(-2, 0, 0, 2), glFlush(), glCopyPixels(0, 0, 9, 9, GL_COLOR), glEndList();
    glWindowPos2i(0, 0), glCallList(1), draw_gradient(upset);
    CHECK_ERROR(GL_NO_ERROR);
    return unused;
}

TEST(a_host_thread_needs_only_a_small_stack) {
    pthread_attr_t small;
    pthread_t thread;
    pthread_attr_init(&small), pthread_attr_setstacksize(&small, 128 << 10);
    CHECK(!pthread_create(&thread, &small, draw_with_little_stack, NULL) && !pthread_join(thread, NULL));
}
