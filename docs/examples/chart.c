/* Draws a chart of point sizes and line widths, aliased on the left and smooth on the right, and saves it as a PNG.
 * There is no set-up: the first GL call gets an implicit context, which grows to hold the viewport. */
#include <GL/gl.h>
#include <math.h>
#include <plumbgl.h>
#include <stdio.h>
#include <string.h>

enum { PANEL = 600, HEIGHT = 560, COLUMNS = 8 };

/* A stroke font. Each pair of digits is a point on a 5x9 grid, and a space lifts the pen. */
static const char LETTERS[] = "0123456789.ADEHILMOST";
static const char *const STROKES[] = {
    "103041473818070110", "062820 0040", "07183847450040", "0718384745344341301001 1434", "30380242",
    "480805354441301001", "473818070110304144351504", "084810", "14050718384745341403011030414334",
    "011030414738180704133344", "2021", "002840 1232", "00083847413000", "48080040 0434", "0008 4048 0444",
    "1030 2028 1838", "080040", "0008244840", "103041473818070110", "473818070514344341301001", "0848 2820",
};

static void draw_text(const char *text, float centre, float y, float scale) {
    float x = centre - (7.0f * strlen(text) - 3) * scale / 2;
    glPushAttrib(GL_LINE_BIT);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(0.9f * scale);
    glColor3f(0.78f, 0.82f, 0.9f);
    for (; *text; text++, x += 7 * scale)
        for (const char *p = STROKES[strchr(LETTERS, *text) - LETTERS]; *p; p += *p == ' ') {
            glBegin(GL_LINE_STRIP);
            for (; *p && *p != ' '; p += 2) glVertex2f(x + (p[0] - '0') * scale, y + (p[1] - '0') * scale);
            glEnd();
        }
    glPopAttrib();
}

static void draw_label(float value, float centre, float y) {
    char text[16];
    snprintf(text, sizeof text, "%g", value);
    draw_text(text, centre, y, 1.4f);
}

/* Runs from blue through pink to amber as t goes from 0 to 1. */
static void set_hue(float t) { glColor3f(fminf(1, 0.25f + 1.4f * t), 0.75f - 1.3f * t * (1 - t), 1 - 0.75f * t * t); }

static void draw_line(float width, float hue, float x0, float y0, float x1, float y1) {
    glLineWidth(width);
    glBegin(GL_LINES);
    set_hue(hue), glVertex2f(x0, y0), glVertex2f(x1, y1);
    glEnd();
}

static void draw_panel(const char *title) {
    static const float sizes[COLUMNS] = {1, 2, 3.6f, 6, 11, 20, 34, 52}, widths[COLUMNS] = {0.4f, 1, 1.6f, 2.4f, 4, 7, 12, 20};
    draw_text(title, PANEL / 2, 512, 2.6f);
    for (int i = 0; i < COLUMNS; i++) {
        float x = 62 + 68 * i, hue = i / (COLUMNS - 1.0f);
        glPointSize(sizes[i]);
        glBegin(GL_POINTS);
        set_hue(hue), glVertex2f(x, 455);
        glEnd();
        draw_label(sizes[i], x, 402);
        draw_line(widths[i], hue, x - 16, 290, x + 16, 370);
        draw_label(widths[i], x, 260);
    }
    for (int i = 0; i < 48; i++) {
        float dx = cosf(i * (float)M_PI / 24), dy = sinf(i * (float)M_PI / 24);
        draw_line(1, (1 + dx) / 2, 145 + 22 * dx, 125 + 22 * dy, 145 + 100 * dx, 125 + 100 * dy);
    }
    glEnable(GL_LINE_STIPPLE);
    for (int row = 0; row < 4; row++) {
        glLineStipple(2, (GLushort[]){0xFFFF, 0x3333, 0x0FFF, 0x18FF}[row]);
        glLineWidth(1 + row);
        glBegin(GL_LINE_STRIP);
        for (int i = 0; i <= 30; i++) set_hue(i / 30.0f), glVertex2f(290 + 9 * i, 197 - 48 * row + 22 * sinf(i * 0.35f));
        glEnd();
    }
    glDisable(GL_LINE_STIPPLE);
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "chart.png";
    glViewport(0, 0, 2 * PANEL, HEIGHT);
    glOrtho(0, 2 * PANEL, 0, HEIGHT, -1, 1);
    glClearColor(0.06f, 0.07f, 0.11f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_panel("ALIASED");

    glTranslatef(PANEL, 0, 0);
    glColor3f(0.09f, 0.1f, 0.16f);
    glRectf(0, 0, PANEL, HEIGHT);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    draw_panel("SMOOTH");

    if (!plumbgl_save_png(NULL, path)) return fprintf(stderr, "%s\n", plumbgl_get_error()), 1;
    printf("wrote %s\n", path);
    return 0;
}
