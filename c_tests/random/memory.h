/* The memory behind pointer arguments. It has just the size that the specification promises, and then a guard page. */
#ifndef MEMORY_H
#define MEMORY_H

#include "guarded.h"
#include "values.h"

enum { SLOT_BYTES = 1 << 20, MAX_STRIDE = 64, MAX_ELEMENT = 65535, POOL_BYTES = (MAX_ELEMENT + 1024) * MAX_STRIDE };

/* The end of each parameter's memory, and of the selection and feedback buffers. */
static _Thread_local char *slot_ends[MAX_PARAMETERS], *report_ends[2];

/* Data for arrays and images. The wild pools have a few NaNs and huge values. */
enum pool { NOISE, SMALL_SHORTS, FLOATS, WILD_FLOATS, DOUBLES, WILD_DOUBLES, POOLS };
static char *pools[POOLS];

static void (*get_integer)(GLenum, GLint *), (*get_level)(GLenum, GLint, GLenum, GLint *);

static void prepare_slots(void) {
    for (int i = 0; i < COUNT(slot_ends); i++) slot_ends[i] = (char *)guarded_copy(NULL, SLOT_BYTES, GUARD_AFTER) + SLOT_BYTES;
    for (int i = 0; i < COUNT(report_ends); i++) report_ends[i] = (char *)guarded_copy(NULL, SLOT_BYTES, GUARD_AFTER) + SLOT_BYTES;
}

static void prepare_pools(void) {
    Stream stream = 1;
    for (int pool = 0; pool < POOLS; pool++) {
        enum type type = (const enum type[]){U32, I16, F32, F32, F64, F64}[pool];
        pools[pool] = guarded_copy(NULL, POOL_BYTES, GUARD_AFTER);
        for (int i = 0; i < POOL_BYTES / size_of(type); i++) {
            bool is_wild = (pool == WILD_FLOATS || pool == WILD_DOUBLES) && one_in(&stream, 12);
            double tame = type == U32 ? between(&stream, 0, UINT32_MAX) : type == I16 ? below(&stream, 3) : between(&stream, -1, 1.2);
            set_element(type, pools[pool], i, is_wild ? wild_real(&stream) : tame);
        }
    }
}

static char *data_of_type(Stream *stream, double type, bool is_wild) {
    enum pool pool = type == GL_FLOAT ? FLOATS + is_wild : type == GL_DOUBLE ? DOUBLES + is_wild : NOISE;
    return pools[type == GL_SHORT && one_in(stream, 2) ? SMALL_SHORTS : pool] + 8 * below(stream, 4096);
}

/* -1 between glBegin and glEnd, where the command that needs the answer fails too. */
static int integer(GLenum name) {
    GLint value = -1;
    get_integer(name, &value);
    return value;
}

static int bytes_of_type(double type) {
    switch ((GLenum)type) {
    case GL_BYTE: case GL_UNSIGNED_BYTE: case GL_UNSIGNED_BYTE_3_3_2: case GL_UNSIGNED_BYTE_2_3_3_REV: return 1;
    case GL_SHORT: case GL_UNSIGNED_SHORT: case GL_2_BYTES: return 2;
    case GL_UNSIGNED_SHORT_4_4_4_4 ... GL_UNSIGNED_SHORT_5_5_5_1: return 2;
    case GL_UNSIGNED_SHORT_5_6_5 ... GL_UNSIGNED_SHORT_1_5_5_5_REV: return 2;
    case GL_3_BYTES: return 3;
    default: return 4;
    }
}

static int bits_of_pixel(double format, double type) {
    int components = format == GL_RGBA || format == GL_BGRA || format == GL_ABGR_EXT ? 4
                     : format == GL_RGB || format == GL_BGR ? 3 : format == GL_LUMINANCE_ALPHA ? 2 : 1;
    return type == GL_BITMAP ? 1 : 8 * bytes_of_type(type) * (type <= GL_FLOAT ? components : 1);
}

static int bytes_of_blocks(double format, int width, int height) {
    return (width + 3) / 4 * ((height + 3) / 4) * (format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 8 : 16);
}

/* What the tester knows of the state, so that it need not disturb the batching with a query before every call. */
static _Thread_local struct known {
    struct store { int row_length, skip_rows, skip_pixels, alignment, skip_images, image_height; } unpack, pack;
    int array_buffer, element_buffer, unpack_buffer, pack_buffer, list;
} known;

static struct store read_store(GLenum row_length, GLenum skip_images) {
    return (struct store){integer(row_length),     integer(row_length + 1), integer(row_length + 2),
                          integer(row_length + 3), integer(skip_images),    integer(skip_images + 1)};
}

static void learn_state(void) {
    if (integer(GL_PACK_ALIGNMENT) < 0) return;
    known = (struct known){read_store(GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_IMAGES), read_store(GL_PACK_ROW_LENGTH, GL_PACK_SKIP_IMAGES),
                           integer(GL_ARRAY_BUFFER_BINDING), integer(GL_ELEMENT_ARRAY_BUFFER_BINDING),
                           integer(GL_PIXEL_UNPACK_BUFFER_BINDING_ARB), integer(GL_PIXEL_PACK_BUFFER_BINDING_ARB), integer(GL_LIST_INDEX)};
}

static bool is_bound(GLenum binding) {
    return binding == GL_ARRAY_BUFFER_BINDING ? known.array_buffer
           : binding == GL_ELEMENT_ARRAY_BUFFER_BINDING ? known.element_buffer
           : binding == GL_PIXEL_UNPACK_BUFFER_BINDING_ARB ? known.unpack_buffer : binding && known.pack_buffer;
}

/* One past the last byte of a command's image (OpenGL 1.5, 3.6.4). */
static double image_bytes(const struct record *call, const struct store *store) {
    int family = call->function->family, stipple = family == PolygonStipple || family == GetPolygonStipple ? 32 : 1;
    GLint size[] = {argument(call, "width", stipple), argument(call, "height", stipple), argument(call, "depth", 1)}, format = 0;
    GLenum target = argument(call, "target", 0);
    if (family == GetTexImage || family == GetCompressedTexImage) {
        static const GLenum names[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
        for (int axis = 0; axis < 3; axis++) get_level(target, argument(call, "level", 0), names[axis], &size[axis]);
        get_level(target, argument(call, "level", 0), GL_TEXTURE_INTERNAL_FORMAT, &format);
    }
    if (size[0] <= 0 || size[1] <= 0 || size[2] <= 0) return 0;
    if (family == GetCompressedTexImage) return bytes_of_blocks(format, size[0], size[1]);
    double bits = bits_of_pixel(argument(call, "format", 0), argument(call, "type_", GL_BITMAP));
    double row = ceil((store->row_length ? store->row_length : size[0]) * bits / 8 / store->alignment) * store->alignment;
    double images = target == GL_TEXTURE_3D ? store->skip_images + (size[2] - 1.0) : 0;
    double rows = images * (store->image_height ? store->image_height : size[1]) + store->skip_rows + (size[1] - 1.0);
    return rows * row + ceil(((double)store->skip_pixels + size[0]) * bits / 8);
}

/* A draw that may pass MAX_ELEMENT is the program's fault unless every array is in a buffer object. */
static bool are_all_arrays_in_buffers(void) {
    static const GLenum arrays[][2] = {
        {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_BUFFER_BINDING}, {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_BUFFER_BINDING},
        {GL_COLOR_ARRAY, GL_COLOR_ARRAY_BUFFER_BINDING}, {GL_INDEX_ARRAY, GL_INDEX_ARRAY_BUFFER_BINDING},
        {GL_EDGE_FLAG_ARRAY, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING}, {GL_FOG_COORD_ARRAY, GL_FOG_COORD_ARRAY_BUFFER_BINDING},
        {GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
        {GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING},
    };
    for (int i = 0; i < COUNT(arrays); i++)
        if (integer(arrays[i][0]) && integer(arrays[i][1]) <= 0) return false;
    return true;
}

#endif
