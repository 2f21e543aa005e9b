/* Framebuffer objects and rendering to textures (GL_ARB_framebuffer_object). */
#include "attach.h"

static GLint attachment_parameter(GLenum point, GLenum name) {
    GLint value = -1;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, point, name, &value);
    return value;
}

TEST(each_fault_has_its_status_and_stops_drawing_and_reading) {
    GLubyte pixel[4];
    canvas_open(1, 1);
    new_framebuffer();
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    CHECK_RAISES(GL_INVALID_FRAMEBUFFER_OPERATION, glClear(GL_COLOR_BUFFER_BIT));
    CHECK_RAISES(GL_INVALID_FRAMEBUFFER_OPERATION, glRecti(0, 0, 1, 1));
    CHECK_RAISES(GL_INVALID_FRAMEBUFFER_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT, 0, 1, 1);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB, 1, 1);
    CHECK_STATUS(GL_FRAMEBUFFER_COMPLETE);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, 4, 1, 1);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
}

TEST(depth_alone_is_complete_until_a_missing_colour_buffer_is_chosen) {
    GLubyte pixel[4];
    canvas_open(1, 1);
    new_framebuffer();
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, 0, 1, 1);
    CHECK_STATUS(GL_FRAMEBUFFER_COMPLETE);
    CHECK_RAISES(GL_NO_ERROR, glRecti(0, 0, 1, 1));
    CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
}

TEST(queries_describe_the_bound_framebuffer) {
    canvas_open(1, 1);
    CHECK_EQ(attachment_parameter(GL_DEPTH, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_FRAMEBUFFER_DEFAULT);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB8, 2, 1, 1);
    GLuint both = attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 2, 1, 1);
    const GLint expected[][2] = {{GL_RED_BITS, 8}, {GL_ALPHA_BITS, 0},     {GL_DEPTH_BITS, 24},  {GL_STENCIL_BITS, 8},
                                 {GL_SAMPLES, 4},  {GL_SAMPLE_BUFFERS, 1}, {GL_DOUBLEBUFFER, 0}, {GL_DRAW_BUFFER, GL_COLOR_ATTACHMENT0}};
    for (int i = 0; i < COUNT(expected); i++) CHECK_EQ(integer_of(expected[i][0]), expected[i][1]);
    CHECK_EQ(attachment_parameter(GL_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), both);
    glDeleteRenderbuffers(1, &both);
    CHECK_EQ(attachment_parameter(GL_DEPTH_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_NONE);
    CHECK_EQ(integer_of(GL_DEPTH_BITS), 0);
}

TEST(each_kind_of_framebuffer_has_its_own_buffers) {
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawBuffer(GL_COLOR_ATTACHMENT0));
    CHECK_RAISES(GL_INVALID_OPERATION, glReadBuffer(GL_FRONT_RIGHT));
    CHECK_RAISES(GL_INVALID_ENUM, glDrawBuffer(GL_RGBA));
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_NONE);
    clear_to("r");
    glPopAttrib();
    CHECK_PICTURE(0, 0, ".");
    GLuint name = new_framebuffer();
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawBuffer(GL_FRONT));
    glDeleteFramebuffers(1, &name);
    clear_to("g");
    CHECK_PICTURE(0, 0, "g");
}

TEST(only_the_older_extension_takes_names_that_were_not_generated) {
    canvas_open(1, 1);
    CHECK_RAISES(GL_INVALID_OPERATION, glBindFramebuffer(GL_FRAMEBUFFER, 7));
    CHECK_RAISES(GL_NO_ERROR, glBindFramebufferEXT(GL_FRAMEBUFFER, 7));
    CHECK(glIsFramebuffer(7));
}

TEST(rendering_and_uploads_meet_in_the_texture) {
    canvas_open(4, 1);
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer = new_framebuffer();
    define_letters(GL_TEXTURE_2D, 0, 4, "rrrr");
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int round = 0; round < 2; round++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glDisable(GL_TEXTURE_2D);
        glRecti(1 + round, 0, 3, 1);
        if (round == 0) glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of("gb"));
        CHECK_PICTURE(0, 0, round ? "r##b" : "r#gb");
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        draw_textured(0, 0, 4, 1);
        CHECK_PICTURE(0, 0, round ? "r##b" : "r#gb");
    }
}

TEST(two_attachments_may_take_turns_as_source_and_destination) {
    GLuint textures[2];
    canvas_open(1, 1);
    new_framebuffer();
    for (int i = 0; i < 2; i++) {
        textures[i] = new_texture(GL_TEXTURE_2D);
        define_letters(GL_TEXTURE_2D, 0, 1, ".");
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, GL_TEXTURE_2D, textures[i], 0);
    }
    glColor3ub(10, 0, 0);
    for (int turn = 0; turn < 5; turn++) {
        glDrawBuffer(GL_COLOR_ATTACHMENT0 + turn % 2);
        glBindTexture(GL_TEXTURE_2D, textures[1 - turn % 2]);
        draw_textured(0, 0, 1, 1);
    }
    CHECK_PIXEL(0, 0, 50, 0, 0, 255);
}

TEST(an_attachment_follows_its_image_when_that_is_redefined) {
    GLubyte read[2][4];
    canvas_open(1, 1);
    new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, new_texture(GL_TEXTURE_2D), 0);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    define_letters(GL_TEXTURE_2D, 0, 1, ".");
    clear_to("r");
    define_letters(GL_TEXTURE_2D, 0, 2, "..");
    clear_to("b");
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(read, pixels_of("bb"), sizeof read));
}

TEST(one_layer_of_a_volume_is_rendered_to) {
    GLubyte read[3][4];
    canvas_open(1, 1);
    GLuint texture = new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 1, 1, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels_of("rrr"));
    new_framebuffer();
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 1);
    clear_to("c");
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK(!memcmp(read, pixels_of("rcr"), sizeof read));
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 3);
    CHECK_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

TEST(a_packed_depth_texture_is_rendered_to_and_sampled) {
    GLuint texel = 0;
    canvas_open(1, 1);
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &texel);
    new_framebuffer();
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glClearDepth(0.2);
    glClearStencil(0xAB);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_textured(0, 0, 1, 1);
    CHECK_PIXEL(0, 0, 51, 51, 51, 255);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &texel);
    CHECK_EQ(texel, 0x333333AB);
}
