/* A window for the clients that make none themselves. */
#include <GL/freeglut.h>

#include "figure.h"

static inline void open_glut_window(void) {
    glutInit(&(int){1}, (char *[]){"test", NULL});
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutInitWindowSize(WINDOW_SIDE, WINDOW_SIDE);
    glutCreateWindow("test");
}
