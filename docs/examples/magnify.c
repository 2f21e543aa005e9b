/* Draws the pictures of docs/points-and-lines.md into the current folder. Each case is drawn at its true size and read
 * back; its pixels are then magnified, with the vertices and the ideal shape on top. */
#include <GL/gl.h>
#include <math.h>
#include <plumbgl.h>
#include <stdio.h>

enum { COLUMNS = 10, ROWS = 8, ZOOM = 20, CASES = 4, PITCH = COLUMNS + 1 };

typedef struct {
    GLenum mode;
    float size; /* or width */
    int count;
    float vertices[4][2];
    int smooth;
    GLushort gaps; /* the stipple pattern, inverted */
} Case;

static const struct { const char *file; Case cases[CASES]; } PICTURES[] = {
    {"aliased-points.png", {
        {GL_POINTS, 1, .count = 1, {{4.8f, 3.7f}}},
        {GL_POINTS, 2.4f, .count = 1, {{4.8f, 3.7f}}},
        {GL_POINTS, 2.6f, .count = 1, {{4.8f, 3.7f}}},
        {GL_POINTS, 5, .count = 1, {{4, 3}}}}},
    {"aliased-lines.png", {
        {GL_LINES, 1, .count = 2, {{1.5f, 1.5f}, {8.5f, 5.5f}}},
        {GL_LINES, 3, .count = 2, {{1.5f, 2.5f}, {8.5f, 5.5f}}},
        {GL_LINES, 3, .count = 2, {{3.5f, 0.5f}, {6.5f, 7.5f}}},
        {GL_LINE_STRIP, 1, .count = 3, {{0.5f, 1.5f}, {5.5f, 6.5f}, {9.5f, 2.5f}}, .gaps = 0x4924}}},
    {"smooth.png", {
        {GL_POINTS, 6, .count = 1, {{5.2f, 3.9f}}, .smooth = 1},
        {GL_LINES, 1, .count = 2, {{1.5f, 1.5f}, {8.5f, 5.5f}}, .smooth = 1},
        {GL_LINES, 3, .count = 2, {{1.5f, 2.5f}, {8.5f, 5.5f}}, .smooth = 1},
        {GL_LINES, 2, .count = 2, {{0.8f, 2.5f}, {9.2f, 5.5f}}, .smooth = 1, .gaps = 0x18}}},
    {"surprises.png", {
        {GL_LINE_LOOP, 1, .count = 4, {{2, 2}, {8, 2}, {8, 6}, {2, 6}}},
        {GL_LINES, 1, .count = 4, {{1.7f, 4.1f}, {2.3f, 4.1f}, {6.5f, 4.5f}, {7.2f, 4.5f}}},
        {GL_LINE_STRIP, 3, .count = 3, {{1.5f, 1.5f}, {7.5f, 1.5f}, {7.5f, 7.5f}}},
        {GL_LINES, 1, .count = 4, {{1, 2}, {9, 2}, {1, 5.5f}, {9, 5.5f}}, .smooth = 1}}},
};

static void send_vertices(const Case *c, GLenum mode) {
    glVertexPointer(2, GL_FLOAT, 0, c->vertices);
    glDrawArrays(mode, 0, c->count);
}

static void rasterize(const Case *c, GLubyte coverage[ROWS][COLUMNS]) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glViewport(0, 0, 16, 16);
    glLoadIdentity();
    glOrtho(0, 16, 0, 16, -1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glPointSize(c->size);
    glLineWidth(c->size);
    glLineStipple(1, (GLushort)~c->gaps);
    glEnable(GL_LINE_STIPPLE);
    if (c->smooth) glEnable(GL_POINT_SMOOTH), glEnable(GL_LINE_SMOOTH);
    send_vertices(c, c->mode);
    glReadPixels(0, 0, COLUMNS, ROWS, GL_RED, GL_UNSIGNED_BYTE, coverage);
    glPopAttrib();
}

static void outline_polygon(float x, float y, float radius, int sides) {
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < sides; i++) glVertex2d(x + radius * cos(2 * M_PI * i / sides), y + radius * sin(2 * M_PI * i / sides));
    glEnd();
}

static void outline_rectangle(const float from[2], const float to[2], float width) {
    float dx = to[0] - from[0], dy = to[1] - from[1], scale = width / 2 / hypotf(dx, dy);
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < 4; i++) {
        const float *end = i < 2 ? from : to, side = i % 3 ? scale : -scale;
        glVertex2f(end[0] - dy * side, end[1] + dx * side);
    }
    glEnd();
}

static void magnify(const Case *c, GLubyte coverage[ROWS][COLUMNS]) {
    glLineWidth(0.7f);
    for (int y = 0; y < ROWS; y++)
        for (int x = 0; x < COLUMNS; x++) {
            float level = coverage[y][x] / 255.0f;
            glColor3f(0.13f + 0.12f * level, 0.14f + 0.48f * level, 0.2f + 0.75f * level);
            glRectf(x, y, x + 1 - 1.0f / ZOOM, y + 1 - 1.0f / ZOOM);
            glColor4f(1, 1, 1, 0.25f);
            if (c->mode != GL_POINTS && !c->smooth && c->size == 1) outline_polygon(x + 0.5f, y + 0.5f, 0.5f, 4);
        }
    glLineWidth(1.6f);
    glColor3f(1, 0.75f, 0.25f);
    if (!c->smooth) send_vertices(c, c->mode);
    else if (c->mode == GL_POINTS) outline_polygon(c->vertices[0][0], c->vertices[0][1], c->size / 2, 96);
    else for (int i = 0; i < c->count; i += 2) outline_rectangle(c->vertices[i], c->vertices[i + 1], c->size);
    glPointSize(6);
    send_vertices(c, GL_POINTS);
}

static void draw_picture(const Case cases[CASES]) {
    GLubyte coverage[CASES][ROWS][COLUMNS];
    for (int i = 0; i < CASES; i++) rasterize(&cases[i], coverage[i]);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClearColor(0.06f, 0.07f, 0.11f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    for (int i = 0; i < CASES; i++) {
        glViewport(i * PITCH * ZOOM, 0, PITCH * ZOOM, (ROWS + 1) * ZOOM);
        glLoadIdentity();
        glOrtho(-0.5, COLUMNS + 0.5, -0.5, ROWS + 0.5, -1, 1);
        magnify(&cases[i], coverage[i]);
    }
    glPopAttrib();
}

int main(void) {
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    int works = plumbgl_resize(NULL, CASES * PITCH * ZOOM, (ROWS + 1) * ZOOM);
    for (size_t i = 0; works && i < sizeof PICTURES / sizeof *PICTURES; i++) {
        draw_picture(PICTURES[i].cases);
        works = plumbgl_save_png(NULL, PICTURES[i].file);
    }
    if (!works) fprintf(stderr, "%s\n", plumbgl_get_error());
    return !works;
}
