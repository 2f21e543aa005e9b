/* GL_KHR_debug. */
#include "canvas.h"

typedef struct { GLenum source, type, severity; GLuint id; char text[256]; } Message;

static Message last;
static int heard;

static void listen(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *user) {
    CHECK(user == &heard && length == (GLsizei)strlen(text));
    last = (Message){source, type, severity, id, ""};
    snprintf(last.text, sizeof last.text, "%s", text);
    heard++;
}

static void open_listening(GLDEBUGPROC callback) {
    canvas_open(8, 8);
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(callback, &heard);
}

/* Whether the callback got it. */
static int insert(GLuint id, GLenum severity, const char *text) {
    int before = heard;
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, -1, text);
    return heard - before;
}

TEST(errors_reach_the_callback_only_while_output_is_on) {
    void *pointer;
    open_listening(listen);
    glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM, &pointer);
    CHECK(pointer == &heard);
    glPointSize(0);
    CHECK(heard == 1 && strstr(last.text, "glPointSize"));
    CHECK(last.source == GL_DEBUG_SOURCE_API && last.type == GL_DEBUG_TYPE_ERROR && last.severity == GL_DEBUG_SEVERITY_HIGH);
    glDisable(GL_DEBUG_OUTPUT);
    glPointSize(0);
    CHECK_EQ(heard, 1);
    CHECK_ERROR(GL_INVALID_VALUE);
}

TEST(an_error_in_a_list_is_heard_when_the_list_runs) {
    open_listening(listen);
    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    glEndList();
    CHECK_EQ(heard, 0);
    glCallList(1);
    CHECK_EQ(heard, 1);
}

TEST(later_controls_override_earlier_ones) {
    open_listening(listen);
    CHECK(insert(1, GL_DEBUG_SEVERITY_HIGH, "") && !insert(1, GL_DEBUG_SEVERITY_LOW, ""));
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1, (GLuint[]){1}, GL_FALSE);
    CHECK(!insert(1, GL_DEBUG_SEVERITY_HIGH, "") && insert(2, GL_DEBUG_SEVERITY_HIGH, ""));
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_LOW, 0, NULL, GL_TRUE);
    CHECK(!insert(1, GL_DEBUG_SEVERITY_HIGH, "") && insert(1, GL_DEBUG_SEVERITY_LOW, ""));
    glDebugMessageControl(GL_DEBUG_SOURCE_THIRD_PARTY, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    CHECK(insert(2, GL_DEBUG_SEVERITY_HIGH, ""));
    CHECK_RAISES(GL_INVALID_OPERATION, glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 1, (GLuint[]){1}, 0));
    CHECK_RAISES(GL_INVALID_ENUM, glDebugMessageControl(GL_POINTS, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, 0));
    CHECK_RAISES(GL_INVALID_ENUM, glDebugMessageInsert(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, 1, GL_DEBUG_SEVERITY_LOW, 0, ""));
}

TEST(a_group_announces_itself_and_keeps_its_controls_to_itself) {
    open_listening(listen);
    glPushDebugGroup(GL_DEBUG_SOURCE_THIRD_PARTY, 7, 3, "legend");
    CHECK(heard == 1 && last.type == GL_DEBUG_TYPE_PUSH_GROUP);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    CHECK(!insert(1, GL_DEBUG_SEVERITY_HIGH, ""));
    glPopDebugGroup();
    CHECK(last.type == GL_DEBUG_TYPE_POP_GROUP && last.source == GL_DEBUG_SOURCE_THIRD_PARTY && last.id == 7);
    CHECK_STRING(last.text, "leg");
    CHECK(insert(1, GL_DEBUG_SEVERITY_HIGH, ""));
}

TEST(the_log_gives_whole_messages_oldest_first) {
    GLuint ids[3];
    GLint lengths[3], number, limit;
    char texts[10];
    open_listening(NULL);
    insert(1, GL_DEBUG_SEVERITY_HIGH, "one");
    insert(2, GL_DEBUG_SEVERITY_HIGH, "two");
    insert(3, GL_DEBUG_SEVERITY_HIGH, "three");
    CHECK_EQ(glGetDebugMessageLog(3, sizeof texts, NULL, NULL, ids, NULL, lengths, texts), 2);
    CHECK(ids[0] == 1 && ids[1] == 2 && lengths[1] == 4 && !memcmp(texts, "one\0two", 8));
    glGetIntegerv(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, &number);
    CHECK_EQ(number, 6);
    glGetIntegerv(GL_MAX_DEBUG_LOGGED_MESSAGES, &limit);
    for (int i = 0; i < limit; i++) insert(4, GL_DEBUG_SEVERITY_HIGH, "more");
    CHECK_EQ(glGetDebugMessageLog(limit + 9, 0, NULL, NULL, NULL, NULL, NULL, NULL), limit);
    glGetIntegerv(GL_DEBUG_LOGGED_MESSAGES, &number);
    CHECK_EQ(number, 0);
}

TEST(each_kind_of_object_takes_a_label) {
    static const GLenum kinds[] = {GL_BUFFER, GL_TEXTURE, GL_QUERY, GL_DISPLAY_LIST, GL_RENDERBUFFER, GL_FRAMEBUFFER};
    canvas_open(8, 8);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindTexture(GL_TEXTURE_2D, 1);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glGenLists(1);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    for (int i = 0; i < COUNT(kinds); i++) {
        char text[4] = "???";
        GLsizei length;
        check_case("%#x", kinds[i]);
        glGetObjectLabel(kinds[i], 1, sizeof text, &length, text);
        CHECK(length == 0 && !*text);
        glObjectLabel(kinds[i], 1, -1, "terrain");
        glGetObjectLabel(kinds[i], 1, 0, &length, NULL);
        CHECK_EQ(length, 7);
        glGetObjectLabel(kinds[i], 1, sizeof text, NULL, text);
        CHECK_STRING(text, "ter");
        CHECK_RAISES(GL_INVALID_VALUE, glObjectLabel(kinds[i], 2, -1, "nothing"));
    }
}
