/* PlumbGL's own API: contexts that need no window.
 * Generated with cbindgen by `make headers`; do not edit. */
#ifndef PLUMBGL_H
#define PLUMBGL_H

#include <stddef.h>

/**
 * A context with its own framebuffer: 8-bit RGBA, 24-bit depth, 8-bit stencil and an accumulation buffer.
 */
typedef struct plumbgl_context plumbgl_context;

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Makes a context of width by height pixels, each from 1 to 16384. Returns NULL on failure.
 */
plumbgl_context *plumbgl_create_context(int width, int height);

/**
 * The same with multisampling: 0 or 1 samples give none, and 2 to 4 give 4.
 */
plumbgl_context *plumbgl_create_multisampled_context(int width, int height, int samples);

/**
 * Frees a context, at once or when another thread stops using it. NULL is ignored.
 */
void plumbgl_destroy_context(plumbgl_context *context);

/**
 * Sends this thread's GL calls to a context, or with NULL back to its implicit one. Returns 1, or 0 on failure.
 */
int plumbgl_make_current(plumbgl_context *context);

/**
 * The context that plumbgl_make_current gave this thread, or NULL.
 */
plumbgl_context *plumbgl_get_current_context(void);

/**
 * Changes the size, keeping the pixels from the bottom left; any new part is as last cleared. As with a window, the
 * viewport stays. A NULL context is the current one, implicit or not. Returns 1, or 0 on failure.
 */
int plumbgl_resize(plumbgl_context *context, int width, int height);

/**
 * Gets the size. A NULL context is the current one, of any kind. Returns 1, or 0 on failure.
 *
 * # Safety
 * width and height are each NULL or writable.
 */
int plumbgl_get_size(plumbgl_context *context, int *width, int *height);

/**
 * Finishes drawing and copies the pixels: R, G, B and A bytes, the bottom row first, whatever the pack state.
 * A NULL context is the current one, of any kind. Returns 1, or 0 on failure, as when they exceed size bytes.
 *
 * # Safety
 * rgba is NULL or has room for size bytes.
 */
int plumbgl_get_pixels(plumbgl_context *context, void *rgba, size_t size);

/**
 * Finishes drawing and writes an opaque PNG, as a window would show it. A NULL context is the current one, of any
 * kind. Returns 1, or 0 on failure.
 *
 * # Safety
 * path is NULL or a C string.
 */
int plumbgl_save_png(plumbgl_context *context, const char *path);

/**
 * Why the last of these functions to fail on this thread did so; empty if none has.
 */
const char *plumbgl_get_error(void);

/**
 * The SIMD level in use: "SSE2", "AVX2", "AVX-512" or "NEON".
 */
const char *plumbgl_get_simd_level(void);

/**
 * How many threads may render, the caller's included.
 */
int plumbgl_get_thread_count(void);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif
