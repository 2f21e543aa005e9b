#include "reference.h"

static const double MARGIN = 0.5 / SUBPIXELS, HALF_DIAGONAL = 0.71;

typedef struct { double x, y; } Point;
typedef struct { double from, to; } Interval;
typedef struct {
    const Drawing *drawing;
    Box framebuffer;
    void (*emit)(const Fragment *);
    long stipple_counter;
} Raster;

static double clamp(double value, double low, double high) { return fmin(fmax(value, low), high); }
static int aliased_size(double size) { return (int)clamp(round(size), 1, 2048); }

static void emit(const Raster *raster, Fragment fragment, int x, int y) {
    fragment.x = x, fragment.y = y;
    if (x >= 0 && x < raster->framebuffer.width && y >= 0 && y < raster->framebuffer.height) raster->emit(&fragment);
}

/* The framebuffer's pixels within `reach` of the box that a and b span. */
static Box pixels_near(const Raster *raster, Vertex a, Vertex b, double reach) {
    int left = (int)fmax(0, fmin(a.x, b.x) - reach - 1), bottom = (int)fmax(0, fmin(a.y, b.y) - reach - 1);
    int right = (int)fmin(raster->framebuffer.width, fmax(a.x, b.x) + reach + 2);
    int top = (int)fmin(raster->framebuffer.height, fmax(a.y, b.y) + reach + 2);
    return (Box){left, bottom, right - left, top - bottom};
}

/* Equations 3.6 and 3.7, over t - slack to t + slack. */
static Fragment interpolated(Vertex a, Vertex b, double t, double slack) {
    Fragment fragment = {.coverage = 1, .low = {1, 1, 1, 1}};
    for (int side = -1; side <= 1; side += 2) {
        double s = t + side * slack, from_a = (1 - s) / a.w, from_b = s / b.w;
        for (int i = 0; i < DATA; i++) {
            double value = i == DEPTH ? (1 - s) * a.depth + s * b.depth
                                      : (from_a * a.rgb[i] + from_b * b.rgb[i]) / (from_a + from_b);
            fragment.low[i] = fmin(fragment.low[i], clamp(value, 0, 1));
            fragment.high[i] = fmax(fragment.high[i], clamp(value, 0, 1));
        }
    }
    return fragment;
}

/* Equation 3.5. */
static Fragment line_fragment(Vertex a, Vertex b, int x, int y) {
    double dx = b.x - a.x, dy = b.y - a.y, length = hypot(dx, dy);
    return interpolated(a, b, ((x + 0.5 - a.x) * dx + (y + 0.5 - a.y) * dy) / (length * length), MARGIN / length);
}

/* The values of t in [0, 1] at which the segment is in the view volume, grown by `margin` pixels. */
static Interval visible_part(Box viewport, Vertex a, Vertex b, double margin) {
    const double depth_margin = margin / 1024;
    const double start[] = {a.x, a.y, a.depth}, end[] = {b.x, b.y, b.depth};
    const double low[] = {viewport.x - margin, viewport.y - margin, -depth_margin};
    const double high[] = {viewport.x + viewport.width + margin, viewport.y + viewport.height + margin, 1 + depth_margin};
    Interval part = {0, 1};
    for (int axis = 0; axis < 3; axis++) {
        double step = end[axis] - start[axis];
        if (step == 0 && (start[axis] < low[axis] || start[axis] > high[axis])) return (Interval){1, 0};
        if (step == 0) continue;
        part.from = fmax(part.from, ((step > 0 ? low : high)[axis] - start[axis]) / step);
        part.to = fmin(part.to, ((step > 0 ? high : low)[axis] - start[axis]) / step);
    }
    return part;
}

static int holds(Interval part, double t) { return t >= part.from && t <= part.to; }

/* Sums thin strips, laid so that they cross the circle at a shallow angle. */
static double disc_area_in_pixel(double left, double bottom, double radius) {
    enum { STRIPS = 256 };
    double distance = hypot(left + 0.5, bottom + 0.5), area = 0;
    if (fabs(distance - radius) > HALF_DIAGONAL) return distance < radius;
    if (fabs(left + 0.5) > fabs(bottom + 0.5)) return disc_area_in_pixel(bottom, left, radius);
    for (int i = 0; i < STRIPS; i++) {
        double x = left + (i + 0.5) / STRIPS, half = sqrt(fmax(0, radius * radius - x * x));
        area += fmax(0, fmin(bottom + 1, half) - fmax(bottom, -half)) / STRIPS;
    }
    return area;
}

static void rasterize_point(const Raster *raster, Vertex v) {
    if (!holds(visible_part(raster->drawing->viewport, v, v, 0), 0)) return;
    Fragment fragment = interpolated(v, v, 0, 0);
    int side = aliased_size(raster->drawing->size);
    double radius = raster->drawing->size / 2;
    Point centre = side % 2 ? (Point){floor(v.x) + 0.5, floor(v.y) + 0.5} : (Point){floor(v.x + 0.5), floor(v.y + 0.5)};
    Box box = pixels_near(raster, v, v, radius + 1);
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++) {
            if (raster->drawing->smooth) {
                double nearest = hypot(clamp(v.x, x, x + 1) - v.x, clamp(v.y, y, y + 1) - v.y);
                if (nearest > radius + MARGIN) continue;
                fragment.borderline = nearest > radius - MARGIN;
                fragment.coverage = disc_area_in_pixel(x - v.x, y - v.y, radius);
            } else if (fmax(fabs(x + 0.5 - centre.x), fabs(y + 0.5 - centre.y)) > side / 2.0) {
                continue;
            }
            emit(raster, fragment, x, y);
        }
}

static int stipple_passes(const Drawing *drawing, long counter) {
    return !drawing->stipple_factor || (drawing->stipple_pattern >> (counter / drawing->stipple_factor % 16) & 1);
}

/* The diamond-exit rule in exact integers. In u = x + y, v = x - y the diamond is an open square.
 * A pixel is 2^60 units wide, the perturbation epsilon is 2^-30 pixels, and its square is one unit. */
static int exits_diamond(Vertex a, Vertex b, int x, int y) {
    const __int128 scale = (__int128)1 << 52, half = scale * SUBPIXELS / 2;
    long dx = lround((b.x - a.x) * SUBPIXELS), dy = lround((b.y - a.y) * SUBPIXELS), du = dx + dy, dv = dx - dy;
    __int128 px = lround((a.x - x) * SUBPIXELS) * scale - half - (1 << 30);
    __int128 py = lround((a.y - y) * SUBPIXELS) * scale - half - 1;
    __int128 ua = px + py, va = px - py, ub = ua + du * scale, vb = va + dv * scale;
    if (ub > -half && ub < half && vb > -half && vb < half) return 0;
    if ((ua >= half && ub >= half) || (ua <= -half && ub <= -half)) return 0;
    if ((va >= half && vb >= half) || (va <= -half && vb <= -half)) return 0;
    __int128 cross = ua * dv - va * du, reach = half * (labs(du) + labs(dv));
    return cross > -reach && cross < reach;
}

/* Clipping keeps the columns of the whole line whose point on the centre line is in the view volume. */
static void rasterize_aliased_segment(Raster *raster, Vertex a, Vertex b) {
    const Drawing *drawing = raster->drawing;
    Interval surely = visible_part(drawing->viewport, a, b, -MARGIN);
    Interval perhaps = visible_part(drawing->viewport, a, b, MARGIN);
    int width = aliased_size(drawing->size), x_major = fabs(b.x - a.x) >= fabs(b.y - a.y);
    double offset = (width - 1) / 2.0;
    if (x_major) a.y -= offset, b.y -= offset;
    else a.x -= offset, b.x -= offset;
    double start = x_major ? a.x : a.y, run = x_major ? b.x - a.x : b.y - a.y;
    for (int step = -1; step <= fabs(run) + 2; step++) {
        int major = (int)floor(start) + (run > 0 ? step : -step);
        double t = (major + 0.5 - start) / run;
        int middle = (int)floor(x_major ? a.y + t * (b.y - a.y) : a.x + t * (b.x - a.x));
        for (int minor = middle - 2; minor <= middle + 2; minor++) {
            int x = x_major ? major : minor, y = x_major ? minor : major;
            if (!exits_diamond(a, b, x, y) || !stipple_passes(drawing, raster->stipple_counter++)) continue;
            if (!holds(perhaps, clamp(t, 0, 1))) continue;
            Fragment fragment = line_fragment(a, b, x, y);
            fragment.borderline = !holds(surely, clamp(t, 0, 1));
            for (int i = 0; i < width; i++) emit(raster, fragment, x + !x_major * i, y + x_major * i);
        }
    }
}

/* Keeps the part of a convex polygon where normal . p <= limit. */
static int cut(Point *polygon, int count, Point normal, double limit) {
    Point kept[12];
    int n = 0;
    for (int i = 0; i < count; i++) {
        Point p = polygon[i], q = polygon[(i + 1) % count];
        double dp = normal.x * p.x + normal.y * p.y - limit, dq = normal.x * q.x + normal.y * q.y - limit;
        if (dp <= 0) kept[n++] = p;
        if (dp * dq < 0) kept[n++] = (Point){p.x + (q.x - p.x) * dp / (dp - dq), p.y + (q.y - p.y) * dp / (dp - dq)};
    }
    memcpy(polygon, kept, n * sizeof *kept);
    return n;
}

/* The rectangle spans `span` in the direction `along` from the origin, and is grown by `margin` on all sides. */
static double rectangle_area_in_pixel(Point corner, Point along, Interval span, double width, double margin) {
    double x = corner.x, y = corner.y, twice_area = 0;
    Point p[12] = {{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}};
    int n = cut(p, 4, (Point){-along.y, along.x}, width / 2 + margin);
    n = cut(p, n, (Point){along.y, -along.x}, width / 2 + margin);
    n = cut(p, n, along, span.to + margin);
    n = cut(p, n, (Point){-along.x, -along.y}, margin - span.from);
    for (int i = 0; i < n; i++) twice_area += (p[i].x - x) * (p[(i + 1) % n].y - y) - (p[i].y - y) * (p[(i + 1) % n].x - x);
    return twice_area / 2;
}

/* The segment is a row of rectangles one pixel long, which the stipple keeps or drops and clipping shortens. */
static void rasterize_smooth_segment(Raster *raster, Vertex a, Vertex b) {
    const Drawing *drawing = raster->drawing;
    double length = hypot(b.x - a.x, b.y - a.y), width = drawing->size;
    Point along = {(b.x - a.x) / length, (b.y - a.y) / length};
    Interval visible = visible_part(drawing->viewport, a, b, 0);
    Box box = pixels_near(raster, a, b, width / 2);
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++) {
            Point corner = {x - a.x, y - a.y};
            double distance = (corner.x + 0.5) * along.x + (corner.y + 0.5) * along.y, area[3] = {0};
            if (fabs((corner.y + 0.5) * along.x - (corner.x + 0.5) * along.y) > width / 2 + 1) continue;
            for (long k = (long)fmax(0, distance - 1); k < distance + 1; k++) {
                Interval span = {fmax(k, visible.from * length), fmin(k + 1, visible.to * length)};
                if (span.from > span.to || !stipple_passes(drawing, raster->stipple_counter + k)) continue;
                for (int i = 0; i < 3; i++) area[i] += rectangle_area_in_pixel(corner, along, span, width, (i - 1) * MARGIN);
            }
            if (area[2] < 1e-12) continue;
            Fragment fragment = line_fragment(a, b, x, y);
            fragment.coverage = area[1];
            fragment.borderline = area[0] < 1e-12;
            emit(raster, fragment, x, y);
        }
    raster->stipple_counter += (long)ceil(length);
}

void reference_rasterize(const Drawing *drawing, Box framebuffer, void (*emit_fragment)(const Fragment *)) {
    Raster raster = {drawing, framebuffer, emit_fragment, 0};
    int independent = drawing->mode == GL_LINES, closed = drawing->mode == GL_LINE_LOOP;
    if (drawing->mode == GL_POINTS) {
        for (int i = 0; i < drawing->count; i++) rasterize_point(&raster, drawing->vertices[i]);
        return;
    }
    for (int i = 0; i + !closed < drawing->count; i += 1 + independent) {
        Vertex a = drawing->vertices[i], b = drawing->vertices[(i + 1) % drawing->count];
        if (independent) raster.stipple_counter = 0;
        if (a.x != b.x || a.y != b.y) (drawing->smooth ? rasterize_smooth_segment : rasterize_aliased_segment)(&raster, a, b);
    }
}
