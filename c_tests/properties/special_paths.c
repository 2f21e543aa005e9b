/* Each special path gives the general one's bytes. A state that changes nothing keeps a draw off the special path. */
// ways: linked
#include "random_scene.h"

enum { DRAWS = 30, ANY_MODE = -1 };

/* Sets the state for one draw. `choice` counts the draws. */
typedef void Setter(int is_general, int choice);

static void draw_lists(GLuint first, Setter *set, int is_general, Frame *frame) {
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushMatrix();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < DRAWS; i++) {
        glCallList(first + 2 * i);
        set(is_general, i);
        glCallList(first + 2 * i + 1);
    }
    glPopMatrix(), glPopAttrib();
    if (frame) read_frame(frame);
}

static GLuint record_scene(GLenum mode) {
    open_scene();
    GLuint first = glGenLists(2 * DRAWS);
    for (int i = 0; i < DRAWS; i++) {
        glNewList(first + 2 * i, GL_COMPILE), randomize_rasterization(), randomize_texturing(), glEndList();
        glNewList(first + 2 * i + 1, GL_COMPILE), draw_random_walk(mode != (GLenum)ANY_MODE ? mode : PICK(GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP)), glEndList();
    }
    return first;
}

static Frame frames[2];

/* ANY_MODE stands for points, lines and triangles at random. */
static void check_paths(GLenum mode, Setter *set) {
    GLuint first = record_scene(mode);
    for (int is_general = 0; is_general < 2; is_general++) draw_lists(first, set, is_general, &frames[is_general]);
    check_same_frames(&frames[1], &frames[0]);
}

static void set_enabled(GLenum capability, int is_enabled) { (is_enabled ? glEnable : glDisable)(capability); }

static void set_clear_fog(int is_general, int choice) {
    set_enabled(GL_BLEND, choice % 2), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    set_enabled(GL_FOG, is_general), glFogf(GL_FOG_DENSITY, 0);
}
TEST(points_without_a_vertex) { check_paths(ANY_MODE, set_clear_fog); }

static void set_idle_stencil(int is_general, int choice) {
    if (choice % 4) glEnable(GL_DEPTH_TEST);
    set_enabled(GL_STENCIL_TEST, is_general);
}
TEST(the_depth_test_alone) { check_paths(ANY_MODE, set_idle_stencil); }
TEST(hidden_blocks_left_out) { check_paths(GL_TRIANGLES, set_idle_stencil); }

static void set_copy(int is_general, int choice) { (void)choice, set_enabled(GL_COLOR_LOGIC_OP, is_general); }
TEST(plain_writes) { check_paths(ANY_MODE, set_copy); }

/* Each pair of factors has a second spelling for alpha. */
static void set_blending(int is_general, int choice) {
    static const GLenum spellings[][4] = {
        {GL_SRC_ALPHA, GL_ONE, GL_SRC_COLOR, GL_ONE},
        {GL_ONE, GL_ONE, GL_CONSTANT_ALPHA, GL_ONE},
        {GL_DST_COLOR, GL_ZERO, GL_DST_ALPHA, GL_ZERO},
        {GL_ZERO, GL_SRC_COLOR, GL_ZERO, GL_SRC_ALPHA},
        {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_COLOR},
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR},
    };
    const GLenum *factors = spellings[choice % COUNT(spellings)];
    glEnable(GL_BLEND), glBlendColor(1, 1, 1, 1);
    glBlendFuncSeparate(factors[0], factors[1], factors[2 * is_general], factors[2 * is_general + 1]);
}
TEST(common_blend_factors) { check_paths(ANY_MODE, set_blending); }

/* Interpolating from the constant, which is zero, is a product too. */
static void set_product(int is_general, int choice) {
    static const GLenum general[][2] = {
        {GL_COMBINE_RGB, GL_INTERPOLATE}, {GL_COMBINE_ALPHA, GL_INTERPOLATE}, {GL_SOURCE1_RGB, GL_CONSTANT},
        {GL_SOURCE1_ALPHA, GL_CONSTANT},  {GL_SOURCE2_RGB, GL_PREVIOUS},      {GL_SOURCE2_ALPHA, GL_PREVIOUS},
        {GL_OPERAND2_RGB, GL_SRC_COLOR},  {GL_TEXTURE_ENV_MODE, GL_COMBINE},
    };
    glEnable(GL_TEXTURE_2D);
    /* Lighting with nothing but emission whitens every vertex. */
    set_enabled(GL_LIGHTING, choice % 2), glShadeModel(GL_FLAT), glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){1, 1, 1, 1});
    for (int i = 0; is_general && i < COUNT(general); i++) glTexEnvi(GL_TEXTURE_ENV, general[i][0], general[i][1]);
}
TEST(modulation) { check_paths(ANY_MODE, set_product); }

/* A border that is never sampled sends every fetch the long way round. */
static void set_border(int is_general, int choice) {
    enum { SIDE = TEXTURE_SIZE + 2 };
    GLuint texels[SIDE * SIDE];
    int size = TEXTURE_SIZE + 2 * is_general;
    for (int i = 0; i < size * size; i++) texels[i] = (GLuint)(i % size - is_general + 77 * (i / size - is_general)) * 2654435761u;
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, choice % 2 ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, choice % 3 ? GL_LINEAR : GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, is_general, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}
TEST(nearby_texels) { check_paths(ANY_MODE, set_border); }

static void set_wireframe(int is_general, int choice) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE), glPolygonMode(GL_BACK, choice % 3 ? GL_LINE : GL_FILL);
    set_enabled(GL_POLYGON_OFFSET_LINE, is_general);
}
TEST(plain_wireframes) { check_paths(GL_QUADS, set_wireframe); }

static void set_full_stipple(int is_general, int choice) {
    (void)choice, glEnable(GL_LINE_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineStipple(256, 0xFFFF), set_enabled(GL_LINE_STIPPLE, is_general);
}
TEST(solid_smooth_lines) { check_paths(GL_LINES, set_full_stipple); }

static int strip_left;

static void set_strip(int is_general, int choice) {
    set_enabled(GL_TEXTURE_2D, choice % 2);
    set_enabled(GL_SCISSOR_TEST, is_general), glScissor(strip_left, 0, 23, HEIGHT);
}

/* No triangle is wide enough here to go row by row, and every line starts anew in each strip. */
TEST(any_scissor_box) {
    GLuint first = record_scene(ANY_MODE);
    draw_lists(first, set_strip, 0, &frames[0]);
    glEnable(GL_SCISSOR_TEST);
    for (strip_left = 0; strip_left < WIDTH; strip_left += 23) glScissor(strip_left, 0, 23, HEIGHT), draw_lists(first, set_strip, 1, NULL);
    read_frame(&frames[1]);
    check_same_frames(&frames[0], &frames[1]);
}
