/* A list or a range of names that outgrows memory gives an error, and the context stays usable. */
// ways: linked
#include "canvas.h"
#include "guarded.h"

static void check_outgrows_memory(void (*record)(int)) {
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE), glRectf(0, 0, 1, 1), glEndList();
    for (int megabytes = 12; megabytes <= 24; megabytes += 3) {
        check_case("%d MB", megabytes);
        limit_memory(megabytes << 20);
        glNewList(1, GL_COMPILE);
        for (int i = 0; i < 3000000; i++) record(i);
        CHECK_RAISES(GL_OUT_OF_MEMORY, glEndList());
        glClear(GL_COLOR_BUFFER_BIT), glCallList(1);
        CHECK_PICTURE(0, 0, "#.");
    }
}

static void matrix(int i) { glMultMatrixd((GLdouble[16]){i}); }
static void loose_vertex(int i) { glVertex2i(i, 0); }
static void line(int i) { glBegin(GL_LINES), glVertex2i(i, 0), glVertex2i(i, 1), glEnd(); }

TEST(commands) { check_outgrows_memory(matrix); }
TEST(vertices) { check_outgrows_memory(loose_vertex); }
TEST(batches) { check_outgrows_memory(line); }

TEST(names) {
    canvas_open(4, 4);
    limit_memory(16 << 20);
    CHECK_RAISES(GL_OUT_OF_MEMORY, CHECK_EQ(glGenLists(1 << 22), 0));
    CHECK_EQ(glGenLists(1000), 1);
}
