/* glBitmap (OpenGL 1.5, 3.7) and the polygon stipple's pattern (3.5.2). */
#include "images.h"

/* Rows are 4 bytes apart. */
static const GLubyte corner[] = {0xE0, 0, 0, 0, 0x80};

TEST(a_bitmap_is_placed_by_its_origin_and_moves_the_position) {
    canvas_open(8, 3);
    glColor3f(1, 0, 0);
    glWindowPos2f(1.5, 1);
    glColor3f(0, 1, 0);
    glBitmap(3, 2, 1, 1, 4, 1, corner);
    glBitmap(3, 2, 0.25, 1, 0, 0, corner);
    CHECK_PICTURE(0, 0, ".....r..", "r....rrr", "rrr.....");
}

TEST(an_empty_bitmap_moves_the_position_even_out_of_the_window) {
    canvas_open(3, 1);
    glBitmap(0, 0, 0, 0, -2, 0, NULL);
    glBitmap(3, 1, 0, 0, 0, 0, corner);
    CHECK_PICTURE(0, 0, "#..");
}

TEST(bits_follow_the_unpack_state_of_when_a_list_was_compiled) {
    canvas_open(4, 1);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 16);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 6);
    glNewList(1, GL_COMPILE);
    glBitmap(4, 1, 0, 0, 0, 0, (GLubyte[]){0x40, 0x03});
    glEndList();
    glPopClientAttrib();
    CHECK_EQ(integer_of(GL_UNPACK_LSB_FIRST), GL_FALSE);
    glCallList(1);
    CHECK_PICTURE(0, 0, "#.##");
}

TEST(whole_raster_positions_survive_the_rounding_of_a_projection) {
    canvas_open(333, 1);
    for (int x = 0; x < 333; x++) glRasterPos2i(x, 0), glBitmap(1, 1, 0, 0, 0, 0, corner);
    CHECK_EQ(canvas_count_lit(0, 0, 333, 1), 333);
}

TEST(the_stipple_is_unpacked_drawn_and_packed) {
    GLubyte pattern[128] = {0xC0, 0, 0, 0, 0x20}, read[128];
    canvas_open(4, 2);
    glGetPolygonStipple(read);
    CHECK(read[0] == 0xFF && read[127] == 0xFF);
    glPolygonStipple(pattern);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(read);
    CHECK_BYTES(read, 0x03, 0, 0, 0, 0x04, 0);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(0, 0, 4, 2);
    CHECK_PICTURE(0, 0, "..#.", "##..");
}
