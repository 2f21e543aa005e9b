/* Making, naming and calling display lists (OpenGL 1.5, 5.4). */
#include "canvas.h"
#include "queries.h"

#include <limits.h>

#define LIST(name, ...) (glNewList(name, GL_COMPILE), __VA_ARGS__, glEndList())

/* How far lists have moved the modelview matrix since the last time. */
static double moved(void) {
    GLdouble matrix[16];
    glGetDoublev(GL_MODELVIEW_MATRIX, matrix);
    glLoadIdentity();
    return matrix[12];
}

static void step(float distance) { glTranslatef(distance, 0, 0); }

TEST(names_come_in_ranges) {
    canvas_open(4, 4);
    CHECK_EQ(glGenLists(0), 0);
    GLuint first = glGenLists(3);
    CHECK(first && glIsList(first + 2) && !glIsList(first + 3) && !glIsList(0));
    glDeleteLists(first + 1, 0), glDeleteLists(first + 2, 100);
    CHECK(glIsList(first + 1) && !glIsList(first + 2));
    CHECK_RAISES(GL_INVALID_VALUE, glGenLists(-1));
    CHECK_RAISES(GL_INVALID_VALUE, glDeleteLists(first, -1));
    CHECK_RAISES(GL_NO_ERROR, (glCallList(first), glCallList(999)));
}

TEST(new_and_end_must_pair) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_INVALID_OPERATION, glEndList());
    CHECK_RAISES(GL_INVALID_VALUE, glNewList(0, GL_COMPILE));
    CHECK_RAISES(GL_INVALID_ENUM, glNewList(1, GL_RENDER));
    glNewList(7, GL_COMPILE);
    CHECK_RAISES(GL_INVALID_OPERATION, glNewList(8, GL_COMPILE));
    CHECK_GET(GL_LIST_INDEX, 7);
    CHECK_GET(GL_LIST_MODE, GL_COMPILE);
    CHECK(!glIsList(7));
    glEndList();
    CHECK(glIsList(7));
    CHECK_GET(GL_LIST_INDEX, 0);
    CHECK_GET(GL_LIST_MODE, 0);
}

TEST(compiling_changes_nothing_and_copies_its_arguments) {
    GLfloat colour[] = {0, 1, 0};
    canvas_open(4, 4);
    LIST(1, step(2), glColor3fv(colour), glIndexi(4), glRectf(0, 0, 1, 1));
    colour[0] = 1;
    CHECK_EQ(moved(), 0);
    CHECK_GET(GL_CURRENT_COLOR, 1, 1, 1);
    CHECK_GET(GL_CURRENT_INDEX, 1);
    glCallList(1);
    CHECK_EQ(moved(), 2);
    CHECK_GET(GL_CURRENT_INDEX, 4);
    CHECK_PICTURE(0, 0, "..g.");
}

TEST(a_list_is_replaced_only_at_its_end_and_calls_are_recorded_by_name) {
    canvas_open(4, 4);
    LIST(1, step(1)), LIST(2, step(10));
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(2), step(100);
    glEndList();
    CHECK_EQ(moved(), 110);
    LIST(2, step(20));
    glCallList(1);
    CHECK_EQ(moved(), 120);
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    glCallList(2);
    glEndList();
    CHECK_EQ(moved(), 20);
}

#define CHECK_DEFERRED(error, call)                  \
    do {                                             \
        CHECK_RAISES(GL_NO_ERROR, LIST(1, call, step(1))); \
        CHECK_RAISES(error, glCallList(1));          \
        CHECK_EQ(moved(), 1);                        \
    } while (0)

TEST(errors_come_when_the_list_runs_and_do_not_stop_it) {
    canvas_open(4, 4);
    CHECK_DEFERRED(GL_INVALID_VALUE, glPointSize(-1));
    CHECK_DEFERRED(GL_INVALID_ENUM, glEnable(GL_RENDER));
    CHECK_DEFERRED(GL_INVALID_ENUM, glBegin(0x20));
    CHECK_DEFERRED(GL_INVALID_OPERATION, glEnd());
    CHECK_DEFERRED(GL_INVALID_ENUM, glMaterialf(GL_RENDER, GL_SHININESS, 1));
    CHECK_DEFERRED(GL_INVALID_VALUE, glDrawArrays(GL_POINTS, 0, -1));
    CHECK_DEFERRED(GL_INVALID_ENUM, glCallLists(1, GL_DOUBLE, "12345678"));
    CHECK_DEFERRED(GL_INVALID_VALUE, glMap1f(GL_MAP1_INDEX, 0, 0, 1, 1, (GLfloat[]){0}));
}

TEST(names_of_every_type_are_added_to_the_base) {
    canvas_open(4, 4);
    LIST(999, step(1)), LIST(1002, step(10)), LIST(1000 + 0x0102, step(100)), LIST(1000 + 0x010203, step(1000));
    glListBase(1000);
    glPushAttrib(GL_LIST_BIT), glListBase(5), glPopAttrib();
    CHECK_GET(GL_LIST_BASE, 1000);
#define CALLED(count, type, c_type, ...) (glCallLists(count, type, (c_type[]){__VA_ARGS__}), moved())
    CHECK_EQ(CALLED(2, GL_BYTE, GLbyte, -1, 2), 11);
    CHECK_EQ(CALLED(2, GL_UNSIGNED_BYTE, GLubyte, 255, 2), 10);
    CHECK_EQ(CALLED(2, GL_SHORT, GLshort, -1, 0x0102), 101);
    CHECK_EQ(CALLED(2, GL_UNSIGNED_SHORT, GLushort, 65535, 0x0102), 100);
    CHECK_EQ(CALLED(2, GL_INT, GLint, -1, 0x010203), 1001);
    CHECK_EQ(CALLED(2, GL_UNSIGNED_INT, GLuint, 2, 0x010203), 1010);
    CHECK_EQ(CALLED(2, GL_FLOAT, GLfloat, -1, 2), 11);
    CHECK_EQ(CALLED(2, GL_2_BYTES, GLubyte, 1, 2, 0, 2), 110);
    CHECK_EQ(CALLED(2, GL_3_BYTES, GLubyte, 1, 2, 3, 0, 0, 2), 1010);
    CHECK_EQ(CALLED(1, GL_4_BYTES, GLubyte, 0, 1, 2, 3), 1000);
    CHECK_RAISES(GL_INVALID_VALUE, glCallLists(-1, GL_BYTE, ""));
    LIST(1, glCallLists(1, GL_BYTE, "\1"));
    glListBase(1001), glCallList(1);
    CHECK_EQ(moved(), 10);
}

TEST(calls_past_the_nesting_limit_are_ignored) {
    GLint limit;
    canvas_open(4, 4);
    glGetIntegerv(GL_MAX_LIST_NESTING, &limit);
    CHECK(limit >= 64);
    LIST(1, step(1), glCallList(1), step(1000));
    LIST(2, glCallList(1), glCallList(1));
    CHECK_RAISES(GL_NO_ERROR, glCallList(1));
    CHECK_EQ(moved(), 1001 * limit);
    glCallList(2);
    CHECK_EQ(moved(), 2 * 1001 * (limit - 1));
}
