/* glPointParameter: attenuation by distance, and its clamps (OpenGL 2.1, 3.3). */
#include "canvas.h"

/* Makes (0, 0) in eye coordinates the middle of the canvas. */
static void open_centred(void) {
    canvas_open(128, 128);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-64, 64, -64, 64, -100, 100);
    glMatrixMode(GL_MODELVIEW);
}

static double side_of_point(float size, float x, float y, float z) {
    glClear(GL_COLOR_BUFFER_BIT);
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex3f(x, y, z);
    glEnd();
    return sqrt(canvas_count_lit(0, 0, 128, 128));
}

static void attenuate(float constant, float linear, float quadratic) {
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){constant, linear, quadratic});
}

TEST(each_coefficient_scales_the_size) {
    open_centred();
    attenuate(4, 0, 0);
    CHECK_NEAR(side_of_point(24, 0, 0, -9), 12, 0);
    attenuate(0, 1, 0);
    CHECK_NEAR(side_of_point(24, 0, 0, -9), 8, 0);
    attenuate(0, 0, 1);
    CHECK_NEAR(side_of_point(24, 0, 0, -6), 4, 0);
    attenuate(2, 3, 2);
    CHECK_NEAR(side_of_point(24, 0, 0, -2), 6, 0);
}

TEST(the_distance_is_the_true_one_in_eye_coordinates) {
    open_centred();
    attenuate(0, 0, 1);
    CHECK_NEAR(side_of_point(70, 2, 3, -6), 10, 0);
    glTranslatef(2, 3, -6);
    glScalef(2, 2, 2);
    CHECK_NEAR(side_of_point(70, 1, 1.5f, -3), 5, 0);
}

TEST(each_vertex_of_a_draw_has_its_own_size) {
    open_centred();
    attenuate(0, 0, 1);
    glPointSize(120);
    glBegin(GL_POINTS);
    glVertex2f(-40, 0);
    glVertex2f(20, 0);
    glEnd();
    CHECK_EQ(canvas_count_lit(0, 0, 64, 128), 3 * 3);
    CHECK_EQ(canvas_count_lit(64, 0, 64, 128), 6 * 6);
}

TEST(the_minimum_and_maximum_clamp_the_size) {
    open_centred();
    glPointParameterf(GL_POINT_SIZE_MIN, 5);
    glPointParameteri(GL_POINT_SIZE_MAX, 9);
    CHECK_NEAR(side_of_point(2, 0, 0, 0), 5, 0);
    CHECK_NEAR(side_of_point(30, 0, 0, 0), 9, 0);
    attenuate(0, 0, 1);
    CHECK_NEAR(side_of_point(70, 0, 0, -10), 7, 0);
    CHECK_NEAR(side_of_point(70, 0, 0, -70), 5, 0);
    CHECK_NEAR(side_of_point(70, 0, 0, 0), 9, 0);
}

TEST(the_size_is_attenuated_before_it_is_clamped_to_the_supported_range) {
    open_centred();
    attenuate(1e6f, 0, 0);
    CHECK_NEAR(side_of_point(8000, 0, 0, 0), 8, 0);
}

TEST(smooth_points_are_attenuated_too) {
    open_centred();
    attenuate(0, 0, 1);
    glEnable(GL_POINT_SMOOTH);
    side_of_point(20, 0, 0, -10);
    CHECK_PIXEL_NEAR(64, 64, 255, 255, 255, 255 * M_PI / 4, 1);
}

TEST(the_fade_threshold_does_nothing_without_multisampling) {
    open_centred();
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 10);
    CHECK_NEAR(side_of_point(4, 0, 0, 0), 4, 0);
    CHECK_PIXEL(64, 64, 255, 255, 255, 255);
}

TEST(bad_parameters_change_nothing) {
    static const GLenum scalars[] = {GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE};
    GLfloat values[3];
    open_centred();
    for (int i = 0; i < COUNT(scalars); i++) {
        CHECK_RAISES(GL_NO_ERROR, glPointParameterfv(scalars[i], (GLfloat[]){2.5f}));
        CHECK_RAISES(GL_INVALID_VALUE, glPointParameterf(scalars[i], -1));
        CHECK_RAISES(GL_INVALID_VALUE, glPointParameteriv(scalars[i], (GLint[]){-1}));
        glGetFloatv(scalars[i], values);
        CHECK_NEAR(values[0], 2.5, 0);
    }
    glPointParameteriv(GL_POINT_DISTANCE_ATTENUATION, (GLint[]){3, 4, 5});
    CHECK_RAISES(GL_INVALID_ENUM, glPointParameterf(GL_POINT_SIZE, 1));
    CHECK_RAISES(GL_INVALID_ENUM, glPointParameterf(GL_POINT_DISTANCE_ATTENUATION, 1));
    glGetFloatv(GL_POINT_DISTANCE_ATTENUATION, values);
    for (int i = 0; i < 3; i++) CHECK_NEAR(values[i], 3 + i, 0);
}
