/* Prints what the settings have chosen. */
#include <GL/gl.h>
#include <plumbgl.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    int width, height;
    plumbgl_get_size(NULL, &width, &height);
    glClear(GL_COLOR_BUFFER_BIT), glFlush();
    const char *abgr = strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_abgr") ? "abgr" : "hidden";
    printf("%dx%d %d %s %s\n", width, height, plumbgl_get_thread_count(), plumbgl_get_simd_level(), abgr);
}
