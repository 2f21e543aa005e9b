/* What reaches the screen, on every kind of server. */
// libs: -lX11
// packages: libx11-dev libglx-dev
// xvfb: -screen 0 640x480x24
// xvfb: -screen 0 640x480x24 -extension GLX
// xvfb: -screen 0 640x480x24 -extension MIT-SHM
// xvfb: -screen 0 640x480x16 -extension GLX
// xvfb: -screen 0 640x480x16 -extension MIT-SHM
#include "scene.h"

TEST(a_swap_shows_the_back_buffer_the_right_way_up)
{
    open_scene(71, 67);
    clear_to(BLUE);
    fill(0, 0, 1, 1, RED);
    fill(70, 66, 1, 1, GREEN);
    glFinish();
    CHECK_EQ(shown(window, 5, 5), BLACK);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 0, 0), RED);
    CHECK_EQ(shown(window, 70, 66), GREEN);
    CHECK_EQ(shown(window, 69, 66), BLUE);
    CHECK_EQ(shown(window, 0, 1), BLUE);
    CHECK_EQ(take_x_error(), Success);
}

TEST(both_buffers_hold_the_frame_after_a_swap)
{
    open_scene(16, 16);
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    CHECK_PIXEL(3, 3, 0, 255, 0, 255);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    CHECK_PIXEL(3, 3, 0, 255, 0, 255);
}

TEST(each_swap_shows_its_own_frame)
{
    open_scene(90, 90);
    for (int frame = 0; frame < 30; frame++) {
        clear_to(BLUE);
        fill(3 * frame, 3 * frame, 1, 1, RED);
        glXSwapBuffers(display, window);
        CHECK_EQ(shown(window, 3 * frame, 3 * frame), RED);
        if (frame) CHECK_EQ(shown(window, 3 * frame - 3, 3 * frame - 3), BLUE);
    }
}

TEST(a_swap_repaints_what_was_exposed)
{
    open_scene(16, 16);
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    XClearWindow(display, window);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 8, 8), GREEN);
}

TEST(a_flush_shows_drawing_in_the_front_buffer)
{
    open_scene(200, 100);
    clear_to(BLUE);
    glXSwapBuffers(display, window);
    glDrawBuffer(GL_FRONT);
    fill(130, 70, 2, 2, RED);
    glFlush();
    CHECK_EQ(shown(window, 131, 71), RED);
    CHECK_EQ(shown(window, 132, 71), BLUE);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 131, 71), BLUE);
}

TEST(a_single_buffer_is_shown_by_a_flush_and_by_releasing)
{
    open_display();
    use_visual(CHOOSE_VISUAL(GLX_RED_SIZE, 1), 16, 16);
    CHECK_EQ(integer(GL_DOUBLEBUFFER), 0);
    clear_to(RED);
    glFlush();
    CHECK_EQ(shown(window, 1, 1), RED);
    clear_to(GREEN);
    CHECK(glXMakeCurrent(display, None, NULL));
    CHECK_EQ(shown(window, 1, 1), GREEN);
}

TEST(a_32_bit_window_gets_alpha)
{
    open_display();
    XVisualInfo deep;
    CHECK(XMatchVisualInfo(display, DefaultScreen(display), 32, TrueColor, &deep));
    use_visual(&deep, 16, 16);
    glClearColor(0.2f, 0, 0.4f, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(display, window);
    XImage *image = XGetImage(display, window, 1, 1, 1, 1, AllPlanes, ZPixmap);
    CHECK_EQ(XGetPixel(image, 0, 0), 0x99330066);
    XDestroyImage(image);
}

TEST(the_buffers_follow_the_window_at_glViewport)
{
    open_scene(20, 20);
    XResizeWindow(display, window, 150, 90);
    glViewport(0, 0, 150, 90);
    clear_to(BLUE);
    fill(149, 89, 1, 1, RED);
    CHECK_PIXEL(149, 89, 255, 0, 0, 255);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 149, 89), RED);

    XResizeWindow(display, window, 30, 10);
    glViewport(0, 0, 30, 10);
    clear_to(BLUE);
    fill(29, 9, 1, 1, GREEN);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 29, 9), GREEN);
    CHECK_EQ(drawable_value(window, GLX_WIDTH), 30);
}

TEST(the_buffers_follow_the_window_at_a_swap)
{
    open_scene(20, 20);
    XResizeWindow(display, window, 100, 80);
    clear_to(BLUE);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 99, 79), BLUE);
    fill(99, 79, 1, 1, RED);
    CHECK_PIXEL(99, 79, 255, 0, 0, 255);
}

TEST(a_single_buffer_stays_at_the_bottom_of_a_window_that_shrank)
{
    open_display();
    use_visual(CHOOSE_VISUAL(GLX_RED_SIZE, 1), 100, 100);
    XResizeWindow(display, window, 40, 30);
    glViewport(0, 0, 40, 30);
    clear_to(BLUE);
    fill(39, 29, 1, 1, RED);
    glFlush();
    CHECK_EQ(shown(window, 39, 29), RED);
    CHECK_EQ(shown(window, 0, 0), BLUE);
}

TEST(gl_and_x_take_turns_in_a_pixmap)
{
    open_display();
    visual = CHOOSE_VISUAL(GLX_RED_SIZE, 1);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 9, 9, visual->depth);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = visual->red_mask});
    XFillRectangle(display, pixmap, gc, 0, 0, 9, 9);
    GLXPixmap drawable = glXCreateGLXPixmap(display, visual, pixmap);
    CHECK(glXMakeCurrent(display, drawable, glXCreateContext(display, visual, NULL, True)));
    fill(0, 0, 2, 2, GREEN);
    glXWaitGL();
    CHECK_EQ(shown(pixmap, 1, 1), GREEN);
    CHECK_EQ(shown(pixmap, 2, 2), RED);

    XSetForeground(display, gc, visual->blue_mask);
    XDrawPoint(display, pixmap, gc, 8, 0);
    glXWaitX();
    CHECK_PIXEL(8, 8, 0, 0, 255, 255);
    CHECK_PIXEL(1, 1, 0, 255, 0, 255);
    XFreeGC(display, gc);
}

TEST(samples_are_resolved_for_the_screen)
{
    open_display();
    use_visual(CHOOSE_VISUAL(GLX_DOUBLEBUFFER, GLX_SAMPLES, 2), 8, 8);
    CHECK_EQ(integer(GL_SAMPLES), 4);
    canvas_use_pixel_coordinates(8, 8);
    clear_to(BLACK);
    glColor3f(0, 0, 1);
    glRectf(0, 0, 4.5f, 8);
    glXSwapBuffers(display, window);
    CHECK_EQ(shown(window, 3, 3), BLUE);
    CHECK_NEAR(shown(window, 4, 3), 128, 5);
}
