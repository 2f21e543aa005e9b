/* Random values. Each call has a stream of its own, so that leaving one out changes no other. */
#ifndef VALUES_H
#define VALUES_H

#include "table.h"

#include <float.h>

typedef uint64_t Stream;

static uint64_t mix(uint64_t bits) {
    bits = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 29) * 0x9E3779B97F4A7C15u;
    return bits ^ bits >> 32;
}

static uint64_t next_bits(Stream *stream) { return mix(*stream += 0x9E3779B97F4A7C15u); }
static int below(Stream *stream, int bound) { return (int)(next_bits(stream) % bound); }
static bool one_in(Stream *stream, int odds) { return odds && !below(stream, odds); }
static double between(Stream *stream, double low, double high) { return low + (high - low) * ldexp(next_bits(stream) >> 11, -53); }

#define PICK(stream, ...) ((const double[]){__VA_ARGS__}[below(stream, COUNT(((const double[]){__VA_ARGS__})))])

static double any_constant(Stream *stream) { return constants[below(stream, COUNT(constants))].value; }

static double tame_value(Stream *stream, struct choices choices) {
    struct range range = choices.ranges[below(stream, choices.count)];
    if (range.is_any_constant) return any_constant(stream);
    return range.is_whole ? floor(between(stream, range.low, range.high + 1)) : between(stream, range.low, range.high);
}

static double wild_real(Stream *stream) {
    double size = PICK(stream, NAN, INFINITY, DBL_MAX, FLT_MAX, 1e30, 1e19, 0x1p31, 0x1p24, 1e5, 2048, 0, 1e-20, 1e-40, 1e-320);
    return (one_in(stream, 3) ? exp2(between(stream, -40, 40)) : size) * PICK(stream, 1, -1);
}

/* None is both valid as a size and so large that the work would take long. */
static double wild_value(Stream *stream, enum type type, bool is_enum) {
    if (is_enum && !one_in(stream, 8)) return any_constant(stream);
    if (type >= F32) return wild_real(stream);
    if (type == I64 && one_in(stream, 2)) return PICK(stream, 0x1p63, -0x1p63, 0x1p62, 0x1p48);
    return PICK(stream, 0, -1, -2, -100, 255, 256, 16387, INT32_MAX, INT32_MAX - 1, INT32_MIN, INT32_MIN + 1, 1 << 30);
}

static const struct pname *values_of_pname(double name) {
    const struct pname *row = pnames;
    while (name < row->names.low || name > row->names.high) row++;
    return row;
}

#endif
