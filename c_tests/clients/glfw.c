/* GLFW, which opens libGLX.so.0, libEGL.so.1 or libOSMesa.so.8 and so needs the folder of symlinks. */
// packages: libglfw3-dev
// libs: -lglfw
// ways: linked
// xvfb: -extension GLX
#include "figure.h"

#include <GLFW/glfw3.h>

static void print_error(int code, const char *message) { printf("GLFW error %#x: %s\n", code, message); }

static void run(int api) {
    glfwSetErrorCallback(print_error);
    CHECK(glfwInit());
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, api);
    GLFWwindow *window = glfwCreateWindow(WINDOW_SIDE, WINDOW_SIDE, "test", NULL, NULL);
    CHECK(window);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    draw_and_check_figure();
    glfwSwapBuffers(window);
    glfwTerminate();
}

TEST(glx) { run(GLFW_NATIVE_CONTEXT_API); }
TEST(egl) { run(GLFW_EGL_CONTEXT_API); }
TEST(osmesa) { run(GLFW_OSMESA_CONTEXT_API); }
