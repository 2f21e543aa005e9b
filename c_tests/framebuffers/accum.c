/* The accumulation buffer (OpenGL 1.5, 4.2.4). */
#include "attach.h"

#include <GL/osmesa.h>

static void close_canvas(void) { OSMesaDestroyContext(OSMesaGetCurrentContext()); }

static void open_with_accum(void) {
    static GLubyte buffer[2][4];
    CHECK(OSMesaMakeCurrent(OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 16, NULL), buffer, GL_UNSIGNED_BYTE, 2, 1));
    check_defer(close_canvas);
    CHECK_EQ(integer_of(GL_ACCUM_ALPHA_BITS), 16);
}

TEST(frames_are_averaged) {
    open_with_accum();
    clear_to("r");
    glAccum(GL_LOAD, 0.2);
    clear_to("c");
    glAccum(GL_ACCUM, 0.8);
    glAccum(GL_RETURN, 1);
    CHECK_PIXEL(0, 0, 51, 204, 204, 255);
}

TEST(values_may_be_negative_until_they_are_returned) {
    open_with_accum();
    glClearAccum(-0.4, 0.4, -9, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    glAccum(GL_MULT, -0.5);
    glAccum(GL_ADD, 0.1);
    glAccum(GL_RETURN, 2);
    CHECK_PIXEL(1, 0, 153, 0, 255, 51);
}

TEST(returning_heeds_the_scissor_and_the_colour_mask) {
    open_with_accum();
    clear_to("#");
    glAccum(GL_LOAD, 1);
    clear_to(".");
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 1, 1);
    glColorMask(1, 0, 1, 1);
    glAccum(GL_RETURN, 1);
    CHECK_PICTURE(0, 0, ".m");
}

TEST(a_framebuffer_object_has_none) {
    open_with_accum();
    CHECK_RAISES(GL_INVALID_ENUM, glAccum(GL_RGBA, 1));
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, 1, 1);
    CHECK_EQ(integer_of(GL_ACCUM_RED_BITS), 0);
    CHECK_RAISES(GL_INVALID_OPERATION, glAccum(GL_LOAD, 1));
}
