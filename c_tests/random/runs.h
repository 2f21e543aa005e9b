/* Runs a program in a child process, compares two runs, and cuts a failing one down to the calls that matter. */
#ifndef RUNS_H
#define RUNS_H

#include "program.h"

#include <GL/osmesa.h>
#include <dlfcn.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#define OURS "libGL.so.1"

enum { SECONDS_TO_HANG = 200, SECONDS_TO_SHRINK = 90 };

struct host { const char *library, *simd, *threads; bool upsets_floating_point; };

/* What went wrong last. */
static char fault[2048];
#define FAULT(...) (snprintf(fault, sizeof fault, __VA_ARGS__), false)

static struct run *new_run(void) {
    if (!pools[0]) prepare_pools(), prepare_slots();
    struct run *made = mmap(NULL, sizeof *made, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(made != MAP_FAILED);
    return made;
}

static void *library;
#define FIND(name) ((__typeof__(name) *)dlsym(library, #name))

static OSMesaContext open_context(OSMesaContext share_with) {
    static _Thread_local GLuint pixels[WIDTH * HEIGHT];
    OSMesaContext context = FIND(OSMesaCreateContextExt)(OSMESA_RGBA, 24, 8, 16, share_with);
    CHECK(context && FIND(OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
    return context;
}

static void open_library(const char *name) {
    if (!(library = dlopen(name, RTLD_NOW))) FAIL("%s", dlerror());
    open_context(NULL);
    OSMESAproc (*find)(const char *) = FIND(OSMesaGetProcAddress);
    for (int i = 0; i < COUNT(functions); i++) CHECK((addresses[i] = find(functions[i].name)));
    get_error = (void *)find("glGetError"), get_integer = (void *)find("glGetIntegerv"), get_level = (void *)find("glGetTexLevelParameteriv");
    learn_state();
}

/* Settings are read once in a process, and a crash must be survived, so the parent never calls GL itself. */
static bool execute(struct run *into, struct host host, void (*program)(void)) {
    FILE *said = tmpfile();
    int status;
    run = into, run->count = 0, run->is_ours = !strcmp(host.library, OURS), run->upsets_floating_point = host.upsets_floating_point;
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(said), STDERR_FILENO), dup2(fileno(said), STDOUT_FILENO), alarm(SECONDS_TO_HANG);
        setenv("PLUMBGL_SIMD", host.simd, 1), setenv("PLUMBGL_THREADS", host.threads, 1);
        open_library(host.library), program(), _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child);
    char text[1024] = "";
    rewind(said);
    bool is_quiet = !fread(text, 1, sizeof text - 1, said) || !strstr(text, "PlumbGL");
    fclose(said);
    if (status == 0 && is_quiet) return true;
    return FAULT("%s with %s and %s threads: %s\n%s", host.library, host.simd, host.threads,
                 WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it said", text);
}

static void plan(struct run *planned, uint64_t seed, bool reads_every_error, const bool *is_skipped) {
    planned->seed = seed, planned->reads_every_error = reads_every_error;
    memcpy(planned->is_skipped, is_skipped, sizeof planned->is_skipped);
}

static inline bool are_identical(const struct run *one, const struct run *other, const char *difference) {
    for (int i = 0; i < one->count; i++) {
        const struct record *a = &one->calls[i], *b = &other->calls[i];
        if (a->was_made && b->was_made && (a->error != b->error || a->result != b->result || a->digest != b->digest))
            return FAULT("call %d, %s, has another %s %s", i, describe(a), a->error != b->error ? "error" : "result", difference);
    }
    return true;
}

/* Whether a property holds for the program of this seed, less the skipped calls. It leaves its last run in `run`. */
typedef bool Property(uint64_t seed, const bool *is_skipped);

static void shrink_and_fail(Property *holds, uint64_t seed) {
    bool is_skipped[MAX_CALLS] = {0}, trial[MAX_CALLS];
    time_t deadline = time(NULL) + SECONDS_TO_SHRINK;
    printf("program %llu: %s\n", (unsigned long long)seed, fault);
    for (int length = MAX_CALLS / 2; length > 0; length /= 2)
        for (int start = 0; start < MAX_CALLS && time(NULL) < deadline;) {
            int left = length;
            memcpy(trial, is_skipped, sizeof trial);
            for (; left > 0 && start < MAX_CALLS; start++) left -= !trial[start], trial[start] = true;
            if (left < length && !holds(seed, trial)) memcpy(is_skipped, trial, sizeof trial);
        }
    holds(seed, is_skipped);
    for (int i = 0; i < run->count; i++)
        if (run->calls[i].was_made) printf("%5d %s\n", i, describe(&run->calls[i]));
    FAIL("TEST_SEED=%llu repeats this: %s", (unsigned long long)seed, fault);
}

/* Tries `count` programs from TEST_SEED on, or as many as TEST_SECONDS allows, in which case it only lists those that fail. */
static void check_programs(Property *holds, int count) {
    static const bool none[MAX_CALLS];
    uint64_t first = getenv("TEST_SEED") ? strtoull(getenv("TEST_SEED"), NULL, 10) : 1, seed = first, calls = 0, failures = 0;
    time_t deadline = getenv("TEST_SECONDS") ? time(NULL) + atol(getenv("TEST_SECONDS")) : 0;
    for (; deadline ? time(NULL) < deadline && failures < 20 : seed < first + count; seed++) {
        if (!holds(seed, none)) {
            if (!deadline) shrink_and_fail(holds, seed);
            printf("TEST_SEED=%llu: %s\n", (unsigned long long)seed, fault), failures++;
        }
        for (int i = 0; i < run->count; i++) calls += run->calls[i].was_made;
    }
    printf("%llu programs, %llu calls\n", (unsigned long long)(seed - first), (unsigned long long)calls);
    CHECK_EQ(failures, 0);
}

#endif
