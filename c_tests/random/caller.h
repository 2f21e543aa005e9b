/* Chooses the arguments of one call, makes it, and records what came of it. */
#ifndef CALLER_H
#define CALLER_H

#include "memory.h"

#include <fenv.h>

enum { MAX_CALLS = 4000, UNWRITTEN = 0x5A };

/* An argument that the caller leaves to chance. */
#define ANY (-0x1p100)

/* A sequence of calls and how to make them. The child that does so shares it with its parent. */
struct run {
    uint64_t seed;
    bool is_ours, reads_every_error, upsets_floating_point, shares_objects, is_skipped[MAX_CALLS];
    int count;
    struct record calls[MAX_CALLS];
};

static _Thread_local struct run *run;
static void *addresses[COUNT(functions)];
static GLenum (*get_error)(void);
static _Thread_local int odds_of_wild;
static _Thread_local bool is_in_primitive, is_error_clear = true, other_units_have_arrays;

static void hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *data) {
    (void)source, (void)type, (void)id, (void)severity, (void)data;
    CHECK_EQ(strlen(text), length);
}

static double choose_value(Stream *stream, struct record *call, const struct parameter *parameter, bool is_wild) {
    struct choices values = parameter->follows_pname ? values_of_pname(argument(call, "pname", 0))->values : parameter->values;
    if (!is_wild) return tame_value(stream, values);
    double value = wild_value(stream, parameter->type, parameter->is_enum || (parameter->follows_pname && one_in(stream, 2)));
    call->is_undefined |= parameter->type >= F32 && value != 0 && !(fabs(value) < 1e6 && fabs(value) > 1e-6);
    return value;
}

static double bytes_needed(const struct record *call, const struct parameter *parameter) {
    double size = size_of(parameter->type);
    switch (parameter->shape) {
    case FIXED: return size * (parameter->follows_pname ? values_of_pname(argument(call, "pname", 0))->count : parameter->count);
    case COUNTED: return size * call->arguments[parameter->count];
    case IMAGE: return image_bytes(call, parameter->is_output ? &known.pack : &known.unpack);
    case BYTES: return argument(call, "size", 0);
    case REPORT: return size * argument(call, "size", 0);
    case LISTS: return bytes_of_type(argument(call, "type_", 0)) * argument(call, "n", 0);
    case TEXT: return argument(call, "length", 0) < 0 ? 9 : argument(call, "length", 0);
    case POINTS:
        return size * (4 + fabs(argument(call, "stride", 0) * (argument(call, "order", 1) - 1)) +
                       fabs(argument(call, "ustride", 0) * (argument(call, "uorder", 1) - 1)) +
                       fabs(argument(call, "vstride", 0) * (argument(call, "vorder", 1) - 1)));
    case INDICES:
        if (call->function->family == MultiDrawElements) return sizeof(void *) * argument(call, "drawcount", 0);
        return bytes_of_type(argument(call, "type_", 0)) * argument(call, "count", 0);
    default: return sizeof(void *);
    }
}

static void *choose_offset(Stream *stream, bool is_wild) {
    return to_word(I64, is_wild ? wild_value(stream, I64, false) : PICK(stream, 0, 0, 0, 8, 64, below(stream, 40000))).pointer;
}

static void fill_integers(Stream *stream, char *memory, size_t bytes, int width, int bound) {
    for (size_t at = 0; at + width <= bytes; at += width) memcpy(memory + at, &(int){below(stream, bound)}, width);
}

static void fill(Stream *stream, struct record *call, const struct parameter *parameter, char *memory, size_t bytes, bool is_wild) {
    double type = argument(call, "type_", 0);
    switch (parameter->shape) {
    case IMAGE: memcpy(memory, data_of_type(stream, type, is_wild), bytes); break;
    case BYTES:
        type = argument(call, "target", 0) == GL_ELEMENT_ARRAY_BUFFER ? PICK(stream, GL_SHORT, 0) : PICK(stream, GL_FLOAT, GL_FLOAT, 0);
        memcpy(memory, data_of_type(stream, type, is_wild), bytes);
        break;
    case LISTS: fill_integers(stream, memory, bytes, bytes_of_type(type), 7); break;
    case TEXT:
        memset(memory, 'a' + below(stream, 26), bytes);
        if (argument(call, "length", 0) < 0) memory[bytes - 1] = 0;
        break;
    case INDICES:
        if (call->function->family != MultiDrawElements) fill_integers(stream, memory, bytes, bytes_of_type(type), 300);
        else for (size_t i = 0; i < bytes / sizeof(void *); i++) {
            static const GLuint indices[MAX_ELEMENT] = {0, 1, 2, 3, 2, 1, 4, 5, 6, 7, 0, 9};
            ((const void **)memory)[i] = known.element_buffer ? choose_offset(stream, is_wild) : indices;
        }
        break;
    default:
        for (size_t i = 0, count = bytes / size_of(parameter->type); i < count; i++)
            set_element(parameter->type, memory, i, choose_value(stream, call, parameter, is_wild && one_in(stream, 2)));
    }
}

/* Data that would not fit a slot gets a null pointer, which must be survived too. */
static void *choose_pointer(Stream *stream, struct record *call, int index, bool is_wild, size_t *output_bytes) {
    const struct parameter *parameter = &call->function->parameters[index];
    if (parameter->shape == CALLBACK) return one_in(stream, 2) ? hear : NULL;
    if (is_bound(parameter->binding) && call->function->family != MultiDrawElements) {
        void *offset = choose_offset(stream, is_wild);
        call->arguments[index] = (intptr_t)offset;
        return offset;
    }
    double needed = fmax(0, bytes_needed(call, parameter));
    bool is_too_large = needed > SLOT_BYTES / 2 || (parameter->shape == ARRAY && argument(call, "stride", 0) > MAX_STRIDE);
    if (is_too_large || (is_wild && one_in(stream, 6))) return call->is_undefined = true, NULL;
    if (parameter->shape == ARRAY) return data_of_type(stream, argument(call, "type_", GL_FLOAT), is_wild);
    if (parameter->shape == REPORT) return report_ends[call->function->family == SelectBuffer] - (size_t)needed;
    char *memory = slot_ends[index] - (size_t)needed;
    if (parameter->is_output) return memset(memory, UNWRITTEN, *output_bytes = needed);
    fill(stream, call, parameter, memory, needed, is_wild);
    if (needed) call->arguments[index] = element(parameter->type, memory, 0);
    return memory;
}

static bool reads_past_client_arrays(const struct record *call, const union word *words) {
    int family = call->function->family;
    double reach = 0;
    if (family == ArrayElement) reach = call->arguments[0];
    if (family == DrawArrays) reach = call->arguments[1] + call->arguments[2];
    if (family == MultiDrawArrays || family == MultiDrawElements)
        for (int i = 0, count = argument(call, "drawcount", 0); words[1].pointer && i < count; i++) {
            bool has_counts = family == MultiDrawArrays && words[2].pointer;
            reach = fmax(reach, element(I32, words[1].pointer, i) + (has_counts ? element(I32, words[2].pointer, i) : 0));
        }
    if (family == MultiDrawElements && !known.element_buffer) return reach > MAX_ELEMENT;
    bool is_indexed = family == DrawElements || family == DrawRangeElements || family == MultiDrawElements;
    if (is_indexed && known.element_buffer && argument(call, "type_", 0) == GL_UNSIGNED_INT) reach = UINT32_MAX;
    return reach > MAX_ELEMENT && (other_units_have_arrays || !are_all_arrays_in_buffers());
}

static uint64_t digest(uint64_t sum, const char *bytes, size_t count) {
    for (size_t at = 0; at < count; at += 8) {
        uint64_t word = 0;
        at + 8 <= count ? memcpy(&word, bytes + at, 8) : memcpy(&word, bytes + at, count - at);
        sum = mix(sum + word + 1);
    }
    return sum;
}

static void record_output(struct record *call, const struct parameter *parameter, const char *memory, size_t bytes) {
    if (parameter->shape == ADDRESS) {
        call->digest = call->answers[0] = *(void *const *)memory != NULL;
        return;
    }
    call->digest = digest(call->digest, memory, bytes);
    for (size_t i = 0; i < SHOWN && i < bytes / size_of(parameter->type); i++) call->answers[i] = element(parameter->type, memory, i);
}

/* As a Fortran program might have it. */
static double call_with_traps(const struct function *function, const union word *words) {
    int traps = (feclearexcept(FE_ALL_EXCEPT), fesetround(FE_UPWARD), feenableexcept(FE_ALL_EXCEPT), fegetexcept());
    double result = function->call(addresses[function - functions], words);
    CHECK(fegetround() == FE_UPWARD && fegetexcept() == traps);
    fesetenv(FE_DFL_ENV);
    return result;
}

static double call_plainly(const struct function *function, const union word *words) {
    feclearexcept(FE_ALL_EXCEPT);
    double result = function->call(addresses[function - functions], words);
    CHECK(!run->is_ours || !fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT));
    return result;
}

static void follow(struct record *call) {
    switch (call->function->family) {
    case Begin: is_in_primitive = true; break;
    case End: is_in_primitive = false; break;
    case ClientActiveTexture: other_units_have_arrays |= call->arguments[0] > GL_TEXTURE0 && call->arguments[0] <= GL_TEXTURE7; break;
    case RenderMode:
        for (int i = 0; i < COUNT(report_ends); i++) call->digest = digest(call->digest, report_ends[i] - 12000, 12000);
        break;
    case BindBuffer: case DeleteBuffers: case PixelStore: case PopClientAttrib: case NewList: case EndList: learn_state();
    }
    bool reads_error = run->reads_every_error && !is_in_primitive;
    call->owns_error = reads_error && is_error_clear;
    is_error_clear = reads_error;
    if (reads_error) call->error = get_error();
}

/* The first `given_count` arguments are given, unless they are ANY. Even those may turn wild. */
static void make_call(const struct function *function, const double *given, int given_count) {
    if (run->count == MAX_CALLS) return;
    Stream own = mix(mix(run->seed) + run->count), *stream = &own;
    struct record *call = &run->calls[run->count];
    *call = (struct record){.function = function, .is_in_list = known.list, .is_in_primitive = is_in_primitive};
    if (run->is_skipped[run->count++]) return;

    unsigned wild = !function->count || !one_in(stream, odds_of_wild) ? 0
                    : one_in(stream, 4) ? next_bits(stream) : 1u << below(stream, function->count);
    union word words[MAX_PARAMETERS];
    size_t output_bytes[MAX_PARAMETERS] = {0};
    for (int i = 0; i < function->count; i++) {
        const struct parameter *parameter = &function->parameters[i];
        if (parameter->shape) continue;
        bool is_wild = wild >> i & 1, is_given = i < given_count && given[i] != ANY && !is_wild;
        words[i] = to_word(parameter->type, is_given ? given[i] : choose_value(stream, call, parameter, is_wild));
        call->arguments[i] = from_word(parameter->type, words[i]);
    }
    for (int i = 0; i < function->count; i++)
        if (function->parameters[i].shape) words[i].pointer = choose_pointer(stream, call, i, wild >> i & 1, &output_bytes[i]);
    if (reads_past_client_arrays(call, words)) return;
    // Another thread may have enlarged the image since it was measured.
    bool reads_texture = function->family == GetTexImage || function->family == GetCompressedTexImage;
    if (run->shares_objects && reads_texture && !known.pack_buffer) return;

    call->was_made = true;
    call->result = run->upsets_floating_point ? call_with_traps(function, words) : call_plainly(function, words);
    for (int i = 0; i < function->count; i++)
        if (output_bytes[i]) record_output(call, &function->parameters[i], words[i].pointer, output_bytes[i]);
    follow(call);
}

#endif
