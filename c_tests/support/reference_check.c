/* Compares the library with the reference. Three passes each show another side of the same fragments:
 * their number and coverage, their data and order, and the usual blend of antialiased drawing. */
#include "reference.h"

/* The alpha of aliased fragments, out of 255: small, so that a pixel drawn twice shows. */
enum { HIT = 5 };

typedef struct {
    int fragments, borderline;
    double coverage;
    Fragment last;
    double blended_low[3], blended_high[3];
} Pixel;

static Pixel *expected;
static GLubyte (*drawn)[4];
static GLfloat *drawn_depth;
static Box canvas;
static double alpha;

static void record(const Fragment *fragment) {
    Pixel *pixel = &expected[fragment->y * canvas.width + fragment->x];
    pixel->fragments++;
    pixel->borderline += fragment->borderline;
    pixel->coverage += fragment->coverage;
    pixel->last = *fragment;
    for (int i = 0; i < 3; i++) {
        pixel->blended_low[i] += (fragment->low[i] - pixel->blended_low[i]) * fragment->coverage * alpha;
        pixel->blended_high[i] += (fragment->high[i] - pixel->blended_high[i]) * fragment->coverage * alpha;
    }
}

static void describe(const Drawing *d) {
    static const char *const modes[] = {"GL_POINTS", "GL_LINES", "GL_LINE_LOOP", "GL_LINE_STRIP"};
    char vertices[1024] = "";
    for (int i = 0, used = 0; i < d->count && i < 8; i++)
        used += snprintf(vertices + used, sizeof vertices - used, " (%.12g, %.12g, %g, %g)", d->vertices[i].x,
                         d->vertices[i].y, d->vertices[i].depth, d->vertices[i].w);
    check_case("%s %s of size %.12g, stipple %d %#x, canvas %dx%d, viewport %d %d %d %d, %d vertices (x, y, depth, w):%s",
               d->smooth ? "smooth" : "aliased", modes[d->mode], d->size, d->stipple_factor, d->stipple_pattern,
               canvas.width, canvas.height, d->viewport.x, d->viewport.y, d->viewport.width, d->viewport.height, d->count,
               vertices);
}

static void set_enabled(GLenum capability, int enabled) { (enabled ? glEnable : glDisable)(capability); }

void submit_drawing(const Drawing *drawing, double vertex_alpha) {
    Box view = drawing->viewport;
    glViewport(view.x, view.y, view.width, view.height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(view.x, view.x + view.width, view.y, view.y + view.height, 0, -1);
    glPointSize((float)drawing->size);
    glLineWidth((float)drawing->size);
    set_enabled(drawing->mode == GL_POINTS ? GL_POINT_SMOOTH : GL_LINE_SMOOTH, drawing->smooth);
    set_enabled(GL_LINE_STIPPLE, drawing->stipple_factor);
    glLineStipple(drawing->stipple_factor, (GLushort)drawing->stipple_pattern);
    glBegin(drawing->mode);
    for (const Vertex *v = drawing->vertices; v < drawing->vertices + drawing->count; v++) {
        glColor4d(v->rgb[0], v->rgb[1], v->rgb[2], vertex_alpha);
        glVertex4d(v->x * v->w, v->y * v->w, v->depth * v->w, v->w);
    }
    glEnd();
}

/* Factors of (GL_ONE, GL_ZERO) stand for no blending, and that pass alone writes depth. */
static void draw(const Drawing *drawing, GLenum source, GLenum destination) {
    set_enabled(GL_BLEND, destination != GL_ZERO);
    set_enabled(GL_DEPTH_TEST, destination == GL_ZERO);
    glBlendFunc(source, destination);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    submit_drawing(drawing, alpha);
    glReadPixels(0, 0, canvas.width, canvas.height, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
}

static void check_within(int i, const char *what, double value, double low, double high, double tolerance) {
    if (!(value >= low - tolerance && value <= high + tolerance))
        FAIL("pixel (%d, %d), with %d fragments of total coverage %.6f: %s is %.8g, not within %g of [%.8g, %.8g]",
             i % canvas.width, i / canvas.width, expected[i].fragments, expected[i].coverage, what, value, tolerance, low,
             high);
}

static void check_coverage(const Drawing *drawing) {
    draw(drawing, GL_ONE, GL_ONE);
    for (int i = 0; i < canvas.width * canvas.height; i++) {
        const Pixel *pixel = &expected[i];
        double sum = 255 * alpha * pixel->coverage, least = drawing->smooth ? sum : sum - HIT * pixel->borderline;
        double tolerance = drawing->smooth ? pixel->fragments : 1e-9;
        check_within(i, "the summed alpha", drawn[i][3], fmin(least, 255), fmin(sum, 255), tolerance);
    }
}

static void check_data(const Drawing *drawing) {
    draw(drawing, GL_ONE, GL_ZERO);
    glReadPixels(0, 0, canvas.width, canvas.height, GL_DEPTH_COMPONENT, GL_FLOAT, drawn_depth);
    for (int i = 0; i < canvas.width * canvas.height; i++) {
        const Fragment *last = &expected[i].last;
        if (!expected[i].fragments) {
            check_within(i, "the untouched depth", drawn_depth[i], 1, 1, 0);
        } else if (!last->borderline) {
            check_within(i, "the depth", drawn_depth[i], last->low[DEPTH], last->high[DEPTH], 4e-6);
            for (int c = 0; c < 3; c++) check_within(i, "a colour", drawn[i][c], 255 * last->low[c], 255 * last->high[c], 1);
        }
    }
}

static void check_blend(const Drawing *drawing) {
    draw(drawing, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < canvas.width * canvas.height; i++)
        for (int c = 0; c < 3; c++)
            check_within(i, "a blended colour", drawn[i][c], 255 * expected[i].blended_low[c],
                         255 * expected[i].blended_high[c], 2 * expected[i].fragments);
}

void check_drawing(const Drawing *drawing, Box framebuffer) {
    size_t area = (size_t)framebuffer.width * framebuffer.height;
    canvas = framebuffer;
    alpha = drawing->smooth ? 1 : HIT / 255.0;
    expected = calloc(area, sizeof *expected);
    drawn = calloc(area, sizeof *drawn);
    drawn_depth = calloc(area, sizeof *drawn_depth);
    describe(drawing);
    reference_rasterize(drawing, framebuffer, record);
    glDepthFunc(GL_ALWAYS);
    check_coverage(drawing);
    check_data(drawing);
    if (drawing->smooth) check_blend(drawing);
    CHECK_ERROR(GL_NO_ERROR);
    free(expected);
    free(drawn);
    free(drawn_depth);
}
