/* libepoxy, which dispatches every call through libraries that it opens by name. */
// packages: libepoxy-dev libglut-dev
// libs: -lepoxy -lglut
// ways: linked preloaded
// xvfb: -extension GLX
#include <epoxy/gl.h>

#include "glut_window.h"

TEST(dispatches_to_the_library) {
    open_glut_window();
    CHECK(epoxy_is_desktop_gl() && epoxy_gl_version() >= 15);
    CHECK(epoxy_has_gl_extension("GL_ARB_point_parameters"));
    glPointParameterf(GL_POINT_SIZE_MAX, 3);
    draw_and_check_figure();
}
