/* GLEW, which reports an extension only if all of its functions are found. */
// packages: libglew-dev libglut-dev
// libs: -lGLEW -lglut
// ways: linked preloaded
// xvfb: -extension GLX
#include <GL/glew.h>

#include "glut_window.h"

TEST(finds_what_is_advertised_and_no_more) {
    open_glut_window();
    CHECK_EQ(glewInit(), GLEW_OK);
    CHECK(GLEW_VERSION_1_5 && !GLEW_VERSION_3_0 && !GLEW_ARB_compute_shader);
    char *names = strdup((const char *)glGetString(GL_EXTENSIONS));
    for (char *name = strtok(names, " "); name; name = strtok(NULL, " "))
        if (!glewIsSupported(name)) FAIL("GLEW does not accept %s", name);
    free(names);
    glPointParameterfARB(GL_POINT_SIZE_MAX_ARB, 3);
    draw_and_check_figure();
}
