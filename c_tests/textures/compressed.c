/* S3TC images (GL_EXT_texture_compression_s3tc). */
#include "images.h"

#define DXT1 GL_COMPRESSED_RGB_S3TC_DXT1_EXT
/* Red and blue ends, and every row picking them with these two bits for each texel. */
#define BLOCK(row) 0x00, 0xF8, 0x1F, 0x00, row, row, row, row

TEST(blocks_are_drawn_replaced_and_returned) {
    GLubyte read[16];
    canvas_open(6, 1);
    new_texture(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 6, 2, 0, 16, (GLubyte[]){BLOCK(0x44), BLOCK(0)});
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 2, DXT1, 8, (GLubyte[]){BLOCK(0x01)});
    draw_textured(0, 0, 6, 1);
    CHECK_PICTURE(0, 0, "rbrbbr");
    CHECK_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 16);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, read);
    CHECK_BYTES(read, BLOCK(0x44), BLOCK(0x01));
}

TEST(pixels_and_mipmaps_are_compressed_to_blocks_that_give_the_same_texels) {
    GLubyte noise[12 * 12 * 4], blocks[64], first[6 * 6 * 4], second[6 * 6 * 4];
    canvas_open(1, 1);
    for (int i = 0; i < COUNT(noise); i++) noise[i] = random_below(256);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 12, 12, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 4, 0, 2, 6, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, first);
    glGetCompressedTexImage(GL_TEXTURE_2D, 1, blocks);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 6, 6, 0, sizeof blocks, blocks);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, second);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK(!memcmp(first, second, sizeof first));
}

TEST(sizes_formats_and_regions_are_checked) {
    GLubyte data[64] = {0};
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_OPERATION, level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
    CHECK_RAISES(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 8, 8, 0, 31, data));
    CHECK_RAISES(GL_INVALID_VALUE, glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT1, 8, 8, 0, 31, NULL));
    CHECK_RAISES(GL_INVALID_ENUM, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 8, 8, 0, 32, data));
    CHECK_RAISES(GL_INVALID_ENUM, glCompressedTexImage1D(GL_TEXTURE_1D, 0, DXT1, 8, 0, 16, data));
    CHECK_RAISES(GL_NO_ERROR, glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 8, 8, 0, 32, data));
    CHECK_RAISES(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 4, DXT1, 8, data));
    CHECK_RAISES(GL_INVALID_OPERATION, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, DXT1, 8, data));
    CHECK_RAISES(GL_INVALID_OPERATION,
                 glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16, data));
    CHECK_RAISES(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 1, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, data));
}
