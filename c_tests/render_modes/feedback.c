/* Feedback (OpenGL 1.5, 5.3). */
#include "guarded.h"
#include "queries.h"
#include "shapes.h"

static GLfloat values[20000];

static void start(GLenum type) {
    glFeedbackBuffer(COUNT(values), type, values);
    glRenderMode(GL_FEEDBACK);
}

#define CHECK_FEEDBACK(...)                                                    \
    do {                                                                       \
        CHECK_EQ(glRenderMode(GL_RENDER), COUNT(((double[]){__VA_ARGS__}))); \
        CHECK_FLOATS(values, __VA_ARGS__);                                     \
    } while (0)

static void point_as(GLenum type) {
    start(type);
    glBegin(GL_POINTS), glVertex4f(2, 4, 1, 2), glEnd();
}

TEST(each_type_gives_its_own_values) {
    canvas_open(8, 8);
    glColor4f(0.1f, 0.2f, 0.3f, 0.4f), glTexCoord4f(5, 6, 7, 8);
    point_as(GL_2D);
    CHECK_FEEDBACK(GL_POINT_TOKEN, 1, 2);
    point_as(GL_3D);
    CHECK_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.75);
    point_as(GL_3D_COLOR);
    CHECK_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.75, 0.1, 0.2, 0.3, 0.4);
    point_as(GL_3D_COLOR_TEXTURE);
    CHECK_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.75, 0.1, 0.2, 0.3, 0.4, 5, 6, 7, 8);
    point_as(GL_4D_COLOR_TEXTURE);
    CHECK_FEEDBACK(GL_POINT_TOKEN, 1, 2, 0.75, 2, 0.1, 0.2, 0.3, 0.4, 5, 6, 7, 8);
    CHECK_GET(GL_FEEDBACK_BUFFER_TYPE, GL_4D_COLOR_TEXTURE);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}

TEST(primitives_pixels_and_markers_come_in_order) {
    canvas_open(8, 8);
    glRasterPos2i(2, 3), glEnable(GL_LINE_STIPPLE);
    start(GL_2D);
    DRAW(GL_LINE_STRIP, 1, 1, 4, 1, 4, 20);
    glPassThrough(42);
    DRAW(GL_TRIANGLES, 1, 1, 4, 1, 4, 4);
    glBitmap(0, 0, 0, 0, 1, 0, NULL), glDrawPixels(1, 1, GL_RED, GL_FLOAT, values), glCopyPixels(0, 0, 1, 1, GL_COLOR);
    CHECK_FEEDBACK(GL_LINE_RESET_TOKEN, 1, 1, 4, 1, GL_LINE_TOKEN, 4, 1, 4, 8, GL_PASS_THROUGH_TOKEN, 42,
                   GL_POLYGON_TOKEN, 3, 1, 1, 4, 1, 4, 4,
                   GL_BITMAP_TOKEN, 2, 3, GL_DRAW_PIXEL_TOKEN, 3, 3, GL_COPY_PIXEL_TOKEN, 3, 3);
}

TEST(a_long_strip_resets_the_stipple_once) {
    canvas_open(8, 8);
    glEnable(GL_LINE_STIPPLE);
    start(GL_2D);
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < 3000; i++) glVertex2i(1 + i % 2, 1);
    glEnd();
    CHECK_EQ(glRenderMode(GL_RENDER), 5 * 3000);
    for (int i = 0; i < 3000; i++) CHECK_EQ(values[5 * i], i ? GL_LINE_TOKEN : GL_LINE_RESET_TOKEN);
}

TEST(an_overflow_fills_the_array_and_no_more) {
    GLfloat *small = guarded_copy(NULL, 4 * sizeof *small, GUARD_AFTER);
    canvas_open(8, 8);
    CHECK_RAISES(GL_INVALID_VALUE, glFeedbackBuffer(-1, GL_2D, small));
    CHECK_RAISES(GL_INVALID_ENUM, glFeedbackBuffer(4, GL_RGB, small));
    glFeedbackBuffer(4, GL_2D, small), glRenderMode(GL_FEEDBACK);
    CHECK_RAISES(GL_INVALID_OPERATION, glFeedbackBuffer(4, GL_2D, values));
    DRAW(GL_POINTS, 1, 2, 3, 4, 5, 6);
    CHECK_EQ(glRenderMode(GL_RENDER), -1);
    CHECK_FLOATS(small, GL_POINT_TOKEN, 1, 2, GL_POINT_TOKEN);
}
