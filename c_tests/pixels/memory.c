/* Transfers touch exactly the bytes that they are told to, in the program's memory and in pixel buffer objects. */
#include "images.h"

enum { WIDTH = 5, HEIGHT = 3 };

static void transfer_every_way(GLenum format, GLenum type, GLubyte *rows) {
    GLenum internal = format == GL_DEPTH_STENCIL || format == GL_DEPTH_COMPONENT ? format : GL_RGBA;
    if (type == GL_BITMAP) return glBitmap(WIDTH, HEIGHT, 0, 0, 0, 0, rows);
    glReadPixels(0, 0, WIDTH, HEIGHT, format, type, rows);
    glNewList(1, GL_COMPILE);
    glDrawPixels(WIDTH, HEIGHT, format, type, rows);
    glEndList();
    glDrawPixels(WIDTH, HEIGHT, format, type, rows);
    if (format == GL_STENCIL_INDEX) return;
    glTexImage2D(GL_TEXTURE_2D, 0, internal, WIDTH, HEIGHT, 0, format, type, rows);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, WIDTH, HEIGHT, format, type, rows);
    glGetTexImage(GL_TEXTURE_2D, 0, format, type, rows);
}

TEST(nothing_between_or_around_the_rows_is_touched) {
    static const struct { GLenum format, type; int bits; } layouts[] = {
        {GL_RGBA, GL_UNSIGNED_BYTE, 32},      {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, 32},
        {GL_RGBA, GL_FLOAT, 128},             {GL_LUMINANCE, GL_UNSIGNED_BYTE, 8},
        {GL_LUMINANCE_ALPHA, GL_SHORT, 32},   {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 16},
        {GL_DEPTH_COMPONENT, GL_FLOAT, 32},   {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 32},
        {GL_STENCIL_INDEX, GL_BITMAP, 1},     {GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, 16},
        {GL_RGB, GL_UNSIGNED_BYTE, 24},       {GL_BGR, GL_UNSIGNED_BYTE, 24},
    };
    canvas_open(8, 8);
    for (int i = 0; i < 2 * COUNT(layouts); i++) {
        int bits = layouts[i / 2].bits, row_length = 2 * (int)sysconf(_SC_PAGESIZE) * 8 / bits;
        check_case("format %#x, type %#x, guard %s", layouts[i / 2].format, layouts[i / 2].type, i % 2 ? "before" : "after");
        /* For 3-byte pixels, the alignment of 4 makes up the rest of the two pages. */
        glPixelStorei(GL_PACK_ROW_LENGTH, row_length);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, row_length);
        transfer_every_way(layouts[i / 2].format, layouts[i / 2].type, guarded_rows(HEIGHT, (WIDTH * bits + 7) / 8, i % 2));
        CHECK_ERROR(GL_NO_ERROR);
    }
}

TEST(stipples_maps_and_blocks_end_where_they_should) {
    canvas_open(1, 1);
    glPolygonStipple(guarded_rows(1, 128, 0));
    glGetPolygonStipple(guarded_rows(1, 128, 0));
    glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 3, (GLushort *)guarded_rows(1, 6, 0));
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, (GLfloat *)guarded_rows(1, 12, 0));
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 5, 3, 0, 16, guarded_rows(1, 16, 0));
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, guarded_rows(1, 16, 0));
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(pixels_pass_through_a_buffer_object) {
    canvas_open(4, 1);
    draw_letters(0, 0, 2, "rg");
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER_ARB, 12, pixels_of("bbb"), GL_STREAM_COPY);
    glReadPixels(1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 1);
    glWindowPos2i(1, 0);
    glDrawPixels(3, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    CHECK_PICTURE(0, 0, "rbgb");
}

TEST(a_map_is_read_from_a_buffer_object) {
    GLfloat entry;
    canvas_open(1, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER_ARB, 8, (GLfloat[]){0.25, 0.5}, GL_STREAM_DRAW);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 1, (const GLfloat *)4);
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, &entry);
    CHECK(entry == 0.5);
}

TEST(a_buffer_object_must_hold_the_image_and_not_be_mapped) {
    canvas_open(2, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER_ARB, 8, NULL, GL_STREAM_COPY);
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)1));
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)-2));
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RED, GL_FLOAT, (void *)2));
    CHECK_RAISES(GL_INVALID_OPERATION, glPolygonStipple(NULL));
    CHECK_RAISES(GL_INVALID_OPERATION, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 3, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    CHECK_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    glMapBuffer(GL_PIXEL_PACK_BUFFER_ARB, GL_READ_ONLY);
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}
