/* PLUMBGL_DEBUG, and what PlumbGL adds to GL_KHR_debug. */
// ways: linked
// env: PLUMBGL_DEBUG=1
#define _POSIX_C_SOURCE 200809L
#include "canvas.h"

#include <plumbgl.h>
#include <unistd.h>

static FILE *capture;
static int real_stderr;

static void start_capture(void) {
    capture = tmpfile();
    real_stderr = dup(STDERR_FILENO);
    dup2(fileno(capture), STDERR_FILENO);
}

static const char *end_capture(void) {
    static char text[4096];
    glFinish();
    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    rewind(capture);
    text[fread(text, 1, sizeof text - 1, capture)] = 0;
    fclose(capture);
    return text;
}

#define SAID(...) (start_capture(), __VA_ARGS__, end_capture())

static void draw(GLenum mode) {
    glBegin(mode);
    glVertex2f(1, 1);
    glVertex2f(5, 1);
    glVertex2f(1, 5);
    glEnd();
}

static void repeat_errors(int count, int step) {
    for (int i = 0; i < count; i++) glPointSize(-i * step);
}

static int count_lines(const char *text) {
    int count = 0;
    while (*text) count += *text++ == '\n';
    return count;
}

TEST(the_first_context_says_hello) {
    char wanted[200];
    const char *said = SAID(canvas_open(8, 8));
    snprintf(wanted, sizeof wanted, "PlumbGL: diagnostics are on; OpenGL %s; SIMD: %s; threads: %d\n",
             glGetString(GL_VERSION), plumbgl_get_simd_level(), plumbgl_get_thread_count());
    CHECK_STRING(said, wanted);
    CHECK_STRING(SAID(canvas_open(8, 8), draw(GL_TRIANGLES)), "");
}

TEST(an_error_shows_the_call_the_values_and_the_rule) {
    canvas_open(8, 8);
    CHECK_STRING(SAID(glPointSize(0)), "PlumbGL: glPointSize(0): GL_INVALID_VALUE: size must be greater than 0\n");
    CHECK_STRING(SAID(glHint(GL_FOG_HINT, 0x7FFF)),
                 "PlumbGL: glHint(GL_FOG_HINT, 0x7fff): GL_INVALID_ENUM: this is not a hint mode\n");
}

TEST(repeats_are_folded) {
    canvas_open(8, 8);
    const char *text = SAID(repeat_errors(500, 0));
    CHECK(count_lines(text) == 3 && strstr(text, "(100 times so far)"));
    canvas_open(8, 8);
    CHECK_EQ(count_lines(SAID(repeat_errors(500, 1))), 8 + 2);
}

TEST(smoothing_needs_blending_but_only_for_what_is_drawn) {
    canvas_open(8, 8);
    glEnable(GL_LINE_SMOOTH);
    CHECK_STRING(SAID(draw(GL_POINTS), draw(GL_TRIANGLES)), "");
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    CHECK_STRING(SAID(glEnable(GL_BLEND), draw(GL_LINES)), "");
    CHECK(strstr(SAID(glDisable(GL_BLEND), draw(GL_LINES)), "GL_LINE_SMOOTH is on while GL_BLEND is off"));
    CHECK_STRING(SAID(draw(GL_LINES)), "");
}

TEST(a_clamped_size_and_an_incomplete_texture_are_named) {
    canvas_open(8, 8);
    CHECK(strstr(SAID(glPointSize(5000), draw(GL_POINTS)), "GL_POINT_SIZE 5000 is outside"));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    CHECK(strstr(SAID(glEnable(GL_TEXTURE_2D), draw(GL_TRIANGLES)), "GL_TEXTURE0 is enabled but its texture is incomplete"));
    CHECK_ERROR(GL_NO_ERROR);
}

static GLuint heard_id;
static int heard;

static void call_gl_wrongly(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *user) {
    (void)source, (void)type, (void)severity, (void)length, (void)text, (void)user;
    heard_id = id;
    heard++;
    glLineWidth(7);
    glLineWidth(0);
}

TEST(the_callback_hears_mistakes_once_and_may_call_gl) {
    GLfloat width;
    canvas_open(8, 8);
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(call_gl_wrongly, NULL);
    glEnable(GL_POINT_SMOOTH);
    for (int i = 0; i < 3; i++) draw(GL_POINTS), glFinish();
    glGetFloatv(GL_LINE_WIDTH, &width);
    CHECK(heard == 1 && heard_id == 1 && width == 7);
}
