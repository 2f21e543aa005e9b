/* A picture that keeps the workers busy, and what the process can see of its own threads. */
#ifndef WORK_H
#define WORK_H

#include "shapes.h"

#include <dirent.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIDE = 256, LAYERS = 40, SECONDS_TO_HANG = 60 };

/* Each layer adds one to red, so a tile that is drawn twice, or never, shows. It returns with work still queued. */
static inline void start_picture(void) {
    canvas_use_pixel_coordinates(SIDE, SIDE);
    glClear(GL_COLOR_BUFFER_BIT), glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE), glColor4ub(1, 0, 0, 0);
    for (int i = 0; i < LAYERS; i++) glRecti(0, 0, SIDE, SIDE), glDepthMask(i % 2);
}

static inline void check_picture(void) {
    GLubyte red[SIDE * SIDE];
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, red);
    for (int i = 0; i < COUNT(red); i++)
        if (red[i] != LAYERS) FAIL("pixel %d has %d layers", i, red[i]);
    CHECK_ERROR(GL_NO_ERROR);
}

static inline void draw_picture(void) { start_picture(), check_picture(); }

static inline pthread_t start_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, body, argument));
    return thread;
}

/* The child ends with `exit`, and counts as failed if it hangs. */
static inline pid_t start_child(void (*body)(void)) {
    pid_t child = fork();
    if (child == 0) alarm(SECONDS_TO_HANG), body(), exit(0);
    CHECK(child > 0);
    return child;
}

static inline void check_child(pid_t child) {
    int status;
    CHECK_EQ(waitpid(child, &status, 0), child);
    CHECK_EQ(status, 0);
}

/* Counts the threads whose status has a line that starts like this. */
static inline int count_threads(const char *start) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (struct dirent *task; (task = readdir(tasks));) {
        char text[512];
        snprintf(text, sizeof text, "/proc/self/task/%s/status", task->d_name);
        FILE *status = task->d_name[0] == '.' ? NULL : fopen(text, "r");
        while (status && fgets(text, sizeof text, status)) count += !strncmp(text, start, strlen(start));
        if (status) fclose(status);
    }
    closedir(tasks);
    return count;
}

/* A worker takes its name once it runs. */
static inline void wait_for_workers(int count) {
    for (int tries = 0; count_threads("Name:\tplumbgl-") < count; tries++) CHECK(tries < 1000 * SECONDS_TO_HANG), usleep(1000);
}

#endif
