/* EGL with no window system. */
// packages: libegl-dev
// env: DISPLAY=
#include "scene.h"
#include <limits.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

static void open_surfaceless(void)
{
    open_egl(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL), EGL_PBUFFER_BIT);
}

static EGLSurface use_pbuffer(void)
{
    EGLSurface surface = eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, 5, EGL_HEIGHT, 3));
    CHECK(eglMakeCurrent(egl, surface, surface, context));
    return surface;
}

static void check_drawing_works(void)
{
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_PIXEL(4, 2, 0, 255, 0, 255);
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(the_surfaceless_platform_draws_in_a_pbuffer)
{
    open_surfaceless();
    EGLSurface surface = use_pbuffer();
    check_drawing_works();
    CHECK(eglSwapBuffers(egl, surface));
    CHECK_EQ(surface_value(surface, EGL_WIDTH), 5);
    CHECK(eglGetCurrentContext() == context && eglGetCurrentDisplay() == egl && eglGetCurrentSurface(EGL_READ) == surface);
    CHECK_FAILS(EGL_BAD_NATIVE_WINDOW, eglCreateWindowSurface(egl, config, 1, NULL));
}

TEST(the_default_display_needs_no_server)
{
    open_egl(eglGetDisplay(EGL_DEFAULT_DISPLAY), EGL_PBUFFER_BIT);
    CHECK(eglGetDisplay(EGL_DEFAULT_DISPLAY) == egl);
    use_pbuffer();
    check_drawing_works();
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), NULL, NULL));
}

TEST(there_is_one_device)
{
    EGLDeviceEXT devices[2];
    EGLint count;
    CHECK(((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(2, devices, &count));
    CHECK_EQ(count, 1);
    open_egl(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[0], NULL), EGL_PBUFFER_BIT);
    use_pbuffer();
    check_drawing_works();
}

TEST(a_context_without_a_surface_draws_in_a_framebuffer_object)
{
    open_surfaceless();
    CHECK(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    CHECK_RAISES(GL_INVALID_FRAMEBUFFER_OPERATION_EXT, glClear(GL_COLOR_BUFFER_BIT));
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, 1);
    glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, GL_RGBA8, 5, 3);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, GL_RENDERBUFFER_EXT, 1);
    check_drawing_works();
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    use_pbuffer();
    check_drawing_works();
}

TEST(what_is_current_outlives_termination)
{
    open_surfaceless();
    EGLSurface surface = use_pbuffer();
    CHECK(eglTerminate(egl));
    check_drawing_works();
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglSwapBuffers(egl, surface));
    CHECK(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    CHECK(!glGetString(GL_VERSION));
    CHECK(eglInitialize(egl, NULL, NULL));
    CHECK_FAILS(EGL_BAD_CONTEXT, eglDestroyContext(egl, context));
}

TEST(requests_for_what_we_lack_fail)
{
    open_surfaceless();
    EGLint count;
    CHECK_FAILS(EGL_BAD_PARAMETER, eglBindAPI(EGL_OPENGL_ES_API));
    CHECK(eglChooseConfig(egl, LIST(EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT), NULL, 0, &count));
    CHECK_EQ(count, 0);
    CHECK_FAILS(EGL_BAD_MATCH, eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 3)));
    CHECK_FAILS(EGL_BAD_MATCH, eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE)));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, NULL, NULL));
}

TEST(a_program_that_asks_for_an_es_1_config_gets_one_for_opengl)
{
    open_surfaceless();
    EGLint count, apis;
    CHECK(eglChooseConfig(egl, LIST(EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT), &config, 1, &count));
    CHECK_EQ(count, 1);
    CHECK(eglGetConfigAttrib(egl, config, EGL_RENDERABLE_TYPE, &apis));
    CHECK_EQ(apis, EGL_OPENGL_BIT);
}

TEST(opengl_stands_in_for_es_1_until_it_is_bound)
{
    CHECK_EQ(eglQueryAPI(), EGL_OPENGL_API);
    open_surfaceless();
    CHECK(eglReleaseThread());
    CHECK(eglCreateContext(egl, config, NULL, NULL));
    /* This is how a program asks for OpenGL ES 2. */
    CHECK_FAILS(EGL_BAD_MATCH, eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_CLIENT_VERSION, 2)));
    CHECK(eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_MINOR_VERSION, 1)));
    CHECK_FAILS(EGL_BAD_MATCH, eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_MINOR_VERSION, 2)));
    CHECK(eglBindAPI(EGL_OPENGL_API));
    CHECK(eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_MINOR_VERSION, 5)));
}

TEST(bad_arguments)
{
    open_surfaceless();
    EGLSurface surface = use_pbuffer();
    EGLint value;
    CHECK_FAILS(EGL_BAD_DISPLAY, eglInitialize(&value, NULL, NULL));
    CHECK_FAILS(EGL_BAD_CONFIG, eglCreatePbufferSurface(egl, &value, NULL));
    CHECK_FAILS(EGL_BAD_CONTEXT, eglMakeCurrent(egl, surface, surface, surface));
    CHECK_FAILS(EGL_BAD_SURFACE, eglMakeCurrent(egl, context, context, context));
    CHECK_FAILS(EGL_BAD_MATCH, eglMakeCurrent(egl, surface, EGL_NO_SURFACE, context));
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglChooseConfig(egl, LIST(0x7777, 1), NULL, 0, &value));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglGetConfigs(egl, NULL, 0, NULL));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, -1)));
    CHECK_FAILS(EGL_BAD_ALLOC, eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, INT_MAX)));
    CHECK_FAILS(EGL_BAD_SURFACE, eglSwapBuffers(egl, eglCreatePbufferSurface(egl, config, NULL)));
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
    check_drawing_works();
}

static void *try_to_share(void *surface)
{
    CHECK(eglBindAPI(EGL_OPENGL_API));
    CHECK(!eglGetCurrentContext());
    CHECK_FAILS(EGL_BAD_ACCESS, eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    CHECK_FAILS(EGL_BAD_ACCESS, eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, NULL, NULL)));
    return NULL;
}

TEST(contexts_and_surfaces_are_current_on_one_thread)
{
    open_surfaceless();
    EGLSurface surface = use_pbuffer();
    pthread_t thread;
    pthread_create(&thread, NULL, try_to_share, surface);
    pthread_join(thread, NULL);
    CHECK(eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, context, NULL)));
}

TEST(a_fence_is_signalled)
{
    open_surfaceless();
    CHECK_FAILS(EGL_BAD_MATCH, eglCreateSync(egl, EGL_SYNC_FENCE, NULL));
    use_pbuffer();
    EGLSync fence = eglCreateSync(egl, EGL_SYNC_FENCE, NULL);
    EGLAttrib status;
    CHECK_EQ(eglClientWaitSync(egl, fence, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    CHECK(eglGetSyncAttrib(egl, fence, EGL_SYNC_STATUS, &status));
    CHECK_EQ(status, EGL_SIGNALED);
    CHECK(eglDestroySync(egl, fence));
    CHECK_FAILS(EGL_BAD_PARAMETER, eglDestroySync(egl, fence));
}

TEST(a_context_list_is_not_read_past_a_wrong_name)
{
    open_surfaceless();
    long page = sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK_EQ(mprotect(pages + page, page, PROT_NONE), 0);
    EGLint *list = (EGLint *)(pages + page) - 2;
    list[0] = EGL_SAMPLE_BUFFERS, list[1] = EGL_NONE;
    CHECK_FAILS(EGL_BAD_ATTRIBUTE, eglCreateContext(egl, config, NULL, list));
}
