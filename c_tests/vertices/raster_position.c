/* The raster position (OpenGL 1.5, 2.13). */
#include "canvas.h"
#include "queries.h"

static void check_initial_position(void) {
    CHECK_GET(GL_CURRENT_RASTER_POSITION, 0, 0, 0, 1);
    CHECK_GET(GL_CURRENT_RASTER_POSITION_VALID, 1);
    CHECK_GET(GL_CURRENT_RASTER_DISTANCE, 0);
    CHECK_GET(GL_CURRENT_RASTER_COLOR, 1, 1, 1, 1);
    CHECK_GET(GL_CURRENT_RASTER_INDEX, 1);
    CHECK_GET(GL_CURRENT_RASTER_TEXTURE_COORDS, 0, 0, 0, 1);
}

TEST(it_is_processed_like_a_vertex_and_saved_by_the_current_bit) {
    canvas_open(8, 8);
    check_initial_position();
    glPushAttrib(GL_CURRENT_BIT);
    glMatrixMode(GL_TEXTURE), glScalef(2, 3, 1);
    glColor4f(2, 0.5f, -1, 0.25f), glTexCoord2f(1, 1);
    glRasterPos4d(4, 6, 1, 2);
    CHECK_GET(GL_CURRENT_RASTER_POSITION, 2, 3, 0.75, 2);
    CHECK_GET(GL_CURRENT_RASTER_COLOR, 1, 0.5, 0, 0.25);
    CHECK_GET(GL_CURRENT_RASTER_TEXTURE_COORDS, 2, 3, 0, 1);
    glEnable(GL_LIGHTING);
    glRasterPos2i(1, 1);
    CHECK_GET(GL_CURRENT_RASTER_COLOR, 0.04, 0.04, 0.04, 1);
    glPopAttrib();
    check_initial_position();
}

TEST(a_clipped_position_is_invalid_and_neither_draws_nor_moves) {
    canvas_open(8, 8);
    glRasterPos2i(1, 1);
    glRasterPos2i(-1, 1);
    CHECK_GET(GL_CURRENT_RASTER_POSITION_VALID, 0);
    glBitmap(8, 1, 0, 0, 3, 0, (GLubyte[]){255, 0, 0, 0});
    CHECK_GET(GL_CURRENT_RASTER_POSITION_VALID, 0);
    CHECK_EQ(canvas_count_lit(0, 0, 8, 8), 0);
}

TEST(a_window_position_skips_transformation_lighting_and_clipping) {
    canvas_open(8, 8);
    glEnable(GL_LIGHTING), glDepthRange(0.5, 0.7), glTranslatef(3, 3, 0);
    glMatrixMode(GL_TEXTURE), glScalef(2, 3, 1);
    glColor3f(2, 0, 0), glTexCoord2f(1, 1), glFogCoordf(6);
    glWindowPos3f(-2, 0, 0.5f);
    CHECK_GET(GL_CURRENT_RASTER_POSITION, -2, 0, 0.6, 1);
    CHECK_GET(GL_CURRENT_RASTER_TEXTURE_COORDS, 1, 1, 0, 1);
    CHECK_GET(GL_CURRENT_RASTER_DISTANCE, 0);
    glColor3f(0, 1, 0);
    glBitmap(4, 1, 0, 0, 3, 1, (GLubyte[]){255, 0, 0, 0});
    CHECK_PICTURE(0, 0, "rr.");
    CHECK_GET(GL_CURRENT_RASTER_POSITION, 1, 1);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glWindowPos3iv((GLint[]){0, 0, 9});
    CHECK_GET(GL_CURRENT_RASTER_POSITION, 0, 0, 0.7);
    CHECK_GET(GL_CURRENT_RASTER_DISTANCE, 6);
}
