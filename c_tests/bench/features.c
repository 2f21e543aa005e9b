/* The second half of the sweep: the ways in which programs give vertices, and the features that few of them use. */
#include "scenes.h"

enum { MANY = 20000 };

static void small_triangles(int frame) { draw_immediate(GL_TRIANGLE_STRIP, walk, MANY, frame); }

static void enable_on_mesh(void) {
    make_mesh(), make_textures();
    glClipPlane(GL_CLIP_PLANE0, (double[]){1, 1, 0, 0.3});
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glDisable(GL_TEXTURE_2D), glEnable(variant[0]);
    if (variant[0] == GL_TEXTURE_2D) glEnable(GL_TEXTURE_GEN_S), glEnable(GL_TEXTURE_GEN_T);
}

static void set_light_model(void) { make_mesh(), glDisable(GL_CULL_FACE), glLightModeli(variant[0], variant[1]); }

static void set_spot_lights(void) {
    make_mesh();
    for (GLenum light = GL_LIGHT2; light <= GL_LIGHT7; light++) {
        glEnable(light), glLightfv(light, GL_POSITION, (float[]){light % 8 - 4.5f, 0, 0, 1});
        glLightfv(light, GL_DIFFUSE, (float[]){0.2f, 0.1f, 0.1f, 1}), glLightf(light, GL_LINEAR_ATTENUATION, 0.1f);
        glLightf(light, GL_SPOT_CUTOFF, 50), glLightf(light, GL_SPOT_EXPONENT, 3);
    }
}

static void make_lit_dots(void) { make_dots(), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_DEPTH_TEST); }

static void materials(int frame) {
    use_perspective(frame);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < MANY; i++) {
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){walk[i].colour[0] / 255.0f, 0.5f, i % 2, 1});
        glVertex3fv(walk[i].position);
    }
    glEnd();
}

static void array_elements(int frame) {
    draw_arrays(GL_POINTS, walk, 0, frame);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < MANY; i++) glArrayElement(i);
    glEnd();
}

static void sparse_indices(int frame) {
    static GLuint indices[3 * MANY];
    for (int i = 0; i < 3 * MANY; i++) indices[i] = i / 3 * 7919 % (DOTS - 2) + i % 3;
    draw_arrays(GL_POINTS, walk, 0, frame);
    glDrawElements(GL_TRIANGLES, 3 * MANY, GL_UNSIGNED_INT, indices);
}

/* Each object is a strip of six vertices, and `variant` names what changes between two. */
static void small_objects(int frame) {
    draw_arrays(GL_POINTS, walk, 0, frame);
    for (int i = 0; i < 3000; i++) {
        if (variant[0] == GL_ATTRIB_STACK_DEPTH) glPushAttrib(GL_ALL_ATTRIB_BITS);
        if (variant[0] == GL_MODELVIEW) glRotatef(0.01f, 0, 0, 1);
        if (variant[0] == GL_DIFFUSE) glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){i % 3 / 2.0f, 0.5f, 1, 1});
        if (variant[0] == GL_SCISSOR_BOX) glEnable(GL_SCISSOR_TEST), glScissor(i % 50, 0, WIDTH, HEIGHT);
        glDrawArrays(GL_TRIANGLE_STRIP, 100 * i, 6);
        if (variant[0] == GL_ATTRIB_STACK_DEPTH) glPopAttrib();
    }
    glDisable(GL_SCISSOR_TEST);
}

static void make_small_lists(void) {
    make_lit_dots();
    for (int list = 1; list <= 3000; list++) {
        glNewList(list, GL_COMPILE);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){list % 3 / 2.0f, 0.5f, 1, 1});
        glBegin(GL_POLYGON);
        for (int i = 0; i < 3; i++) glVertex3fv(walk[100 * list + i].position);
        glEnd(), glEndList();
    }
}

static void small_lists(int frame) {
    use_perspective(frame);
    for (int list = 1; list <= 3000; list++) glCallList(list);
}

static void compile_list(int frame) { glNewList(1, GL_COMPILE), small_triangles(frame), glEndList(), glCallList(1); }

static void evaluate(int frame) {
    use_perspective(frame);
    glEnable(GL_MAP2_VERTEX_3), glEnable(GL_AUTO_NORMAL), glEnable(GL_NORMALIZE);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 4, 4, 0, 1, 16, 4, cloud->position);
    glMapGrid2f(100, 0, 1, 100, 0, 1), glEvalMesh2(GL_FILL, 0, 100, 0, 100);
}

static void in_render_mode(int frame) {
    static union { GLuint hits[1000]; GLfloat tokens[16 * MANY]; } buffer;
    glSelectBuffer(1000, buffer.hits), glFeedbackBuffer(16 * MANY, GL_3D, buffer.tokens);
    glRenderMode(variant[0]), small_triangles(frame), glRenderMode(GL_RENDER);
}

static void set_sprites(void) {
    make_dots(), make_textures(), use_blending();
    glEnable(GL_POINT_SPRITE), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE), glPointSize(16);
}

static void set_attenuation(void) {
    make_dots(), glPointSize(20), glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){4, 0, 0.01f});
}

static void particles(int frame) { draw_arrays(GL_POINTS, cloud, MANY / 2, frame); }
static void set_smooth_polygons(void) { make_dots(), use_blending(), glEnable(GL_POLYGON_SMOOTH); }

/* `variant` holds the target and the internal format. */
static void make_target(void) {
    GLenum target = variant[0], format = variant[1] == GL_DEPTH_COMPONENT ? GL_DEPTH_COMPONENT : GL_RGBA;
    const GLubyte *texels = make_texels(1);
    if (target == GL_TEXTURE_1D) glTexImage1D(target, 0, variant[1], 256, 0, format, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D) glTexImage3D(target, 0, variant[1], 256, 16, 16, 0, format, GL_UNSIGNED_BYTE, texels);
    else if (target != GL_TEXTURE_CUBE_MAP) glTexImage2D(target, 0, variant[1], 256, 256, 0, format, GL_UNSIGNED_BYTE, texels);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, variant[1], 256, 256, 0, format, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glEnable(target);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glMatrixMode(GL_TEXTURE), glTranslatef(-0.4f, -0.3f, 0.6f), glRotatef(20, 1, 1, 1);
}

static void cover(int frame) { use_pixel_coordinates(frame), draw_quad(-20, 0, WIDTH + 20, HEIGHT, 1); }

static void make_large_texture(void) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 3072, 3072, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (int i = 0; i < 144; i++)
        glTexSubImage2D(GL_TEXTURE_2D, 0, i % 12 * 256, i / 12 * 256, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE, make_texels(1));
}

static void render_to_texture(int frame) {
    static GLuint framebuffer;
    if (!framebuffer) glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer), glViewport(0, 0, 256, 256);
    for (int pass = 0; pass < 20; pass++) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 2 + pass % 2, 0);
        glBindTexture(GL_TEXTURE_2D, pass ? 3 - pass % 2 : 4), cover(0);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0), glViewport(0, 0, WIDTH, HEIGHT), cover(frame);
}

static void clear_boxes(int frame) {
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 200; i++) {
        glScissor(i % 20 * 63 + frame, i / 20 * 70, 61, 67), glClearColor(i % 3 / 2.0f, 0.5f, i / 200.0f, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_immediate(GL_LINES, cloud + 2 * i, 2, frame);
    }
    glDisable(GL_SCISSOR_TEST), glClearColor(0, 0, 0, 0);
}

static void count_samples(int frame) {
    GLuint samples;
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 100; i++)
        glBeginQuery(GL_SAMPLES_PASSED, 1 + i), draw_immediate(GL_TRIANGLES, cloud + 3 * i, 3, frame), glEndQuery(GL_SAMPLES_PASSED);
    for (int i = 0; i < 100; i++) glGetQueryObjectuiv(1 + i, GL_QUERY_RESULT, &samples);
}

static void doubles(int frame) {
    static GLdouble positions[5 * MANY][3];
    for (int i = 0; frame == 0 && i < 15 * MANY; i++) positions[i / 3][i % 3] = cloud[i / 3].position[i % 3];
    draw_arrays(GL_POINTS, cloud, 0, frame);
    glVertexPointer(3, GL_DOUBLE, 0, positions), glDrawArrays(GL_POINTS, 0, 5 * MANY);
}

static void stream_buffer(int frame) {
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, sizeof walk, NULL, GL_STREAM_DRAW);
    draw_arrays(GL_POINTS, NULL, 0, frame);
    for (int first = 0; first < MANY; first += 20) {
        glBufferSubData(GL_ARRAY_BUFFER, first * sizeof *walk, 20 * sizeof *walk, walk + first);
        glDrawArrays(GL_TRIANGLE_STRIP, first, 20);
    }
}

static void flush_often(int frame) {
    for (int i = 0; i < 50; i++) draw_immediate(GL_LINE_STRIP, walk + 1000 * i, 20, frame), glFlush();
}

const Scene FEATURES[] = {
    {"vertices/strip", make_dots, small_triangles, {0}},
    {"vertices/array-element", make_dots, array_elements, {0}},
    {"vertices/sparse-indices", make_dots, sparse_indices, {0}},
    {"vertices/doubles", make_dots, doubles, {0}},
    {"vertices/streamed", make_dots, stream_buffer, {0}},
    {"vertices/clip-plane", enable_on_mesh, draw_mesh, {GL_CLIP_PLANE0}},
    {"vertices/sphere-map", enable_on_mesh, draw_mesh, {GL_TEXTURE_2D}},
    {"vertices/evaluator", make_lit_dots, evaluate, {0}},
    {"vertices/selection", make_dots, in_render_mode, {GL_SELECT}},
    {"vertices/feedback", make_dots, in_render_mode, {GL_FEEDBACK}},
    {"lighting/two-sided", set_light_model, draw_mesh, {GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE}},
    {"lighting/specular", set_light_model, draw_mesh, {GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR}},
    {"lighting/spots", set_spot_lights, draw_mesh, {0}},
    {"lighting/materials", make_lit_dots, materials, {0}},
    {"objects/plain", make_lit_dots, small_objects, {0}},
    {"objects/matrix", make_lit_dots, small_objects, {GL_MODELVIEW}},
    {"objects/material", make_lit_dots, small_objects, {GL_DIFFUSE}},
    {"objects/scissor", make_lit_dots, small_objects, {GL_SCISSOR_BOX}},
    {"objects/attribute-stack", make_lit_dots, small_objects, {GL_ATTRIB_STACK_DEPTH}},
    {"objects/lists", make_small_lists, small_lists, {0}},
    {"objects/compile", make_dots, compile_list, {0}},
    {"primitives/sprites", set_sprites, particles, {0}},
    {"primitives/attenuation", set_attenuation, particles, {0}},
    {"primitives/smooth-polygons", set_smooth_polygons, draw_gouraud, {0}},
    {"target/1d", make_target, cover, {GL_TEXTURE_1D, GL_RGBA}},
    {"target/3d", make_target, cover, {GL_TEXTURE_3D, GL_RGBA}},
    {"target/cube", make_target, cover, {GL_TEXTURE_CUBE_MAP, GL_RGBA}},
    {"target/rectangle", make_target, cover, {GL_TEXTURE_RECTANGLE, GL_RGBA}},
    {"target/shadow", make_target, cover, {GL_TEXTURE_2D, GL_DEPTH_COMPONENT}},
    {"target/large", make_large_texture, cover, {0}},
    {"framebuffer/passes", make_textures, render_to_texture, {0}},
    {"framebuffer/clears", make_dots, clear_boxes, {0}},
    {"framebuffer/flushes", make_dots, flush_often, {0}},
    {"framebuffer/queries", make_dots, count_samples, {0}},
    {0},
};
