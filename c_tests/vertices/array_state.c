/* The state of vertex arrays, its queries and its errors (OpenGL 1.5, 2.8 and 2.9). */
#include "canvas.h"
#include "queries.h"

static char memory[64];

static char *pointer(GLenum pname) {
    void *answer = memory + 63;
    glGetPointerv(pname, &answer);
    return answer;
}

#define CHECK_ARRAY(name, stride, address) \
    do { CHECK_GET(GL_##name##_ARRAY_STRIDE, stride); CHECK(pointer(GL_##name##_ARRAY_POINTER) == (address)); } while (0)

static void check_initial_state(void) {
    CHECK_GET(GL_VERTEX_ARRAY_SIZE, 4);
    CHECK_GET(GL_COLOR_ARRAY_SIZE, 4);
    CHECK_GET(GL_SECONDARY_COLOR_ARRAY_SIZE, 3);
    CHECK_GET(GL_TEXTURE_COORD_ARRAY_SIZE, 4);
    CHECK_GET(GL_NORMAL_ARRAY_TYPE, GL_FLOAT);
    CHECK_GET(GL_INDEX_ARRAY_TYPE, GL_FLOAT);
    CHECK_GET(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0);
    CHECK_GET(GL_ARRAY_BUFFER_BINDING, 0);
    CHECK_ARRAY(VERTEX, 0, NULL);
    CHECK_ARRAY(EDGE_FLAG, 0, NULL);
    CHECK(!glIsEnabled(GL_VERTEX_ARRAY) && !glIsEnabled(GL_FOG_COORD_ARRAY));
}

TEST(each_array_keeps_its_own_state_and_the_client_stack_saves_it) {
    canvas_open(4, 4);
    check_initial_state();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexPointer(2, GL_SHORT, 10, memory), glNormalPointer(GL_BYTE, 11, memory + 1);
    glColorPointer(3, GL_UNSIGNED_INT, 12, memory + 2), glSecondaryColorPointer(3, GL_BYTE, 13, memory + 3);
    glIndexPointer(GL_UNSIGNED_BYTE, 14, memory + 4), glFogCoordPointer(GL_DOUBLE, 15, memory + 5);
    glEdgeFlagPointer(16, memory + 6), glTexCoordPointer(1, GL_INT, 17, memory + 7);
    glEnableClientState(GL_FOG_COORD_ARRAY), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    CHECK_ARRAY(VERTEX, 10, memory);
    CHECK_ARRAY(NORMAL, 11, memory + 1);
    CHECK_ARRAY(COLOR, 12, memory + 2);
    CHECK_ARRAY(SECONDARY_COLOR, 13, memory + 3);
    CHECK_ARRAY(INDEX, 14, memory + 4);
    CHECK_ARRAY(FOG_COORD, 15, memory + 5);
    CHECK_ARRAY(EDGE_FLAG, 16, memory + 6);
    CHECK_ARRAY(TEXTURE_COORD, 17, memory + 7);
    CHECK_GET(GL_COLOR_ARRAY_TYPE, GL_UNSIGNED_INT);
    CHECK_GET(GL_FOG_COORD_ARRAY, 1);
    glClientActiveTexture(GL_TEXTURE7);
    CHECK_ARRAY(TEXTURE_COORD, 0, NULL);
    CHECK(!glIsEnabled(GL_TEXTURE_COORD_ARRAY));
    glBindBuffer(GL_ARRAY_BUFFER, 5);
    glPopClientAttrib();
    check_initial_state();
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(bad_arguments_change_nothing) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_INVALID_VALUE, glVertexPointer(1, GL_FLOAT, 0, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glVertexPointer(2, GL_FLOAT, -1, memory));
    CHECK_RAISES(GL_INVALID_ENUM, glVertexPointer(2, GL_UNSIGNED_BYTE, 0, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glColorPointer(2, GL_FLOAT, 0, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glTexCoordPointer(5, GL_FLOAT, 0, memory));
    CHECK_RAISES(GL_INVALID_ENUM, glNormalPointer(GL_UNSIGNED_SHORT, 0, memory));
    CHECK_RAISES(GL_INVALID_ENUM, glFogCoordPointer(GL_INT, 0, memory));
    CHECK_RAISES(GL_INVALID_ENUM, glEnableClientState(GL_BLEND));
    CHECK_RAISES(GL_INVALID_ENUM, glClientActiveTexture(GL_TEXTURE0 + 500));
    CHECK_RAISES(GL_INVALID_ENUM, glInterleavedArrays(GL_FLOAT, 0, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glInterleavedArrays(GL_V2F, -4, memory));
    CHECK_RAISES(GL_INVALID_ENUM, pointer(GL_VERTEX_ARRAY));
    check_initial_state();
}

TEST(bad_draws_draw_nothing) {
    static const GLfloat centre[] = {0.5f, 0.5f};
    canvas_open(4, 4);
    glInterleavedArrays(GL_V2F, 0, centre);
    CHECK_RAISES(GL_INVALID_ENUM, glDrawArrays(0x20, 0, 1));
    CHECK_RAISES(GL_INVALID_VALUE, glDrawArrays(GL_POINTS, 0, -1));
    CHECK_RAISES(GL_INVALID_VALUE, glDrawArrays(GL_POINTS, -1, 1));
    CHECK_RAISES(GL_INVALID_ENUM, glDrawElements(GL_POINTS, 1, GL_INT, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glDrawElements(GL_POINTS, -1, GL_UNSIGNED_INT, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glDrawRangeElements(GL_POINTS, 1, 0, 1, GL_UNSIGNED_INT, memory));
    CHECK_RAISES(GL_INVALID_VALUE, glMultiDrawArrays(GL_POINTS, (GLint[]){0, 0}, (GLsizei[]){1, -1}, 2));
    CHECK_RAISES(GL_INVALID_VALUE, glMultiDrawElements(GL_POINTS, (GLsizei[]){1, -1}, GL_UNSIGNED_INT, (const void *[]){memory, memory}, 2));
    glBegin(GL_POINTS), glDrawArrays(GL_POINTS, 0, 1), glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);
    CHECK_EQ(canvas_count_lit(0, 0, 4, 4), 0);
}

TEST(interleaved_formats_set_and_clear_the_arrays) {
    canvas_open(4, 4);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glInterleavedArrays(GL_T4F_C4F_N3F_V4F, 0, memory);
    CHECK_ARRAY(TEXTURE_COORD, 60, memory);
    CHECK_ARRAY(COLOR, 60, memory + 16);
    CHECK_ARRAY(NORMAL, 60, memory + 32);
    CHECK_ARRAY(VERTEX, 60, memory + 44);
    CHECK(glIsEnabled(GL_NORMAL_ARRAY) && !glIsEnabled(GL_EDGE_FLAG_ARRAY));
    glInterleavedArrays(GL_T2F_C4UB_V3F, 32, memory);
    CHECK_ARRAY(COLOR, 32, memory + 8);
    CHECK_ARRAY(VERTEX, 32, memory + 12);
    CHECK_GET(GL_COLOR_ARRAY_TYPE, GL_UNSIGNED_BYTE);
    CHECK(!glIsEnabled(GL_NORMAL_ARRAY) && glIsEnabled(GL_TEXTURE_COORD_ARRAY));
}

TEST(an_array_element_sets_every_enabled_attribute) {
    canvas_open(4, 4);
    glNormalPointer(GL_SHORT, 0, (GLshort[]){0, 0, 0, 32767, -32768, 0});
    glTexCoordPointer(1, GL_INT, 0, (GLint[]){0, 7}), glIndexPointer(GL_UNSIGNED_BYTE, 0, (GLubyte[]){0, 200});
    glFogCoordPointer(GL_DOUBLE, 0, (GLdouble[]){0, 1.5}), glEdgeFlagPointer(0, (GLboolean[]){1, 0});
    glSecondaryColorPointer(3, GL_UNSIGNED_BYTE, 0, (GLubyte[]){0, 0, 0, 255, 51, 0});
    const GLenum arrays[] = {GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_INDEX_ARRAY, GL_FOG_COORD_ARRAY, GL_EDGE_FLAG_ARRAY, GL_SECONDARY_COLOR_ARRAY};
    for (int i = 0; i < COUNT(arrays); i++) glEnableClientState(arrays[i]);
    glArrayElement(1);
    CHECK_GET(GL_CURRENT_NORMAL, 1, -1, 0);
    CHECK_GET(GL_CURRENT_TEXTURE_COORDS, 7, 0, 0, 1);
    CHECK_GET(GL_CURRENT_INDEX, 200);
    CHECK_GET(GL_CURRENT_FOG_COORD, 1.5);
    CHECK_GET(GL_EDGE_FLAG, 0);
    CHECK_GET(GL_CURRENT_SECONDARY_COLOR, 1, 0.2, 0);
}

TEST(an_array_keeps_the_buffer_that_was_bound_until_that_is_deleted) {
    canvas_open(4, 4);
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glNormalPointer(GL_FLOAT, 0, (void *)8);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    CHECK_GET(GL_NORMAL_ARRAY_BUFFER_BINDING, 3);
    CHECK_GET(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
    glDeleteBuffers(1, (GLuint[]){3});
    CHECK_GET(GL_NORMAL_ARRAY_BUFFER_BINDING, 0);
}

TEST(locks_do_not_nest) {
    canvas_open(4, 4);
    CHECK_RAISES(GL_INVALID_OPERATION, glUnlockArraysEXT());
    CHECK_RAISES(GL_INVALID_VALUE, glLockArraysEXT(0, 0));
    CHECK_RAISES(GL_NO_ERROR, glLockArraysEXT(2, 5));
    CHECK_RAISES(GL_INVALID_OPERATION, glLockArraysEXT(0, 1));
    CHECK_GET(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, 2);
    CHECK_GET(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 5);
    CHECK_RAISES(GL_NO_ERROR, glUnlockArraysEXT());
    CHECK_GET(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 0);
}

TEST(enable_switches_arrays_too_and_is_then_not_recorded) {
    canvas_open(4, 4);
    glEnable(GL_VERTEX_ARRAY), glEnable(GL_COLOR_ARRAY);
    glNewList(1, GL_COMPILE), glDisable(GL_COLOR_ARRAY), glEndList();
    CHECK(glIsEnabled(GL_VERTEX_ARRAY) && !glIsEnabled(GL_COLOR_ARRAY));
}

TEST(the_counted_pointer_commands_are_like_the_others) {
    canvas_open(4, 4);
    glVertexPointerEXT(3, GL_DOUBLE, 24, 2, memory), glEdgeFlagPointerEXT(3, 2, (GLboolean *)memory + 1);
    CHECK_GET(GL_VERTEX_ARRAY_SIZE, 3);
    CHECK_ARRAY(VERTEX, 24, memory);
    CHECK_ARRAY(EDGE_FLAG, 3, memory + 1);
}
