/* The data, cameras and ways of drawing that scenes share. */
#include "scenes.h"

Dot cloud[DOTS], walk[DOTS];

static float uniform(void) {
    static uint64_t state = 7;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (float)(state >> 40) / (1 << 24);
}

void make_dots(void) {
    static const float reach[3] = {1.8f, 1, 0.6f};
    for (int i = 0; i < DOTS; i++) {
        for (int axis = 0; axis < 3; axis++) {
            float p = cloud[i].position[axis] = (2 * uniform() - 1) * reach[axis];
            float next = (i ? walk[i - 1].position[axis] : 0) + (uniform() - 0.5f) * 0.09f;
            walk[i].position[axis] = fmaxf(-reach[axis], fminf(reach[axis], next));
            cloud[i].colour[axis] = 150 + 100 * p / reach[axis];
            walk[i].colour[axis] = 150 + 100 * walk[i].position[axis] / reach[axis];
        }
        cloud[i].colour[3] = walk[i].colour[3] = 200;
    }
}

const GLubyte *make_texels(int seed) {
    static GLubyte texels[256][256][4];
    for (int i = 0; i < 256 * 256 * 4; i++) {
        int x = i / 4 % 256, y = i / 1024, channel = i % 4;
        texels[y][x][channel] = 150 + 80 * sinf((x * (channel + 1) + y * seed) * (float)M_PI / 64) + 20 * uniform();
    }
    return &texels[0][0][0];
}

void make_textures(void) {
    for (int name = 1; name <= 4; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, name == 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, make_texels(name));
    }
    glEnable(GL_TEXTURE_2D);
}

void use_perspective(int frame) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.45, 0.45, 1, 60);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glRotatef(25 + frame * 0.1f, 1, 0.4f, 0);
}

void use_pixel_coordinates(int frame) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(frame % 16, 0, 0);
}

void use_blending(void) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

void draw_arrays(GLenum mode, const Dot *dots, int count, int frame) {
    use_perspective(frame);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof *dots, dots->position);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *dots, dots->colour);
    glDrawArrays(mode, 0, count);
}

void draw_immediate(GLenum mode, const Dot *dots, int count, int frame) {
    use_perspective(frame);
    glBegin(mode);
    for (int i = 0; i < count; i++) glColor4ubv(dots[i].colour), glVertex3fv(dots[i].position);
    glEnd();
}

void draw_quad(float x, float y, float width, float height, float texture_span) {
    glBegin(GL_QUADS);
    glTexCoord2f(0, 0), glVertex2f(x, y);
    glTexCoord2f(texture_span, 0), glVertex2f(x + width, y);
    glTexCoord2f(texture_span, texture_span), glVertex2f(x + width, y + height);
    glTexCoord2f(0, texture_span), glVertex2f(x, y + height);
    glEnd();
}
