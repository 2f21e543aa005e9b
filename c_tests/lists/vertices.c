/* Vertices in display lists behave as if they were given again, whether or not they were made into batches. */
#include "canvas.h"
#include "queries.h"

enum { SIZE = 32 };

static const int repeats[] = {1, 100, 1500};

static void dots(int x, int count) {
    for (int i = 0; i < count; i++) glVertex2f(x + 0.5f, 0.5f);
}

static void primitive_of_dots(int x, int count) { glBegin(GL_POINTS), dots(x, count), glEnd(); }

TEST(vertices_before_the_first_colour_take_the_callers_and_the_last_stays) {
    canvas_open(4, 4);
    for (int c = 0; c < 2 * COUNT(repeats); c++) {
        int count = repeats[c / 2];
        check_case("%d, %s", count, c % 2 ? "in separate primitives" : "in one");
        glNewList(1, GL_COMPILE);
        glBegin(GL_POINTS), dots(0, count);
        if (c % 2) glEnd(), glBegin(GL_POINTS);
        glColor3f(0, 1, 0), dots(1, count), glEnd();
        primitive_of_dots(2, count);
        glColor3f(0, 0, 1);
        glEndList();
        glColor3f(1, 0, 0), glCallList(1);
        CHECK_PICTURE(0, 0, "rgg.");
        CHECK_GET(GL_CURRENT_COLOR, 0, 0, 1, 1);
        glCallList(1);
        CHECK_PICTURE(0, 0, "bgg.");
    }
}

TEST(a_primitive_may_be_spread_over_lists) {
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE), primitive_of_dots(0, 100), glBegin(GL_POINTS), glEndList();
    glNewList(2, GL_COMPILE), dots(1, 100), glEndList();
    glNewList(3, GL_COMPILE), glEnd(), primitive_of_dots(3, 100), glEndList();
    glCallList(1), glColor3f(1, 0, 0), glCallList(2), glColor3f(0, 1, 0), dots(2, 1), glCallList(3);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_PICTURE(0, 0, "#rgg");
}

TEST(a_whole_primitive_cannot_be_called_within_another) {
    canvas_open(4, 4);
    for (int c = 0; c < COUNT(repeats); c++) {
        glNewList(1, GL_COMPILE), primitive_of_dots(0, repeats[c]), glEndList();
        glBegin(GL_POINTS), glCallList(1), glEnd();
        CHECK_ERROR(GL_INVALID_OPERATION);
    }
}

TEST(arrays_are_read_when_the_list_is_compiled) {
    GLfloat row[][2] = {{0.5f, 0.5f}, {1.5f, 0.5f}, {2.5f, 0.5f}};
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE);
    glInterleavedArrays(GL_V2F, 0, row);
    glDrawArrays(GL_POINTS, 0, 1), glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, "\1");
    glBegin(GL_POINTS), glArrayElement(2), glEnd();
    glEndList();
    CHECK(glIsEnabled(GL_VERTEX_ARRAY));
    CHECK_PICTURE(0, 0, "....");
    memset(row, 0, sizeof row), glDisableClientState(GL_VERTEX_ARRAY);
    glColor3f(0, 1, 1), glCallList(1);
    CHECK_PICTURE(0, 0, "ccc.");
}

typedef struct { int kind, repeats; GLfloat value[4]; } Action;

/* Points on a coarse grid, so that many vertices are equal. */
static void perform(const Action *actions, int count) {
    int is_inside = 0;
    for (const Action *action = actions; action < actions + count; action++) {
        const GLfloat *value = action->value;
        if (action->kind == 0) glColor4fv(value);
        if (action->kind == 1) glNormal3fv(value);
        if (action->kind == 2) glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){value[0] / 4, 0, value[2] / 4, 1});
        if (action->kind == 3 && is_inside) glEnd(), is_inside = 0;
        if (action->kind < 4) continue;
        if (!is_inside) glBegin(action->repeats % 10), is_inside = 1;
        for (int i = 0; i < action->repeats; i++)
            glVertex2f(1.3f + 6 * ((int)(value[0] * 5) + i) % 30, 1.4f + 6 * ((int)(value[1] * 5) + i / 2) % 30);
    }
    if (is_inside) glEnd();
}

TEST(random_vertex_commands_draw_the_same_from_a_list) {
    static Action actions[400];
    static GLuint pictures[2][SIZE * SIZE];
    GLfloat colours[2][4];
    canvas_open(SIZE, SIZE);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL), glShadeModel(GL_FLAT);
    glEnable(GL_COLOR_LOGIC_OP), glLogicOp(GL_XOR);
    for (int trial = 0; trial < 100; trial++) {
        int count = 1 + random_below(COUNT(actions));
        check_case("trial %d", trial);
        for (int i = 0; i < count; i++) {
            actions[i] = (Action){random_below(6), random_below(trial % 2 ? 12 : 90), {0}};
            for (int k = 0; k < 4; k++) actions[i].value[k] = random_below(5) / 4.0f;
        }
        glNewList(1, GL_COMPILE), perform(actions, count), glEndList();
        for (int is_listed = 0; is_listed < 2; is_listed++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glPushAttrib(GL_CURRENT_BIT | GL_LIGHTING_BIT);
            is_listed ? glCallList(1) : perform(actions, count);
            glGetFloatv(GL_CURRENT_COLOR, colours[is_listed]);
            glPopAttrib();
            glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pictures[is_listed]);
        }
        CHECK(!memcmp(colours[0], colours[1], sizeof *colours));
        CHECK(!memcmp(pictures[0], pictures[1], sizeof *pictures));
    }
}
