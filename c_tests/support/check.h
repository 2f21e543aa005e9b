/* Tests and assertions. Each TEST runs in a process of its own and ends at its first failed check. */
#ifndef CHECK_H
#define CHECK_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define TEST(name)                                                                                  \
    static void test_##name(void);                                                                  \
    __attribute__((constructor)) static void register_##name(void) { check_register(#name, test_##name); } \
    static void test_##name(void)

#define FAIL(...) check_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s is false", #condition))
#define CHECK_EQ(actual, expected) \
    check_equal(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_NEAR(actual, expected, tolerance) check_near(__FILE__, __LINE__, #actual, actual, expected, tolerance)
#define CHECK_STRING(actual, expected) check_string(__FILE__, __LINE__, #actual, (const char *)(actual), expected)
#define CHECK_ERROR(expected) CHECK_EQ(glGetError(), expected)

/* Checks that `call` is what raises `error`. */
#define CHECK_RAISES(error, call)                                         \
    do {                                                                  \
        CHECK_ERROR(GL_NO_ERROR);                                         \
        (void)(call);                                                     \
        check_equal(__FILE__, __LINE__, "the error of " #call, glGetError(), error); \
    } while (0)

/* Names the case that a loop is on; a failure prints it. */
void check_case(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Calls `clean_up` once the test has passed, so that leak checkers have nothing to report. */
void check_defer(void (*clean_up)(void));

/* Whether the test runs in one of the runner's ways that are named, with spaces between. */
int check_is_in_way(const char *ways);

/* Ends the test, as neither passed nor failed, in those ways. */
void check_not_in_way(const char *ways, const char *reason);

/* From here on, a memory checker reports every fault but a leak. */
void check_all_but_leaks(const char *reason);

/* For a test that forks while other threads run. */
void check_fork_beside_threads(void);

/* Fails if a Mesa driver is mapped into this process. */
void check_no_mesa(void);

/* Random numbers that depend only on the TEST_SEED setting, which a failure prints. */
int random_below(int bound);
double random_between(double low, double high);

void check_register(const char *name, void (*body)(void));
void check_fail(const char *file, int line, const char *format, ...) __attribute__((noreturn, format(printf, 3, 4)));
void check_equal(const char *file, int line, const char *what, long long actual, long long expected);
void check_near(const char *file, int line, const char *what, double actual, double expected, double tolerance);
void check_string(const char *file, int line, const char *what, const char *actual, const char *expected);

#endif
