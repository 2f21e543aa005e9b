/* Things go away in every order, and threads come and go. */
// libs: -lX11
// packages: libx11-dev libglx-dev
// xvfb: -screen 0 640x480x24
// xvfb: -screen 0 640x480x24 -extension GLX -extension MIT-SHM
#include "scene.h"
#include <pthread.h>

static int shared_segments(void)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    int count = 0;
    for (char line[512]; fgets(line, sizeof line, maps);) count += strstr(line, "/SYSV") != NULL;
    fclose(maps);
    return count;
}

TEST(drawing_goes_on_quietly_after_the_window_is_destroyed)
{
    open_scene(8, 8);
    glXSwapBuffers(display, window);
    XDestroyWindow(display, window);
    glViewport(0, 0, 99, 99);
    glDrawBuffer(GL_FRONT_AND_BACK);
    clear_to(RED);
    glFinish();
    glXSwapBuffers(display, window);
    glXWaitX();
    CHECK_PIXEL(1, 1, 255, 0, 0, 255);
    CHECK(glXMakeCurrent(display, None, NULL));
    CHECK_EQ(take_x_error(), Success);
}

TEST(the_buffers_of_destroyed_windows_are_freed)
{
    open_scene(8, 8);
    for (int i = 0; i < 20; i++) {
        XDestroyWindow(display, window);
        window = open_window(visual, 8, 8);
        CHECK(glXMakeCurrent(display, window, context));
        glXSwapBuffers(display, window);
    }
    CHECK(shared_segments() <= 1);
}

TEST(a_context_outlives_its_display)
{
    for (int round = 0; round < 3; round++) {
        open_scene(8, 8);
        clear_to(GREEN);
        glXSwapBuffers(display, window);
        CHECK_EQ(shown(window, 1, 1), GREEN);
        XFree(visual);
        XCloseDisplay(display);
        glDrawBuffer(GL_FRONT);
        glReadBuffer(GL_FRONT);
        glViewport(0, 0, 99, 99);
        clear_to(RED);
        glFinish();
        glXWaitX();
        CHECK_PIXEL(1, 1, 255, 0, 0, 255);
    }
    CHECK(glXMakeCurrent(display, None, NULL));
    glXDestroyContext(display, context);
    CHECK_EQ(shared_segments(), 0);
}

TEST(what_is_destroyed_while_current_lasts_until_it_is_released)
{
    open_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_RED_SIZE, 1);
    GLXPbuffer pbuffer = PBUFFER(config, 4, 4);
    context = new_context(config);
    CHECK(glXMakeCurrent(display, pbuffer, context));
    glXDestroyContext(display, context);
    glXDestroyPbuffer(display, pbuffer);
    clear_to(BLUE);
    CHECK_PIXEL(1, 1, 0, 0, 255, 255);
    CHECK(glXMakeCurrent(display, None, NULL));
    CHECK_X_RAISES(glx_error(BAD_CONTEXT), glXIsDirect(display, context));
    CHECK_X_RAISES(glx_error(BAD_DRAWABLE), drawable_value(pbuffer, GLX_WIDTH));
}

static void *take_context(void *succeeded)
{
    *(Bool *)succeeded = glXMakeCurrent(display, window, context);
    return NULL;
}

static Bool another_thread_takes_context(void)
{
    pthread_t thread;
    Bool succeeded;
    pthread_create(&thread, NULL, take_context, &succeeded);
    pthread_join(thread, NULL);
    return succeeded;
}

TEST(a_context_is_current_on_one_thread_until_that_lets_go_or_ends)
{
    open_scene(8, 8);
    CHECK_X_RAISES(BadAccess, CHECK(!another_thread_takes_context()));
    glXMakeCurrent(display, None, NULL);
    CHECK(another_thread_takes_context());
    CHECK(glXMakeCurrent(display, window, context));
}

static const long colours[] = {RED, GREEN, BLUE};
static Window windows[COUNT(colours)];

static void *animate(void *number)
{
    Window own = windows[(size_t)number];
    CHECK(glXMakeCurrent(display, own, glXCreateContext(display, visual, NULL, True)));
    for (int frame = 199; frame >= 0; frame--) {
        clear_to(frame ? frame : colours[(size_t)number]);
        glXSwapBuffers(display, own);
    }
    return NULL;
}

static void *wait_for_event(void *event)
{
    XNextEvent(display, event);
    return NULL;
}

TEST(threads_draw_on_one_display_while_another_waits_for_events)
{
    XInitThreads();
    open_display();
    visual = CHOOSE_VISUAL(GLX_DOUBLEBUFFER);
    pthread_t threads[COUNT(colours)], waiter;
    XEvent event;
    for (int i = 0; i < COUNT(colours); i++) windows[i] = open_window(visual, 80, 80);
    pthread_create(&waiter, NULL, wait_for_event, &event);
    for (size_t i = 0; i < COUNT(colours); i++) pthread_create(&threads[i], NULL, animate, (void *)i);
    for (int i = 0; i < COUNT(colours); i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < COUNT(colours); i++) CHECK_EQ(shown(windows[i], 79, 79), colours[i]);

    XSendEvent(display, windows[0], False, 0, &(XEvent){.xclient = {.type = ClientMessage, .format = 8}});
    XFlush(display);
    pthread_join(waiter, NULL);
    CHECK_EQ(event.type, ClientMessage);
    CHECK_EQ(take_x_error(), Success);
}

static void *draw_while_cancelled(void *has_drawn)
{
    pthread_cancel(pthread_self());
    CHECK(glXMakeCurrent(display, window, context));
    glViewport(0, 0, 99, 99), glXSwapIntervalSGI(1);
    for (int frame = 0; frame < 3; frame++) clear_to(RED), glXSwapBuffers(display, window);
    glDrawBuffer(GL_FRONT), clear_to(GREEN), glFinish();
    *(int *)has_drawn = 1;
    pthread_testcancel();
    return NULL;
}

TEST(a_cancelled_thread_leaves_the_display_and_its_context_usable)
{
    pthread_t thread;
    int has_drawn = 0;
    void *result;
    XInitThreads();
    open_scene(80, 80);
    CHECK(glXMakeCurrent(display, None, NULL));
    pthread_create(&thread, NULL, draw_while_cancelled, &has_drawn);
    pthread_join(thread, &result);
    CHECK(has_drawn && result == PTHREAD_CANCELED);
    CHECK_EQ(shown(window, 9, 9), GREEN);
    CHECK(glXMakeCurrent(display, window, context));
}
