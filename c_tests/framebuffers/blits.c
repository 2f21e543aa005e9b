/* glBlitFramebuffer (GL_ARB_framebuffer_object). */
#include <limits.h>

#include "attach.h"

/* Leaves a framebuffer object that holds these letters bound for reading, and the canvas for drawing. */
static void open_with_source(int canvas_width, int canvas_height, int width, const char *letters) {
    canvas_open(canvas_width, canvas_height);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, width, (int)strlen(letters) / width);
    draw_letters(0, 0, width, letters);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

static void blit(int x0, int y0, int x1, int y1, int to_x0, int to_y0, int to_x1, int to_y1, GLenum filter) {
    glBlitFramebuffer(x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, GL_COLOR_BUFFER_BIT, filter);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

TEST(a_blit_scales_mirrors_and_heeds_only_the_scissor) {
    open_with_source(5, 2, 2, "rgbc");
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 9, 9);
    glColorMask(0, 0, 0, 0);
    blit(0, 2, 2, 0, 4, 0, 0, 2, GL_NEAREST);
    CHECK_PICTURE(0, 0, ".grr.", ".cbb.");
}

TEST(pixels_whose_source_is_outside_are_left_alone) {
    open_with_source(4, 1, 2, "rg");
    clear_to("b");
    blit(-1, 0, 3, 1, 0, 0, 4, 1, GL_NEAREST);
    CHECK_PICTURE(0, 0, "brgb");
}

TEST(a_linear_blit_interpolates_and_clamps_to_the_edge) {
    open_with_source(4, 1, 2, "rg");
    blit(0, 0, 2, 1, 0, 0, 4, 1, GL_LINEAR);
    CHECK_PIXEL(0, 0, 255, 0, 0, 255);
    CHECK_PIXEL(1, 0, 191, 64, 0, 255);
    CHECK_PIXEL(3, 0, 0, 255, 0, 255);
}

TEST(the_widest_rectangles_do_not_overflow) {
    open_with_source(2, 1, 2, "rg");
    blit(INT_MIN, INT_MIN, INT_MAX, INT_MAX, INT_MIN, INT_MIN, INT_MAX, INT_MAX, GL_LINEAR);
    CHECK_PICTURE(0, 0, "rg");
}

TEST(a_blit_spanning_many_tiles_moves_every_pixel) {
    enum { SIZE = 150, SHIFT = 3 };
    static GLuint before[SIZE][SIZE], after[SIZE][SIZE];
    canvas_open(SIZE + SHIFT, SIZE + SHIFT);
    for (int i = 0; i < SIZE * SIZE; i++) before[i / SIZE][i % SIZE] = i * 2654435761u;
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, SIZE, SIZE);
    glDrawPixels(SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, before);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    blit(0, 0, SIZE, SIZE, SHIFT, SHIFT + SIZE, SHIFT + SIZE, SHIFT, GL_NEAREST);
    glReadPixels(SHIFT, SHIFT, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, after);
    for (int y = 0; y < SIZE; y++) CHECK(!memcmp(after[y], before[SIZE - 1 - y], sizeof *after));
}

TEST(samples_are_resolved_by_a_blit_and_by_nothing_else) {
    GLubyte pixel[4];
    canvas_open(2, 1);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 2, 1);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, 2, 1);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRectf(0, 0, 1.5, 1);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    CHECK_RAISES(GL_INVALID_OPERATION, glBlitFramebuffer(0, 0, 1, 1, 0, 0, 2, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    CHECK_RAISES(GL_INVALID_OPERATION, glBlitFramebuffer(0, 0, 2, 1, 0, 0, 2, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR));
    glBlitFramebuffer(0, 0, 2, 1, 0, 0, 2, 1, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    blit(0, 0, 2, 1, 0, 0, 2, 1, GL_NEAREST);
    CHECK_PIXEL(0, 0, 255, 255, 255, 255);
    CHECK_PIXEL_NEAR(1, 0, 127.5, 127.5, 127.5, 127.5, 0.5);
    CHECK_NEAR(canvas_depth(1, 0), 0.25, 1e-6);
}
