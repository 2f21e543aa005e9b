/* Selection (OpenGL 1.5, 5.2). */
#include "guarded.h"
#include "queries.h"
#include "shapes.h"

static GLuint records[64];

static void start(void) {
    canvas_open(8, 8);
    glSelectBuffer(COUNT(records), records);
    CHECK_EQ(glRenderMode(GL_SELECT), 0);
}

#define CHECK_DEPTH(record, depth) CHECK_NEAR(record / 4294967295.0, depth, 1e-6)

TEST(a_record_holds_the_names_and_the_range_of_depths) {
    start();
    glPushName(7);
    draw_box(1, 1, 2, 2, 0.25), draw_box(1, 1, 2, 2, 1);
    glPushName(8), draw_box(20, 1, 2, 2, 0.5);
    glLoadName(9), DRAW(GL_POINTS, 3, 3);
    glInitNames(), glRasterPos3f(1, 1, -1);
    CHECK_EQ(glRenderMode(GL_RENDER), 3);
    CHECK(records[0] == 1 && records[3] == 7);
    CHECK_DEPTH(records[1], 0.25);
    CHECK_DEPTH(records[2], 1);
    CHECK(records[4] == 2 && records[7] == 7 && records[8] == 9);
    CHECK_DEPTH(records[5], 0.5);
    CHECK(records[9] == 0 && records[10] == 0);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}

TEST(only_what_survives_clipping_and_culling_hits) {
    start();
    glEnable(GL_CULL_FACE), glRectf(4, 0, 0, 4);
    CHECK_EQ(glRenderMode(GL_SELECT), 0);
    glBegin(GL_LINES), glVertex3f(-8, 4, -1), glVertex3f(24, 4, 1), glEnd();
    CHECK_EQ(glRenderMode(GL_RENDER), 1);
    CHECK_DEPTH(records[1], 0.25);
    CHECK_DEPTH(records[2], 0.5);
}

TEST(an_empty_viewport_leaves_the_view_volume_as_it_is) {
    start();
    glViewport(0, 0, 0, 0);
    DRAW(GL_POINTS, -1, 4, 4, 9), glRectf(9, 1, 9.5, 2), glRasterPos2i(9, 4);
    CHECK_GET(GL_CURRENT_RASTER_POSITION_VALID, 0);
    CHECK_EQ(glRenderMode(GL_SELECT), 0);
    DRAW(GL_POINTS, 8, 8);
    CHECK_EQ(glRenderMode(GL_RENDER), 1);
}

TEST(an_overflow_fills_the_array_and_no_more) {
    GLuint *small = guarded_copy(NULL, 5 * sizeof *small, GUARD_AFTER);
    canvas_open(8, 8);
    glSelectBuffer(5, small), glRenderMode(GL_SELECT);
    for (int name = 1; name < 4; name++) glPushName(name), glRectf(0, 0, 1, 1);
    CHECK_EQ(glRenderMode(GL_SELECT), -1);
    CHECK(small[3] == 1 && small[4] == 2);
    CHECK_GET(GL_NAME_STACK_DEPTH, 0);
    glPushName(1), glPushName(2), glRectf(0, 0, 1, 1);
    CHECK_EQ(glRenderMode(GL_RENDER), 1);
}

TEST(the_name_stack_has_ends_and_works_only_while_selecting) {
    GLint limit;
    start();
    glGetIntegerv(GL_MAX_NAME_STACK_DEPTH, &limit);
    CHECK_RAISES(GL_STACK_UNDERFLOW, glPopName());
    CHECK_RAISES(GL_INVALID_OPERATION, glLoadName(1));
    for (int i = 0; i < limit; i++) glPushName(i);
    CHECK_RAISES(GL_STACK_OVERFLOW, glPushName(1));
    CHECK_GET(GL_NAME_STACK_DEPTH, limit);
    glRenderMode(GL_RENDER);
    CHECK_RAISES(GL_NO_ERROR, (glPopName(), glLoadName(1), glPushName(1)));
    CHECK_GET(GL_NAME_STACK_DEPTH, 0);
}

TEST(a_mode_needs_its_array_which_cannot_change_meanwhile) {
    void *pointer;
    start();
    CHECK_RAISES(GL_INVALID_OPERATION, glSelectBuffer(1, records + 1));
    CHECK_RAISES(GL_INVALID_ENUM, glRenderMode(GL_COMPILE));
    CHECK_RAISES(GL_INVALID_OPERATION, glRenderMode(GL_FEEDBACK));
    CHECK_GET(GL_RENDER_MODE, GL_SELECT);
    CHECK_GET(GL_SELECTION_BUFFER_SIZE, COUNT(records));
    glGetPointerv(GL_SELECTION_BUFFER_POINTER, &pointer);
    CHECK(pointer == records);
    glRenderMode(GL_RENDER);
    CHECK_RAISES(GL_INVALID_VALUE, glSelectBuffer(-1, records));
}
