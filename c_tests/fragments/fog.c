/* Colour sum (OpenGL 1.5, 3.9) and fog (3.10). */
#include "shapes.h"

/* Half-transparent red, in blue fog. */
static void open_foggy(GLenum mode) {
    canvas_open(4, 4);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, mode);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 0, 1, 1});
    glColor4ub(255, 0, 0, 128);
}

static void check_fog_factor(double eye_z, double factor) {
    check_case("z = %g", eye_z);
    draw_box(0, 0, 1, 1, (eye_z + 1) / 2);
    CHECK_PIXEL_NEAR(0, 0, 255 * factor, 0, 255 * (1 - factor), 128, 1.5);
}

TEST(linear_fog_is_clamped_outside_its_range) {
    open_foggy(GL_LINEAR);
    glFogf(GL_FOG_START, 0.25f);
    glFogf(GL_FOG_END, 0.75f);
    check_fog_factor(-0.125, 1);
    check_fog_factor(-0.375, 0.75);
    check_fog_factor(0.375, 0.75);
    check_fog_factor(-0.875, 0);
}

TEST(exponential_fog) {
    open_foggy(GL_EXP);
    glFogf(GL_FOG_DENSITY, 3);
    check_fog_factor(-0.5, exp(-1.5));
    glFogi(GL_FOG_MODE, GL_EXP2);
    check_fog_factor(-0.5, exp(-2.25));
}

TEST(the_fog_coordinate_counts_only_when_it_is_the_source) {
    open_foggy(GL_LINEAR);
    glFogCoordf(0.25f);
    check_fog_factor(-0.5, 0.5);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    check_fog_factor(-0.5, 0.75);
}

TEST(colours_are_summed_and_clamped_before_fog) {
    open_foggy(GL_LINEAR);
    glSecondaryColor3f(1, 1, 0);
    check_fog_factor(-0.5, 0.5);
    glEnable(GL_COLOR_SUM);
    draw_box(0, 0, 1, 1, 0.25);
    CHECK_PIXEL_NEAR(0, 0, 127.5, 127.5, 127.5, 128, 1);
}

TEST(lighting_replaces_the_secondary_colour_and_sums_its_own) {
    canvas_open(4, 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[4]){0});
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0, 1, 0, 1});
    glSecondaryColor3f(1, 0, 0);
    glEnable(GL_COLOR_SUM);
    glRectf(0, 0, 1, 1);
    glDisable(GL_COLOR_SUM);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glRectf(1, 0, 2, 1);
    CHECK_PICTURE(0, 0, ".g");
}
