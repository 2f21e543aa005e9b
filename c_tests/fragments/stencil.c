/* The stencil test (OpenGL 1.5, 4.1.5) and GL_EXT_stencil_two_side. */
#include "shapes.h"

static void clear_stencil_to(int value) {
    glClearStencil(value);
    glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void open_with_stencil(int value) {
    canvas_open(4, 4);
    clear_stencil_to(value);
    glEnable(GL_STENCIL_TEST);
}

static int stencil_at(int x) {
    GLubyte value[4];
    glReadPixels(x, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, value);
    return value[0];
}

TEST(the_reference_is_compared_with_the_buffer_under_the_mask) {
    static const char *const passes[] = {"...", "#..", ".#.", "##.", "..#", "#.#", ".##", "###"};
    open_with_stencil(0xA5);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        glClear(GL_COLOR_BUFFER_BIT);
        for (int x = 0; x < 3; x++) {
            glStencilFunc(function, 0x34 + x, 0x0F);
            glRectf(x, 0, x + 1, 1);
        }
        check_case("%#x", function);
        CHECK_PICTURE(0, 0, passes[function - GL_NEVER]);
    }
}

TEST(every_operation) {
    static const struct { GLenum operation; int before, after; } cases[] = {
        {GL_KEEP, 9, 9},     {GL_ZERO, 9, 0}, {GL_REPLACE, 9, 77}, {GL_INVERT, 9, 246},    {GL_INCR, 9, 10},
        {GL_INCR, 255, 255}, {GL_DECR, 9, 8}, {GL_DECR, 0, 0},     {GL_INCR_WRAP, 255, 0}, {GL_DECR_WRAP, 0, 255},
    };
    open_with_stencil(0);
    glStencilFunc(GL_ALWAYS, 77, 1);
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("%#x on %d", cases[i].operation, cases[i].before);
        clear_stencil_to(cases[i].before);
        glStencilOp(GL_KEEP, GL_KEEP, cases[i].operation);
        glRectf(0, 0, 1, 1);
        CHECK_EQ(stencil_at(0), cases[i].after);
    }
}

TEST(each_outcome_has_its_own_operation_but_the_alpha_test_comes_first) {
    open_with_stencil(5);
    glStencilOp(GL_ZERO, GL_DECR, GL_INCR);
    glEnable(GL_DEPTH_TEST);
    glRectf(0, 0, 1, 1);
    glDepthFunc(GL_NEVER);
    glRectf(1, 0, 2, 1);
    glStencilFunc(GL_NEVER, 0, 0);
    glRectf(2, 0, 3, 1);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5f);
    glRectf(3, 0, 4, 1);
    CHECK(stencil_at(0) == 6 && stencil_at(1) == 4 && stencil_at(2) == 0 && stencil_at(3) == 5);
    CHECK_PICTURE(0, 0, "#...");
}

TEST(the_write_mask_guards_draws_and_clears) {
    open_with_stencil(0x1F0);
    glStencilMask(0x3C);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
    glRectf(0, 0, 1, 1);
    CHECK_EQ(stencil_at(0), 0xCC);
    clear_stencil_to(0x15);
    CHECK_EQ(stencil_at(1), 0xD4);
}

TEST(back_faces_use_the_back_state_only_when_two_sided) {
    open_with_stencil(5);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR);
    glRectf(1, 0, 0, 1);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glRectf(2, 0, 1, 1);
    glRectf(2, 0, 3, 1);
    DRAW(GL_POINTS, 3.5, 0.5);
    CHECK(stencil_at(0) == 6 && stencil_at(1) == 4 && stencil_at(2) == 6 && stencil_at(3) == 6);
}
