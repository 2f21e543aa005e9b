/* A plug-in that opens GL, draws on a thread, and closes it before the thread ends. */
// ways: linked
// env: PLUMBGL_THREADS=3
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>

#define GL(name) ((__typeof__(&name))dlsym(library, #name))

static void *draw_and_close(void *unused) {
    void *library = dlopen("libGL.so.1", RTLD_NOW);
    CHECK(library);
    for (int i = 0; i < 20; i++) GL(glRecti)(-1, -1, 1, 1), GL(glDepthMask)(i % 2);
    CHECK_EQ(GL(glGetError)(), GL_NO_ERROR);
    CHECK(!dlclose(library));
    return unused;
}

TEST(the_library_may_be_closed_with_work_queued_and_a_context_current) {
    for (int i = 0; i < 5; i++) {
        pthread_t thread;
        CHECK(!pthread_create(&thread, NULL, draw_and_close, NULL) && !pthread_join(thread, NULL));
    }
    draw_and_close(NULL);
}
