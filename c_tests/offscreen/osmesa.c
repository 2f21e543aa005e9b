/* OSMesa: what reaches the caller's buffer, and when. */
#include "canvas.h"
#include <GL/osmesa.h>
#include <sys/mman.h>

static OSMesaContext context;

static void use(GLenum format, void *buffer, int width, int height)
{
    CHECK((context = OSMesaCreateContext(format, NULL)));
    GLenum type = format == OSMESA_RGB_565 ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_BYTE;
    CHECK(OSMesaMakeCurrent(context, buffer, type, width, height));
}

/* Sets one pixel to the bytes 51, 102, 153, 204. */
static void mark(int x, int y)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, 1, 1);
    glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
    glClear(GL_COLOR_BUFFER_BIT);
}

static int integer(int name)
{
    GLint value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

TEST(each_format_orders_its_bytes_and_keeps_the_callers_other_pixels)
{
    static const struct {
        GLenum format;
        int size;
        uint8_t bytes[4];
    } formats[] = {{OSMESA_RGBA, 4, {51, 102, 153, 204}}, {OSMESA_BGRA, 4, {153, 102, 51, 204}},
                   {OSMESA_ARGB, 4, {204, 51, 102, 153}}, {OSMESA_RGB, 3, {51, 102, 153}},
                   {OSMESA_BGR, 3, {153, 102, 51}},       {OSMESA_RGB_565, 2, {0x33, 0x33}}};
    static uint8_t buffer[70 * 3 * 4 + 1], expected[sizeof buffer];
    for (int i = 0; i < COUNT(formats); i++) {
        check_case("format %#x", formats[i].format);
        for (int k = 0; k < COUNT(buffer); k++) buffer[k] = expected[k] = (uint8_t)random_below(256);
        use(formats[i].format, buffer + 1, 70, 3);
        mark(65, 1);
        glFinish();
        memcpy(expected + 1 + (70 + 65) * formats[i].size, formats[i].bytes, formats[i].size);
        CHECK(!memcmp(buffer, expected, sizeof buffer));
        CHECK_EQ(integer(OSMESA_FORMAT), formats[i].format);
        OSMesaDestroyContext(context);
    }
}

TEST(rows_may_be_longer_and_run_from_the_top)
{
    uint32_t buffer[3][5] = {{1, 2, 3, 4, 5}, {6, 7, 8, 9, 10}, {11, 12, 13, 14, 15}};
    use(OSMESA_RGBA, buffer, 2, 3);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 5);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    CHECK_PIXEL(0, 0, 11, 0, 0, 0);
    mark(1, 2);
    glFlush();
    uint32_t expected[3][5] = {{1, 0xCC996633, 3, 4, 5}, {6, 7, 8, 9, 10}, {11, 12, 13, 14, 15}};
    CHECK(!memcmp(buffer, expected, sizeof buffer));
    CHECK_EQ(integer(OSMESA_ROW_LENGTH), 5);
    CHECK_EQ(integer(OSMESA_Y_UP), 0);
}

TEST(turning_the_rows_after_drawing_turns_the_whole_picture)
{
    static uint32_t buffer[100];
    use(OSMESA_RGBA, buffer, 1, 100);
    mark(0, 0);
    glFinish();
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    glFinish();
    CHECK_EQ(buffer[0], 0);
    CHECK_EQ(buffer[99], 0xCC996633);
}

TEST(a_buffer_may_be_freed_before_it_is_replaced_or_its_context_destroyed)
{
    uint8_t *pages = mmap(NULL, 2 << 16, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    use(OSMESA_RGBA, pages, 128, 128);
    mark(1, 1);
    mprotect(pages, 1 << 16, PROT_NONE);
    CHECK(OSMesaMakeCurrent(context, pages + (1 << 16), GL_UNSIGNED_BYTE, 128, 128));
    CHECK_PIXEL(1, 1, 0, 0, 0, 0);
    mark(2, 2);
    mprotect(pages, 2 << 16, PROT_NONE);
    OSMesaDestroyContext(context);
    glFinish();
    CHECK(!OSMesaGetCurrentContext() && !glGetString(GL_VERSION));
}

TEST(a_row_length_left_from_another_buffer_is_not_followed_past_the_end)
{
    static uint32_t wide[2][1 << 14];
    uint8_t *pages = mmap(NULL, 2 << 16, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(pages + (1 << 16), 1 << 16, PROT_NONE);
    pages[8] = 9;
    use(OSMESA_RGBA, wide, 2, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 1 << 14);
    CHECK(OSMesaMakeCurrent(context, pages, GL_UNSIGNED_BYTE, 2, 2));
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 0);
    CHECK_PIXEL(0, 1, 9, 0, 0, 0);
}

TEST(making_the_same_buffer_current_again_loses_no_drawing)
{
    uint32_t buffer[4] = {0};
    use(OSMESA_RGBA, buffer, 2, 2);
    mark(0, 0);
    CHECK(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 2, 2));
    mark(1, 1);
    GLint width, height, format;
    void *address;
    CHECK(OSMesaGetColorBuffer(context, &width, &height, &format, &address));
    CHECK(width == 2 && height == 2 && format == OSMESA_RGBA && address == buffer);
    CHECK(buffer[0] == 0xCC996633 && buffer[3] == 0xCC996633);
}

TEST(the_depth_buffer_is_renewed_by_each_flush)
{
    uint32_t buffer[6];
    GLint width, height, size;
    void *depths;
    for (int bits = 16; bits <= 24; bits += 8) {
        context = OSMesaCreateContextExt(OSMESA_RGBA, bits, 0, 0, NULL);
        CHECK(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 3, 2));
        CHECK(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
        CHECK(width == 3 && height == 2 && size == (bits == 16 ? 2 : 4));
        glEnable(GL_SCISSOR_TEST);
        glScissor(2, 1, 1, 1);
        glClearDepth(0.25);
        glClear(GL_DEPTH_BUFFER_BIT);
        glFinish();
        CHECK_NEAR(bits == 16 ? ((uint16_t *)depths)[5] : ((uint32_t *)depths)[5], 1 << (bits - 2), 1);
        CHECK_EQ(bits == 16 ? ((uint16_t *)depths)[4] : ((uint32_t *)depths)[4], (1 << bits) - 1);
    }
    context = OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, NULL);
    CHECK(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 3, 2));
    CHECK(!OSMesaGetDepthBuffer(context, &width, &height, &size, &depths) && !depths);
}

TEST(attributes_choose_the_context)
{
    CHECK(!OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL));
    CHECK(!OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    CHECK(!OSMesaCreateContextAttribs((int[]){OSMESA_DEPTH_BITS, -1, 0}, NULL));
    CHECK(!OSMesaCreateContextAttribs((int[]){0x7777, 1, 0}, NULL));
    context = OSMesaCreateContextAttribs((int[]){OSMESA_FORMAT, OSMESA_BGR, OSMESA_STENCIL_BITS, 1, 0}, NULL);
    uint8_t pixel[3];
    GLint bits;
    CHECK(OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1));
    glGetIntegerv(GL_STENCIL_BITS, &bits);
    CHECK_EQ(bits, 8);
    CHECK(OSMesaGetProcAddress("OSMesaPixelStore") && OSMesaGetProcAddress("glClear") && !OSMesaGetProcAddress(NULL));
}

TEST(bad_arguments_change_nothing)
{
    uint32_t buffer[4] = {0};
    use(OSMESA_RGBA, buffer, 2, 2);
    CHECK(!OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
    CHECK(!OSMesaCreateContext(OSMESA_RGBA, (OSMesaContext)buffer));
    CHECK(!OSMesaMakeCurrent((OSMesaContext)buffer, buffer, GL_UNSIGNED_BYTE, 2, 2));
    CHECK(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 2, 2));
    CHECK(!OSMesaMakeCurrent(context, buffer, GL_FLOAT, 1, 1));
    CHECK(!OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 0, 2));
    CHECK(!OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, integer(OSMESA_MAX_WIDTH) + 1, 1));
    OSMesaDestroyContext(NULL);
    OSMesaGetIntegerv(OSMESA_WIDTH, NULL);
    CHECK(OSMesaGetCurrentContext() == context);
    CHECK_EQ(integer(OSMESA_WIDTH), 2);
    CHECK(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0) && !OSMesaGetCurrentContext());
}
