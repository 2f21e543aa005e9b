/* Vertex arrays (OpenGL 2.1, 2.8). */
#include "canvas.h"

static const GLfloat ROW[][2] = {{0.5f, 0.5f}, {1.5f, 0.5f}, {2.5f, 0.5f}, {3.5f, 0.5f}};
static const GLubyte COLOURS[][3] = {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 0}};

static void open_with_row(void) {
    canvas_open(16, 16);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, ROW);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, COLOURS);
}

/* Stores `value` as `type` and returns its size. Where `normalized`, 1 is the type's largest value. */
static size_t store(char *to, GLenum type, double value, int normalized) {
#define STORE(name, c_type, one) \
    if (type == name) return memcpy(to, &(c_type){(c_type)(normalized ? value * (one) : value)}, sizeof(c_type)), sizeof(c_type)
    STORE(GL_BYTE, GLbyte, 127);
    STORE(GL_UNSIGNED_BYTE, GLubyte, 255);
    STORE(GL_SHORT, GLshort, 32767);
    STORE(GL_UNSIGNED_SHORT, GLushort, 65535);
    STORE(GL_INT, GLint, 2147483647);
    STORE(GL_UNSIGNED_INT, GLuint, 4294967295.0);
    STORE(GL_FLOAT, GLfloat, 1);
    STORE(GL_DOUBLE, GLdouble, 1);
    FAIL("no type %#x", type);
}

/* Lays out two elements, `padding` bytes apart, and returns the stride to declare. */
static GLsizei lay_out(char *to, GLenum type, int size, int padding, const double values[2][4], int normalized) {
    char *next = to;
    for (int element = 0; element < 2; element++, next += padding)
        for (int i = 0; i < size; i++) next += store(next, type, values[element][i], normalized);
    return padding ? (GLsizei)(next - to) / 2 : 0;
}

TEST(positions_of_every_size_type_and_stride) {
    static const GLenum types[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE};
    static const double positions[2][4] = {{-2, 4, 2, 2}, {4, -6, -2, 2}};
    _Alignas(8) char bytes[128];
    canvas_open(16, 16);
    glEnable(GL_DEPTH_TEST);
    glEnableClientState(GL_VERTEX_ARRAY);
    glTranslatef(8.5f, 8.5f, 0);
    glScalef(1, 1, 0.25f);
    for (int i = 0; i < COUNT(types) * 3 * 2; i++) {
        int size = 2 + i / 2 % 3, padding = i % 2 * 8, w = size == 4 ? 2 : 1;
        check_case("size %d, type %#x, padding %d", size, types[i / 6], padding);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glVertexPointer(size, types[i / 6], lay_out(bytes, types[i / 6], size, padding, positions, 0), bytes);
        glDrawArrays(GL_POINTS, 0, 2);
        CHECK_EQ(canvas_count_lit(0, 0, 16, 16), 2);
        CHECK_NEAR(canvas_depth(8 - 2 / w, 8 + 4 / w), size == 2 ? 0.5 : 0.5 + 0.25 / w, 1e-6);
        CHECK_NEAR(canvas_depth(8 + 4 / w, 8 - 6 / w), size == 2 ? 0.5 : 0.5 - 0.25 / w, 1e-6);
    }
}

TEST(colours_of_every_size_type_and_stride) {
    static const GLenum types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT, GL_FLOAT, GL_DOUBLE};
    static const double colours[2][4] = {{1, 0.2, 0, 0.6}, {0.4, 0.8, 1, 0.2}};
    _Alignas(8) char bytes[128];
    open_with_row();
    for (int i = 0; i < COUNT(types) * 2 * 2; i++) {
        int size = 3 + i / 2 % 2, padding = i % 2 * 8, tolerance = types[i / 4] == GL_BYTE;
        check_case("size %d, type %#x, padding %d", size, types[i / 4], padding);
        glClear(GL_COLOR_BUFFER_BIT);
        glColorPointer(size, types[i / 4], lay_out(bytes, types[i / 4], size, padding, colours, 1), bytes);
        glDrawArrays(GL_POINTS, 0, 2);
        CHECK_PIXEL_NEAR(0, 0, 255, 51, 0, size == 4 ? 153 : 255, tolerance);
        CHECK_PIXEL_NEAR(1, 0, 102, 204, 255, size == 4 ? 51 : 255, tolerance);
    }
}

TEST(first_and_count_choose_the_range) {
    open_with_row();
    glDrawArrays(GL_POINTS, 0, 0);
    glDrawArrays(GL_POINTS, 1, 2);
    CHECK_PICTURE(0, 0, ".gb.");
}

TEST(indices_of_every_type) {
    open_with_row();
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, (GLubyte[]){3, 3, 2});
    CHECK_PICTURE(0, 0, "...y");
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, (GLushort[]){3, 0, 2});
    CHECK_PICTURE(0, 0, "r..y");
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (GLuint[]){1, 0, 2});
    CHECK_PICTURE(0, 0, "rg.y");
}

TEST(array_element_sends_one_vertex) {
    open_with_row();
    glBegin(GL_POINTS);
    glArrayElement(2);
    glVertex2f(0.5f, 0.5f);
    glEnd();
    CHECK_PICTURE(0, 0, "b.b.");
}

TEST(a_disabled_array_is_not_used) {
    open_with_row();
    glDisableClientState(GL_COLOR_ARRAY);
    glColor3f(0, 1, 1);
    glDrawArrays(GL_POINTS, 0, 2);
    glDisableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 2, 2);
    CHECK_PICTURE(0, 0, "cc..");
}

TEST(client_memory_is_read_before_the_call_returns) {
    enum { MANY = 100000 };
    GLfloat (*positions)[2] = malloc(MANY * sizeof *positions);
    canvas_open(16, 16);
    for (int i = 0; i < MANY; i++) memcpy(positions[i], ROW[i == MANY - 1], sizeof *positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, positions);
    glDrawArrays(GL_POINTS, 0, MANY);
    for (int i = 0; i < MANY; i++) memcpy(positions[i], ROW[3], sizeof *positions);
    CHECK_PICTURE(0, 0, "##..");
    free(positions);
}

TEST(arrays_indices_and_immediate_mode_draw_the_same_pixels) {
    enum { SIDE = 96, VERTICES = 2999 };
    static struct { GLfloat position[3]; GLubyte colour[4]; } in_order[VERTICES], scattered[7 * VERTICES];
    static GLushort indices[VERTICES];
    static GLuint pictures[3][SIDE * SIDE];
    canvas_open(SIDE, SIDE);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < VERTICES; i++) {
        for (int k = 0; k < 2; k++) in_order[i].position[k] = (float)(random_between(-6, 6) + (k ? i / 30 : i % 30 * 3.3));
        for (int k = 0; k < 4; k++) in_order[i].colour[k] = (GLubyte)random_below(256);
        scattered[indices[i] = (GLushort)(i * 1201 % VERTICES * 7)] = in_order[i];
    }
    for (GLenum mode = GL_POINTS; mode < GL_POLYGON; mode++) {
        check_case("mode %d", mode);
        for (int way = 0; way < 3; way++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glVertexPointer(3, GL_FLOAT, sizeof *in_order, (way ? in_order : scattered)->position);
            glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *in_order, (way ? in_order : scattered)->colour);
            if (way == 0) glDrawElements(mode, VERTICES, GL_UNSIGNED_SHORT, indices);
            if (way == 1) glDrawArrays(mode, 0, VERTICES);
            if (way == 2) {
                glBegin(mode);
                for (int i = 0; i < VERTICES; i++) glColor4ubv(in_order[i].colour), glVertex3fv(in_order[i].position);
                glEnd();
            }
            glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pictures[way]);
        }
        CHECK(canvas_count_lit(0, 0, SIDE, SIDE) > 1000);
        CHECK(!memcmp(pictures[0], pictures[1], sizeof *pictures));
        CHECK(!memcmp(pictures[1], pictures[2], sizeof *pictures));
    }
}
