/* glDrawPixels and glCopyPixels (OpenGL 1.5, 3.6.4, 4.3.1 and 4.3.3). */
#include <limits.h>

#include "images.h"

static GLubyte stencil_at(int x, int y) {
    GLubyte stencil = 0xEE;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
    return stencil;
}

TEST(rows_go_up_from_the_raster_position) {
    canvas_open(4, 4);
    draw_letters(1, 1, 2, "rgbc");
    CHECK_PICTURE(0, 0, "....", ".bc.", ".rg.", "....");
}

TEST(an_image_may_hang_over_every_edge) {
    canvas_open(2, 2);
    draw_letters(-2, -3, 6, "##################" "##rg##" "##bc##" "############");
    CHECK_PICTURE(0, 0, "bc", "rg");
}

TEST(zoom_enlarges_and_mirrors) {
    canvas_open(6, 4);
    glPixelZoom(3, -2);
    draw_letters(0, 4, 2, "rgbc");
    CHECK_PICTURE(0, 0, "rrrggg", "rrrggg", "bbbccc", "bbbccc");
}

TEST(pixels_are_fragments) {
    canvas_open(2, 1);
    draw_letters(0, 0, 2, "rr");
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 1, 1);
    draw_letters(0, 0, 2, "gg");
    CHECK_PICTURE(0, 0, "ry");
}

TEST(depth_pixels_take_the_raster_colour) {
    canvas_open(2, 1);
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0);
    glWindowPos2i(0, 0);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (GLfloat[]){0.25, 0.75});
    CHECK_PICTURE(0, 0, "g.");
    CHECK_NEAR(canvas_depth(0, 0), 0.25, 1e-6);
    CHECK_NEAR(canvas_depth(1, 0), 0.5, 1e-6);
}

TEST(stencil_pixels_heed_zoom_scissor_and_mask) {
    canvas_open(5, 1);
    glStencilMask(0x0F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 4, 1);
    glPixelZoom(-2, 1);
    glWindowPos2i(4, 0);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){0x31, 0x42});
    for (int x = 0; x < 5; x++) CHECK_EQ(stencil_at(x, 0), ((int[]){0, 2, 1, 1, 0})[x]);
    CHECK_PICTURE(0, 0, ".....");
}

TEST(packed_depth_and_stencil_round_trip) {
    const GLuint written[] = {0x12345678, 0xFEDCBA98};
    GLuint read[2];
    canvas_open(2, 1);
    glDrawPixels(2, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, written);
    glReadPixels(0, 0, 2, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, read);
    for (int x = 0; x < 2; x++) CHECK_EQ(read[x], written[x]);
}

TEST(an_invalid_raster_position_draws_nothing) {
    canvas_open(2, 1);
    glRasterPos2i(-1, 0);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of("##"));
    CHECK_PICTURE(0, 0, "..");
}

TEST(a_copy_may_overlap_its_source) {
    canvas_open(5, 1);
    draw_letters(0, 0, 4, "rgbc");
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 4, 1, GL_COLOR);
    CHECK_PICTURE(0, 0, "rrgbc");
}

TEST(a_copy_from_partly_outside_keeps_its_place) {
    canvas_open(6, 1);
    draw_letters(0, 0, 2, "rg");
    glWindowPos2i(2, 0);
    glCopyPixels(-2, 0, 4, 1, GL_COLOR);
    CHECK_PICTURE(4, 0, "rg");
}

TEST(stencil_is_copied_through_the_transfer) {
    canvas_open(2, 1);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){5});
    glPixelTransferi(GL_INDEX_OFFSET, 2);
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    CHECK_EQ(stencil_at(1, 0), 7);
}

TEST(a_list_unpacks_when_compiled_and_transfers_when_called) {
    GLubyte pixels[12];
    canvas_open(2, 1);
    memcpy(pixels, pixels_of("ry#"), sizeof pixels);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glNewList(1, GL_COMPILE);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glEndList();
    memset(pixels, 0, sizeof pixels);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    glPixelTransferf(GL_RED_SCALE, 0);
    glCallList(1);
    glPixelTransferf(GL_RED_SCALE, 1);
    CHECK_PICTURE(0, 0, "gc");
}

TEST(absurd_sizes_and_zooms_cost_only_what_shows) {
    const float zooms[] = {0, 1e-30, -1e30, 1e30, INFINITY, NAN};
    canvas_open(4, 1);
    for (int i = 0; i < COUNT(zooms); i++) {
        glPixelZoom(zooms[i], zooms[i]);
        glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, "ab");
        glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of(".."));
        glCopyPixels(INT_MIN, INT_MAX, INT_MAX, INT_MAX, GL_COLOR);
        glCopyPixels(-5, -5, INT_MAX, INT_MAX, GL_STENCIL);
    }
    glPixelZoom(1, 1);
    draw_letters(0, 0, 2, "rg");
    glWindowPos2i(2, 0);
    glCopyPixels(0, 0, INT_MAX, INT_MAX, GL_COLOR);
    CHECK_PICTURE(0, 0, "rgrg");
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(bad_arguments_are_refused) {
    GLuint pixel[4] = {0};
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_VALUE, glDrawPixels(-1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    CHECK_RAISES(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGBA8, GL_UNSIGNED_BYTE, pixel));
    CHECK_RAISES(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGBA, GL_BITMAP, pixel));
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, pixel));
    CHECK_RAISES(GL_INVALID_ENUM, glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_FLOAT, pixel));
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixel));
    CHECK_RAISES(GL_INVALID_ENUM, glCopyPixels(0, 0, 1, 1, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, glPixelStorei(GL_PACK_ALIGNMENT, 3));
    CHECK_RAISES(GL_INVALID_VALUE, glPixelStorei(GL_UNPACK_SKIP_ROWS, -1));
}
