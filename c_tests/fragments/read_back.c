/* glReadPixels and the pack state (OpenGL 2.1, 4.3.2). */
#include "shapes.h"

enum { UNTOUCHED = 0xEE };

/* Pixel (x, y) of the 8x8 canvas is (10 + x, 20 + y, 30, 40). */
static void open_numbered(void) {
    canvas_open(8, 8);
    for (int i = 0; i < 64; i++) glColor4ub(10 + i % 8, 20 + i / 8, 30, 40), DRAW(GL_POINTS, i % 8 + 0.5, i / 8 + 0.5);
}

TEST(alignment_row_length_and_skips_place_each_byte) {
    open_numbered();
    for (int i = 0; i < 4 * 2 * 2 * 2; i++) {
        int alignment = 1 << i % 4, row_length = i & 4 ? 7 : 0, skip_pixels = i & 8 && row_length ? 2 : 0, skip_rows = i / 16;
        int stride = ((row_length ? row_length : 3) * 3 + alignment - 1) / alignment * alignment;
        GLubyte actual[128], expected[128];
        check_case("alignment %d, row length %d, skipping %d and %d", alignment, row_length, skip_pixels, skip_rows);
        memset(actual, UNTOUCHED, sizeof actual);
        memset(expected, UNTOUCHED, sizeof expected);
        for (int p = 0; p < 6; p++)
            memcpy(expected + (skip_rows + p / 3) * stride + (skip_pixels + p % 3) * 3, (GLubyte[]){12 + p % 3, 25 + p / 3, 30}, 3);
        glPixelStorei(GL_PACK_ALIGNMENT, alignment);
        glPixelStorei(GL_PACK_ROW_LENGTH, row_length);
        glPixelStoref(GL_PACK_SKIP_PIXELS, skip_pixels);
        glPixelStorei(GL_PACK_SKIP_ROWS, skip_rows);
        glReadPixels(2, 5, 3, 2, GL_RGB, GL_UNSIGNED_BYTE, actual);
        for (int b = 0; b < COUNT(actual); b++) CHECK_EQ(actual[b], expected[b]);
    }
}

TEST(formats_choose_and_order_components) {
    static const struct { GLenum format; GLubyte bytes[4]; } cases[] = {
        {GL_RGBA, {11, 22, 30, 40}}, {GL_BGRA, {30, 22, 11, 40}}, {GL_BGR, {30, 22, 11}}, {GL_RED, {11}},
        {GL_GREEN, {22}},            {GL_BLUE, {30}},             {GL_ALPHA, {40}},       {GL_LUMINANCE_ALPHA, {63, 40}},
    };
    open_numbered();
    for (int i = 0; i < COUNT(cases); i++) {
        GLubyte bytes[4] = {0};
        check_case("format %#x", cases[i].format);
        glReadPixels(1, 2, 1, 1, cases[i].format, GL_UNSIGNED_BYTE, bytes);
        for (int b = 0; b < 4; b++) CHECK_EQ(bytes[b], cases[i].bytes[b]);
    }
}

TEST(types_scale_components_and_bytes_may_be_swapped) {
    GLfloat real;
    GLushort half;
    GLuint word;
    open_numbered();
    glReadPixels(1, 2, 1, 1, GL_RED, GL_FLOAT, &real);
    CHECK_NEAR(real, 11 / 255.0, 1e-7);
    glReadPixels(1, 2, 1, 1, GL_RED, GL_UNSIGNED_SHORT, &half);
    CHECK_EQ(half, 11 * 257);
    glReadPixels(1, 2, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &word);
    CHECK_EQ(word, 11 << 24 | 22 << 16 | 30 << 8 | 40);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glReadPixels(1, 2, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &word);
    CHECK_EQ(word, 40 << 24 | 30 << 16 | 22 << 8 | 11);
}

TEST(a_rectangle_partly_outside_keeps_its_layout) {
    GLubyte red[4][12];
    open_numbered();
    glReadPixels(-2, -1, 12, 4, GL_RED, GL_UNSIGNED_BYTE, red);
    for (int x = 0; x < 8; x++) CHECK(red[1][2 + x] == 10 + x && red[3][2 + x] == 10 + x);
}
