/* Checks of state queries. */
#ifndef QUERIES_H
#define QUERIES_H

#include "check.h"

/* CHECK_FLOATS(values, 1, 2, 3) compares the start of an array with the numbers. */
#define CHECK_FLOATS(actual, ...)                                                                   \
    do {                                                                                            \
        const double expected_[] = {__VA_ARGS__};                                                   \
        const __typeof__(*(actual)) *actual_ = (actual);                                            \
        for (int i_ = 0; i_ < COUNT(expected_); i_++) CHECK_NEAR(actual_[i_], expected_[i_], 1e-4); \
    } while (0)

/* CHECK_GET(GL_CURRENT_COLOR, 1, 1, 1, 1) */
#define CHECK_GET(pname, ...)              \
    do {                                   \
        GLfloat answer_[16] = {-99};       \
        glGetFloatv(pname, answer_);       \
        CHECK_FLOATS(answer_, __VA_ARGS__); \
    } while (0)

#endif
