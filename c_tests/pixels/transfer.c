/* Pixel transfer modes and maps (OpenGL 1.5, 3.6.3 and 3.6.5). */
#include "images.h"

TEST(colours_are_scaled_biased_and_clamped) {
    canvas_open(1, 1);
    glPixelTransferf(GL_RED_SCALE, 0.5);
    glPixelTransferf(GL_GREEN_BIAS, 0.2);
    glPixelTransferf(GL_BLUE_SCALE, 9);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){200, 100, 100});
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_GREEN_BIAS, 0);
    glPixelTransferf(GL_BLUE_SCALE, 1);
    CHECK_PIXEL(0, 0, 100, 151, 255, 255);
    glPopAttrib();
    CHECK_PIXEL(0, 0, 50, 202, 255, 255);
}

TEST(indices_become_colours_through_the_maps) {
    canvas_open(4, 1);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (GLfloat[]){1, 0, 0, 1});
    glPixelMapusv(GL_PIXEL_MAP_I_TO_G, 2, (GLushort[]){0, 0xFFFF});
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(4, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3});
    CHECK_PICTURE(0, 0, "g.yr");
}

TEST(maps_are_returned_in_any_type) {
    GLfloat reals[2];
    GLushort shorts[2];
    GLuint words[2];
    canvas_open(1, 1);
    CHECK_EQ(integer_of(GL_PIXEL_MAP_B_TO_B_SIZE), 1);
    glPixelMapfv(GL_PIXEL_MAP_B_TO_B, 2, (GLfloat[]){0.2, 7});
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 2, (GLuint[]){3, 200});
    CHECK_EQ(integer_of(GL_PIXEL_MAP_B_TO_B_SIZE), 2);
    glGetPixelMapusv(GL_PIXEL_MAP_B_TO_B, shorts);
    CHECK(shorts[0] == 0x3333 && shorts[1] == 0xFFFF);
    glGetPixelMapuiv(GL_PIXEL_MAP_B_TO_B, words);
    CHECK_EQ(words[1], 0xFFFFFFFF);
    glGetPixelMapfv(GL_PIXEL_MAP_S_TO_S, reals);
    CHECK(reals[0] == 3 && reals[1] == 200);
}

TEST(a_bad_map_changes_nothing) {
    GLfloat entries[3] = {0};
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, entries));
    CHECK_RAISES(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, entries));
    CHECK_RAISES(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, integer_of(GL_MAX_PIXEL_MAP_TABLE) + 1, entries));
    CHECK_RAISES(GL_INVALID_ENUM, glPixelMapfv(GL_RED, 1, entries));
    CHECK_EQ(integer_of(GL_PIXEL_MAP_I_TO_R_SIZE), 1);
    CHECK_RAISES(GL_NO_ERROR, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, entries));
}
