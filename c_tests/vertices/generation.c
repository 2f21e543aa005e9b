/* Generated texture coordinates (OpenGL 1.5, 2.11.4), seen through the raster position. */
#include "canvas.h"

#define PLANE(...) ((GLfloat[]){__VA_ARGS__})

static void open_generating(GLenum mode, int coordinates) {
    canvas_open(8, 8);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-9, 9, -9, 9, -9, 9);
    glMatrixMode(GL_MODELVIEW);
    glTexCoord4f(5, 6, 7, 8);
    for (int i = 0; i < coordinates; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

static void check_generated(const GLfloat position[3], const GLfloat expected[4]) {
    GLfloat found[4];
    glRasterPos3fv(position);
    glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, found);
    for (int i = 0; i < 4; i++) CHECK_NEAR(found[i], expected[i], 1e-5);
}

TEST(an_object_plane_ignores_the_modelview_matrix) {
    open_generating(GL_OBJECT_LINEAR, 2);
    glTexGenfv(GL_T, GL_OBJECT_PLANE, PLANE(1, 10, 0, 0.5f));
    glTranslatef(3, 0, 0);
    check_generated(PLANE(1, 2, 0), PLANE(1, 21.5f, 7, 8));
}

TEST(an_eye_plane_stays_where_the_matrix_of_the_time_put_it) {
    open_generating(GL_EYE_LINEAR, 1);
    glTranslatef(3, 0, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, PLANE(2, 0, 0, 0));
    glLoadIdentity();
    check_generated(PLANE(1, 2, 0), PLANE(-4, 6, 7, 8));
}

TEST(maps_use_the_normal_in_eye_coordinates_without_lighting) {
    open_generating(GL_NORMAL_MAP, 3);
    glRotatef(90, 0, 0, 1);
    glNormal3f(0.6f, 0, 0.8f);
    check_generated(PLANE(0, 0, -2), PLANE(0, 0.6f, 0.8f, 8));
    open_generating(GL_REFLECTION_MAP, 3);
    glNormal3f(0.6f, 0, 0.8f);
    check_generated(PLANE(0, 0, -2), PLANE(0.96f, 0, 0.28f, 8));
    open_generating(GL_SPHERE_MAP, 2);
    glNormal3f(0.6f, 0, 0.8f);
    check_generated(PLANE(0, 0, -2), PLANE(0.8f, 0.5f, 7, 8));
}

TEST(the_texture_matrix_comes_after_generation) {
    open_generating(GL_OBJECT_LINEAR, 1);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 3, 1);
    check_generated(PLANE(4, 0, 0), PLANE(8, 18, 7, 8));
}
