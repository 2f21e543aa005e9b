/* Under `ulimit -v`, what the caller sized gives GL_OUT_OF_MEMORY, and the context stays usable. */
// ways: linked
// env: PLUMBGL_THREADS=4
#include "guarded.h"
#include "work.h"

#include <GL/osmesa.h>
#include <plumbgl.h>

enum { LARGE = 8192 };

TEST(each_large_request_is_refused) {
    void *zeros = guarded_copy(NULL, 4 * LARGE * LARGE, GUARD_AFTER);
    draw_picture(), limit_memory(30 << 20);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, 1 << 28, zeros, GL_STATIC_DRAW));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glGenTextures(1 << 23, zeros));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glCallLists(1 << 26, GL_BYTE, zeros));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glMultiDrawArrays(GL_POINTS, zeros, zeros, 1 << 25));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, LARGE, LARGE, 0, LARGE * LARGE, zeros));
    glNewList(1, GL_COMPILE), glDrawPixels(LARGE, LARGE, GL_RGBA, GL_UNSIGNED_BYTE, zeros), glEndList(), glCallList(1);
    CHECK_ERROR(GL_OUT_OF_MEMORY);
    draw_picture();
}

/* A framebuffer takes memory only where it is drawn to. */
TEST(a_framebuffer_that_outgrows_memory_says_so) {
    draw_picture();
    plumbgl_context *large = plumbgl_create_context(LARGE, LARGE);
    CHECK(plumbgl_make_current(large));
    limit_memory(30 << 20);
    glRecti(-1, -1, 1, 1), glFinish();
    CHECK_ERROR(GL_OUT_OF_MEMORY);
    plumbgl_destroy_context(large);
    draw_picture();
}

static void bind_texture(int name) { glBindTexture(GL_TEXTURE_2D, name); }
static void fill_buffer(int name) { glBindBuffer(GL_ARRAY_BUFFER, name), glBufferData(GL_ARRAY_BUFFER, 99, NULL, GL_STATIC_DRAW); }
static void make_list(int name) { glNewList(name, GL_COMPILE), glRecti(0, 0, 1, 1), glEndList(); }
static void make_query(int name) { glBeginQuery(GL_SAMPLES_PASSED, name), glEndQuery(GL_SAMPLES_PASSED); }
static void bind_framebuffer(int name) { glBindFramebufferEXT(GL_FRAMEBUFFER, name), glBindFramebufferEXT(GL_FRAMEBUFFER, 0); }
static void mute_message(int id) { glDebugMessageControl(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1, (GLuint *)&id, 0); }

static void check_leak_is_survived(void (*leak)(int)) {
    GLenum error = GL_NO_ERROR;
    setenv("PLUMBGL_THREADS", "1", 1), draw_picture(), limit_memory(6 << 20);
    for (int name = 1, refusals = 0; refusals < 1000; name++) {
        leak(name), refusals += (error = glGetError()) != GL_NO_ERROR;
        CHECK(name < 10000000 && (refusals != 1 || error == GL_OUT_OF_MEMORY || !error));
    }
    draw_picture();
}

TEST(leaked_textures) { check_leak_is_survived(bind_texture); }
TEST(leaked_buffers) { check_leak_is_survived(fill_buffer); }
TEST(leaked_lists) { check_leak_is_survived(make_list); }
TEST(leaked_queries) { check_leak_is_survived(make_query); }
TEST(leaked_framebuffers) { check_leak_is_survived(bind_framebuffer); }
TEST(leaked_message_controls) { check_leak_is_survived(mute_message); }

TEST(leaked_contexts) {
    draw_picture(), limit_memory(6 << 20);
    while (plumbgl_create_context(1, 1)) continue;
    CHECK_STRING(plumbgl_get_error(), "out of memory");
    draw_picture();
}

TEST(leaked_osmesa_contexts) {
    canvas_open(SIDE, SIDE), draw_picture(), limit_memory(6 << 20);
    while (OSMesaCreateContext(OSMESA_RGBA, NULL)) continue;
    draw_picture();
}

static size_t spare_bytes;

static void draw_in_spare_bytes(void) {
    DRAW(GL_POINTS, 0, 0), glFinish(), limit_memory(spare_bytes);
    start_picture(), glFinish();
    if (!glGetError()) check_picture();
}

/* On the way up, each worker first lacks room for its stack, and then for what it allocates. */
TEST(a_worker_that_cannot_start_or_allocate_does_no_harm) {
    check_with_real_memory();
    for (spare_bytes = 0; spare_bytes < 8 << 20; spare_bytes += 60 << 10) {
        check_case("%zu bytes", spare_bytes);
        check_child(start_child(draw_in_spare_bytes));
    }
}

TEST(the_caller_draws_alone_if_no_thread_can_start) {
    if (check_is_in_way("sanitized")) check_all_but_leaks("the leak checker needs a thread");
    DRAW(GL_POINTS, 0, 0), glFinish();
    // The limit does not apply to root.
    CHECK(!setrlimit(RLIMIT_NPROC, &(struct rlimit){0, 0}) && (geteuid() || !setuid(65534)));
    draw_picture();
    CHECK_EQ(count_threads("Name:"), 1);
}

static void make_first_call(void) {
    limit_memory(spare_bytes);
    if (glGetString(GL_VERSION)) start_picture(), glFinish();
}

TEST(the_first_call_finds_a_context_or_does_nothing) {
    check_with_real_memory();
    for (spare_bytes = 0; spare_bytes < 6 << 20; spare_bytes += 100 << 10) {
        check_case("%zu bytes", spare_bytes);
        check_child(start_child(make_first_call));
    }
}
