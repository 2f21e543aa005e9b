/* Every GL function and what it takes, as `generate` describes them. */
#ifndef TABLE_H
#define TABLE_H

#include "check.h"

#include <stdbool.h>

enum type { I8, U8, I16, U16, I32, U32, I64, F32, F64 };

union word {
    int8_t i8;
    uint8_t u8;
    int16_t i16;
    uint16_t u16;
    int32_t i32;
    uint32_t u32;
    int64_t i64;
    float f32;
    double f64;
    void *pointer;
};

enum shape { SCALAR, FIXED, COUNTED, ADDRESS, ARRAY, BYTES, CALLBACK, IMAGE, INDICES, LISTS, POINTS, REPORT, TEXT };

struct range { double low, high; bool is_whole, is_any_constant; };
struct choices { int count; const struct range *ranges; };
struct constant { GLenum value; const char *name; };
struct pname { struct range names; int count; struct choices values; };

struct parameter {
    const char *name;
    enum type type; /* of the elements, if it is a pointer */
    bool is_output, is_enum, follows_pname;
    enum shape shape;
    int count;      /* of the elements if FIXED, and if COUNTED which parameter has that */
    GLenum binding; /* the buffer that makes the pointer an offset */
    struct choices values;
};

/* A family is the functions of one name in the entry-point tables, such as all forms of glColor. */
struct function {
    const char *name;
    int family;
    double (*call)(void *address, const union word *words);
    int count;
    const struct parameter *parameters;
};

#include "generated.h"

enum { MAX_PARAMETERS = 11, SHOWN = 16 };

/* A call that was made, and what came of it. */
struct record {
    const struct function *function;
    double arguments[MAX_PARAMETERS]; /* of a pointer, its first element or its offset */
    bool was_made, is_in_list, is_in_primitive, is_undefined;
    bool owns_error; /* the error was read right before and after it */
    GLenum error;
    double result, answers[SHOWN];
    uint64_t digest; /* of all that it wrote */
};

static int size_of(enum type type) { return (const int[]){1, 1, 2, 2, 4, 4, 8, 4, 8}[type]; }

static union word to_word(enum type type, double value) {
    if (type >= F32) return type == F32 ? (union word){.f32 = (float)value} : (union word){.f64 = value};
    return (union word){.i64 = fabs(value) < 0x1p63 ? llround(value) : value > 0 ? INT64_MAX : INT64_MIN};
}

static double from_word(enum type type, union word word) {
    return (const double[]){word.i8, word.u8, word.i16, word.u16, word.i32, word.u32, (double)word.i64, word.f32, word.f64}[type];
}

static double element(enum type type, const void *array, size_t index) {
    union word word = {.i64 = 0};
    memcpy(&word, (const char *)array + index * size_of(type), size_of(type));
    return from_word(type, word);
}

static void set_element(enum type type, void *array, size_t index, double value) {
    union word word = to_word(type, value);
    memcpy((char *)array + index * size_of(type), &word, size_of(type));
}

static double argument(const struct record *call, const char *name, double otherwise) {
    for (int i = 0; i < call->function->count; i++)
        if (!strcmp(call->function->parameters[i].name, name)) return call->arguments[i];
    return otherwise;
}

static int compare_with_constant(const void *value, const void *constant) {
    double difference = *(const double *)value - ((const struct constant *)constant)->value;
    return difference < 0 ? -1 : difference != 0;
}

/* Small values have many names. */
static const char *constant_name(double value) {
    const struct constant *found = bsearch(&value, constants, COUNT(constants), sizeof *constants, compare_with_constant);
    return found && value >= 0x100 ? found->name : NULL;
}

/* The text lasts until the next call. */
static const char *describe(const struct record *call) {
    static char text[1024];
    char *end = text + sprintf(text, "%s(", call->function->name);
    for (int i = 0; i < call->function->count; i++) {
        const struct parameter *parameter = &call->function->parameters[i];
        const char *name = constant_name(call->arguments[i]), *comma = i ? ", " : "";
        bool may_be_enum = parameter->is_enum || parameter->follows_pname || !strcmp(parameter->name, "internalformat");
        if (name && may_be_enum) end += sprintf(end, "%s%s", comma, name);
        else end += sprintf(end, parameter->shape ? "%s{%.10g...}" : "%s%.10g", comma, call->arguments[i]);
    }
    strcpy(end, ")");
    return text;
}

#endif
