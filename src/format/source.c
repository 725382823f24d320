#include "format/source.h"

#include "region/overlay.h"

#include <stdarg.h>
#include <stdio.h>

#define BAD_RING "invalid ring or string"
#define WRONG_TYPE "wrong type of geometry"

typedef struct Walk {
    TsSource *source;
    TsContext *ctx;
    TsOutline *outline;
    bool wants_areas;
    bool is_strict;
    bool takes_points;
    TsOutline *aside;          /* NULL, or where lines and points go, in place of being refused */
    TS_ARRAY(TsRegion) filled; /* under strict filling, the areas so far */
} Walk;

/* A path that is being drawn from one or more strings. */
typedef struct OpenPath {
    bool is_hole;
    int64_t point_count;
    TsPoint first, last;
} OpenPath;

void ts_source_fail(const TsSource *source, TsErrorKind kind, const char *headline, const char *place,
                    const char *hint, const char *cause, ...)
{
    char sentence[TS_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, cause);
    (void)vsnprintf(sentence, sizeof sentence, cause, arguments);
    va_end(arguments);
    if (!source->is_binary)
        ts_scan_fail_as(&source->scanner, kind, headline, place, hint, "%s", sentence);
    ts_fail(source->scanner.ctx, kind, headline, hint, "%s at byte %td.", sentence,
            place - source->scanner.start + 1);
}

void ts_require_depth(const TsSource *source, int depth)
{
    if (depth > TS_MAX_SHAPE_DEPTH)
        ts_source_fail(source, TS_ERROR_LIMIT, "geometry is nested too deeply", source->scanner.at, NULL,
                       "It passes the limit of %d levels", TS_MAX_SHAPE_DEPTH);
}

static bool next_item(Walk *walk, TsShapeNode *node)
{
    ts_tick(walk->ctx, 1);
    const bool more = walk->source->next(walk->source, node);
    node->taken += more;
    return more;
}

static TsShapeNode open_member(Walk *walk, const TsShapeNode *parent)
{
    const TsShapeNode node = walk->source->open(walk->source, parent);
    if ((ts_shape_rules[parent->type].members >> node.type & 1) == 0)
        ts_source_fail(walk->source, TS_ERROR_VALUE, WRONG_TYPE, node.place, NULL, "A %s cannot hold the %s",
                       ts_shape_rules[parent->type].name, ts_shape_rules[node.type].name);
    return node;
}

static TsPoint take_point(Walk *walk, const TsShapeNode *node)
{
    const char *place = walk->source->scanner.at;
    const TsPoint point = walk->source->point(walk->source, node);
    if (!isfinite(point.x) || !isfinite(point.y))
        ts_source_fail(walk->source, TS_ERROR_VALUE, "coordinate is not a finite number", place, NULL,
                       "There is a point (%g %g)", point.x, point.y);
    return point;
}

static void start_string(Walk *walk, const TsShapeNode *node, OpenPath *path)
{
    const TsPoint start = take_point(walk, node);
    if (path->point_count == 0) {
        ts_outline_move(walk->ctx, walk->outline, start, path->is_hole);
        path->first = path->last = start;
        path->point_count = 1;
    } else if (!ts_same_point(start, path->last)) {
        ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, node->place,
                       "Each part of a COMPOUNDCURVE starts with the last point of the part before.",
                       "There is a gap from (%.17g %.17g) to (%.17g %.17g)", path->last.x, path->last.y,
                       start.x, start.y);
    }
}

static void walk_string(Walk *walk, TsShapeNode *node, OpenPath *path)
{
    if (!next_item(walk, node))
        return;
    start_string(walk, node, path);
    const bool circular = node->type == TS_CIRCULARSTRING;
    if (!circular && walk->source->read_lines != NULL) {
        walk->source->read_lines(walk->source, node, walk->outline);
        path->last = walk->outline->pen;
    }
    while (next_item(walk, node)) {
        const TsPoint before = path->last;
        path->last = take_point(walk, node);
        if (!circular)
            ts_outline_line(walk->ctx, walk->outline, path->last);
        else if (node->taken % 2 == 1)
            ts_outline_circular(walk->ctx, walk->outline, before, path->last);
    }
    if (circular && (node->taken == 1 || node->taken % 2 == 0))
        ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, node->place,
                       "It takes a start, and then a middle and an end for each arc.",
                       "A CIRCULARSTRING needs 3, 5, 7 or more points, but has %lld", (long long)node->taken);
    path->point_count += node->taken - 1;
}

static OpenPath walk_curve(Walk *walk, TsShapeNode *node, bool is_hole)
{
    OpenPath path = {.is_hole = is_hole};
    if (node->type != TS_COMPOUNDCURVE) {
        walk_string(walk, node, &path);
        return path;
    }
    while (next_item(walk, node)) {
        TsShapeNode part = open_member(walk, node);
        walk_string(walk, &part, &path);
    }
    return path;
}

static void require_closed(const Walk *walk, const OpenPath *path, const char *place)
{
    if (!ts_same_point(path->first, path->last))
        ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, place, "Repeat its first point at its end.",
                       "Ring is not closed: it runs from (%.17g %.17g) to (%.17g %.17g)", path->first.x,
                       path->first.y, path->last.x, path->last.y);
}

static void walk_polygon(Walk *walk, TsShapeNode *node)
{
    bool has_shell = false;
    while (next_item(walk, node)) {
        const bool is_hole = node->taken > 1;
        TsShapeNode ring = open_member(walk, node);
        if (is_hole && node->type == TS_TRIANGLE)
            ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, ring.place, NULL,
                           "A TRIANGLE has a second ring");
        const OpenPath path = walk_curve(walk, &ring, is_hole);
        if (path.point_count == 0)
            continue;
        if (is_hole && !has_shell)
            ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, ring.place, NULL,
                           "An empty shell has a hole");
        has_shell = true;
        require_closed(walk, &path, ring.place);
        if (node->type == TS_TRIANGLE && walk->is_strict && path.point_count > 4)
            ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, ring.place, "Write it as a POLYGON.",
                           "A TRIANGLE needs 4 points, but has %lld", (long long)path.point_count);
    }
}

/* An empty shape of any type adds nothing, and so is no fault.  */
static bool is_empty(Walk *walk, TsShapeNode *node)
{
    while (next_item(walk, node)) {
        if (ts_shape_rules[node->type].members == 0)
            return false;
        TsShapeNode member = open_member(walk, node);
        if (!is_empty(walk, &member))
            return false;
    }
    return true;
}

static void refuse_unless_empty(Walk *walk, TsShapeNode *node)
{
    if (is_empty(walk, node))
        return;
    const TsShapeRules *rules = &ts_shape_rules[node->type];
    ts_source_fail(walk->source, TS_ERROR_VALUE, WRONG_TYPE, node->place,
                   rules->dimension == 1 ? "Use region_from_edges for the region that lines enclose."
                                         : "Use region_disc for the region around a point.",
                   "A %s has no %s", rules->name, walk->wants_areas ? "area" : "length");
}

static void walk_point(Walk *walk, TsShapeNode *node)
{
    while (next_item(walk, node)) {
        if (node->taken > 1)
            ts_source_fail(walk->source, TS_ERROR_VALUE, WRONG_TYPE, node->place, "Use a MULTIPOINT.",
                           "A POINT holds several points");
        ts_outline_move(walk->ctx, walk->outline, take_point(walk, node), false);
    }
}

static void fill_area(Walk *walk)
{
    if (!walk->is_strict || walk->outline->paths.count == 0)
        return;
    TS_PUSH(walk->ctx, walk->filled, ts_region_fill(walk->ctx, walk->outline, TS_FILL_STRICT));
    *walk->outline = (TsOutline){0};
}

/* Recursion stops at TS_MAX_SHAPE_DEPTH. */
static void walk_shape(Walk *walk, TsShapeNode *node, int depth)
{
    ts_require_depth(walk->source, depth);
    const TsShapeType type = node->type;
    const int dimension = ts_shape_rules[type].dimension;
    if (walk->aside != NULL && (dimension == 0 || dimension == 1)) {
        Walk aside = {walk->source, walk->ctx, walk->aside, .takes_points = true};
        walk_shape(&aside, node, depth);
    } else if ((dimension == 0 && !walk->takes_points) || (dimension == 1 && walk->wants_areas)) {
        refuse_unless_empty(walk, node);
    } else if (type == TS_POINT) {
        walk_point(walk, node);
    } else if (type == TS_LINESTRING || type == TS_CIRCULARSTRING || type == TS_COMPOUNDCURVE) {
        if (walk_curve(walk, node, false).point_count == 1)
            ts_source_fail(walk->source, TS_ERROR_VALUE, BAD_RING, node->place, NULL,
                           "Too few points: a line needs 2, but has 1");
    } else if (type == TS_POLYGON || type == TS_CURVEPOLYGON || type == TS_TRIANGLE) {
        walk_polygon(walk, node);
    } else {
        while (next_item(walk, node)) {
            TsShapeNode member = open_member(walk, node);
            walk_shape(walk, &member, depth + 1);
            if (type != TS_MULTIPOLYGON && type != TS_MULTISURFACE)
                fill_area(walk);
        }
    }
}

static void walk_all(Walk *walk)
{
    TsSource *source = walk->source;
    TsShapeNode node = source->open(source, NULL);
    walk_shape(walk, &node, 1);
    if (!source->is_binary)
        ts_expect_end(&source->scanner);
    else if (source->scanner.at != source->scanner.end)
        ts_source_fail(source, TS_ERROR_BINARY, source->scanner.headline, source->scanner.at, NULL,
                       "Unexpected bytes follow the end");
}

static TsRegion read_areas(TsSource *source, TsFill fill, TsOutline *aside)
{
    TsContext *ctx = source->scanner.ctx;
    TsOutline outline = {0};
    Walk walk = {source,        ctx, &outline, .wants_areas = true, .is_strict = fill == TS_FILL_STRICT,
                 .aside = aside};
    walk_all(&walk);
    if (outline.paths.count > 0)
        TS_PUSH(ctx, walk.filled, ts_region_fill(ctx, &outline, fill));
    if (walk.filled.count == 0)
        return ts_region_trivial(false, source->srid);
    TsRegion region = walk.filled.count == 1
                          ? walk.filled.items[0]
                          : ts_cascade(ctx, TS_UNION, walk.filled.items, walk.filled.count);
    region.srid = source->srid;
    return region;
}

TsRegion ts_source_region(TsSource *source, TsFill fill)
{
    TsOutline dropped = {0};
    return read_areas(source, fill, fill == TS_FILL_REPAIR ? &dropped : NULL);
}

TsGeometry ts_source_geometry(TsSource *source)
{
    TsOutline lines = {.is_linework = true};
    const TsRegion area = read_areas(source, TS_FILL_STRICT, &lines);
    return (TsGeometry){area, lines, NULL};
}

void ts_source_linework(TsSource *source, bool takes_points, TsOutline *outline)
{
    Walk walk = {
        .takes_points = takes_points, .source = source, .ctx = source->scanner.ctx, .outline = outline};
    walk_all(&walk);
}
