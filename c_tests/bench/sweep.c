/* The same few workloads under many states, to show any cliff beside a fast path. */
#include "scenes.h"

static GLubyte frame_pixels[WIDTH * HEIGHT * 4];

/* Counts fall as sizes grow, so that every frame takes a similar time. */
static void sized_points(int frame) { draw_arrays(GL_POINTS, cloud, 3000000 / (16 + variant[0] * variant[0]), frame); }
static void sized_lines(int frame) { draw_arrays(GL_LINE_STRIP, walk, 300000 / (4 + variant[0]), frame); }
static void some_points(int frame) { glPointSize(3), draw_arrays(GL_POINTS, cloud, 100000, frame); }
static void some_lines(int frame) { draw_arrays(GL_LINE_STRIP, walk, 50000, frame); }
static void some_triangles(int frame) { draw_immediate(GL_TRIANGLES, cloud, 3 * 60, frame); }

static void set_size(void) {
    make_dots();
    glPointSize(variant[0]), glLineWidth(variant[0]);
    if (variant[1]) use_blending(), glEnable(variant[1]);
}

static void set_depth_function(void) {
    make_dots();
    glEnable(GL_DEPTH_TEST), glDepthFunc(variant[0]), glDepthMask(variant[1]);
    glClearDepth(variant[0] == GL_GREATER || variant[0] == GL_GEQUAL ? 0 : 1);
}

static void set_blend_factors(void) {
    make_dots();
    glClearColor(0.4f, 0.5f, 0.6f, 0.1f), glBlendColor(0.2f, 0.4f, 0.6f, 0.5f);
    glEnable(GL_BLEND), glBlendFunc(variant[0], variant[1]);
}

static void set_blend_equation(void) {
    make_dots(), use_blending();
    glClearColor(0.4f, 0.5f, 0.6f, 0.1f), glBlendEquation(variant[0]);
}

static void set_stencil(void) {
    make_dots();
    glEnable(GL_STENCIL_TEST), glStencilFunc(variant[0], 1, 3), glStencilOp(GL_INCR, GL_KEEP, variant[1]);
}

static void stencilled_triangles(int frame) { glClear(GL_STENCIL_BUFFER_BIT), draw_gouraud(frame); }

static void enable_one(void) {
    make_dots();
    memset(frame_pixels, 0x5A, 128), glPolygonStipple(frame_pixels);
    glLogicOp(GL_XOR), glAlphaFunc(GL_GREATER, 0.5f), glPolygonOffset(1, 1);
    glEnable(variant[0]);
}

static void set_flat(void) { make_dots(), glShadeModel(GL_FLAT); }
static void set_colour_mask(void) { make_dots(), glColorMask(1, 0, 1, 0); }
static void set_polygon_mode(void) { make_mesh(), glPolygonMode(GL_FRONT_AND_BACK, variant[0]); }

static void make_texture(GLenum internal_format) {
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, make_texels(1));
    glEnable(GL_TEXTURE_2D), glEnable(GL_DEPTH_TEST);
    glColor3f(0.9f, 0.7f, 0.5f);
}

static void set_format(void) { make_texture(variant[0]); }

static void set_filters(void) {
    make_texture(GL_RGBA);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, variant[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, variant[1]);
}

static void set_parameter(void) { make_texture(GL_RGBA), glTexParameteri(GL_TEXTURE_2D, variant[0], variant[1]); }
static void set_environment(void) { make_texture(GL_RGBA), glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, variant[0]); }

static void set_fog(void) {
    make_texture(GL_RGB);
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, variant[0]), glFogf(GL_FOG_DENSITY, 0.1f), glFogf(GL_FOG_END, 20);
}

static GLuint multisampled;

static void resolve(void) {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glFinish(); /* Mesa's OSMesa fills its buffer only while that is bound. */
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, multisampled);
}

static void use_multisampling(void) {
    GLuint buffers[2];
    glGenFramebuffers(1, &multisampled), glBindFramebuffer(GL_FRAMEBUFFER, multisampled);
    glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, i ? GL_DEPTH24_STENCIL8 : GL_RGBA8, WIDTH, HEIGHT);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, buffers[i]);
    }
    present = resolve;
}

static void multisample_dots(void) { use_multisampling(), make_dots(); }
static void multisample_mesh(void) { use_multisampling(), make_mesh(); }
static void multisample_texture(void) { use_multisampling(), make_texture(GL_RGBA); }

/* One display list for each glyph, as glXUseXFont makes them. */
static void make_font(void) {
    const GLubyte *shapes = make_texels(1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int glyph = 1; glyph < 128; glyph++) {
        glNewList(glyph, GL_COMPILE);
        glBitmap(8, 13, 0, 0, 9, 0, shapes + 13 * glyph);
        glEndList();
    }
}

static void draw_text(int frame) {
    static const char line[] = "A plumb line is the true line. Pack my box with five dozen liquor jugs: 0123456789 (+-*/).";
    use_pixel_coordinates(frame);
    for (int row = 0; row < 48; row++) {
        glColor3f(1, row / 48.0f, 0.5f);
        glRasterPos2f(4.25f, 15 * row + 0.25f);
        glCallLists(sizeof line - 1, GL_UNSIGNED_BYTE, line);
    }
}

static void make_image(void) {
    const GLubyte *texels = make_texels(1);
    for (size_t i = 0; i < sizeof frame_pixels; i++) frame_pixels[i] = texels[i % (256 * 256 * 4)];
}

static void draw_image(int frame) {
    glWindowPos2i(frame % 2, 0);
    glDrawPixels(WIDTH, HEIGHT, variant[0], variant[1], frame_pixels);
}

static void draw_blended_image(int frame) { use_blending(), draw_image(frame); }
static void draw_zoomed_image(int frame) { glPixelZoom(3, 3), draw_image(frame); }

static void copy_pixels(int frame) {
    some_triangles(frame);
    glWindowPos2i(WIDTH / 2, 0);
    glCopyPixels(0, 0, WIDTH / 2, HEIGHT, GL_COLOR);
}

static void make_video_texture(void) {
    make_dots(), make_image();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 512, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void show_texture(int frame) {
    use_pixel_coordinates(frame);
    glEnable(GL_TEXTURE_2D), draw_quad(0, 0, 256, 128, 0.25f), glDisable(GL_TEXTURE_2D);
}

static void upload_whole(int frame) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 512, 0, variant[0], variant[1], frame_pixels);
    show_texture(frame);
}

static void upload_mipmapped(int frame) { glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE), upload_whole(frame); }

/* Uploads between draws, as a game updates its light maps. */
static void upload_patches(int frame) {
    for (int i = 0; i < 32; i++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, i % 8 * 32, i / 8 * 32, 32, 32, variant[0], variant[1], frame_pixels + 4096 * i);
        show_texture(frame);
    }
}

static void copy_to_texture(int frame) {
    draw_immediate(GL_TRIANGLES, cloud, 3 * 4, frame);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 200, 200, 1024, 512);
    show_texture(frame);
}

static void read_frame(int frame) {
    glEnable(GL_DEPTH_TEST), draw_immediate(GL_TRIANGLES, cloud, 3 * 4, frame);
    glReadPixels(0, 0, WIDTH, HEIGHT, variant[0], variant[1], frame_pixels);
}

static void read_texture(int frame) {
    show_texture(frame), glGetTexImage(GL_TEXTURE_2D, 0, variant[0], variant[1], frame_pixels);
}

static void pick_pixels(int frame) {
    for (int i = 0; i < 300; i++) {
        draw_immediate(GL_LINES, cloud + 2 * i, 2, frame);
        glReadPixels(4 * i, 300, 1, 1, variant[0], variant[1], frame_pixels);
    }
}

static void draw_scaled_image(int frame) { glPixelTransferf(GL_RED_SCALE, 0.5f), draw_image(frame); }

static void draw_indexed_image(int frame) {
    for (int map = 0; map < 3; map++) glPixelMapusv(GL_PIXEL_MAP_I_TO_R + map, 256, (const GLushort *)frame_pixels + 99 * map);
    draw_image(frame);
}

static void draw_icons(int frame) {
    for (int i = 0; i < 2000; i++) {
        glWindowPos2i(i % 60 * 21 + frame % 2, i / 60 * 21);
        if (variant[0]) glDrawPixels(16, 16, variant[0], GL_UNSIGNED_BYTE, frame_pixels + 4 * i);
        else glBitmap(16, 16, 0, 0, 0, 0, frame_pixels + 4 * i);
    }
}

static void upload_compressed(int frame) {
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, variant[0], 1024, 512, 0, 1024 * 512, frame_pixels);
    show_texture(frame);
}

static void upload_to_compress(int frame) {
    glTexImage2D(GL_TEXTURE_2D, 0, variant[0], 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, frame_pixels);
    show_texture(frame);
}

static void set_textured_dots(void) {
    make_dots(), make_texture(GL_RGBA), glEnable(GL_FOG), glFogf(GL_FOG_DENSITY, 0.1f);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY), glTexCoordPointer(2, GL_FLOAT, sizeof *walk, walk->position);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void set_stipple(void) { set_size(), glEnable(GL_LINE_STIPPLE), glLineStipple(2, 0x0F3F); }

#define SIZE(n)                                                            \
    {"size/points-" #n, set_size, sized_points, {n}},                      \
    {"size/lines-" #n, set_size, sized_lines, {n}},                        \
    {"size/smooth-points-" #n, set_size, sized_points, {n, GL_POINT_SMOOTH}}, \
    {"size/smooth-lines-" #n, set_size, sized_lines, {n, GL_LINE_SMOOTH}}

#define EACH_PRIMITIVE(name, prepare, ...)                   \
    {name "-points", prepare, some_points, {__VA_ARGS__}},   \
    {name "-lines", prepare, some_lines, {__VA_ARGS__}},     \
    {name "-triangles", prepare, some_triangles, {__VA_ARGS__}}

const Scene SWEEP[] = {
    /* There is no smooth point of size 1, since llvmpipe's is too far from a disc to compare. */
    {"size/points-1", set_size, sized_points, {1}},
    {"size/lines-1", set_size, sized_lines, {1}},
    {"size/smooth-lines-1", set_size, sized_lines, {1, GL_LINE_SMOOTH}},
    SIZE(2), SIZE(3), SIZE(7), SIZE(16), SIZE(64),
    EACH_PRIMITIVE("depth/lequal", set_depth_function, GL_LEQUAL, GL_TRUE),
    EACH_PRIMITIVE("depth/greater", set_depth_function, GL_GREATER, GL_TRUE),
    {"depth/always", set_depth_function, some_triangles, {GL_ALWAYS, GL_TRUE}},
    {"depth/read-only", set_depth_function, some_triangles, {GL_NOTEQUAL, GL_FALSE}},
    EACH_PRIMITIVE("blend/over", set_blend_factors, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA),
    EACH_PRIMITIVE("blend/add", set_blend_factors, GL_SRC_ALPHA, GL_ONE),
    EACH_PRIMITIVE("blend/constant", set_blend_factors, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA),
    {"blend/premultiplied", set_blend_factors, some_triangles, {GL_ONE, GL_ONE_MINUS_SRC_ALPHA}},
    {"blend/multiply", set_blend_factors, some_triangles, {GL_DST_COLOR, GL_ZERO}},
    {"blend/saturate", set_blend_factors, some_triangles, {GL_SRC_ALPHA_SATURATE, GL_ONE}},
    {"blend/subtract", set_blend_equation, some_triangles, {GL_FUNC_SUBTRACT}},
    {"blend/max", set_blend_equation, some_triangles, {GL_MAX}},
    {"stencil/count", set_stencil, stencilled_triangles, {GL_ALWAYS, GL_INCR_WRAP}},
    {"stencil/test", set_stencil, stencilled_triangles, {GL_NOTEQUAL, GL_INVERT}},
    {"state/flat", set_flat, some_triangles, {0}},
    {"state/colour-mask", set_colour_mask, some_triangles, {0}},
    {"state/alpha-test", enable_one, draw_gouraud, {GL_ALPHA_TEST}},
    {"state/logic-op", enable_one, some_triangles, {GL_COLOR_LOGIC_OP}},
    {"state/polygon-stipple", enable_one, some_triangles, {GL_POLYGON_STIPPLE}},
    {"state/polygon-offset", enable_one, draw_gouraud, {GL_POLYGON_OFFSET_FILL}},
    {"state/wireframe", set_polygon_mode, draw_mesh, {GL_LINE}},
    {"state/textured-points", set_textured_dots, some_points, {0}},
    {"state/textured-lines", set_textured_dots, some_lines, {0}},
    {"state/stippled-lines", set_stipple, some_lines, {3}},
    {"state/stippled-smooth-lines", set_stipple, some_lines, {2, GL_LINE_SMOOTH}},
    {"state/vertices", set_polygon_mode, draw_mesh, {GL_POINT}},
    {"format/rgb", set_format, draw_tunnel, {GL_RGB8}},
    {"format/rgba4", set_format, draw_tunnel, {GL_RGBA4}},
    {"format/rgba16", set_format, draw_tunnel, {GL_RGBA16}},
    {"format/luminance", set_format, draw_tunnel, {GL_LUMINANCE8}},
    {"format/luminance-alpha", set_format, draw_tunnel, {GL_LUMINANCE8_ALPHA8}},
    {"format/alpha", set_format, draw_tunnel, {GL_ALPHA8}},
    {"format/dxt1", set_format, draw_tunnel, {GL_COMPRESSED_RGB_S3TC_DXT1_EXT}},
    {"format/dxt5", set_format, draw_tunnel, {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}},
    {"filter/nearest", set_filters, draw_tunnel, {GL_NEAREST, GL_NEAREST}},
    {"filter/linear", set_filters, draw_tunnel, {GL_LINEAR, GL_LINEAR}},
    {"filter/nearest-mipmap-nearest", set_filters, draw_tunnel, {GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST}},
    {"filter/nearest-mipmap-linear", set_filters, draw_tunnel, {GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR}},
    {"filter/trilinear", set_filters, draw_tunnel, {GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR}},
    {"filter/anisotropic", set_parameter, draw_tunnel, {GL_TEXTURE_MAX_ANISOTROPY_EXT, 4}},
    {"wrap/clamp", set_parameter, draw_tunnel, {GL_TEXTURE_WRAP_S, GL_CLAMP}},
    {"wrap/edge", set_parameter, draw_tunnel, {GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE}},
    {"wrap/mirror", set_parameter, draw_tunnel, {GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT}},
    {"environment/replace", set_environment, draw_tunnel, {GL_REPLACE}},
    {"environment/decal", set_environment, draw_tunnel, {GL_DECAL}},
    {"environment/blend", set_environment, draw_tunnel, {GL_BLEND}},
    {"environment/combine", set_environment, draw_tunnel, {GL_COMBINE}},
    {"fog/linear", set_fog, draw_tunnel, {GL_LINEAR}},
    {"fog/exp", set_fog, draw_tunnel, {GL_EXP}},
    {"fog/exp2", set_fog, draw_tunnel, {GL_EXP2}},
    EACH_PRIMITIVE("multisample/plain", multisample_dots, 0),
    {"multisample/mesh", multisample_mesh, draw_mesh, {0}},
    {"multisample/texture", multisample_texture, draw_tunnel, {0}},
    {"pixels/text", make_font, draw_text, {0}},
    {"pixels/rgba", make_image, draw_image, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"pixels/rgb", make_image, draw_image, {GL_RGB, GL_UNSIGNED_BYTE}},
    {"pixels/luminance", make_image, draw_image, {GL_LUMINANCE, GL_UNSIGNED_BYTE}},
    {"pixels/blended", make_image, draw_blended_image, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"pixels/zoomed", make_image, draw_zoomed_image, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"pixels/scaled", make_image, draw_scaled_image, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"pixels/indexed", make_image, draw_indexed_image, {GL_COLOR_INDEX, GL_UNSIGNED_BYTE}},
    {"pixels/16-bit", make_image, draw_image, {GL_LUMINANCE, GL_UNSIGNED_SHORT}},
    {"pixels/depth", make_image, draw_image, {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT}},
    {"pixels/stencil", make_image, draw_image, {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE}},
    {"pixels/icons", make_image, draw_icons, {GL_RGBA}},
    {"pixels/bitmaps", make_image, draw_icons, {0}},
    {"pixels/copy", make_dots, copy_pixels, {0}},
    {"upload/rgba", make_video_texture, upload_whole, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"upload/bgra", make_video_texture, upload_whole, {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV}},
    {"upload/rgb", make_video_texture, upload_whole, {GL_RGB, GL_UNSIGNED_BYTE}},
    {"upload/565", make_video_texture, upload_whole, {GL_RGB, GL_UNSIGNED_SHORT_5_6_5}},
    {"upload/luminance", make_video_texture, upload_whole, {GL_LUMINANCE, GL_UNSIGNED_BYTE}},
    {"upload/dxt5", make_video_texture, upload_compressed, {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}},
    {"upload/to-dxt1", make_video_texture, upload_to_compress, {GL_COMPRESSED_RGB_S3TC_DXT1_EXT}},
    {"upload/mipmapped", make_video_texture, upload_mipmapped, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"upload/patches", make_video_texture, upload_patches, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"upload/copy", make_video_texture, copy_to_texture, {0}},
    {"read/rgba", make_dots, read_frame, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"read/bgra", make_dots, read_frame, {GL_BGRA, GL_UNSIGNED_BYTE}},
    {"read/rgb", make_dots, read_frame, {GL_RGB, GL_UNSIGNED_BYTE}},
    {"read/luminance", make_dots, read_frame, {GL_LUMINANCE, GL_UNSIGNED_BYTE}},
    {"read/float", make_dots, read_frame, {GL_RED, GL_FLOAT}},
    {"read/stencil", make_dots, read_frame, {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE}},
    {"read/texture", make_video_texture, read_texture, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"read/picks", make_dots, pick_pixels, {GL_RGBA, GL_UNSIGNED_BYTE}},
    {"read/depth", make_dots, read_frame, {GL_DEPTH_COMPONENT, GL_FLOAT}},
    {0},
};
