/* Small images written as letters, and memory that ends where an image does. */
#ifndef IMAGES_H
#define IMAGES_H

#include <sys/mman.h>
#include <unistd.h>

#include "shapes.h"

/* Opaque RGBA pixels from the letters of CHECK_PICTURE, in memory order. The next call overwrites them. */
static inline const GLubyte *pixels_of(const char *letters) {
    static const char colors[] = ".rgybmc#";
    static GLubyte pixels[256][4];
    for (int i = 0; letters[i]; i++) {
        int bits = (int)(strchr(colors, letters[i]) - colors) | 8;
        for (int channel = 0; channel < 4; channel++) pixels[i][channel] = bits >> channel & 1 ? 255 : 0;
    }
    return *pixels;
}

static inline void draw_letters(int x, int y, int width, const char *letters) {
    glWindowPos2i(x, y);
    glDrawPixels(width, (int)strlen(letters) / width, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of(letters));
}

static inline void define_letters(GLenum target, int level, int width, const char *letters) {
    glTexImage2D(target, level, GL_RGBA8, width, (int)strlen(letters) / width, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 pixels_of(letters));
}

/* Binds and enables a new texture that needs no mipmaps and is not filtered. */
static inline GLuint new_texture(GLenum target) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(target);
    return name;
}

/* A box with texture coordinates from 0 to 1. */
static inline void draw_textured(int x, int y, int width, int height) {
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        int right = i == 1 || i == 2, top = i >= 2;
        glTexCoord2i(right, top);
        glVertex2i(x + width * right, y + height * top);
    }
    glEnd();
}

static inline GLint integer_of(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static inline GLint level_parameter(GLenum target, int level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

#define CHECK_BYTES(actual, ...) \
    for (int byte = 0; byte < COUNT(((const GLubyte[]){__VA_ARGS__})); byte++) \
    CHECK_EQ(((const GLubyte *)(actual))[byte], ((const GLubyte[]){__VA_ARGS__})[byte])

/* Rows of `row_bytes`, two pages apart, each with an inaccessible page just after it (or just before it). */
static inline GLubyte *guarded_rows(int rows, int row_bytes, int guard_before) {
    long page = sysconf(_SC_PAGESIZE);
    GLubyte *pages = mmap(NULL, (2 * rows + 1) * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED);
    for (int row = 0; row < rows; row++) CHECK(!mprotect(pages + (2 * row + 1) * page, page, PROT_READ | PROT_WRITE));
    return pages + (guard_before ? page : 2 * page - row_bytes);
}

#endif
