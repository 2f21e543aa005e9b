/* Occlusion queries (OpenGL 1.5, 4.1.7 and 6.1.12). */
#include "shapes.h"

#define COUNTING(name, drawing) (glBeginQuery(GL_SAMPLES_PASSED, name), drawing, glEndQuery(GL_SAMPLES_PASSED))

static GLuint result(GLuint name) {
    GLuint samples = 12345;
    glGetQueryObjectuiv(name, GL_QUERY_RESULT, &samples);
    return samples;
}

TEST(only_what_passes_within_the_query_counts) {
    canvas_open(200, 200);
    glEnable(GL_DEPTH_TEST);
    draw_box(0, 0, 50, 200, 0.25);
    glColorMask(0, 0, 0, 0);
    glDepthMask(GL_FALSE);
    COUNTING(1, draw_box(0, 0, 200, 200, 0.5));
    draw_box(0, 0, 200, 200, 0.5);
    COUNTING(2, (glPointSize(3), DRAW(GL_POINTS, 99, 99), DRAW(GL_LINES, 60.5, 0.5, 70.5, 0.5)));
    COUNTING(3, glClear(GL_DEPTH_BUFFER_BIT));
    CHECK_EQ(result(1), 150 * 200);
    CHECK_EQ(result(2), 9 + 10);
    CHECK_EQ(result(3), 0);
}

TEST(using_a_name_again_starts_from_zero) {
    canvas_open(8, 8);
    COUNTING(1, glRectf(0, 0, 8, 8));
    COUNTING(1, glRectf(0, 0, 2, 3));
    CHECK_EQ(result(1), 6);
}

TEST(a_list_may_hold_a_query) {
    canvas_open(8, 8);
    glNewList(1, GL_COMPILE);
    COUNTING(4, glRectf(0, 0, 2, 2));
    glEndList();
    CHECK(!glIsQuery(4));
    glCallList(1);
    CHECK_EQ(result(4), 4);
}

TEST(the_life_of_a_query) {
    GLuint name;
    GLint value;
    canvas_open(8, 8);
    glGenQueries(1, &name);
    CHECK(!glIsQuery(name));
    CHECK_RAISES(GL_INVALID_OPERATION, result(name));
    CHECK_RAISES(GL_INVALID_OPERATION, glEndQuery(GL_SAMPLES_PASSED));
    CHECK_RAISES(GL_INVALID_OPERATION, glBeginQuery(GL_SAMPLES_PASSED, 0));
    glBeginQuery(GL_SAMPLES_PASSED, name);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &value);
    CHECK(glIsQuery(name) && value == (GLint)name);
    CHECK_RAISES(GL_INVALID_OPERATION, glBeginQuery(GL_SAMPLES_PASSED, name + 1));
    CHECK_RAISES(GL_INVALID_OPERATION, result(name));
    glEndQuery(GL_SAMPLES_PASSED);
    glFinish();
    glGetQueryObjectiv(name, GL_QUERY_RESULT_AVAILABLE, &value);
    CHECK_EQ(value, GL_TRUE);
    glDeleteQueries(1, &name);
    CHECK(!glIsQuery(name));
}
