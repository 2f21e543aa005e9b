/* The current attributes, and the errors around glBegin (OpenGL 1.5, 2.6 and 2.7). */
#define _GNU_SOURCE
#include "canvas.h"
#include "queries.h"

#include <fenv.h>

static void check_initial_values(void) {
    CHECK_GET(GL_CURRENT_COLOR, 1, 1, 1, 1);
    CHECK_GET(GL_CURRENT_SECONDARY_COLOR, 0, 0, 0, 1);
    CHECK_GET(GL_CURRENT_NORMAL, 0, 0, 1);
    CHECK_GET(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
    CHECK_GET(GL_CURRENT_FOG_COORD, 0);
    CHECK_GET(GL_CURRENT_INDEX, 1);
    CHECK_GET(GL_EDGE_FLAG, 1);
}

TEST(each_attribute_is_converted_and_saved_by_the_current_bit) {
    GLfloat emission[4];
    canvas_open(4, 4);
    check_initial_values();
    glPushAttrib(GL_CURRENT_BIT);
    glBegin(GL_POINTS);
    glColor3ub(51, 102, 255), glSecondaryColor3us(65535, 0, 13107), glNormal3b(127, -128, 25);
    glTexCoord2s(-3, 7), glFogCoordd(2.5), glIndexi(9), glEdgeFlagv((GLboolean[]){0});
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){1, 0, 0, 1});
    glEnd();
    CHECK_GET(GL_CURRENT_COLOR, 0.2, 0.4, 1, 1);
    CHECK_GET(GL_CURRENT_SECONDARY_COLOR, 1, 0, 0.2);
    CHECK_GET(GL_CURRENT_NORMAL, 1, -1, 0.2);
    CHECK_GET(GL_CURRENT_TEXTURE_COORDS, -3, 7, 0, 1);
    CHECK_GET(GL_CURRENT_FOG_COORD, 2.5);
    CHECK_GET(GL_CURRENT_INDEX, 9);
    CHECK_GET(GL_EDGE_FLAG, 0);
    glPopAttrib();
    check_initial_values();
    glGetMaterialfv(GL_FRONT, GL_EMISSION, emission);
    CHECK_FLOATS(emission, 1, 0, 0, 1);
}

TEST(each_texture_unit_has_its_own_coordinates) {
    canvas_open(4, 4);
    for (int unit = 0; unit < 8; unit++) glMultiTexCoord3i(GL_TEXTURE0 + unit, unit, 1, 2);
    for (int unit = 0; unit < 8; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        CHECK_GET(GL_CURRENT_TEXTURE_COORDS, unit, 1, 2, 1);
    }
}

TEST(begin_and_end_must_pair) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_INVALID_OPERATION, glEnd());
    CHECK_RAISES(GL_INVALID_ENUM, glBegin(0x20));
    CHECK_RAISES(GL_NO_ERROR, glVertex2f(1.5f, 1.5f));
    glBegin(GL_POINTS);
    glBegin(GL_LINES), glRectf(0, 0, 4, 4), glVertex2f(0.5f, 0.5f);
    glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);
    CHECK_PICTURE(0, 0, "..", "#.");
}

TEST(an_attribute_may_start_to_vary_at_any_vertex) {
    static const int counts[] = {1, 2, 63, 64, 1023, 1024, 1025};
    canvas_open(4, 4);
    for (int c = 0; c < 2 * COUNT(counts); c++) {
        check_case("%d, %s", counts[c / 2], c % 2 ? "in a new primitive" : "in the same one");
        glClear(GL_COLOR_BUFFER_BIT);
        glColor3f(1, 0, 0);
        glBegin(GL_POINTS);
        for (int i = 0; i < counts[c / 2]; i++) glVertex2f(0.5f, 0.5f);
        if (c % 2) glEnd(), glBegin(GL_POINTS);
        glColor3f(1, 1, 0), glColor3f(0, 1, 0);
        glVertex2f(1.5f, 0.5f), glVertex2f(2.5f, 0.5f);
        glEnd();
        glColor3f(0, 0, 1);
        CHECK_PICTURE(0, 0, "rgg.");
    }
}

static void draw_inexact_numbers(GLfloat state[7], GLuint picture[64]) {
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 1100; i++) {
        glColor3ub(7, 77, 177), glVertex2f(0.3f, 0.1f), glTexCoord2d(1e300, 1e-300);
        glColor3s(11, 22222, 3333), glVertex2d(7.7, 0.3), glFogCoordf(NAN);
        glColor4ui(1234567891, 7, 3333333333, 1), glVertex2i(3, 7), glNormal3d(0.1, 0.7, -0.3);
    }
    glEnd();
    glGetFloatv(GL_CURRENT_COLOR, state), glGetFloatv(GL_CURRENT_NORMAL, state + 4);
    glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, picture);
}

TEST(traps_and_rounding_modes_change_nothing) {
    GLfloat state[2][7];
    GLuint pictures[2][64];
    canvas_open(8, 8);
    draw_inexact_numbers(state[0], pictures[0]);
    feclearexcept(FE_ALL_EXCEPT), fesetround(FE_UPWARD), feenableexcept(FE_ALL_EXCEPT);
    draw_inexact_numbers(state[1], pictures[1]);
    fedisableexcept(FE_ALL_EXCEPT);
    CHECK_EQ(fegetround(), FE_UPWARD);
    CHECK(!memcmp(state[0], state[1], sizeof *state) && !memcmp(pictures[0], pictures[1], sizeof *pictures));
}
