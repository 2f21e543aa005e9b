/* Running out of memory, and sharing textures between threads. */
#include "guarded.h"
#include "images.h"

#include <GL/osmesa.h>
#include <pthread.h>

TEST(an_image_that_memory_cannot_hold_leaves_the_old_one) {
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    define_letters(GL_TEXTURE_2D, 0, 1, "g");
    limit_memory(200 << 20);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16384, 8192, 0, GL_RGBA, GL_FLOAT, NULL));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 16384, 8192, 0));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 2048, 2048, 2048, 0, GL_RGBA, GL_FLOAT, NULL));
    draw_textured(0, 0, 1, 1);
    CHECK_PICTURE(0, 0, "g");
}

TEST(updating_between_draws_needs_bounded_memory) {
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    limit_memory(400 << 20);
    for (int i = 0; i < 5000; i++) {
        if (i % 3 == 0) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 256, 256 - i % 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of(i % 2 ? "g" : "r"));
        glRecti(0, 0, 1, 1);
    }
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_PICTURE(0, 0, "g");
}

enum { SHARED_NAME = 1 };

/* Keeps redefining the shared texture, always green, while drawing with it. */
static void *redefine_and_draw(void *context) {
    GLubyte buffer[4], green[8 * 8][4];
    for (int i = 0; i < COUNT(green); i++) memcpy(green[i], (GLubyte[]){0, 255, 0, 255}, 4);
    CHECK(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 1, 1));
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 2000; i++) {
        glBindTexture(GL_TEXTURE_2D, SHARED_NAME);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1 + i % 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
        glGenerateMipmap(GL_TEXTURE_2D);
        glRecti(-1, -1, 1, 1);
        if (i % 50 == 0) CHECK_PICTURE(0, 0, "g");
    }
    CHECK_ERROR(GL_NO_ERROR);
    OSMesaDestroyContext(context);
    return NULL;
}

TEST(threads_may_redefine_a_texture_that_others_draw_with) {
    pthread_t threads[3];
    canvas_open(1, 1);
    CHECK_EQ(new_texture(GL_TEXTURE_2D), SHARED_NAME);
    for (int i = 0; i < COUNT(threads); i++)
        CHECK(!pthread_create(&threads[i], NULL, redefine_and_draw, OSMesaCreateContext(OSMESA_RGBA, OSMesaGetCurrentContext())));
    for (int i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
    glRecti(0, 0, 1, 1);
    CHECK_PICTURE(0, 0, "g");
}
