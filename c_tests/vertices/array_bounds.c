/* Draws read only the memory that they are given, and never outside a buffer object. */
// ways: linked
#include "canvas.h"
#include "guarded.h"

#include <limits.h>

static const GLfloat row[][3] = {{0.5f, 0.5f, 0}, {1.5f, 0.5f, 0}, {2.5f, 0.5f, 0}};
static const GLubyte colours[][3] = {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}};

static void open_with_arrays(void) {
    canvas_open(4, 4);
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, row), glColorPointer(3, GL_UNSIGNED_BYTE, 0, colours);
}

static void fill_buffer(GLenum target, GLuint name, const void *data, size_t size) {
    glBindBuffer(target, name);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

#define CHECK_DRAWS(call, picture)       \
    do {                                 \
        glClear(GL_COLOR_BUFFER_BIT);    \
        CHECK_RAISES(GL_NO_ERROR, call); \
        CHECK_PICTURE(0, 0, picture);    \
    } while (0)

TEST(no_byte_beside_the_elements_is_read) {
    enum { FIRST = 1000 };
    GLushort indices[99];
    open_with_arrays();
    for (int i = 0; i < COUNT(indices); i++) indices[i] = FIRST + i % 3;
    for (int side = GUARD_BEFORE; side <= GUARD_AFTER; side++) {
        glVertexPointer(3, GL_FLOAT, 0, (char *)guarded_copy(row, sizeof row, side) - FIRST * sizeof *row);
        glColorPointer(3, GL_UNSIGNED_BYTE, 0, (char *)guarded_copy(colours, sizeof colours, side) - FIRST * sizeof *colours);
        const GLushort *guarded = guarded_copy(indices, sizeof indices, side);
        CHECK_DRAWS(glDrawArrays(GL_POINTS, FIRST, 3), "rgb.");
        CHECK_DRAWS(glDrawRangeElements(GL_POINTS, 0, UINT_MAX, COUNT(indices), GL_UNSIGNED_SHORT, guarded), "rgb.");
        CHECK_DRAWS(glDrawElements(GL_TRIANGLES, COUNT(indices), GL_UNSIGNED_SHORT, guarded), "....");
        CHECK_DRAWS((glBegin(GL_POINTS), glArrayElement(FIRST), glArrayElement(FIRST + 2), glEnd()), "r.b.");
    }
}

TEST(arrays_need_no_alignment) {
    char bytes[sizeof row + 1];
    open_with_arrays();
    glVertexPointer(3, GL_FLOAT, 0, memcpy(bytes + 1, row, sizeof row));
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 3), "rgb.");
}

TEST(an_array_that_cannot_affect_the_picture_is_not_read) {
    void *stale = guarded_copy(NULL, 0, GUARD_AFTER);
    open_with_arrays();
    glEnableClientState(GL_NORMAL_ARRAY), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glNormalPointer(GL_FLOAT, 0, stale), glTexCoordPointer(2, GL_FLOAT, 0, stale);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 3), "rgb.");
}

TEST(an_array_with_no_data_counts_as_disabled) {
    open_with_arrays();
    glColorPointer(3, GL_FLOAT, 0, NULL);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 1, 2), ".##.");
    fill_buffer(GL_ARRAY_BUFFER, 1, colours, sizeof colours);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, (void *)3);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 2), "gb..");
    glDeleteBuffers(1, (GLuint[]){1});
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 2), "##..");
    CHECK_RAISES(GL_INVALID_VALUE, glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, NULL));
}

TEST(a_draw_ends_where_its_buffer_does) {
    open_with_arrays();
    fill_buffer(GL_ARRAY_BUFFER, 1, row, sizeof row - 1);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, INT_MAX), "rg..");
    CHECK_DRAWS(glDrawArrays(GL_POINTS, INT_MAX, INT_MAX), "....");
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, (GLushort[]){0, 1, 0}, 5);
    CHECK_DRAWS(glDrawElements(GL_POINTS, INT_MAX, GL_UNSIGNED_SHORT, (void *)2), ".g..");
    CHECK_DRAWS(glDrawElements(GL_POINTS, 3, GL_UNSIGNED_SHORT, (void *)-2), "....");
    glVertexPointer(3, GL_FLOAT, INT_MAX, (void *)-4);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 3), "....");
}

TEST(an_element_past_its_buffer_reads_as_zeros) {
    GLuint indices[64];
    open_with_arrays();
    for (int i = 0; i < COUNT(indices); i++) indices[i] = i % 2 ? UINT_MAX - i : 1u << i / 2 << 2;
    fill_buffer(GL_ARRAY_BUFFER, 1, colours, 2 * sizeof *colours);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, NULL);
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 3), "rg..");
    fill_buffer(GL_ARRAY_BUFFER, 2, row, sizeof row);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    CHECK_DRAWS(glDrawElements(GL_TRIANGLES, COUNT(indices), GL_UNSIGNED_INT, indices), "....");
    CHECK_DRAWS((glBegin(GL_POINTS), glArrayElement(INT_MAX), glEnd()), "....");
}

TEST(a_mapped_buffer_cannot_be_drawn_from) {
    open_with_arrays();
    fill_buffer(GL_ARRAY_BUFFER, 1, NULL, sizeof row);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), row, sizeof row);
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 3));
    CHECK(glUnmapBuffer(GL_ARRAY_BUFFER));
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, (GLubyte[]){2}, 1);
    glMapBuffer(GL_ELEMENT_ARRAY_BUFFER, GL_READ_ONLY);
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL));
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 3), "rgb.");
}

TEST(the_attribute_stack_keeps_a_deleted_buffer_for_its_arrays) {
    open_with_arrays();
    fill_buffer(GL_ARRAY_BUFFER, 1, colours, sizeof colours);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, (void *)3);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), glDeleteBuffers(1, (GLuint[]){1}), glPopClientAttrib();
    CHECK_DRAWS(glDrawArrays(GL_POINTS, 0, 2), "gb..");
}

TEST(changing_a_buffer_does_not_reach_back_to_earlier_draws) {
    open_with_arrays();
    fill_buffer(GL_ARRAY_BUFFER, 1, NULL, sizeof *row);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    for (int i = 0; i < 3; i++) {
        glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof *row, row[i]);
        if (i == 1) glDisableClientState(GL_COLOR_ARRAY), glColor3f(1, 1, 0);
        if (i == 2) glEnableClientState(GL_COLOR_ARRAY);
        glDrawArrays(GL_POINTS, 0, 1);
    }
    glDeleteBuffers(1, (GLuint[]){1});
    CHECK_PICTURE(0, 0, "ryr.");
}
