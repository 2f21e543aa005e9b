/* Seeded random triangles: coverage and interpolation against OpenGL 2.1, 3.5.1, and meshes without cracks. */
// env:
// env: PLUMBGL_SIMD=sse2 PLUMBGL_THREADS=3
#include "canvas.h"
#include "reference.h"

enum { WIDTH = 203, HEIGHT = 141 };

static GLubyte pixels[HEIGHT][WIDTH][4];
static GLfloat depths[HEIGHT][WIDTH];

static double snapped_between(double low, double high, int steps) { return round(random_between(low, high) * steps) / steps; }

static double twice_area(Vertex a, Vertex b, Vertex c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

static void send(Vertex v) {
    glColor3dv(v.rgb);
    glVertex4d(v.x * v.w, v.y * v.w, (2 * v.depth - 1) * v.w, v.w);
}

/* Clipping makes new vertices, which snap to subpixels: `margin` pixels around an edge are then undecided. */
static void check_pixel(const Vertex v[3], int x, int y, double margin) {
    Vertex centre = {.x = x + 0.5, .y = y + 0.5};
    double area = twice_area(v[0], v[1], v[2]), weight[3], inside = INFINITY, thinnest = INFINITY;
    for (int i = 0; i < 3; i++) {
        Vertex from = v[(i + 1) % 3], to = v[(i + 2) % 3];
        double altitude = fabs(area) / hypot(to.x - from.x, to.y - from.y);
        weight[i] = twice_area(from, to, centre) / area;
        inside = fmin(inside, weight[i] * altitude);
        thinnest = fmin(thinnest, altitude);
    }
    if (fabs(inside) <= margin) return;
    if ((pixels[y][x][3] != 0) != (inside > 0)) FAIL("pixel (%d, %d), %g inside, has alpha %d", x, y, inside, pixels[y][x][3]);
    if (inside < 0) return;

    double slack = (margin + 1e-3) / thinnest, depth = 0, divisor = 0, rgb[3] = {0};
    for (int i = 0; i < 3; i++) {
        depth += weight[i] * v[i].depth;
        divisor += weight[i] / v[i].w;
        for (int c = 0; c < 3; c++) rgb[c] += weight[i] * v[i].rgb[c] / v[i].w;
    }
    CHECK_NEAR(depths[y][x], depth, 4e-6 + slack);
    for (int c = 0; c < 3; c++) CHECK_NEAR(pixels[y][x][c], 255 * rgb[c] / divisor, 1 + 4 * 255 * slack);
}

static void check_random_triangles(double reach, double overshoot, double margin) {
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 200; i++) {
        Vertex v[3];
        double x = random_between(1, WIDTH - 1), y = random_between(1, HEIGHT - 1);
        int steps = random_below(2) ? 2 : SUBPIXELS, perspective = random_below(2);
        for (int k = 0; k < 3; k++) {
            v[k].x = snapped_between(fmax(x - reach, 1 - overshoot), fmin(x + reach, WIDTH - 1 + overshoot), steps);
            v[k].y = snapped_between(fmax(y - reach, 1 - overshoot), fmin(y + reach, HEIGHT - 1 + overshoot), steps);
            v[k].depth = random_between(0.1, 0.9);
            v[k].w = perspective ? random_between(1, 4) : 1;
            for (int c = 0; c < 3; c++) v[k].rgb[c] = random_between(0, 1);
        }
        check_case("(%.12g, %.12g) (%.12g, %.12g) (%.12g, %.12g), w %g %g %g", v[0].x, v[0].y, v[1].x, v[1].y, v[2].x, v[2].y,
                   v[0].w, v[1].w, v[2].w);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glBegin(GL_TRIANGLES);
        for (int k = 0; k < 3; k++) send(v[k]);
        glEnd();
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        if (twice_area(v[0], v[1], v[2]) == 0) continue;
        for (int p = 0; p < WIDTH * HEIGHT; p++) check_pixel(v, p % WIDTH, p / WIDTH, margin);
    }
}

TEST(small_triangles) { check_random_triangles(3, 0, 0); }
TEST(large_triangles) { check_random_triangles(150, 0, 0); }
TEST(clipped_triangles) { check_random_triangles(600, 600, 2.0 / SUBPIXELS); }

/* Covers the canvas with a jittered grid, each cell of which is drawn in a way of its own. */
static void draw_mesh(int cells, double overshoot) {
    static const struct { GLenum mode; int count, corners[6]; } ways[] = {
        {GL_TRIANGLES, 6, {0, 1, 2, 0, 2, 3}}, {GL_TRIANGLES, 6, {3, 1, 0, 1, 2, 3}}, {GL_TRIANGLE_STRIP, 4, {0, 1, 3, 2}},
        {GL_TRIANGLE_FAN, 4, {1, 2, 3, 0}},    {GL_QUADS, 4, {3, 2, 1, 0}},           {GL_QUAD_STRIP, 4, {0, 3, 1, 2}},
        {GL_POLYGON, 4, {2, 3, 0, 1}},
    };
    int side = cells + 1, steps = random_below(2) ? 2 : 1 << 20;
    double cell_width = (WIDTH + 2 * overshoot) / cells, cell_height = (HEIGHT + 2 * overshoot) / cells;
    Vertex *grid = calloc((size_t)side * side, sizeof *grid);
    for (int i = 0; i < side * side; i++) {
        double x = i % side * cell_width - overshoot, y = i / side * cell_height - overshoot;
        grid[i].x = snapped_between(x - cell_width / 6, x + cell_width / 6, steps);
        grid[i].y = snapped_between(y - cell_height / 6, y + cell_height / 6, steps);
        grid[i].w = random_between(1, 4);
        grid[i].depth = random_between(0.1, 0.9);
        grid[i].rgb[0] = 1 / 255.0;
    }
    for (int i = 0; i < cells * cells; i++) {
        int first = i / cells * side + i % cells, way = random_below(COUNT(ways));
        const int corners[] = {first, first + 1, first + side + 1, first + side};
        glBegin(ways[way].mode);
        for (int k = 0; k < ways[way].count; k++) send(grid[corners[ways[way].corners[k]]]);
        glEnd();
    }
    free(grid);
}

TEST(a_mesh_covers_each_pixel_once) {
    static const struct { int cells; double overshoot; } meshes[] = {{45, 3}, {12, 10}, {4, 60}, {3, 3000}, {2, 1e6}};
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 20 * COUNT(meshes); i++) {
        check_case("mesh %d, of %d cells a side", i, meshes[i % COUNT(meshes)].cells);
        glClear(GL_COLOR_BUFFER_BIT);
        draw_mesh(meshes[i % COUNT(meshes)].cells, meshes[i % COUNT(meshes)].overshoot);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        for (int p = 0; p < WIDTH * HEIGHT; p++)
            if (pixels[p / WIDTH][p % WIDTH][0] != 1)
                FAIL("pixel (%d, %d) was drawn %d times", p % WIDTH, p / WIDTH, pixels[p / WIDTH][p % WIDTH][0]);
    }
}

/* The centre is behind the near plane, so each shared edge is cut once from each side. */
TEST(a_fan_through_the_near_plane_has_no_cracks_or_overlaps) {
    enum { BLADES = 23 };
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(1, 0, 0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 100);
    for (int i = 0; i < 40; i++) {
        double turn = random_between(0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLE_FAN);
        glVertex3d(random_between(-0.1, 0.1), random_between(-0.1, 0.1), -0.9);
        for (int k = 0; k <= BLADES; k++)
            glVertex3d(9 * cos(turn + 2 * M_PI * (k % BLADES) / BLADES), 9 * sin(turn + 2 * M_PI * (k % BLADES) / BLADES), -4);
        glEnd();
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        for (int p = 0; p < WIDTH * HEIGHT; p++) {
            int x = p % WIDTH, y = p / WIDTH;
            double radius = hypot(2.0 * x / WIDTH - 1, 2.0 * y / HEIGHT - 1);
            if (radius > 0.5 || radius < 0.1) CHECK_EQ(pixels[y][x][0], radius > 0.5);
            else CHECK(pixels[y][x][0] <= 1);
        }
    }
}
