/* GLU, which is linked against libOpenGL.so.0. */
// packages: libglu1-mesa-dev libglut-dev
// libs: -lGLU -lglut
// ways: linked preloaded
// xvfb: -extension GLX
#include "glut_window.h"

#include <GL/glu.h>

TEST(sets_the_projection_and_draws_a_quadric) {
    open_glut_window();
    glMatrixMode(GL_PROJECTION);
    gluOrtho2D(0, WINDOW_SIDE, 0, WINDOW_SIDE);
    draw_figure();
    check_figure();

    GLUquadric *quadric = gluNewQuadric();
    glTranslatef(40, 40, 0);
    gluDisk(quadric, 0, 20, 64, 2);
    gluDeleteQuadric(quadric);
    CHECK_NEAR(canvas_count_lit(16, 16, 48, 48), M_PI * 20 * 20, 16);
}
