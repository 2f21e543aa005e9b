/* Hosts that use the process in unusual ways. */
// ways: linked preloaded
// env: PLUMBGL_CAPTURE=frames PLUMBGL_CAPTURE_FRAMES=1 PLUMBGL_DEBUG=1
// env: PLUMBGL_THREADS=3 RUST_MIN_STACK=1
#define _GNU_SOURCE
#include "guarded.h"
#include "work.h"

#include <GL/osmesa.h>
#include <fenv.h>
#include <signal.h>
#include <ucontext.h>

static void *draw_once(void *unused) { return draw_picture(), unused; }

static void *draw_while_cancelled(void *has_drawn) {
    pthread_cancel(pthread_self());
    draw_picture(), glFinish(), glLineWidth(-1), start_picture();
    *(int *)has_drawn = 1;
    return pthread_testcancel(), NULL;
}

/* The library writes files and messages, where the C library would end the thread in the middle of a call. */
TEST(a_cancelled_thread_ends_only_outside_the_library) {
    int has_drawn = 0;
    void *result;
    pthread_join(start_thread(draw_while_cancelled, &has_drawn), &result);
    CHECK(has_drawn && result == PTHREAD_CANCELED);
    draw_picture();
}

static void allow_page(int signal, siginfo_t *fault, void *unused) {
    (void)signal, (void)unused;
    uintptr_t page = sysconf(_SC_PAGESIZE);
    if (mprotect((void *)((uintptr_t)fault->si_addr / page * page), page, PROT_READ | PROT_WRITE)) _exit(1);
}

/* Garbage collectors and tracers learn in this way which pages are written. */
TEST(the_hosts_handler_gets_the_faults_of_workers) {
    enum { LARGE = 1024, BYTES = 4 * LARGE * LARGE };
    GLuint *pixels = guarded_copy(NULL, BYTES, GUARD_BEFORE);
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, LARGE, LARGE));
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = allow_page, .sa_flags = SA_SIGINFO}, NULL);
    for (int frame = 1; frame <= 10; frame++) {
        CHECK(!mprotect(pixels, BYTES, PROT_READ));
        glColor4ub(frame, 0, 0, 0), glRecti(-1, -1, 1, 1), glFinish();
        for (int i = 0; i < LARGE * LARGE; i += 999) CHECK_EQ(pixels[i], frame);
    }
    OSMesaDestroyContext(context);
}

/* A Fortran program lists these flags when it stops. */
TEST(no_floating_point_flag_but_inexact_is_raised_or_cleared) {
    check_not_in_way("valgrind", "valgrind has no floating-point flags");
    for (int flags = 0; flags <= FE_INVALID; flags += FE_INVALID) {
        feclearexcept(FE_ALL_EXCEPT), feraiseexcept(flags);
        glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE), glNormal3f(0, 0, 0);
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 3000; i++) glVertex4i(i % 2, i % 3, 0, i % 5 * 99);
        glEnd();
        glScalef(1e30f, 1e-30f, 0), glScalef(1e30f, 1e-30f, 0), glRecti(0, 0, 1, 1), glFinish();
        CHECK_EQ(fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), flags);
    }
}

/* The C library takes this from the stack of every thread, the workers too. OpenMP programs have such arrays. */
static _Thread_local volatile char scratch[3 << 20];

TEST(the_host_may_have_large_thread_locals) {
    scratch[sizeof scratch - 1] = 1, setenv("PLUMBGL_THREADS", "3", 1);
    draw_picture(), wait_for_workers(2), draw_picture();
}

TEST(every_file_may_be_closed_with_none_left_to_open) {
    struct rlimit files, none;
    CHECK(!getrlimit(RLIMIT_NOFILE, &files));
    none = (struct rlimit){0, files.rlim_max};
    closefrom(0), CHECK(!setrlimit(RLIMIT_NOFILE, &none));
    draw_picture(), glFinish(), glLineWidth(-1), CHECK_ERROR(GL_INVALID_VALUE);
    CHECK(!setrlimit(RLIMIT_NOFILE, &files));
}

/* Each thread is likely to get the stack, and so the identity, of the one before. */
static void *check_context_is_new(void *unused) { return CHECK(!glIsEnabled(GL_BLEND)), draw_once(unused); }

TEST(the_host_may_have_taken_every_thread_key) {
    check_all_but_leaks("without a key, a thread's context cannot be freed");
    for (pthread_key_t key; !pthread_key_create(&key, NULL);) continue;
    for (int i = 0; i < 3; i++) pthread_join(start_thread(check_context_is_new, NULL), NULL);
}

TEST(a_coroutine_may_finish_what_another_began) {
    static char stack[256 << 10];
    ucontext_t first, second;
    CHECK(!getcontext(&second));
    second.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack}, second.uc_link = &first;
    makecontext(&second, start_picture, 0);
    CHECK(!swapcontext(&first, &second));
    check_picture();
}
