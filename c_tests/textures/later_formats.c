/* Formats from after OpenGL 1.5, which programs use without asking whether they are there. */
#include <math.h>

#include "images.h"

enum { RG = 0x8227, SRGB8_ALPHA8 = 0x8C43, DEPTH32F_STENCIL8 = 0x8CAD, FLOAT_32_UNSIGNED_INT_24_8_REV = 0x8DAD };

TEST(pixels_may_be_red_and_green) {
    GLubyte read[2];
    canvas_open(1, 1);
    glDrawPixels(1, 1, RG, GL_UNSIGNED_BYTE, (GLubyte[]){10, 20});
    CHECK_PIXEL(0, 0, 10, 20, 0, 255);
    glReadPixels(0, 0, 1, 1, RG, GL_UNSIGNED_BYTE, read);
    CHECK_BYTES(read, 10, 20);
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, RG, GL_UNSIGNED_SHORT_5_6_5, read));
}

TEST(srgb_texels_are_decoded_when_sampled_and_read_back_as_given) {
    GLubyte given[256][4], read[256][4];
    for (int level = 0; level < 256; level++) memset(given[level], level, 4);
    canvas_open(256, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, SRGB8_ALPHA8, 256, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, given);
    draw_textured(0, 0, 256, 1);
    for (int level = 0; level < 256; level++) {
        double linear = level <= 10 ? level / 12.92 : 255 * pow((level / 255.0 + 0.055) / 1.055, 2.4);
        CHECK_PIXEL_NEAR(level, 0, linear, linear, linear, level, 0.5);
    }
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(read, given, sizeof given));
}

TEST(the_border_colour_of_an_srgb_texture_is_linear) {
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, SRGB8_ALPHA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of("#"));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLfloat[]){0.2, 0.4, 0.6, 0.8});
    glTexCoord1f(2);
    glRecti(0, 0, 1, 1);
    CHECK_PIXEL(0, 0, 51, 102, 153, 204);
}

TEST(depth_may_be_a_float_beside_its_stencil) {
    struct {
        GLfloat depth;
        GLuint stencil;
    } given[] = {{0.25, 0x1234}, {1, 7}}, read[2];
    canvas_open(1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, DEPTH32F_STENCIL8, 2, 1, 0, GL_DEPTH_STENCIL, FLOAT_32_UNSIGNED_INT_24_8_REV, given);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, FLOAT_32_UNSIGNED_INT_24_8_REV, read);
    for (int i = 0; i < 2; i++) {
        CHECK(fabs(read[i].depth - given[i].depth) < 1e-7);
        CHECK_EQ(read[i].stencil & 0xFF, given[i].stencil & 0xFF);
    }
}
