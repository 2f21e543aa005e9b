/* freeglut, through its own main loop. */
// packages: libglut-dev
// libs: -lglut
// ways: linked preloaded
// xvfb: -extension GLX
#include "figure.h"

#include <GL/freeglut.h>

static int frames;

static void display(void) {
    draw_and_check_figure();
    glutSwapBuffers();
    frames++;
    glutLeaveMainLoop();
}

static void run(unsigned mode) {
    glutInit(&(int){1}, (char *[]){"test", NULL});
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    glutInitDisplayMode(mode);
    glutInitWindowSize(WINDOW_SIDE, WINDOW_SIDE);
    glutCreateWindow("test");
    glutDisplayFunc(display);
    glutMainLoop();
    CHECK(frames > 0);
}

TEST(double_buffered) { run(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH); }
TEST(single_buffered) { run(GLUT_RGBA | GLUT_SINGLE | GLUT_ALPHA | GLUT_STENCIL | GLUT_ACCUM); }
