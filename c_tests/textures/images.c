/* Defining texture images and reading them back (OpenGL 1.5, 3.8.1, 3.8.2 and 6.1.4). */
#include "images.h"

TEST(internal_formats_keep_their_components) {
    static const struct { GLint format; GLubyte read[4], drawn[4]; } cases[] = {
        {GL_ALPHA8, {0, 0, 0, 40}, {255, 255, 255, 40}},    {1, {10, 0, 0, 255}, {10, 10, 10, 255}},
        {GL_LUMINANCE_ALPHA, {10, 0, 0, 40}, {10, 10, 10, 40}}, {GL_INTENSITY, {10, 0, 0, 255}, {10, 10, 10, 10}},
        {GL_RGB8, {10, 20, 30, 255}, {10, 20, 30, 255}},    {4, {10, 20, 30, 40}, {10, 20, 30, 40}},
    };
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    for (int i = 0; i < COUNT(cases); i++) {
        GLubyte read[4];
        check_case("format %#x", cases[i].format);
        glTexImage2D(GL_TEXTURE_2D, 0, cases[i].format, 1, 1, 0, GL_BGRA, GL_UNSIGNED_BYTE, (GLubyte[]){30, 20, 10, 40});
        CHECK_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), cases[i].format);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
        CHECK(!memcmp(read, cases[i].read, 4));
        glGetTexImage(GL_TEXTURE_2D, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, read);
        CHECK_EQ(read[0], cases[i].read[0]);
        draw_textured(0, 0, 1, 1);
        CHECK_PIXEL(0, 0, cases[i].drawn[0], cases[i].drawn[1], cases[i].drawn[2], cases[i].drawn[3]);
    }
}

TEST(a_sub_image_of_a_volume_follows_the_unpack_state) {
    GLubyte read[8];
    canvas_open(1, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 2, 2, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE, "........");
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glTexSubImage3D(GL_TEXTURE_3D, 0, 1, 0, 0, 1, 1, 2, GL_ALPHA, GL_UNSIGNED_BYTE, "abcde");
    glGetTexImage(GL_TEXTURE_3D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(read, ".c...e..", 8));
}

TEST(offsets_do_not_count_the_border) {
    GLubyte read[4];
    canvas_open(1, 1);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE, "abcd");
    glTexSubImage1D(GL_TEXTURE_1D, 0, -1, 2, GL_ALPHA, GL_UNSIGNED_BYTE, "xy");
    CHECK_RAISES(GL_INVALID_VALUE, glTexSubImage1D(GL_TEXTURE_1D, 0, 2, 2, GL_ALPHA, GL_UNSIGNED_BYTE, "zz"));
    CHECK_EQ(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 4);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(read, "xycd", 4));
}

TEST(images_are_copied_from_the_framebuffer) {
    canvas_open(4, 2);
    draw_letters(0, 0, 2, "rgbc");
    new_texture(GL_TEXTURE_2D);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 2, 2, 0);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 1, 0, 1, 1);
    draw_textured(2, 0, 2, 2);
    CHECK_PICTURE(0, 0, "bcgc", "rgrg");
}

TEST(new_depth_leaves_packed_stencil_alone) {
    GLuint texel = 0x12345678;
    canvas_open(1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &texel);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (GLfloat[]){1});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &texel);
    CHECK_EQ(texel, 0xFFFFFF78);
}

/* A small image is copied for the draws that are queued, and a large one waits for them. */
TEST(a_draw_keeps_the_texels_that_it_was_given) {
    for (int size = 1; size <= 1024; size *= 1024) {
        canvas_open(3, 1);
        new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, size, size, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        for (int x = 0; x < 3; x++) {
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of("rgb") + 4 * x);
            glRecti(x, 0, x + 1, 1);
        }
        glDeleteTextures(1, (GLuint[]){integer_of(GL_TEXTURE_BINDING_2D)});
        CHECK_PICTURE(0, 0, "rgb");
    }
}

TEST(a_list_keeps_its_image_but_a_proxy_is_not_listed) {
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE);
    define_letters(GL_TEXTURE_2D, 0, 1, "m");
    define_letters(GL_PROXY_TEXTURE_2D, 0, 2, "gg");
    glEndList();
    CHECK_EQ(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
    CHECK_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    glCallList(1);
    draw_textured(0, 0, 1, 1);
    CHECK_PICTURE(0, 0, "m");
}

static void define(GLenum target, int level, GLint internal, int width, int height, int border, GLenum format) {
    glTexImage2D(target, level, internal, width, height, border, format, GL_UNSIGNED_BYTE, NULL);
}

TEST(a_proxy_tells_what_is_too_large_without_an_error) {
    canvas_open(1, 1);
    int largest = integer_of(GL_MAX_TEXTURE_SIZE);
    define(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, largest, 1, 0, GL_RGBA);
    CHECK_EQ(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), largest);
    CHECK_RAISES(GL_NO_ERROR, define(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, largest + 1, 1, 0, GL_RGBA));
    CHECK_EQ(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_2D, 1, GL_RGBA, largest, 1, 0, GL_RGBA));
}

TEST(a_proxy_tells_of_any_other_unusable_size_in_the_same_way) {
    static const struct { GLenum target; int width, height, border; } cases[] = {{GL_PROXY_TEXTURE_CUBE_MAP, 8, 4, 0}, {GL_PROXY_TEXTURE_2D, 1, 4, 1}};
    canvas_open(1, 1);
    for (int i = 0; i < COUNT(cases); i++) {
        define(cases[i].target, 0, GL_RGBA, 4, 4, 0, GL_RGBA);
        CHECK_EQ(level_parameter(cases[i].target, 0, GL_TEXTURE_WIDTH), 4);
        CHECK_RAISES(GL_NO_ERROR, define(cases[i].target, 0, GL_RGBA, cases[i].width, cases[i].height, cases[i].border, GL_RGBA));
        CHECK_EQ(level_parameter(cases[i].target, 0, GL_TEXTURE_WIDTH), 0);
        CHECK_RAISES(GL_INVALID_VALUE, define(cases[i].target, 0, GL_RGBA, -1, -1, 0, GL_RGBA));
    }
}

TEST(a_bad_image_leaves_the_old_one) {
    canvas_open(1, 1);
    define(GL_TEXTURE_2D, 0, GL_RGBA, 3, 3, 0, GL_RGBA);
    CHECK_RAISES(GL_INVALID_ENUM, define(GL_TEXTURE_CUBE_MAP, 0, GL_RGBA, 1, 1, 0, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_2D, -1, GL_RGBA, 1, 1, 0, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_2D, 0, 5, 1, 1, 0, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 1, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 2, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_RECTANGLE_ARB, 1, GL_RGBA, 1, 1, 0, GL_RGBA));
    CHECK_RAISES(GL_INVALID_VALUE, define(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, GL_RGBA, 2, 1, 0, GL_RGBA));
    CHECK_RAISES(GL_INVALID_OPERATION, define(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_DEPTH_COMPONENT));
    CHECK_RAISES(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 0, 0, 1, 1));
    CHECK_RAISES(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0x7FFFFFFF, 0, 0, 0, 2, 1));
    CHECK_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 3);
}

TEST(the_smallest_volumes_can_be_sampled_anywhere) {
    static const GLenum wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE};
    static const float places[] = {-0.0001f, 0, 0.4f, 0.9999f, 1, 7.5f};
    canvas_open(1, 1);
    glEnable(GL_TEXTURE_3D);
    for (int i = 0; i < 2 * 2 * COUNT(wraps) * COUNT(places); i++) {
        GLenum filter = i % 2 ? GL_LINEAR : GL_NEAREST;
        check_case("combination %d", i);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1 + i / 2 % 2, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "abcdabcd");
        glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, filter), glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, filter);
        glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, wraps[i / 4 % COUNT(wraps)]);
        glTexCoord1f(places[i / 4 / COUNT(wraps)]);
        glClear(GL_COLOR_BUFFER_BIT), glRecti(0, 0, 1, 1);
        CHECK_PIXEL(0, 0, 'a', 'b', 'c', 'd');
    }
}
