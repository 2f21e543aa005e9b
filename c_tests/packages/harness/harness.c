/* A user's test: draws with no set-up, and succeeds only on PlumbGL. */
#include <GL/gl.h>
#include <plumbgl.h>
#include <string.h>

int main(void) {
    unsigned char pixels[8][8][4];
    int x, y, lit = 0;
    if (!plumbgl_make_current(plumbgl_create_context(8, 8))) return 1;
    glPointSize(4);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    if (!plumbgl_get_pixels(NULL, pixels, sizeof pixels)) return 2;
    for (y = 0; y < 8; y++)
        for (x = 0; x < 8; x++) lit += pixels[y][x][0] == 255;
    return lit == 16 && !strcmp((const char *)glGetString(GL_VENDOR), "PlumbGL") ? 0 : 3;
}
