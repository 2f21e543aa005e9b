/* The plumbgl_* functions. */
// libs: -lpng
// packages: libpng-dev
// ways: linked
#include "canvas.h"
#include <plumbgl.h>
#include <png.h>
#include <pthread.h>
#include <unistd.h>

#define CHECK_FAILS(call, words) (CHECK(!(call)), CHECK(strstr(plumbgl_get_error(), words)))

static plumbgl_context *use(int width, int height)
{
    plumbgl_context *context = plumbgl_create_context(width, height);
    CHECK(context && plumbgl_make_current(context));
    return context;
}

/* Blue, with a red pixel at (x, y); alpha is 0. */
static void paint(int x, int y)
{
    glClearColor(0, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, 1, 1);
    glClearColor(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

TEST(pixels_come_bottom_row_first_even_when_the_context_is_not_current)
{
    plumbgl_context *context = use(3, 2);
    paint(2, 0);
    use(1, 1);
    uint32_t pixels[6];
    CHECK(plumbgl_get_pixels(context, pixels, sizeof pixels));
    for (int i = 0; i < 6; i++) CHECK_EQ(pixels[i], i == 2 ? 0xFF : 0xFF0000);
}

TEST(a_png_is_opaque_and_the_right_way_up)
{
    char path[] = "/tmp/plumbgl-test-XXXXXX";
    close(mkstemp(path));
    use(3, 130);
    paint(1, 129);
    CHECK(plumbgl_save_png(NULL, path));
    png_image image = {.version = PNG_IMAGE_VERSION};
    uint32_t pixels[130 * 3];
    CHECK(png_image_begin_read_from_file(&image, path));
    unlink(path);
    CHECK(image.width == 3 && image.height == 130);
    image.format = PNG_FORMAT_RGBA;
    CHECK(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    for (int i = 0; i < COUNT(pixels); i++) CHECK_EQ(pixels[i], i == 1 ? 0xFF0000FF : 0xFFFF0000);
}

TEST(resizing_keeps_the_pixels_and_fills_the_rest_as_last_cleared)
{
    plumbgl_context *context = use(2, 2);
    paint(1, 1);
    int width, height;
    CHECK(plumbgl_resize(context, 100, 3) && plumbgl_get_size(context, &width, &height));
    CHECK(width == 100 && height == 3);
    CHECK_PICTURE(0, 0, "bbb", "brb", "bbb");
    CHECK_PIXEL(99, 2, 0, 0, 255, 0);
}

TEST(the_implicit_context_waits_while_another_is_current)
{
    paint(0, 0);
    plumbgl_context *context = use(1, 1);
    CHECK(plumbgl_get_current_context() == context);
    CHECK_PIXEL(0, 0, 0, 0, 0, 0);
    plumbgl_destroy_context(context);
    CHECK(!plumbgl_get_current_context());
    CHECK_PIXEL(0, 0, 255, 0, 0, 0);
}

TEST(a_size_given_to_the_implicit_context_stops_its_growth)
{
    int width;
    CHECK(plumbgl_resize(NULL, 10, 10));
    glViewport(0, 0, 50, 50);
    CHECK(plumbgl_get_size(NULL, &width, NULL));
    CHECK_EQ(width, 10);
}

TEST(samples_are_averaged)
{
    CHECK(plumbgl_make_current(plumbgl_create_multisampled_context(1, 1, 2)));
    glRectf(-1, -1, 0, 1);
    uint8_t pixel[4];
    CHECK(plumbgl_get_pixels(NULL, pixel, sizeof pixel));
    CHECK_NEAR(pixel[0], 128, 1);
}

static void *try_to_use(void *context)
{
    CHECK_FAILS(plumbgl_make_current(context), "another thread");
    CHECK_FAILS(plumbgl_resize(context, 1, 1), "another thread");
    plumbgl_destroy_context(context);
    return NULL;
}

TEST(a_context_belongs_to_the_thread_that_has_it_current)
{
    pthread_t thread;
    pthread_create(&thread, NULL, try_to_use, use(2, 2));
    pthread_join(thread, NULL);
    CHECK_STRING(plumbgl_get_error(), "");
    paint(1, 1);
    CHECK_PIXEL(1, 1, 255, 0, 0, 0);
}

TEST(each_failure_says_why)
{
    plumbgl_context *context = use(2, 2);
    uint8_t bytes[15];
    CHECK_FAILS(plumbgl_create_context(0, 5), "0x5");
    CHECK_FAILS(plumbgl_create_multisampled_context(1, 1, 8), "from 0 to 4");
    CHECK_FAILS(plumbgl_resize(context, 1, 16385), "from 1 to 16384");
    CHECK_FAILS(plumbgl_get_pixels(context, bytes, sizeof bytes), "take 16 bytes");
    CHECK_FAILS(plumbgl_get_pixels(context, NULL, 16), "NULL");
    CHECK_FAILS(plumbgl_save_png(context, NULL), "NULL");
    CHECK_FAILS(plumbgl_save_png(context, "/no/such/folder.png"), "/no/such/folder.png");
    CHECK_FAILS(plumbgl_save_png(context, "/dev/full"), "/dev/full");
    plumbgl_destroy_context(context);
    CHECK_FAILS(plumbgl_make_current(context), "destroyed");
}
