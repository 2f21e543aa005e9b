/* A thread never sees another's context, even if it takes the place of one that has ended. */
// ways: linked
#include "queries.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static pthread_barrier_t barrier;

static void *use_fresh_context(void *waits) {
    CHECK_GET(GL_CURRENT_COLOR, 1, 1, 1);
    glColor3f(1, 0, 0);
    for (int i = 0; waits && i < 2; i++) pthread_barrier_wait(&barrier);
    CHECK_GET(GL_CURRENT_COLOR, 1, 0, 0);
    return NULL;
}

static pthread_t start(int waits) {
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, use_fresh_context, waits ? &barrier : NULL));
    return thread;
}

TEST(one_after_another) {
    for (int i = 0; i < 3; i++) pthread_join(start(0), NULL);
}

TEST(side_by_side_and_in_the_child_of_a_fork) {
    check_fork_beside_threads();
    int status;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_t first = start(1);
    pthread_barrier_wait(&barrier);
    pthread_join(start(0), NULL);
    pid_t child = fork();
    if (!child) {
        /* The child reuses the stacks of the threads that it lost, in no promised order. */
        pthread_barrier_init(&barrier, NULL, 3);
        pthread_t threads[] = {start(1), start(1)};
        pthread_barrier_wait(&barrier), pthread_barrier_wait(&barrier);
        pthread_join(threads[0], NULL), pthread_join(threads[1], NULL);
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    pthread_barrier_wait(&barrier);
    pthread_join(first, NULL);
}
