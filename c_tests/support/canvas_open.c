/* Apart from canvas.c, so that a test with a window of its own need not link OSMesa. */
#include "canvas.h"

#include <GL/osmesa.h>

static OSMesaContext context;
static void *buffer;

static void canvas_close(void) {
    if (context) OSMesaDestroyContext(context);
    free(buffer);
}

void canvas_open(int width, int height) {
    check_defer(canvas_close);
    canvas_close();
    buffer = calloc((size_t)width * height, 4);
    context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    CHECK(context && OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, width, height));
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    canvas_use_pixel_coordinates(width, height);
}
