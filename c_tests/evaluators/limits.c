/* A short call cannot ask for endless work. */
// ways: linked
#include "canvas.h"

#include <limits.h>

TEST(a_mesh_with_too_many_points_is_refused) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_NO_ERROR, glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX));
    glEnable(GL_MAP2_VERTEX_3);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX));
    CHECK_RAISES(GL_NO_ERROR, glEvalMesh2(GL_LINE, INT_MIN, INT_MAX, 1, 0));
    CHECK_RAISES(GL_NO_ERROR, glEvalMesh2(GL_FILL, INT_MAX - 1, INT_MAX, INT_MAX - 1, INT_MAX));
}
