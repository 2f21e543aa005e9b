#include "canvas.h"

void canvas_use_pixel_coordinates(int width, int height) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, 1, -1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static GLubyte *read_rgba(int x, int y, int width, int height) {
    GLubyte *pixels = calloc((size_t)width * height, 4);
    glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return pixels;
}

double canvas_depth(int x, int y) {
    GLfloat depth = NAN;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

int canvas_count_lit(int x, int y, int width, int height) {
    GLubyte *pixels = read_rgba(x, y, width, height);
    int lit = 0;
    for (int i = 0; i < width * height; i++) lit += pixels[4 * i] || pixels[4 * i + 1] || pixels[4 * i + 2];
    free(pixels);
    return lit;
}

void canvas_check_pixel(const char *file, int line, int x, int y, const double expected[4], double tolerance) {
    GLubyte *pixel = read_rgba(x, y, 1, 1);
    for (int channel = 0; channel < 4; channel++)
        if (!(fabs(pixel[channel] - expected[channel]) <= tolerance))
            check_fail(file, line, "pixel (%d, %d) is (%d, %d, %d, %d), not (%g, %g, %g, %g)", x, y, pixel[0], pixel[1],
                       pixel[2], pixel[3], expected[0], expected[1], expected[2], expected[3]);
    free(pixel);
}

static char letter_of(const GLubyte *pixel) {
    for (int channel = 0; channel < 3; channel++)
        if (pixel[channel] != 0 && pixel[channel] != 255) return '?';
    return ".rgybmc#"[(pixel[0] & 1) | (pixel[1] & 2) | (pixel[2] & 4)];
}

void canvas_check_picture(const char *file, int line, int x, int y, const char *const *rows) {
    int width = (int)strlen(rows[0]), height = 0, wrong = 0;
    while (rows[height]) CHECK_EQ(strlen(rows[height++]), width);
    GLubyte *pixels = read_rgba(x, y, width, height);
    char *found = malloc((size_t)width * height);
    for (int i = 0; i < width * height; i++) {
        found[i] = letter_of(pixels + 4 * ((height - 1 - i / width) * width + i % width));
        wrong += found[i] != rows[i / width][i % width];
    }
    for (int row = 0; wrong && row < height; row++)
        printf("%4d  %.*s    %s\n", y + height - 1 - row, width, found + row * width, rows[row]);
    if (wrong) check_fail(file, line, "%d pixels differ (left: drawn, right: expected)", wrong);
    free(found);
    free(pixels);
}
