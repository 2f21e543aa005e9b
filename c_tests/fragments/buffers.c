/* Clearing, the scissor and depth tests, and write masks (OpenGL 2.1, 4.1.2, 4.1.6, 4.2.2 and 4.2.3). */
#include "shapes.h"

#include <limits.h>

enum { WIDTH = 150, HEIGHT = 140, KINDS = 5 };

/* Covers the whole canvas with one primitive of the given kind. */
static void cover(int kind, double depth) {
    float z = (float)(2 * depth - 1);
    check_case("primitive kind %d", kind);
    if (kind == 4) return draw_box(0, 0, WIDTH, HEIGHT, depth);
    (kind % 2 ? glEnable : glDisable)(kind < 2 ? GL_POINT_SMOOTH : GL_LINE_SMOOTH);
    glPointSize(250);
    glLineWidth(250);
    glBegin(kind < 2 ? GL_POINTS : GL_LINES);
    glVertex3f(kind < 2 ? WIDTH / 2 : 0, HEIGHT / 2, z);
    if (kind >= 2) glVertex3f(WIDTH + 1, HEIGHT / 2, z);
    glEnd();
}

TEST(clear_rounds_to_nearest_and_touches_only_the_named_buffers) {
    canvas_open(WIDTH, HEIGHT);
    glClearColor(0.25f, 10.4f / 255, 10.6f / 255, 1);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_PIXEL(WIDTH - 1, HEIGHT - 1, 64, 10, 11, 255);
    CHECK_NEAR(canvas_depth(0, 0), 1, 0);
    glClearColor(0, 0, 0, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
    CHECK_PIXEL(0, 0, 64, 10, 11, 255);
    CHECK_NEAR(canvas_depth(WIDTH - 1, HEIGHT - 1), 0.25, 1e-7);
}

TEST(clear_ignores_the_viewport_blending_and_the_depth_test) {
    canvas_open(WIDTH, HEIGHT);
    glViewport(1, 1, 2, 2);
    glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_EQ(canvas_count_lit(0, 0, WIDTH, HEIGHT), WIDTH * HEIGHT);
}

TEST(clear_obeys_the_scissor_box_and_the_masks) {
    canvas_open(WIDTH, HEIGHT);
    glColor3f(0, 0, 1);
    glRecti(0, 0, WIDTH, HEIGHT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(63, 1, 2, 2);
    glClearColor(1, 1, 0, 0);
    glClearDepth(0.5);
    glColorMask(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glClearDepth(0);
    glDepthMask(GL_FALSE);
    glClear(GL_DEPTH_BUFFER_BIT);
    CHECK_PICTURE(62, 0,
                  "bbbb",
                  "bmmb",
                  "bmmb",
                  "bbbb");
    CHECK_NEAR(canvas_depth(64, 2), 0.5, 1e-7);
    CHECK_NEAR(canvas_depth(65, 2), 1, 0);
}

TEST(the_scissor_box_bounds_every_kind_of_primitive) {
    static const struct { int x, y, width, height, area; } boxes[] = {
        {3, 5, 130, 67, 130 * 67}, {-10, -20, 13, 22, 3 * 2}, {9, 9, 0, 5, 0}, {148, 137, INT_MAX / 2, INT_MAX / 2, 2 * 3},
    };
    canvas_open(WIDTH, HEIGHT);
    for (int i = 0; i < KINDS * COUNT(boxes); i++) {
        int b = i / KINDS;
        glScissor(boxes[b].x, boxes[b].y, boxes[b].width, boxes[b].height);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST);
        cover(i % KINDS, 0.5);
        glDisable(GL_SCISSOR_TEST);
        CHECK_EQ(canvas_count_lit(0, 0, WIDTH, HEIGHT), boxes[b].area);
        if (b == 0) CHECK_EQ(canvas_count_lit(3, 5, 130, 67), boxes[b].area);
    }
}

TEST(every_depth_function) {
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++)
        for (int i = 0; i < 3 * KINDS; i++) {
            /* The low bits of a function's name say whether less, equal and greater pass. */
            int relation = i / KINDS, passes = function >> relation & 1;
            double stored = 0.375, depth = stored + (relation - 1) / 65536.0;
            glDepthFunc(GL_ALWAYS);
            cover(i % KINDS, stored);
            glClear(GL_COLOR_BUFFER_BIT);
            glDepthFunc(function);
            cover(i % KINDS, depth);
            check_case("function %#x, primitive kind %d, depth %.7f", function, i % KINDS, depth);
            CHECK_EQ(canvas_count_lit(0, 0, WIDTH, HEIGHT), passes ? WIDTH * HEIGHT : 0);
            CHECK_NEAR(canvas_depth(70, 9), passes ? depth : stored, 2e-7);
        }
}

TEST(depth_is_written_only_with_the_test_and_the_mask_on) {
    canvas_open(WIDTH, HEIGHT);
    for (int kind = 0; kind < KINDS; kind++) {
        glDisable(GL_DEPTH_TEST), glDepthMask(GL_TRUE);
        cover(kind, 0.5);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST), glDepthMask(GL_FALSE);
        cover(kind, 0.75);
        CHECK_PIXEL(70, 9, 255, 255, 255, 255);
        CHECK_NEAR(canvas_depth(70, 9), 1, 0);
    }
}

TEST(the_far_plane_equals_a_cleared_depth_buffer) {
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_EQUAL);
    for (int kind = 0; kind < KINDS; kind++) {
        glClear(GL_COLOR_BUFFER_BIT);
        cover(kind, 1);
        CHECK_EQ(canvas_count_lit(0, 0, WIDTH, HEIGHT), WIDTH * HEIGHT);
    }
}

TEST(every_colour_mask) {
    canvas_open(WIDTH, HEIGHT);
    glClearColor(0.2f, 0.2f, 0.2f, 0.2f);
    glColor4ub(1, 2, 3, 4);
    for (int i = 0; i < 16 * KINDS; i++) {
        glColorMask(1, 1, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glColorMask(i & 1, i & 2, i & 4, i & 8);
        cover(i / 16, 0.5);
        CHECK_PIXEL(70, 9, i & 1 ? 1 : 51, i & 2 ? 2 : 51, i & 4 ? 3 : 51, i & 8 ? 4 : 51);
    }
}
