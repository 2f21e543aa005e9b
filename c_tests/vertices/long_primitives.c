/* However a primitive is given, and wherever it is cut into batches, it draws what its pieces draw one by one.
 * Flat colours are combined by XOR, so a piece that is lost, repeated or given the wrong colour shows. */
#include "canvas.h"

#include <sys/resource.h>

enum { SIZE = 64, POOL = 2800, MAX_COUNT = 9000 };

typedef struct { GLfloat position[2]; GLubyte colour[4]; } Vertex;

static Vertex pool[POOL], vertices[MAX_COUNT];
static GLuint indices[MAX_COUNT];
static GLenum mode;
static int count, waiting;

/* Quads and polygons are convex, so that it does not matter how they are divided into triangles. */
static void make_primitive(void) {
    int group = mode == GL_QUADS ? 4 : mode == GL_QUAD_STRIP ? 2 : 1;
    for (int i = 0; i < POOL; i++) {
        GLfloat *position = pool[i].position;
        for (int axis = 0; axis < 2; axis++) position[axis] = 2 + random_below(8 * (SIZE - 4)) / 8.0f + 1 / 32.0f;
        for (int channel = 0; channel < 4; channel++) pool[i].colour[channel] = random_below(256);
        if (group > 1 && i % 2) position[0] = pool[i - 1].position[0];
        if (mode == GL_QUADS && i % 4 >= 2) position[1] = pool[i % 4 == 2 ? i - 1 : i - 3].position[1];
        if (mode == GL_QUAD_STRIP) position[1] = i % 2 ? 5.25f : 50.25f;
        if (mode == GL_POLYGON) position[0] = 32 + 30 * cos(i * 2 * M_PI / POOL), position[1] = 32 + 30 * sin(i * 2 * M_PI / POOL);
    }
    for (int i = 0; i < count; i++) {
        int recent = i < 40 ? 0 : indices[i - 1 - random_below(40)] / group;
        indices[i] = i % group ? indices[i - 1] + 1 : (GLuint)group * (random_below(3) ? recent : random_below(POOL / group));
        if (mode == GL_POLYGON) indices[i] = i * POOL / count;
        vertices[i] = pool[indices[i]];
    }
}

static void send(int i) { glColor4ubv(vertices[i].colour), glVertex2fv(vertices[i].position); }

static void piece(GLenum kind, int corners, const int *which) {
    glBegin(kind);
    for (int i = 0; i < corners; i++) send(which[i]);
    glEnd();
    glLoadIdentity();
}

static void in_pieces(void) {
    for (int i = 0; i < count; i++) {
        int odd = i % 2;
        if (mode == GL_POINTS) piece(GL_POINTS, 1, &i);
        if ((mode == GL_LINES && odd) || ((mode == GL_LINE_STRIP || mode == GL_LINE_LOOP) && i))
            piece(GL_LINES, 2, (int[]){i - 1, i});
        if (mode == GL_LINE_LOOP && i && i == count - 1) piece(GL_LINES, 2, (int[]){i, 0});
        if (i < 2) continue;
        if (mode == GL_TRIANGLES && i % 3 == 2) piece(GL_TRIANGLES, 3, (int[]){i - 2, i - 1, i});
        if (mode == GL_TRIANGLE_STRIP) piece(GL_TRIANGLES, 3, (int[]){i - 2 + odd, i - 1 - odd, i});
        if (mode == GL_TRIANGLE_FAN) piece(GL_TRIANGLES, 3, (int[]){0, i - 1, i});
        if (mode == GL_POLYGON) piece(GL_TRIANGLES, 3, (int[]){i - 1, i, 0});
        if (mode == GL_QUADS && i % 4 == 3) piece(GL_QUADS, 4, (int[]){i - 3, i - 2, i - 1, i});
        if (mode == GL_QUAD_STRIP && odd) piece(GL_QUADS, 4, (int[]){i - 1, i - 3, i - 2, i});
    }
}

static void point_at(const Vertex *array) {
    glVertexPointer(2, GL_FLOAT, sizeof *array, array->position);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *array, array->colour);
}

static void immediate(void) {
    glBegin(mode);
    for (int i = 0; i < count; i++) send(i);
    glEnd();
}

static void by_element(void) {
    point_at(pool);
    glBegin(mode);
    for (int i = 0; i < count; i++) glArrayElement(indices[i]);
    glEnd();
}

static void arrays(void) { point_at(vertices), glDrawArrays(mode, 0, count); }
static void elements(void) { point_at(pool), glDrawElements(mode, count, GL_UNSIGNED_INT, indices); }

/* By XOR, three times is as good as once. */
static void arrays_thrice(void) {
    point_at(vertices);
    glMultiDrawArrays(mode, (GLint[]){0, 0, 0, 0}, (GLsizei[]){count, 0, count, count}, 4);
}

static void elements_thrice(void) {
    point_at(pool);
    glMultiDrawElements(mode, (GLsizei[]){count, count, 0, count}, GL_UNSIGNED_INT, (const void *[]){indices, indices, NULL, indices}, 4);
}

/* Points off the screen come first, to move the cuts. */
static void after_other_vertices(void (*draw)(void)) {
    glColor3f(1, 1, 1);
    glBegin(GL_POINTS);
    for (int i = 0; i < waiting; i++) glVertex2f(-50, -50);
    glEnd();
    draw();
}

static void render(void (*draw)(void), int is_listed, GLuint *picture) {
    glClear(GL_COLOR_BUFFER_BIT);
    if (is_listed) glNewList(1, GL_COMPILE);
    after_other_vertices(draw);
    if (is_listed) glEndList(), glCallList(1);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
}

static void check_mode(GLenum chosen) {
    static void (*const ways[])(void) = {immediate, by_element, arrays, elements, arrays_thrice, elements_thrice};
    static const int cases[][2] = {{1, 1023},  {2, 1022},  {5, 1021},  {14, 1019}, {40, 1024}, {500, 701},
                                   {1023, 0}, {1024, 0}, {1025, 0}, {2047, 1},  {2500, 6},  {MAX_COUNT - 1, 0}};
    static GLuint expected[SIZE * SIZE], actual[SIZE * SIZE];
    canvas_open(SIZE, SIZE);
    glShadeModel(GL_FLAT), glEnable(GL_CULL_FACE);
    glEnable(GL_COLOR_LOGIC_OP), glLogicOp(GL_XOR);
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    for (int c = 0; c < COUNT(cases); c++) {
        mode = chosen, count = cases[c][0], waiting = cases[c][1];
        make_primitive();
        render(in_pieces, 0, expected);
        CHECK(count < 500 || canvas_count_lit(0, 0, SIZE, SIZE) > 50);
        for (int way = 0; way < 2 * COUNT(ways); way++) {
            check_case("%d vertices after %d, way %d%s", count, waiting, way / 2, way % 2 ? " in a list" : "");
            render(ways[way / 2], way % 2, actual);
            CHECK(!memcmp(actual, expected, sizeof actual));
        }
    }
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(points) { check_mode(GL_POINTS); }
TEST(lines) { check_mode(GL_LINES); }
TEST(line_strip) { check_mode(GL_LINE_STRIP); }
TEST(line_loop) { check_mode(GL_LINE_LOOP); }
TEST(triangles) { check_mode(GL_TRIANGLES); }
TEST(triangle_strip) { check_mode(GL_TRIANGLE_STRIP); }
TEST(triangle_fan) { check_mode(GL_TRIANGLE_FAN); }
TEST(quads) { check_mode(GL_QUADS); }
TEST(quad_strip) { check_mode(GL_QUAD_STRIP); }
TEST(polygon) { check_mode(GL_POLYGON); }

TEST(leftover_vertices_do_not_join_the_next_primitive) {
    canvas_open(8, 8);
    for (int y = 0; y < 2; y++) {
        glBegin(GL_LINES);
        glVertex2f(0.5f, y + 0.5f), glVertex2f(2.5f, y + 0.5f), glVertex2f(7.5f, 7.5f);
        glEnd();
    }
    CHECK_PICTURE(0, 0, "##.", "##.");
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 4);
}

static long peak_kilobytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

TEST(ten_million_vertices_in_one_primitive_need_little_memory) {
    canvas_open(8, 8);
    long before = peak_kilobytes();
    glBegin(GL_LINE_LOOP);
    glVertex2f(0.5f, 0.5f);
    for (int i = 0; i < 10000000; i++) glColor3ub(255, 255, 255 * (i % 2)), glVertex2f(4.5f, 0.5f + i % 2);
    glEnd();
    CHECK(canvas_count_lit(0, 0, 8, 8) >= 5);
    CHECK(peak_kilobytes() - before < 64 * 1024);
}
