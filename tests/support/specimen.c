#include "support/specimen.h"

#include "formula/formula.h"
#include "query/locate.h"
#include "region/build.h"
#include "region/transform.h"
#include "store/text.h"
#include "support/forms.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MOST_POINTS 16
#define FULL_TURN 6.283185307179586

typedef bool (*Membership)(const Description *description, TsPoint point);

struct Description {
    Membership holds;
    const Description *operands[2];
    int count; /* of points; or an operation, or the index of a polynomial */
    TsPoint points[MOST_POINTS];
    double numbers[6];
    TsLocator *locator;
};

static int recipe_lines = -1;

void start_recipe(void)
{
    recipe_lines = 0;
}

int note_in_recipe(const char *format, ...)
{
    if (recipe_lines < 0)
        return 0;
    va_list arguments;
    va_start(arguments, format);
    printf("%d ", ++recipe_lines);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
    return recipe_lines;
}

static bool passes_above(TsPoint a, TsPoint b, TsPoint point)
{
    return (a.x <= point.x) != (b.x <= point.x) &&
           a.y + (b.y - a.y) * (point.x - a.x) / (b.x - a.x) > point.y;
}

static bool polygon_holds(const Description *polygon, TsPoint point)
{
    bool inside = false;
    for (int i = 0; i < polygon->count; i++)
        inside ^= passes_above(polygon->points[i], polygon->points[(i + 1) % polygon->count], point);
    return inside;
}

static TsPoint halfway(TsPoint a, TsPoint b)
{
    return ts_times(ts_add(a, b), 0.5);
}

/* Once the point is outside the controls' box, the chord has the same parity as the curve. */
/* NOLINTNEXTLINE(misc-no-recursion): at most 50 deep. */
static bool cubic_passes_above(TsPoint a, TsPoint b, TsPoint c, TsPoint d, TsPoint point, int depth)
{
    if (depth == 50 || !ts_box_covers(ts_box_union(ts_box_of(a, b), ts_box_of(c, d)), (TsBox){point, point}))
        return passes_above(a, d, point);
    const TsPoint early = halfway(halfway(a, b), halfway(b, c));
    const TsPoint late = halfway(halfway(b, c), halfway(c, d));
    return cubic_passes_above(a, halfway(a, b), early, halfway(early, late), point, depth + 1) !=
           cubic_passes_above(halfway(early, late), late, halfway(c, d), d, point, depth + 1);
}

static bool beziers_hold(const Description *path, TsPoint point)
{
    bool inside = false;
    for (int i = 0; i < path->count; i += 3)
        inside ^= cubic_passes_above(path->points[i], path->points[i + 1], path->points[i + 2],
                                     path->points[(i + 3) % path->count], point, 0);
    return inside;
}

/* A horizontal segment of length numbers[2], grown by an ellipse with the semi-axes numbers[0] and [1]. */
static bool rounded_holds(const Description *shape, TsPoint point)
{
    const TsPoint offset = ts_sub(point, shape->points[0]);
    const double x = offset.x - ts_clamp(offset.x, 0, shape->numbers[2]);
    return hypot(x / shape->numbers[0], offset.y / shape->numbers[1]) <= 1;
}

static const char *const FORMULAS[] = {
    "x^4 + y^4 <= 1",     "(x^2 + y^2 - 1)^3 <= x^2*y^3", "(x^2 + y^2)^2 <= 4*(x^2 - y^2)",
    "y^2 <= x^3*(2 - x)", "y >= x^2 - 1 and y <= 1",      "x^4 + 2*y^4 - 3*x*y <= 0.5"};

static bool polynomial_holds(const Description *shape, TsPoint point)
{
    const double x = point.x;
    const double y = point.y;
    const double square = x * x + y * y;
    const bool answers[] = {pow(x, 4) + pow(y, 4) <= 1,
                            pow(square - 1, 3) <= x * x * y * y * y,
                            square * square <= 4 * (x * x - y * y),
                            y * y <= x * x * x * (2 - x),
                            y >= x * x - 1 && y <= 1,
                            pow(x, 4) + 2 * pow(y, 4) - 3 * x * y <= 0.5};
    return answers[shape->count];
}

static TsPoint lattice_point(Random *random)
{
    const double x = random_index(random, 9) / 2.0 - 2;
    return (TsPoint){x, random_index(random, 9) / 2.0 - 2};
}

static void choose_points(Random *random, ShapeKind kind, Description *shape)
{
    shape->count = kind == SHAPE_BEZIERS ? 3 + 3 * random_index(random, 3) : 3 + random_index(random, 6);
    for (int i = 0; i < shape->count; i++)
        shape->points[i] = lattice_point(random);
    if (kind == SHAPE_BOX) {
        shape->count = 4;
        shape->points[1] = (TsPoint){shape->points[2].x, shape->points[0].y};
        shape->points[3] = (TsPoint){shape->points[0].x, shape->points[2].y};
    }
    for (int i = 0; kind == SHAPE_STAR && i < shape->count; i++) {
        const double angle = FULL_TURN * (i + random_between(random, 0, 0.4)) / shape->count;
        shape->points[i] = ts_times((TsPoint){cos(angle), sin(angle)}, random_between(random, 0.5, 2.5));
    }
}

static TsRegion path_region(TsContext *ctx, const Description *shape, bool curved)
{
    TsOutline outline = {0};
    const TsPoint *points = shape->points;
    ts_outline_move(ctx, &outline, points[0], false);
    for (int i = 0; i < shape->count; i += curved ? 3 : 1) {
        if (curved)
            ts_outline_cubic(ctx, &outline, points[i + 1], points[i + 2], points[(i + 3) % shape->count]);
        else
            ts_outline_line(ctx, &outline, points[(i + 1) % shape->count]);
    }
    return ts_region_fill(ctx, &outline, TS_FILL_EVENODD);
}

static TsRegion pill_region(TsContext *ctx, TsPoint left, double radius, double length)
{
    TsOutline outline = {0};
    ts_outline_move(ctx, &outline, (TsPoint){left.x, left.y - radius}, false);
    ts_outline_line(ctx, &outline, (TsPoint){left.x + length, left.y - radius});
    ts_outline_circular(ctx, &outline, (TsPoint){left.x + length + 0.8 * radius, left.y + 0.6 * radius},
                        (TsPoint){left.x + length, left.y + radius});
    ts_outline_line(ctx, &outline, (TsPoint){left.x, left.y + radius});
    ts_outline_circular(ctx, &outline, (TsPoint){left.x - radius, left.y},
                        (TsPoint){left.x, left.y - radius});
    return ts_region_fill(ctx, &outline, TS_FILL_STRICT);
}

Specimen random_specimen(TsContext *ctx, Random *random, ShapeKind kind)
{
    Description *shape = TS_NEW_ZEROED(ctx, Description, 1);
    choose_points(random, kind, shape);
    Specimen specimen = {.description = shape, .leaves = 1};
    if (kind < STRAIGHT_KINDS || kind == SHAPE_BEZIERS) {
        shape->holds = kind == SHAPE_BEZIERS ? beziers_hold : polygon_holds;
        specimen.region = path_region(ctx, shape, kind == SHAPE_BEZIERS);
    } else if (kind == SHAPE_POLYNOMIAL) {
        shape->holds = polynomial_holds;
        shape->count = random_index(random, sizeof FORMULAS / sizeof *FORMULAS);
        specimen.region = ts_read_formula(ctx, FORMULAS[shape->count], strlen(FORMULAS[shape->count]), NULL);
    } else {
        double *sizes = shape->numbers;
        shape->holds = rounded_holds;
        sizes[0] = (1 + random_index(random, 4)) / 2.0;
        sizes[1] = kind == SHAPE_ELLIPSE ? (1 + random_index(random, 4)) / 2.0 : sizes[0];
        sizes[2] = kind == SHAPE_PILL ? random_index(random, 4) / 2.0 : 0;
        specimen.region = kind == SHAPE_PILL
                              ? pill_region(ctx, shape->points[0], sizes[0], sizes[2])
                              : ts_region_ellipse(ctx, shape->points[0], sizes[0], sizes[1], 0);
    }
    if (recipe_lines >= 0 && kind == SHAPE_POLYNOMIAL) {
        specimen.line = note_in_recipe("shape %s", FORMULAS[shape->count]);
    } else if (recipe_lines >= 0) {
        const TsText text = written(ctx, ts_write_text, &specimen.region);
        specimen.line = note_in_recipe("shape %.*s", (int)text.length, text.bytes);
    }
    return specimen;
}

static bool operand_holds(const Description *description, int index, TsPoint point)
{
    return description->operands[index]->holds(description->operands[index], point);
}

static bool combination_holds(const Description *combination, TsPoint point)
{
    const bool a = operand_holds(combination, 0, point);
    const bool b = operand_holds(combination, 1, point);
    const bool answers[] = {[TS_UNION] = a || b,
                            [TS_INTERSECTION] = a && b,
                            [TS_DIFFERENCE] = a && !b,
                            [TS_SYMDIFFERENCE] = a != b};
    return answers[combination->count];
}

static bool complement_holds(const Description *complement, TsPoint point)
{
    return !operand_holds(complement, 0, point);
}

static bool image_holds(const Description *image, TsPoint point)
{
    const double *map = image->numbers;
    const TsPoint moved = {point.x - map[4], point.y - map[5]};
    const double determinant = map[0] * map[3] - map[1] * map[2];
    return operand_holds(image, 0,
                         (TsPoint){(map[3] * moved.x - map[1] * moved.y) / determinant,
                                   (map[0] * moved.y - map[2] * moved.x) / determinant});
}

static const Description *kept(TsContext *ctx, Description description)
{
    Description *copy = TS_NEW(ctx, Description, 1);
    *copy = description;
    return copy;
}

static bool region_holds(const Description *literal, TsPoint point)
{
    return ts_covers_point(literal->locator, point);
}

Specimen literal_specimen(TsContext *ctx, TsText literal)
{
    TsRegion *region = TS_NEW(ctx, TsRegion, 1);
    *region = ts_read_region(ctx, literal);
    return (Specimen){
        *region, kept(ctx, (Description){.holds = region_holds, .locator = ts_locator(ctx, region, false)}),
        1, 0};
}

Specimen combined_specimen(TsContext *ctx, TsOperation operation, const Specimen *a, const Specimen *b)
{
    const Description description = {
        .holds = combination_holds, .operands = {a->description, b->description}, .count = (int)operation};
    const int line = note_in_recipe("%c %d %d", "+*-#"[operation], a -> line, b -> line);
    return (Specimen){ts_combine(ctx, operation, &a->region, &b->region), kept(ctx, description),
                      a->leaves + b->leaves, line};
}

Specimen complement_specimen(TsContext *ctx, const Specimen *specimen)
{
    const Description description = {.holds = complement_holds, .operands = {specimen->description}};
    return (Specimen){ts_complement(ctx, &specimen->region), kept(ctx, description), specimen->leaves,
                      note_in_recipe("~ %d", specimen->line)};
}

TsAffine map_of(Move move)
{
    const double *n = move.numbers;
    if (move.kind == MOVE_AFFINE)
        return ts_affine(n[0], n[1], n[2], n[3], n[4], n[5]);
    return move.kind == MOVE_ROTATE ? ts_rotation(n[0], (TsPoint){n[1], n[2]})
                                    : ts_scaling(n[0], n[1], (TsPoint){n[2], n[3]});
}

static int note_move(int line, Move move)
{
    const double *n = move.numbers;
    if (move.kind == MOVE_AFFINE)
        return note_in_recipe("affine %d %.17g %.17g %.17g %.17g %.17g %.17g", line, n[0], n[1], n[2], n[3],
                              n[4], n[5]);
    return move.kind == MOVE_ROTATE
               ? note_in_recipe("rotate %d %.17g %.17g %.17g", line, n[0], n[1], n[2])
               : note_in_recipe("scale %d %.17g %.17g %.17g %.17g", line, n[0], n[1], n[2], n[3]);
}

Specimen mapped_specimen(TsContext *ctx, const Specimen *specimen, Move move)
{
    const TsAffine map = map_of(move);
    const Description description = {
        .holds = image_holds,
        .operands = {specimen->description},
        .numbers = {map.xx.hi, map.xy.hi, map.yx.hi, map.yy.hi, map.dx.hi, map.dy.hi}};
    const int line = note_move(specimen->line, move);
    return (Specimen){ts_transform(ctx, &specimen->region, &map), kept(ctx, description), specimen->leaves,
                      line};
}

Specimen exact_specimen(TsContext *ctx, const Specimen *specimen)
{
    TsGraph graph = specimen->region.graph;
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph.edge_count);
    for (int32_t i = 0; i < graph.edge_count; i++) {
        edges[i] = graph.edges[i];
        edges[i].is_rounded = false;
    }
    graph.edges = edges;
    graph.rounding = TS_NO_ROUNDING;
    return (Specimen){ts_region_of(ctx, graph, specimen->region.unbounded, 0), specimen->description,
                      specimen->leaves, note_in_recipe("exact %d", specimen->line)};
}

bool specimen_holds(const Specimen *specimen, TsPoint point)
{
    return specimen->description->holds(specimen->description, point);
}
