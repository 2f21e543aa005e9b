/* Lists that would never end, huge ranges of names, and lists that change under another thread. */
// ways: linked
#include "canvas.h"
#include "queries.h"

#include <GL/osmesa.h>
#include <limits.h>
#include <pthread.h>

TEST(lists_that_call_themselves_many_times_over_come_to_an_end) {
    static const GLubyte all[] = {1, 2, 3, 4, 5, 6, 7, 8};
    canvas_open(4, 4);
    for (int i = 0; i < COUNT(all); i++) {
        glNewList(all[i], GL_COMPILE);
        glCallLists(COUNT(all), GL_UNSIGNED_BYTE, all), glIndexi(all[i]);
        glEndList();
    }
    CHECK_RAISES(GL_NO_ERROR, glCallList(5));
    CHECK_GET(GL_CURRENT_INDEX, 5);
    glNewList(9, GL_COMPILE), glIndexi(9), glEndList();
    glNewList(10, GL_COMPILE), glCallList(9), glEndList();
    glCallList(10);
    CHECK_GET(GL_CURRENT_INDEX, 9);
}

TEST(huge_ranges_of_names_take_no_time) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_OUT_OF_MEMORY, CHECK_EQ(glGenLists(INT_MAX), 0));
    glNewList(UINT_MAX, GL_COMPILE), glEndList();
    glDeleteLists(0, INT_MAX);
    CHECK(glIsList(UINT_MAX));
    glDeleteLists(UINT_MAX - 5, INT_MAX);
    CHECK(!glIsList(UINT_MAX));
}

static void define_square(float red) {
    glNewList(1, GL_COMPILE);
    glColor3f(red, 1, 0);
    glBegin(GL_POINTS);
    for (int i = 0; i < 2000; i++) glVertex2f(i % 2 + 0.5f, i / 2 % 2 + 0.5f);
    glEnd();
    glEndList();
}

static void *call_repeatedly(void *context) {
    GLuint pixels[4 * 4];
    CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 4, 4));
    canvas_use_pixel_coordinates(4, 4);
    for (int i = 0; i < 200; i++) {
        glClear(GL_COLOR_BUFFER_BIT), glCallList(1);
        CHECK_EQ(canvas_count_lit(0, 0, 4, 4), 4);
    }
    OSMesaDestroyContext(context);
    return NULL;
}

TEST(a_shared_list_may_be_replaced_while_other_threads_run_it) {
    pthread_t threads[2];
    canvas_open(4, 4);
    define_square(0);
    for (int i = 0; i < COUNT(threads); i++)
        pthread_create(&threads[i], NULL, call_repeatedly, OSMesaCreateContext(OSMESA_RGBA, OSMesaGetCurrentContext()));
    for (int i = 0; i < 500; i++) define_square(i % 2);
    for (int i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
}
