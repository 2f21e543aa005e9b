/* Shorthand for building framebuffer objects. */
#include "images.h"

static inline GLuint new_framebuffer(void) {
    GLuint name;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

static inline GLuint attach_renderbuffer(GLenum point, GLenum format, int samples, int width, int height) {
    GLuint name;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, name);
    return name;
}

static inline void clear_to(const char *letter) {
    const GLubyte *color = pixels_of(letter);
    glClearColor(color[0], color[1], color[2], 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

#define CHECK_STATUS(expected) CHECK_EQ(glCheckFramebufferStatus(GL_FRAMEBUFFER), expected)
