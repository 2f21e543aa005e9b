/* Texture objects, their parameters, completeness and mipmaps (OpenGL 1.5, 3.8.4 and 3.8.8 to 3.8.15). */
#include "images.h"

static GLint parameter(GLenum target, GLenum name) {
    GLint value = -1;
    glGetTexParameteriv(target, name, &value);
    return value;
}

TEST(parameters_start_as_specified) {
    static const GLint initial[][3] = {
        /* name, 2D, rectangle */
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR}, {GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_LINEAR},
        {GL_TEXTURE_WRAP_R, GL_REPEAT, GL_CLAMP_TO_EDGE},             {GL_TEXTURE_MIN_LOD, -1000, -1000},
        {GL_TEXTURE_MAX_LEVEL, 1000, 1000},                           {GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL, GL_LEQUAL},
        {GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE, GL_LUMINANCE},          {GL_TEXTURE_MAX_ANISOTROPY_EXT, 1, 1},
    };
    canvas_open(1, 1);
    for (int i = 0; i < COUNT(initial); i++) {
        check_case("parameter %#x", initial[i][0]);
        CHECK_EQ(parameter(GL_TEXTURE_2D, initial[i][0]), initial[i][1]);
        CHECK_EQ(parameter(GL_TEXTURE_RECTANGLE_ARB, initial[i][0]), initial[i][2]);
    }
}

TEST(a_bad_parameter_changes_nothing) {
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    CHECK_RAISES(GL_INVALID_ENUM, glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1));
    CHECK_RAISES(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RGB));
    CHECK_RAISES(GL_INVALID_VALUE, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, -1));
    CHECK_RAISES(GL_INVALID_VALUE, glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5));
    CHECK_RAISES(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_WRAP_S, GL_REPEAT));
    CHECK_EQ(parameter(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
}

TEST(a_name_keeps_its_target_until_deleted_from_every_unit) {
    GLuint name;
    GLboolean resident = 7;
    canvas_open(1, 1);
    glGenTextures(1, &name);
    CHECK(!glIsTexture(name));
    glBindTexture(GL_TEXTURE_2D, name);
    CHECK(glIsTexture(name) && glAreTexturesResident(1, &name, &resident) && resident == 7);
    CHECK_RAISES(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_1D, name));
    glActiveTexture(GL_TEXTURE3);
    glDeleteTextures(1, &name);
    glActiveTexture(GL_TEXTURE0);
    CHECK_EQ(integer_of(GL_TEXTURE_BINDING_2D), 0);
    CHECK_RAISES(GL_INVALID_VALUE, glAreTexturesResident(1, &name, &resident));
}

TEST(the_attribute_stack_restores_bindings_and_their_parameters) {
    canvas_open(1, 1);
    GLuint first = new_texture(GL_TEXTURE_2D), doomed = new_texture(GL_TEXTURE_1D);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    new_texture(GL_TEXTURE_2D);
    glDeleteTextures(1, &doomed);
    glActiveTexture(GL_TEXTURE1);
    glPopAttrib();
    CHECK_EQ(integer_of(GL_TEXTURE_BINDING_2D), first);
    CHECK_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER), GL_NEAREST);
    CHECK_EQ(integer_of(GL_TEXTURE_BINDING_1D), 0);
}

TEST(an_incomplete_texture_is_not_applied) {
    canvas_open(5, 1);
    glEnable(GL_TEXTURE_2D);
    define_letters(GL_TEXTURE_2D, 0, 2, "gg");
    glRecti(0, 0, 1, 1);
    define_letters(GL_TEXTURE_2D, 1, 2, "gg");
    glRecti(1, 0, 2, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    glRecti(2, 0, 3, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    glRecti(3, 0, 4, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
    define_letters(GL_TEXTURE_2D, 2, 1, "g");
    glRecti(4, 0, 5, 1);
    CHECK_PICTURE(0, 0, "##g#g");
}

TEST(the_enabled_target_of_highest_priority_wins) {
    canvas_open(3, 1);
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++) define_letters(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 1, "r");
    new_texture(GL_TEXTURE_RECTANGLE_ARB);
    define_letters(GL_TEXTURE_RECTANGLE_ARB, 0, 1, "g");
    new_texture(GL_TEXTURE_2D);
    define_letters(GL_TEXTURE_2D, 0, 1, "b");
    glTexCoord3f(0, 0, 1);
    for (int x = 0; x < 3; x++) glRecti(x, 0, x + 1, 1), glDisable(x ? GL_TEXTURE_RECTANGLE_ARB : GL_TEXTURE_CUBE_MAP);
    CHECK_PICTURE(0, 0, "rgb");
}

TEST(mipmaps_follow_the_base_level_when_asked_to) {
    GLubyte last[4];
    canvas_open(1, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 4, 1, 0, GL_ALPHA, GL_UNSIGNED_BYTE, (GLubyte[]){0, 40, 80, 120});
    glGetTexImage(GL_TEXTURE_2D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, last);
    CHECK_EQ(*last, 60);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, (GLubyte[]){200});
    glGetTexImage(GL_TEXTURE_2D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, last);
    CHECK_EQ(*last, 110);
}

TEST(an_empty_update_generates_no_mipmaps) {
    canvas_open(4, 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 4, GL_RGB, GL_UNSIGNED_BYTE, "");
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 0);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 0, "");
    CHECK_EQ(glGetError(), GL_NO_ERROR);
    CHECK_EQ(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
}

TEST(generated_mipmaps_stop_at_the_last_level_and_need_a_whole_cube) {
    canvas_open(1, 1);
    define_letters(GL_TEXTURE_2D, 0, 9, "rrrrrrrrr");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
    glGenerateMipmap(GL_TEXTURE_2D);
    for (int level = 0; level < 4; level++)
        CHECK_EQ(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH), ((int[]){9, 4, 2, 0})[level]);
    define_letters(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, 2, "rrrr");
    CHECK_RAISES(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
}
