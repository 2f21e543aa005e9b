/* Seeded random points and lines, compared pixel by pixel with the reference in support/reference.c. */
// ways: linked
// env:
// env: PLUMBGL_SIMD=sse2 PLUMBGL_THREADS=3
#include "canvas.h"
#include "reference.h"

/* A family of random drawings. */
typedef struct {
    int lines, smooth, stippled;
    double smallest, largest; /* size or width */
    int vertices;             /* at most */
    int stride;               /* the longest step from one vertex to the next, in pixels */
    int inset;                /* of the viewport within the framebuffer; negative makes it larger */
    int overshoot;            /* how far vertices may lie outside the viewport, in pixels */
    int depth_clipped;
    int cases;
} Family;

/* Half of all coordinates sit on pixel centres and edges, where the tie rules decide. */
static double snapped(double value, int coarse) {
    int steps = coarse ? 2 : SUBPIXELS;
    return round(value * steps) / steps;
}

/* Stays off the viewport's very edge, where rounding in the transform decides what is clipped. */
static double coordinate(double from, double reach, int start, int extent, int overshoot, int coarse) {
    double low = fmax(from - reach, start + 0.5 - overshoot), high = fmin(from + reach, start + extent - 0.5 + overshoot);
    double value = snapped(random_between(low, high), coarse);
    return value == start || value == start + extent ? value - 0.5 * (value == start ? -1 : 1) : value;
}

static Vertex next_vertex(const Family *family, Box view, const Vertex *previous) {
    Vertex from = previous ? *previous : (Vertex){.x = view.x, .y = view.y}, v = {.w = 1};
    double reach = !previous || !family->lines ? 1e6 : random_below(3) ? family->stride : 3;
    int coarse = random_below(2), direction = previous && family->lines ? random_below(12) : -1;
    v.x = coordinate(from.x, reach, view.x, view.width, family->overshoot, coarse);
    v.y = coordinate(from.y, reach, view.y, view.height, family->overshoot, coarse);
    double diagonal = from.y + (random_below(2) ? v.x - from.x : from.x - v.x);
    if (direction == 0) v.x = from.x;
    if (direction == 1) v.y = from.y;
    if (direction == 2 && diagonal > view.y && diagonal < view.y + view.height) v.y = diagonal;
    v.depth = family->depth_clipped ? random_between(-0.7, 1.7) : random_between(0.2, 0.8);
    for (int i = 0; i < 3; i++) v.rgb[i] = random_between(0, 1);
    return v;
}

/* Equation 3.6 has a pole past the end of a segment whose ends differ in w; on a short one a fragment can reach it. */
static void add_perspective(Drawing *drawing) {
    Vertex *v = drawing->vertices;
    for (int i = 0; drawing->mode != GL_POINTS && i < drawing->count; i++) {
        const Vertex *next = &v[(i + 1) % drawing->count];
        if (hypot(next->x - v[i].x, next->y - v[i].y) < 8) return;
    }
    for (int i = 0; i < drawing->count; i++) v[i].w = random_between(1, 4);
}

static double random_size(const Family *family) {
    double size = snapped(family->smallest * pow(family->largest / family->smallest, random_between(0, 1)), 0);
    if (!random_below(4)) size = random_below(2) ? family->smallest : family->largest;
    else if (!random_below(3)) size = fmin(ceil(size), family->largest);
    /* The specification does not say which way a half rounds. */
    return !family->smooth && size - floor(size) == 0.5 ? size + 0.25 : size;
}

static void check_family(Family family) {
    static const Box framebuffers[] = {{0, 0, 128, 128}, {0, 0, 201, 77}, {0, 0, 67, 259}, {0, 0, 150, 131}};
    static const GLenum line_modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP};
    Vertex *vertices = calloc(family.vertices, sizeof *vertices);
    for (int f = 0; f < COUNT(framebuffers); f++) {
        Box all = framebuffers[f];
        Box view = {family.inset, family.inset, all.width - 2 * family.inset, all.height - 2 * family.inset};
        canvas_open(all.width, all.height);
        for (int i = 0; i < family.cases; i += COUNT(framebuffers)) {
            Drawing drawing = {.size = random_size(&family), .smooth = family.smooth, .viewport = view, .vertices = vertices};
            drawing.mode = family.lines ? line_modes[random_below(3)] : GL_POINTS;
            drawing.count = 1 + family.lines + random_below(family.vertices - family.lines);
            if (family.stippled) {
                drawing.stipple_factor = 1 + random_below(random_below(4) ? 4 : 40);
                drawing.stipple_pattern = random_below(0x10000);
            }
            for (int v = 0; v < drawing.count; v++) vertices[v] = next_vertex(&family, view, v ? &vertices[v - 1] : NULL);
            if (random_below(2)) add_perspective(&drawing);
            check_drawing(&drawing, all);
        }
    }
    free(vertices);
}

/* Each family is tried aliased and smooth. */
#define FAMILY(name, ...)                                                          \
    TEST(aliased_##name) { check_family((Family){.smooth = 0, __VA_ARGS__}); }     \
    TEST(smooth_##name) { check_family((Family){.smooth = 1, __VA_ARGS__}); }

#define POINTS(from, to) .smallest = from, .largest = to
#define LINES(from, to) .lines = 1, .smallest = from, .largest = to

FAMILY(tiny_points, POINTS(1.0 / 16, 2), .vertices = 20, .cases = 100)
FAMILY(points, POINTS(1, 100), .vertices = 3, .cases = 200)
FAMILY(huge_points, POINTS(300, 2048), .vertices = 3, .inset = -700, .cases = 100)
FAMILY(points_past_the_viewport, POINTS(1, 60), .vertices = 8, .inset = 21, .overshoot = 10, .depth_clipped = 1, .cases = 100)
FAMILY(crowds_of_points, POINTS(0.5, 9), .vertices = 6000, .overshoot = 10, .cases = 12)

FAMILY(hairlines, LINES(1.0 / 16, 1), .vertices = 4, .stride = 90, .cases = 300)
FAMILY(short_lines, LINES(1, 6), .vertices = 12, .stride = 1, .cases = 300)
FAMILY(wide_lines, LINES(1, 40), .vertices = 4, .stride = 150, .cases = 200)
FAMILY(huge_lines, LINES(300, 2048), .vertices = 2, .stride = 1500, .inset = -500, .cases = 80)
FAMILY(stippled_lines, LINES(0.5, 12), .stippled = 1, .vertices = 7, .stride = 70, .cases = 200)
FAMILY(stippled_lines_off_screen, LINES(1, 12), .stippled = 1, .vertices = 9, .stride = 200, .inset = -80, .cases = 100)
FAMILY(lines_past_the_viewport, LINES(4, 50), .vertices = 3, .stride = 90, .inset = 21, .cases = 100)
FAMILY(clipped_lines, LINES(1, 20), .vertices = 4, .stride = 200, .inset = 13, .overshoot = 60, .cases = 200)
FAMILY(lines_from_far_away, LINES(1, 8), .vertices = 40, .stride = 3000, .inset = 5, .overshoot = 1000, .cases = 60)
FAMILY(depth_clipped_lines, LINES(1, 12), .vertices = 4, .stride = 120, .depth_clipped = 1, .cases = 200)
FAMILY(crowds_of_lines, LINES(1, 4), .vertices = 4000, .stride = 12, .overshoot = 10, .cases = 12)
FAMILY(long_stippled_strips, LINES(1, 3), .stippled = 1, .vertices = 5000, .stride = 6, .cases = 12)
