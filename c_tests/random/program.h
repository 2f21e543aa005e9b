/* A random program. Calls alone would soon leave nothing visible, so they mix with the steps that real programs take. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include "caller.h"

enum { WIDTH = 200, HEIGHT = 150 };

/* Decides what is called, and never hears from GL, so that every library gets the same calls. */
static _Thread_local Stream plot;

static bool takes_vector(const struct function *function) { return function->name[strlen(function->name) - 1] == 'v'; }

static void call_family(int family, bool is_scalar, const double *given, int given_count) {
    int members[COUNT(functions)], count = 0;
    for (int i = 0; i < COUNT(functions); i++)
        if (functions[i].family == family && !(is_scalar && takes_vector(&functions[i]))) members[count++] = i;
    make_call(&functions[members[below(&plot, count)]], given, given_count);
}

/* CALL(Family, first arguments...). SET chooses among the forms that take no pointer. */
#define GIVEN(...) (const double[]){0, ##__VA_ARGS__} + 1, COUNT(((const double[]){0, ##__VA_ARGS__})) - 1
#define CALL(family, ...) call_family(family, false, GIVEN(__VA_ARGS__))
#define SET(family, ...) call_family(family, true, GIVEN(__VA_ARGS__))
#define ONE_OF(...) PICK(&plot, __VA_ARGS__)
#define UP_TO(most) for (int left = below(&plot, (most) + 1); left > 0; left--)

static void any_call(void) { CALL(below(&plot, FAMILIES)); }

static void change_drawing_state(void) {
    UP_TO(8) CALL(ONE_OF(Enable, Enable, Enable, Disable, Disable, BlendFunc, BlendFuncSeparate, BlendEquation, DepthFunc,
                         StencilOp, StencilFunc, AlphaFunc, PointSize, PointParameter, LineWidth, LineStipple, PolygonMode,
                         PolygonOffset, ShadeModel, Fog, Light, LightModel, Material, TexGen, TexEnv, TexParameter, Color));
}

static void place_camera(void) {
    double zoom = ONE_OF(1, 1, 0.3, 0.05, 3);
    CALL(Viewport, 0, 0, WIDTH, HEIGHT);
    CALL(MatrixMode, GL_PROJECTION), CALL(LoadIdentity);
    if (one_in(&plot, 2)) CALL(Frustum, -0.3, 0.3, -0.3, 0.3, 0.3, 9), CALL(Translate, 0, 0, -1.2);
    CALL(MatrixMode, GL_MODELVIEW), CALL(LoadIdentity), CALL(Rotate), CALL(Scale, zoom, zoom, zoom);
}

static void draw_vertices(void) {
    int extra = ONE_OF(Color, Color, TexCoord, MultiTexCoord, Normal3, SecondaryColor3, FogCoord, EdgeFlag, Material, ArrayElement);
    CALL(Begin);
    UP_TO(one_in(&plot, 20) ? 90 : 12) {
        if (one_in(&plot, 2)) CALL(extra);
        if (one_in(&plot, 3)) CALL(ONE_OF(Color, TexCoord));
        if (one_in(&plot, 60)) any_call();
        CALL(Vertex);
    }
    CALL(End);
}

static void draw_arrays(void) {
    int buffer = ONE_OF(0, 0, 1, 2), indices = ONE_OF(0, 0, 3);
    CALL(BindBuffer, GL_ARRAY_BUFFER, buffer), CALL(BindBuffer, GL_ELEMENT_ARRAY_BUFFER, indices);
    if (buffer) CALL(BufferData, GL_ARRAY_BUFFER);
    if (indices) CALL(BufferData, GL_ELEMENT_ARRAY_BUFFER);
    CALL(VertexPointer, ANY, ONE_OF(GL_FLOAT, GL_FLOAT, ANY)), CALL(EnableClientState, GL_VERTEX_ARRAY);
    UP_TO(5) CALL(ONE_OF(ColorPointer, NormalPointer, TexCoordPointer, InterleavedArrays, EnableClientState, EnableClientState));
    UP_TO(3) CALL(ONE_OF(DrawArrays, DrawArrays, DrawElements, DrawElements, DrawRangeElements, MultiDrawArrays, MultiDrawElements));
}

static void draw_pixels(void) {
    CALL(ONE_OF(RasterPos, WindowPos));
    UP_TO(3) CALL(ONE_OF(DrawPixels, DrawPixels, CopyPixels, Bitmap, PixelZoom, PixelStore, PixelTransfer, ReadPixels, Accum, BlitFramebuffer));
}

static void draw_mesh(void) {
    CALL(Map1, GL_MAP1_VERTEX_3), CALL(Enable, GL_MAP1_VERTEX_3), CALL(Map2, GL_MAP2_VERTEX_4), CALL(Enable, GL_MAP2_VERTEX_4);
    UP_TO(5) CALL(ONE_OF(Map1, Map2, MapGrid1, MapGrid2, EvalMesh1, EvalMesh2, EvalMesh2));
}

static void draw(void) {
    static void (*const ways[])(void) = {draw_vertices, draw_vertices, draw_vertices, draw_arrays, draw_arrays, draw_pixels, draw_mesh};
    change_drawing_state();
    ways[below(&plot, COUNT(ways))]();
}

/* A complete texture. Each target has its own name, since a name keeps its first target. */
static void make_texture(void) {
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_CUBE_MAP};
    int name = 1 + below(&plot, COUNT(targets)), border = one_in(&plot, 6), side = ONE_OF(1, 2, 4, 16, 32, 7, 45) + 2 * border;
    GLenum target = targets[name - 1], s3tc = GL_COMPRESSED_RGB_S3TC_DXT1_EXT + below(&plot, 4);
    GLenum internal = ONE_OF(GL_RGBA, GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_DEPTH_COMPONENT, s3tc, s3tc);
    GLenum format = internal == GL_DEPTH_COMPONENT ? internal : GL_RGBA, type = ONE_OF(GL_UNSIGNED_BYTE, GL_FLOAT, GL_SHORT);
    CALL(ActiveTexture), CALL(BindTexture, target, name), CALL(Enable, target);
    if (one_in(&plot, 2)) SET(TexParameter, target, GL_GENERATE_MIPMAP, 1);
    else SET(TexParameter, target, GL_TEXTURE_MIN_FILTER, ONE_OF(GL_LINEAR, GL_NEAREST));
    if (target == GL_TEXTURE_1D) CALL(TexImage1D, target, 0, internal, side, border, format, type);
    else if (target == GL_TEXTURE_3D) CALL(TexImage3D, target, 0, internal, side, ANY, ANY, border, format, type);
    else for (int face = 0, is_cube = target == GL_TEXTURE_CUBE_MAP, is_raw = one_in(&plot, 2); face < (is_cube ? 6 : 1); face++) {
        GLenum image = is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : target;
        if (internal == s3tc && is_raw) CALL(CompressedTexImage2D, image, 0, s3tc, side, side, 0, bytes_of_blocks(s3tc, side, side));
        else CALL(TexImage2D, image, 0, internal, side, is_cube ? side : ANY, border, format, type);
    }
    if (internal == s3tc) CALL(CompressedTexSubImage2D, target, 0, ANY, ANY, 4, 4, s3tc, bytes_of_blocks(s3tc, 4, 4));
    UP_TO(4) CALL(ONE_OF(TexParameter, TexParameter, TexSubImage2D, CopyTexSubImage2D, GetTexImage, GetCompressedTexImage), target);
    UP_TO(6) CALL(TexEnv, GL_TEXTURE_ENV);
}

static void read_picture(void) {
    CALL(PushClientAttrib, GL_CLIENT_PIXEL_STORE_BIT), CALL(BindBuffer, GL_PIXEL_PACK_BUFFER_ARB, 0);
    CALL(ReadPixels, 0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE);
    CALL(ReadPixels, 0, 0, WIDTH, HEIGHT, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
    CALL(PopClientAttrib);
}

static void draw_in_framebuffer_object(void) {
    int samples = ONE_OF(0, 4), width = ONE_OF(WIDTH, 70);
    CALL(BindFramebufferEXT, GL_FRAMEBUFFER, 1 + below(&plot, 2));
    for (int name = 1; name <= 2; name++) {
        CALL(BindRenderbufferEXT, GL_RENDERBUFFER, name);
        CALL(RenderbufferStorageMultisample, GL_RENDERBUFFER, samples, name == 1 ? ONE_OF(GL_RGBA8, GL_RGB8) : GL_DEPTH24_STENCIL8, width, HEIGHT);
        CALL(FramebufferRenderbuffer, GL_FRAMEBUFFER, name == 1 ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, name);
    }
    if (!samples && one_in(&plot, 2)) CALL(FramebufferTexture2D, GL_FRAMEBUFFER, ONE_OF(GL_COLOR_ATTACHMENT0, ANY), GL_TEXTURE_2D, ONE_OF(2, 3));
    CALL(CheckFramebufferStatus), CALL(Clear, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    UP_TO(5) one_in(&plot, 4) ? any_call() : draw();
    CALL(BindFramebuffer, GL_DRAW_FRAMEBUFFER, 0), CALL(BlitFramebuffer, 0, 0, width, HEIGHT, 0, 0, width, HEIGHT, ANY, GL_NEAREST);
    CALL(BindFramebuffer, GL_FRAMEBUFFER, 0), read_picture();
}

static void draw_in_list(void) {
    int name = 1 + below(&plot, 6);
    CALL(NewList, name);
    UP_TO(3) one_in(&plot, 3) ? any_call() : draw();
    CALL(EndList), CALL(CallList, name);
}

static void draw_for_report(void) {
    CALL(SelectBuffer), CALL(FeedbackBuffer), CALL(RenderMode, ONE_OF(GL_SELECT, GL_FEEDBACK));
    UP_TO(3) CALL(ONE_OF(PushName, PushName, LoadName, PopName, PassThrough)), draw();
    CALL(RenderMode, GL_RENDER);
}

static void count_samples(void) {
    int name = 1 + below(&plot, 3);
    CALL(BeginQuery, GL_SAMPLES_PASSED, name), draw(), CALL(EndQuery), CALL(GetQueryObject, name, GL_QUERY_RESULT);
}

/* Undoes whatever may hide the drawing. */
static void start_frame(void) {
    static const GLenum obstacles[] = {GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_ALPHA_TEST, GL_CULL_FACE, GL_CLIP_PLANE0, GL_COLOR_LOGIC_OP};
    CALL(End), CALL(EndList), CALL(RenderMode, GL_RENDER), CALL(BindFramebuffer, GL_FRAMEBUFFER, 0), read_picture();
    CALL(BindBuffer, GL_PIXEL_UNPACK_BUFFER_ARB, 0), CALL(DrawBuffer, GL_FRONT), CALL(ReadBuffer, GL_FRONT), CALL(ColorMask, 1, 1, 1, 1);
    for (int i = 0; i < COUNT(obstacles); i++)
        if (one_in(&plot, 2)) CALL(Disable, obstacles[i]);
    CALL(Clear, GL_DEPTH_BUFFER_BIT), place_camera();
}

static void call_at_random(void) { UP_TO(40) any_call(); }
static void ask_at_random(void) { UP_TO(30) CALL(Get); }

static void random_program(void) {
    static void (*const steps[])(void) = {
        call_at_random, call_at_random, call_at_random, ask_at_random, draw, draw, draw, draw, make_texture, make_texture,
        start_frame, start_frame, read_picture, draw_in_framebuffer_object, draw_in_list, draw_for_report, count_samples,
    };
    plot = mix(~run->seed);
    odds_of_wild = ONE_OF(0, 200, 50, 20, 6);
    while (run->count < MAX_CALLS - 500) steps[below(&plot, COUNT(steps))]();
    start_frame();
}

#endif
