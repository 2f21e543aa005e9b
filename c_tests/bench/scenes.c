/* One scene for each kind of work that legacy programs bring. */
#include "scenes.h"

enum { RINGS = 400, SIDES = 250 };

typedef struct { float normal[3], position[3]; } Corner;

static GLuint torus_list;

static void points_thin(int frame) { glEnable(GL_DEPTH_TEST), draw_arrays(GL_POINTS, cloud, DOTS, frame); }

static void points_wide(int frame) { glPointSize(5), draw_immediate(GL_POINTS, cloud, 50000, frame); }

static void points_smooth(int frame) {
    use_blending(), glEnable(GL_POINT_SMOOTH), glPointSize(8);
    draw_arrays(GL_POINTS, cloud, 30000, frame);
}

static void lines_thin(int frame) { glEnable(GL_DEPTH_TEST), draw_arrays(GL_LINE_STRIP, walk, 100000, frame); }

static void lines_wide(int frame) { glLineWidth(4), draw_immediate(GL_LINE_STRIP, walk, 50000, frame); }

static void lines_smooth(int frame) {
    use_blending(), glEnable(GL_LINE_SMOOTH), glLineWidth(2);
    draw_arrays(GL_LINE_STRIP, walk, 50000, frame);
}

static void lines_long(int frame) {
    glEnable(GL_LINE_STIPPLE), glLineStipple(3, 0x3F3F);
    draw_immediate(GL_LINES, cloud, 4000, frame);
}

static Corner torus_corner(int ring, int side, int rings, int sides) {
    float u = 2 * M_PI * ring / rings, v = 2 * M_PI * side / sides, radius = 0.9f + 0.35f * cosf(v);
    return (Corner){{cosf(u) * cosf(v), sinf(u) * cosf(v), sinf(v)}, {radius * cosf(u), radius * sinf(u), 0.35f * sinf(v)}};
}

static void use_lights(void) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_LIGHT1);
    glEnable(GL_DEPTH_TEST), glEnable(GL_CULL_FACE), glEnable(GL_NORMALIZE), glEnable(GL_COLOR_MATERIAL);
    glLightfv(GL_LIGHT1, GL_POSITION, (float[]){2, 2, 0, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (float[]){0.4f, 0.2f, 0.1f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0.6f, 0.6f, 0.6f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
}

void make_mesh(void) {
    static Corner corners[RINGS * SIDES];
    static GLuint indices[RINGS * SIDES * 6];
    static const int step[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < RINGS * SIDES; i++) {
        corners[i] = torus_corner(i / SIDES, i % SIDES, RINGS, SIDES);
        for (int k = 0; k < 6; k++) indices[6 * i + k] = (i / SIDES + step[k][0]) % RINGS * SIDES + (i + step[k][1]) % SIDES;
    }
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    use_lights();
}

void draw_mesh(int frame) {
    use_perspective(frame);
    glColor3f(0.3f, 0.6f, 0.9f);
    glDrawElements(GL_TRIANGLES, RINGS * SIDES * 6, GL_UNSIGNED_INT, NULL);
}

static void make_list(void) {
    glNewList(torus_list = glGenLists(1), GL_COMPILE);
    for (int ring = 0; ring < 24; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 26; i++) {
            Corner corner = torus_corner(ring + i % 2, i / 2, 24, 12);
            glNormal3fv(corner.normal), glVertex3fv(corner.position);
        }
        glEnd();
    }
    glEndList();
    use_lights();
}

static void draw_lists(int frame) {
    use_perspective(frame);
    for (int i = 0; i < 96; i++) {
        glPushMatrix();
        glTranslatef((i % 12 - 5.5f) * 0.38f, (i / 12 - 3.5f) * 0.33f, 0);
        glRotatef(i * 17 + frame, 1, 1, 0);
        glScalef(0.2f, 0.2f, 0.2f);
        glColor3f(i % 3 / 2.0f, i % 5 / 4.0f, 0.7f);
        glCallList(torus_list);
        glPopMatrix();
    }
}

static void make_tunnel(void) {
    make_textures();
    glBindTexture(GL_TEXTURE_2D, 1);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 2);
    glEnable(GL_TEXTURE_2D), glEnable(GL_DEPTH_TEST), glEnable(GL_FOG);
    glFogf(GL_FOG_DENSITY, 0.06f);
}

/* A trilinear base texture, a light map and fog over the whole screen, as in a game of 1999. */
void draw_tunnel(int frame) {
    use_perspective(frame - 250);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4 * 8 * 30; i++) {
        float around = i / 4 % 8 + (i % 4 == 1 || i % 4 == 2), along = i / 32 + i % 4 / 2;
        glMultiTexCoord2f(GL_TEXTURE0, around, along);
        glMultiTexCoord2f(GL_TEXTURE1, around / 32, along / 32);
        glVertex3f(2 * cosf(around * M_PI / 4), 2 * sinf(around * M_PI / 4), 4 - 2 * along);
    }
    glEnd();
}

static void draw_layers(int frame) {
    use_pixel_coordinates(frame), use_blending();
    for (int i = 0; i < 6; i++) {
        glBindTexture(GL_TEXTURE_2D, 2 + i % 3);
        glColor4f(1, 1 - i * 0.1f, 1, 0.5f);
        draw_quad(-20, 0, WIDTH + 20, HEIGHT, 1 + i * 0.3f);
    }
}

void draw_gouraud(int frame) {
    glEnable(GL_DEPTH_TEST);
    draw_immediate(GL_TRIANGLES, cloud, 3 * 200, frame);
}

/* Many tiny draws with a state change between each two, as a widget toolkit makes them. */
static void draw_widgets(int frame) {
    use_pixel_coordinates(frame);
    for (int i = 0; i < 3000; i++) {
        float x = i % 75 * 16, y = i / 75 * 18;
        glEnable(GL_TEXTURE_2D), glDisable(GL_BLEND);
        glBindTexture(GL_TEXTURE_2D, 2 + i % 3);
        glColor4ubv(cloud[i].colour);
        draw_quad(x, y, 14, 14, 0.05f);
        glDisable(GL_TEXTURE_2D), use_blending();
        glLineWidth(1 + i % 2);
        glBegin(GL_LINES);
        glVertex2f(x, y + 15.25f), glVertex2f(x + 14, y + 15.25f);
        glEnd();
    }
}

static void make_widgets(void) { make_dots(), make_textures(); }

/* Draw a little, read it back, again and again, as a test harness does. */
static void draw_readback(int frame) {
    GLubyte patch[32 * 32 * 4];
    use_pixel_coordinates(frame);
    for (int i = 0; i < 50; i++) {
        glPointSize(10 + i);
        glBegin(GL_POINTS);
        glColor4ubv(cloud[i].colour), glVertex2f(60.25f + i % 10 * 120, 60.25f + i / 10 * 140);
        glEnd();
        glReadPixels(44 + i % 10 * 120, 44 + i / 10 * 140, 32, 32, GL_RGBA, GL_UNSIGNED_BYTE, patch);
    }
}

const Scene SCENES[] = {
    {"points-thin", make_dots, points_thin, {0}},
    {"points-wide", make_dots, points_wide, {0}},
    {"points-smooth", make_dots, points_smooth, {0}},
    {"lines-thin", make_dots, lines_thin, {0}},
    {"lines-wide", make_dots, lines_wide, {0}},
    {"lines-smooth", make_dots, lines_smooth, {0}},
    {"lines-long", make_dots, lines_long, {0}},
    {"readback", make_dots, draw_readback, {0}},
    {"gouraud", make_dots, draw_gouraud, {0}},
    {"mesh", make_mesh, draw_mesh, {0}},
    {"lists", make_list, draw_lists, {0}},
    {"tunnel", make_tunnel, draw_tunnel, {0}},
    {"layers", make_textures, draw_layers, {0}},
    {"widgets", make_widgets, draw_widgets, {0}},
    {0},
};
