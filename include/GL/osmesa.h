/* The OSMesa API: contexts that draw into the caller's memory.
 * Generated with cbindgen by `make headers`; do not edit. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

#define OSMESA_MAJOR_VERSION 11

#define OSMESA_MINOR_VERSION 2

#define OSMESA_PATCH_VERSION 0

/**
 * Pixel formats. Colour-index mode is refused.
 */
#define OSMESA_COLOR_INDEX 6400

#define OSMESA_RGBA 6408

#define OSMESA_BGRA 1

#define OSMESA_ARGB 2

#define OSMESA_RGB 6407

#define OSMESA_BGR 4

#define OSMESA_RGB_565 5

/**
 * For OSMesaPixelStore and OSMesaGetIntegerv.
 */
#define OSMESA_ROW_LENGTH 16

#define OSMESA_Y_UP 17

/**
 * For OSMesaGetIntegerv.
 */
#define OSMESA_WIDTH 32

#define OSMESA_HEIGHT 33

#define OSMESA_FORMAT 34

#define OSMESA_TYPE 35

#define OSMESA_MAX_WIDTH 36

#define OSMESA_MAX_HEIGHT 37

/**
 * For OSMesaCreateContextAttribs, as is OSMESA_FORMAT.
 */
#define OSMESA_DEPTH_BITS 48

#define OSMESA_STENCIL_BITS 49

#define OSMESA_ACCUM_BITS 50

#define OSMESA_PROFILE 51

#define OSMESA_CORE_PROFILE 52

#define OSMESA_COMPAT_PROFILE 53

#define OSMESA_CONTEXT_MAJOR_VERSION 54

#define OSMESA_CONTEXT_MINOR_VERSION 55

typedef struct osmesa_context osmesa_context;

typedef osmesa_context *OSMesaContext;

typedef void (*OSMESAproc)(void);

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Makes a context with depth, stencil and accumulation buffers. Returns NULL on failure.
 */
OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharelist);

/**
 * Makes a context with the buffers for which bits are asked. Returns NULL on failure.
 */
OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits, GLint accum_bits, OSMesaContext sharelist);

/**
 * Makes a context; by default RGBA with a depth buffer. Returns NULL for a version or profile that is not there.
 *
 * # Safety
 * list is NULL, or pairs of names and values followed by 0.
 */
OSMesaContext OSMesaCreateContextAttribs(const int *list, OSMesaContext sharelist);

/**
 * Frees a context without touching its buffer.
 */
void OSMesaDestroyContext(OSMesaContext context);

/**
 * Sends this thread's GL calls to a context that draws over the pixels in buffer, which glFlush and glFinish bring
 * up to date. The type is GL_UNSIGNED_BYTE, or GL_UNSIGNED_SHORT_5_6_5 for OSMESA_RGB_565. With NULL for both the
 * context and the buffer, it releases the current context.
 *
 * # Safety
 * buffer holds height rows of pixels for as long as the context draws to it.
 */
GLboolean OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum kind, GLsizei width, GLsizei height);

OSMesaContext OSMesaGetCurrentContext(void);

/**
 * Sets OSMESA_ROW_LENGTH (in pixels; 0 stands for the width) or OSMESA_Y_UP (0 puts the top row first).
 */
void OSMesaPixelStore(GLint name, GLint value);

/**
 * Gets a limit, or a property of the current context.
 *
 * # Safety
 * value is NULL or writable.
 */
void OSMesaGetIntegerv(GLint name, GLint *value);

/**
 * Gets a copy of the depth buffer, the bottom row first, which every flush renews until the size changes. Values are
 * 16 bits in 2 bytes if no more were asked for, or else 24 bits in 4 bytes.
 *
 * # Safety
 * Each pointer is NULL or writable.
 */
GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *bytes_per_value, void **buffer);

/**
 * Gets what was given to OSMesaMakeCurrent, brought up to date if the context is current.
 *
 * # Safety
 * Each pointer is NULL or writable.
 */
GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *format, void **buffer);

/**
 * Gets a supported GL or OSMesa function by name, or NULL.
 *
 * # Safety
 * name is NULL or a C string.
 */
OSMESAproc OSMesaGetProcAddress(const char *name);

/**
 * Has no effect: it concerns floating-point buffers, and 8-bit colours are always clamped.
 */
void OSMesaColorClamp(GLboolean _enable);

/**
 * Has no effect: there are no post-processing filters, and an unknown filter is ignored.
 */
void OSMesaPostprocess(OSMesaContext _context, const char *_filter, unsigned int _enable);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif
