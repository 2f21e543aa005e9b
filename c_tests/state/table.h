/* A way to write the state tables (OpenGL 1.5, 6.2) as rows, and the tests that every row must pass. */
#ifndef TABLE_H
#define TABLE_H

#include "canvas.h"

enum { MAX_VALUES = 16, MAX_ROWS = 256, UNTOUCHED = 77 };

/* Where a row's `groups` are bits for glPushAttrib, these flags go above them. */
#define CLIENT (1ull << 32)   /* the bits are for glPushClientAttrib */
#define UNLISTED (1ull << 33) /* display lists do not record the command */
#define IN_BEGIN (1ull << 34) /* the command may come between glBegin and glEnd */

typedef struct { int count; float values[MAX_VALUES]; } Values;
typedef struct {
    int line;
    uint64_t groups;
    void (*read)(float *v), (*change)(void);
    Values initial, changed;
} Row;

static Row rows[MAX_ROWS];
static int row_count;

#define FLOATS(...) ((float[]){__VA_ARGS__})
#define VALUES(...) {COUNT(FLOATS(__VA_ARGS__)), {__VA_ARGS__}}
#define JOIN(a, b) a##b
#define NUMBERED(name, line) JOIN(name, line)

/* `read` stores the state in `v`. `change` takes it from `initial` to `changed`, which are lists in brackets. */
#define ROW(groups, read, change, initial, changed)                                                           \
    static void NUMBERED(read_, __LINE__)(float *v) { read; }                                                 \
    static void NUMBERED(change_, __LINE__)(void) { change; }                                                 \
    __attribute__((constructor)) static void NUMBERED(add_, __LINE__)(void) {                                 \
        rows[row_count++] = (Row){__LINE__, groups, NUMBERED(read_, __LINE__), NUMBERED(change_, __LINE__),   \
                                  VALUES initial, VALUES changed};                                            \
    }
#define STATE(groups, name, change, initial, changed) ROW(groups, glGetFloatv(name, v), change, initial, changed)
#define SWITCH(groups, name) ROW((groups) | GL_ENABLE_BIT, *v = glIsEnabled(name), glEnable(name), (0), (1))

static void check_row(const Row *row, const Values *expected) {
    float values[MAX_VALUES + 1];
    for (int i = 0; i < COUNT(values); i++) values[i] = UNTOUCHED;
    row->read(values);
    CHECK_ERROR(GL_NO_ERROR);
    for (int i = 0; i < expected->count; i++) CHECK_NEAR(values[i], expected->values[i], 0);
    CHECK_NEAR(values[expected->count], UNTOUCHED, 0);
}

/* Gives the row a context of its own, 8 by 8, with every matrix the identity. */
static const Row *open_row(int index) {
    check_case("the row on line %d", rows[index].line);
    canvas_open(8, 8);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    return &rows[index];
}

static void change_between_push_and_pop(const Row *row, GLbitfield mask, GLbitfield client_mask) {
    glPushAttrib(mask);
    glPushClientAttrib(client_mask);
    row->change();
    check_row(row, &row->changed);
    glPopClientAttrib();
    glPopAttrib();
}

TEST(each_entry_is_restored_by_its_own_groups_and_no_other) {
    for (int i = 0; i < row_count; i++) {
        const Row *row = open_row(i);
        GLbitfield own = row->groups & CLIENT ? 0 : row->groups, own_client = row->groups & CLIENT ? row->groups : 0;
        check_row(row, &row->initial);
        for (GLbitfield bit = 1; bit; bit <<= 1) {
            if (!(row->groups & bit)) continue;
            change_between_push_and_pop(row, own & bit, own_client & bit);
            check_row(row, &row->initial);
        }
        change_between_push_and_pop(row, ~own, ~own_client);
        check_row(row, &row->changed);
    }
}

TEST(display_lists_record_each_change_but_the_clients) {
    for (int i = 0; i < row_count; i++) {
        const Row *row = open_row(i);
        glNewList(1, GL_COMPILE);
        row->change();
        glEndList();
        check_row(row, row->groups & (CLIENT | UNLISTED) ? &row->changed : &row->initial);
        glCallList(1);
        check_row(row, &row->changed);
    }
}

/* For the client's state the specification leaves this undefined. */
TEST(only_vertex_data_changes_between_begin_and_end) {
    for (int i = 0; i < row_count; i++) {
        if (rows[i].groups & CLIENT) continue;
        const Row *row = open_row(i);
        glBegin(GL_POINTS);
        row->change();
        glEnd();
        CHECK_ERROR(row->groups & IN_BEGIN ? GL_NO_ERROR : GL_INVALID_OPERATION);
        check_row(row, row->groups & IN_BEGIN ? &row->changed : &row->initial);
    }
}

#endif
