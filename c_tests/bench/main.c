/* Times one scene and prints the result as JSON. With no argument, lists the scenes.
 *
 * Usage: bench SCENE [REPEATS WIDTH HEIGHT]   REPEATS draws the scene that often in each frame
 *        bench start-up                       reports the monotonic clock at the first pixel read
 *        bench memory                         times a copy that no cache holds */
#include "scenes.h"

#include <stdio.h>
#include <time.h>

enum { MAX_FRAMES = 200, BUDGET_MS = 300, BLOCK = 8 };

const GLenum *variant;
void (*present)(void);
static GLubyte picture[WIDTH * HEIGHT * 4];

static double milliseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static double peak_mebibytes(void) {
    char line[256];
    double kibibytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kibibytes);
    if (status) fclose(status);
    return kibibytes / 1024;
}

static void open_context(int width, int height) {
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (width > WIDTH || height > HEIGHT || !context || !OSMesaMakeCurrent(context, picture, GL_UNSIGNED_BYTE, width, height)) {
        fputs("no context\n", stderr);
        exit(2);
    }
}

static int start_up(void) {
    GLubyte pixel[4] = {0};
    open_context(256, 256);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPointSize(4);
    glBegin(GL_POINTS), glVertex2f(0, 0), glEnd();
    glReadPixels(128, 128, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    double now = milliseconds(CLOCK_MONOTONIC);
    printf("{\"ms\": %f, \"peak_mib\": %f}\n", now, peak_mebibytes());
    return pixel[0] != 255;
}

static double timed_frame(const Scene *scene, int frame, int repeats) {
    double start = milliseconds(CLOCK_MONOTONIC);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < repeats; i++) scene->draw(frame);
    if (present) present();
    glFinish();
    return milliseconds(CLOCK_MONOTONIC) - start;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_frame_time(const Scene *scene, int repeats) {
    double times[MAX_FRAMES], spent = 0;
    int frames = 0;
    timed_frame(scene, 0, repeats); /* Not counted: compiling, and first touches of memory. */
    for (; frames < 5 || (frames < MAX_FRAMES && spent < BUDGET_MS); frames++)
        spent += times[frames] = timed_frame(scene, 1 + frames % 20, repeats);
    qsort(times, frames, sizeof *times, ascending);
    return times[frames / 2];
}

static int copy_memory(void) {
    enum { SIZE = 256 << 20 };
    static char *volatile halves; /* So that the compiler keeps the copy. */
    halves = malloc(2 * SIZE);
    if (!halves) return 1;
    memset(halves, 1, 2 * SIZE);
    double start = milliseconds(CLOCK_MONOTONIC);
    memcpy(halves, halves + SIZE, SIZE);
    double time = milliseconds(CLOCK_MONOTONIC) - start;
    printf("{\"ms\": %f, \"peak_mib\": %f, \"items\": %d}\n", time, peak_mebibytes(), 2 * SIZE);
    return 0;
}

/* The share of one CPU that the process uses while the caller sleeps. */
static double idle_load(void) {
    enum { NAP_MS = 20 };
    /* A thread's time is only counted once it has stopped running. */
    nanosleep(&(struct timespec){0, 1000000}, NULL);
    double before = milliseconds(CLOCK_PROCESS_CPUTIME_ID);
    nanosleep(&(struct timespec){0, NAP_MS * 1000000}, NULL);
    return (milliseconds(CLOCK_PROCESS_CPUTIME_ID) - before) / NAP_MS;
}

/* Block averages are blind to single edge pixels, but not to missing work. */
static void print_thumbnail(int width, int height) {
    int columns = width / BLOCK;
    for (int i = 0; i < columns * (height / BLOCK) * 3; i++) {
        int left = i / 3 % columns * BLOCK, bottom = i / 3 / columns * BLOCK, sum = 0;
        for (int p = 0; p < BLOCK * BLOCK; p++) sum += picture[((bottom + p / BLOCK) * width + left + p % BLOCK) * 4 + i % 3];
        printf("%s%.2f", i ? "," : "", (double)sum / (BLOCK * BLOCK));
    }
}

static int measure(const Scene *scene, int repeats, int width, int height) {
    open_context(width, height);
    variant = scene->variant;
    scene->prepare();
    double time = median_frame_time(scene, repeats), idle = idle_load();
    timed_frame(scene, 0, 1);
    printf("{\"ms\": %f, \"peak_mib\": %f, \"idle_load\": %f, ", time, peak_mebibytes(), idle);
    printf("\"items\": %u, \"item_bytes\": %u, \"thumbnail\": [", variant[0], variant[1]);
    print_thumbnail(width, height);
    puts("]}");
    GLenum error = glGetError();
    if (error) fprintf(stderr, "GL error %#x\n", error);
    return error != GL_NO_ERROR;
}

int main(int argc, char **argv) {
    const Scene *const tables[] = {SCENES, SWEEP, FEATURES, COSTS};
    if (argc == 2 && !strcmp(argv[1], "start-up")) return start_up();
    if (argc == 2 && !strcmp(argv[1], "memory")) return copy_memory();
    for (size_t table = 0; table < sizeof tables / sizeof *tables; table++)
        for (const Scene *scene = tables[table]; scene->name; scene++) {
            if (argc == 1) puts(scene->name);
            else if (strcmp(argv[1], scene->name)) continue;
            else if (argc == 5) return measure(scene, atoi(argv[2]), atoi(argv[3]), atoi(argv[4]));
            else return measure(scene, 1, WIDTH, HEIGHT);
        }
    if (argc > 1) fprintf(stderr, "there is no scene %s\n", argv[1]);
    return argc > 1;
}
