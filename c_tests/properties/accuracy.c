/* Counts how many plain white points and lines have the reference's pixels, so that libraries can be compared:
 *     c_tests/run -vv --way linked --way mesa properties/accuracy
 * Each is drawn alone, unclipped, and at a size that any library supports. docs/points-and-lines.md has the scores. */
#include "canvas.h"
#include "reference.h"

enum { SIDE = 128, BORDER = 16, CASES = 500 };

typedef struct {
    GLenum mode;
    int smooth, stippled;
    double largest; /* size or width; the smallest is 1 */
    int grid;       /* positions to a pixel */
} Kind;

static double expected[SIDE][SIDE];

static void record(const Fragment *fragment) { expected[fragment->y][fragment->x] += 255 * fragment->coverage; }

static double random_step(double low, double high, int grid) { return round(random_between(low, high) * grid) / grid; }

/* The most by which a pixel differs from the reference, out of 255. */
static double error_of(const Drawing *drawing) {
    static GLubyte drawn[SIDE][SIDE];
    memset(expected, 0, sizeof expected);
    reference_rasterize(drawing, drawing->viewport, record);
    glClear(GL_COLOR_BUFFER_BIT);
    submit_drawing(drawing, 1);
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, drawn);
    double error = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) error = fmax(error, fabs(drawn[y][x] - expected[y][x]));
    return error;
}

static void score(Kind kind) {
    int right = 0;
    double worst = 0;
    canvas_open(SIDE, SIDE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    for (int i = 0; i < CASES; i++) {
        Vertex ends[2];
        Drawing drawing = {.mode = kind.mode, .smooth = kind.smooth, .viewport = {0, 0, SIDE, SIDE}, .vertices = ends};
        drawing.count = kind.mode == GL_POINTS ? 1 : 2;
        drawing.size = random_step(1, kind.largest, kind.smooth ? SUBPIXELS : 1);
        if (kind.stippled) drawing.stipple_factor = 1 + random_below(4), drawing.stipple_pattern = random_below(0x10000);
        for (int v = 0; v < drawing.count; v++) {
            ends[v] = (Vertex){.depth = 0.5, .w = 1, .rgb = {1, 1, 1}};
            ends[v].x = random_step(BORDER, SIDE - BORDER, kind.grid);
            ends[v].y = random_step(BORDER, SIDE - BORDER, kind.grid);
        }
        double error = error_of(&drawing);
        right += error <= 1;
        worst = fmax(worst, error);
    }
    printf("%d of %d right; the worst pixel is off by %.1f of 255\n", right, CASES, worst);
    CHECK_EQ(right, CASES);
}

TEST(aliased_points) { score((Kind){GL_POINTS, .largest = 20, .grid = SUBPIXELS}); }
TEST(aliased_points_on_ties) { score((Kind){GL_POINTS, .largest = 20, .grid = 2}); }
TEST(thin_lines) { score((Kind){GL_LINES, .largest = 1, .grid = SUBPIXELS}); }
TEST(thin_lines_on_ties) { score((Kind){GL_LINES, .largest = 1, .grid = 2}); }
TEST(wide_lines) { score((Kind){GL_LINES, .largest = 10, .grid = SUBPIXELS}); }
TEST(stippled_lines) { score((Kind){GL_LINES, .stippled = 1, .largest = 4, .grid = SUBPIXELS}); }
TEST(smooth_points) { score((Kind){GL_POINTS, .smooth = 1, .largest = 20, .grid = SUBPIXELS}); }
TEST(smooth_lines) { score((Kind){GL_LINES, .smooth = 1, .largest = 10, .grid = SUBPIXELS}); }
