/* relate.c: predicates, distances and point location. Each asks the headers first. */
#include "pg/operand.h"

#include "endless/predicates.h"
#include "linework/overlay.h"
#include "query/distance.h"
#include "query/relate.h"
#include "utils/geo_decls.h"

/* That of a polygon with a dozen corners. */
#define SMALL_VALUE_SIZE 320

typedef struct OperandPair {
    Operand a, b;
    TsBox a_reach, b_reach;
} OperandPair;

/* `first` is the argument that becomes a; the other of 0 and 1 becomes b. */
static void open_pair(TsContext *ctx, OperandPair *pair, FunctionCallInfo fcinfo, int first)
{
    operand_open(ctx, &pair->a, fcinfo, first);
    operand_open(ctx, &pair->b, fcinfo, 1 - first);
    (void)ts_common_srid(ctx, pair->a.header.srid, pair->b.header.srid);
    pair->a_reach = ts_stored_reach(&pair->a.header);
    pair->b_reach = ts_stored_reach(&pair->b.header);
}

static Datum relate(TsContext *ctx, FunctionCallInfo fcinfo, TsRelation relation, int first)
{
    OperandPair pair;
    open_pair(ctx, &pair, fcinfo, first);
    if (!ts_reaches_allow(relation, pair.a_reach, pair.b_reach))
        PG_RETURN_BOOL(false);
    if (operands_are_identical(ctx, &pair.a, &pair.b))
        PG_RETURN_BOOL(relation != TS_TOUCHES);
    if (either_is_endless(&pair.a, &pair.b)) {
        const TsSet sets[] = {operand_set(ctx, &pair.a), operand_set(ctx, &pair.b)};
        PG_RETURN_BOOL(ts_set_relate(ctx, relation, &sets[0], &sets[1]));
    }
    /* A row that lies well inside a window, or in a gap of it, is never unpacked. */
    const bool a_is_outer = ts_box_covers(pair.a_reach, pair.b_reach);
    Operand *inner = a_is_outer ? &pair.b : &pair.a;
    const TsRegion *outer = operand_region(ctx, a_is_outer ? &pair.a : &pair.b);
    if ((inner->header.flags & TS_STORED_UNBOUNDED) == 0 &&
        (a_is_outer || ts_box_covers(pair.b_reach, pair.a_reach))) {
        const int answer =
            ts_relate_by_box(ctx, relation, outer, ts_stored_reach(&inner->header), a_is_outer);
        if (answer != 0)
            PG_RETURN_BOOL(answer > 0);
    }
    const TsRegion *other = operand_region(ctx, inner);
    PG_RETURN_BOOL(ts_relate(ctx, relation, a_is_outer ? outer : other, a_is_outer ? other : outer));
}

SQL_FUNCTION(region_intersects)
{
    return relate(ctx, fcinfo, TS_INTERSECTS, 0);
}

SQL_FUNCTION(region_overlaps)
{
    return relate(ctx, fcinfo, TS_OVERLAPS, 0);
}

SQL_FUNCTION(region_touches)
{
    return relate(ctx, fcinfo, TS_TOUCHES, 0);
}

SQL_FUNCTION(region_covers)
{
    return relate(ctx, fcinfo, TS_COVERS, 0);
}

SQL_FUNCTION(region_covered_by)
{
    return relate(ctx, fcinfo, TS_COVERS, 1);
}

SQL_FUNCTION(region_same)
{
    return arguments_have_same_bytes(fcinfo) ? BoolGetDatum(true) : relate(ctx, fcinfo, TS_SAME, 0);
}

/* A distance reads all of both rows, and for small ones the wait for memory is a good part of it. */
static void prefetch_pair(FunctionCallInfo fcinfo)
{
    for (Datum at = 0; at < SMALL_VALUE_SIZE; at += CACHE_LINE) {
        __builtin_prefetch(DatumGetPointer(PG_GETARG_DATUM(0) + at));
        __builtin_prefetch(DatumGetPointer(PG_GETARG_DATUM(1) + at));
    }
}

static double endless_distance(TsContext *ctx, OperandPair *pair)
{
    return ts_set_distance(ctx, (TsSet[]){operand_set(ctx, &pair->a), operand_set(ctx, &pair->b)});
}

SQL_FUNCTION(region_distance)
{
    prefetch_pair(fcinfo);
    OperandPair pair;
    open_pair(ctx, &pair, fcinfo, 0);
    if (!ts_box_is_empty(pair.a_reach) && operands_are_identical(ctx, &pair.a, &pair.b))
        PG_RETURN_FLOAT8(0);
    if (either_is_endless(&pair.a, &pair.b))
        PG_RETURN_FLOAT8(endless_distance(ctx, &pair));
    PG_RETURN_FLOAT8(ts_region_distance(ctx, operand_region(ctx, &pair.a), operand_region(ctx, &pair.b)));
}

/* False if the reaches alone show that the sets are further apart than the distance in argument 2. */
static bool may_be_within(TsContext *ctx, FunctionCallInfo fcinfo, TsBox a_reach, TsBox b_reach)
{
    const double limit = PG_GETARG_FLOAT8(2);
    if (isnan(limit))
        ts_fail(ctx, TS_ERROR_VALUE, "distance is not a number", NULL, "It is NaN.");
    return !ts_box_is_empty(a_reach) && !ts_box_is_empty(b_reach) &&
           ts_box_distance(a_reach, b_reach) <= limit;
}

static double contact_margin(const TsStored *header)
{
    return ts_margin_from_bits(header->margin) + TS_REACH_MARGIN * ts_box_magnitude(header->box);
}

/* This needs only the start of each value. A vertex may be off its curve, hence the margins. */
static bool first_vertices_are_within(TsContext *ctx, OperandPair *pair, double limit)
{
    int32_t counts[2];
    const TsPoint *a = operand_first_points(ctx, &pair->a, &counts[0]);
    const TsPoint *b = operand_first_points(ctx, &pair->b, &counts[1]);
    return ts_has_vertices_within(ctx, a, counts[0], b, counts[1],
                                  limit - contact_margin(&pair->a.header) - contact_margin(&pair->b.header));
}

SQL_FUNCTION(region_dwithin)
{
    OperandPair pair;
    open_pair(ctx, &pair, fcinfo, 0);
    if (!may_be_within(ctx, fcinfo, pair.a_reach, pair.b_reach))
        PG_RETURN_BOOL(false);
    const double limit = PG_GETARG_FLOAT8(2);
    if (either_is_endless(&pair.a, &pair.b))
        PG_RETURN_BOOL(endless_distance(ctx, &pair) <= limit);
    PG_RETURN_BOOL(first_vertices_are_within(ctx, &pair, limit) ||
                   ts_regions_within(ctx, operand_region(ctx, &pair.a), operand_region(ctx, &pair.b), limit));
}

/* A region in one of the arguments 0 and 1, and a point in the other. */
typedef struct PointQuery {
    Operand region;
    TsPoint point;
} PointQuery;

static void open_query(TsContext *ctx, PointQuery *query, FunctionCallInfo fcinfo, int region_argument)
{
    operand_open(ctx, &query->region, fcinfo, region_argument);
    query->point = POINT_ARGUMENT(1 - region_argument);
    ts_require_point(ctx, query->point);
}

static bool is_in_reach(const PointQuery *query)
{
    return ts_box_covers(ts_stored_reach(&query->region.header), (TsBox){query->point, query->point});
}

static Datum covers_point(TsContext *ctx, FunctionCallInfo fcinfo, int region_argument)
{
    PointQuery query;
    open_query(ctx, &query, fcinfo, region_argument);
    PG_RETURN_BOOL(is_in_reach(&query) && operand_covers_point(ctx, &query.region, query.point));
}

SQL_FUNCTION(region_covers_point)
{
    return covers_point(ctx, fcinfo, 0);
}

SQL_FUNCTION(point_covered_by_region)
{
    return covers_point(ctx, fcinfo, 1);
}

static const TsRegion *nearest_to_point(TsContext *ctx, PointQuery *query)
{
    return operand_nearest_part(ctx, &query->region, (TsBox){query->point, query->point});
}

static Datum point_distance(TsContext *ctx, FunctionCallInfo fcinfo, int region_argument)
{
    PointQuery query;
    open_query(ctx, &query, fcinfo, region_argument);
    PG_RETURN_FLOAT8(ts_point_distance(ctx, nearest_to_point(ctx, &query), query.point));
}

SQL_FUNCTION(region_point_distance)
{
    return point_distance(ctx, fcinfo, 0);
}

SQL_FUNCTION(point_region_distance)
{
    return point_distance(ctx, fcinfo, 1);
}

SQL_FUNCTION(region_point_dwithin)
{
    PointQuery query;
    open_query(ctx, &query, fcinfo, 0);
    PG_RETURN_BOOL(may_be_within(ctx, fcinfo, ts_stored_reach(&query.region.header),
                                 (TsBox){query.point, query.point}) &&
                   ts_point_within(ctx, nearest_to_point(ctx, &query), query.point, PG_GETARG_FLOAT8(2)));
}

SQL_FUNCTION(region_locate)
{
    PointQuery query;
    open_query(ctx, &query, fcinfo, 0);
    if (!is_in_reach(&query))
        PG_RETURN_NULL();
    return return_nullable(fcinfo,
                           id_datum(ts_locate_face(operand_locator(ctx, &query.region), query.point)));
}

SQL_FUNCTION(region_edge_above)
{
    PointQuery query;
    open_query(ctx, &query, fcinfo, 0);
    return return_nullable(fcinfo, id_datum(ts_edge_above(operand_locator(ctx, &query.region), query.point)));
}

/* A join asks about one short line for its index, and then for each region that it finds. Mostly its box is
 * enough. */
typedef struct KnownLine {
    size_t length;
    char text[4096];
    TsBox reach;
    int32_t srid;
} KnownLine;

/* `linework` is set only if the text had to be read. */
static const KnownLine *known_line(TsContext *ctx, TsText text, TsOutline *linework)
{
    static KnownLine last = {.length = SIZE_MAX};
    if (text.length == last.length && memcmp(text.bytes, last.text, text.length) == 0)
        return &last;
    last.length = SIZE_MAX;
    *linework = ts_read_linework(ctx, text, &last.srid);
    last.reach = ts_linework_reach(ctx, linework);
    if (text.length <= sizeof last.text)
        memcpy(last.text, text.bytes, last.length = text.length);
    return &last;
}

SQL_FUNCTION(region_meets)
{
    const TsText text = TEXT_ARGUMENT(1);
    TsOutline linework = {0};
    const KnownLine *line = known_line(ctx, text, &linework);
    Operand operand;
    operand_open(ctx, &operand, fcinfo, 0);
    (void)ts_common_srid(ctx, operand.header.srid, line->srid);
    if (!ts_reaches_allow(TS_INTERSECTS, ts_stored_reach(&operand.header), line->reach))
        PG_RETURN_BOOL(false);
    const TsRegion *region = operand_around(ctx, &operand, line->reach);
    const int answer = ts_relate_by_box(ctx, TS_INTERSECTS, region, line->reach, true);
    if (answer != 0)
        PG_RETURN_BOOL(answer > 0);
    if (linework.paths.count == 0)
        linework = ts_read_linework(ctx, text, &(int32_t){0});
    PG_RETURN_BOOL(ts_linework_meets(ctx, region, &linework));
}

SQL_FUNCTION(region_linework_reach)
{
    const KnownLine *line = known_line(ctx, TEXT_ARGUMENT(0), &(TsOutline){0});
    if (ts_box_is_empty(line->reach))
        PG_RETURN_NULL();
    return box_datum(line->reach);
}

static const TsGeometry *open_with_geometry(TsContext *ctx, Operand *operand, FunctionCallInfo fcinfo,
                                            TsBox *reach)
{
    const TsGeometry *geometry = operand_geometry(fcinfo, reach);
    operand_open(ctx, operand, fcinfo, 0);
    (void)ts_common_srid(ctx, operand->header.srid, geometry->area.srid);
    return geometry;
}

/* Only the text of a region can be unbounded, and that has no lines. */
static bool needs_sets(const Operand *operand, const TsGeometry *geometry)
{
    return geometry->rule != NULL || (geometry->area.unbounded && ts_stored_is_endless(&operand->header));
}

static double distance_of_sets(TsContext *ctx, Operand *operand, const TsGeometry *geometry)
{
    return ts_set_distance(ctx, (TsSet[]){operand_set(ctx, operand), {geometry->rule, geometry->area}});
}

SQL_FUNCTION(region_linework_distance)
{
    Operand operand;
    TsBox reach;
    const TsGeometry *geometry = open_with_geometry(ctx, &operand, fcinfo, &reach);
    if (needs_sets(&operand, geometry))
        PG_RETURN_FLOAT8(distance_of_sets(ctx, &operand, geometry));
    PG_RETURN_FLOAT8(ts_geometry_distance(ctx, operand_nearest_part(ctx, &operand, reach), geometry));
}

SQL_FUNCTION(region_linework_dwithin)
{
    Operand operand;
    TsBox reach;
    const TsGeometry *geometry = open_with_geometry(ctx, &operand, fcinfo, &reach);
    if (!may_be_within(ctx, fcinfo, ts_stored_reach(&operand.header), reach))
        PG_RETURN_BOOL(false);
    const double limit = PG_GETARG_FLOAT8(2);
    if (needs_sets(&operand, geometry))
        PG_RETURN_BOOL(distance_of_sets(ctx, &operand, geometry) <= limit);
    PG_RETURN_BOOL(ts_geometry_within(ctx, operand_nearest_part(ctx, &operand, reach), geometry, limit));
}

SQL_FUNCTION(region_closest_points)
{
    OperandPair pair;
    open_pair(ctx, &pair, fcinfo, 0);
    if (ts_box_is_empty(pair.a_reach) || ts_box_is_empty(pair.b_reach))
        PG_RETURN_NULL();
    const TsNearest way =
        ts_set_closest_points(ctx, (TsSet[]){operand_set(ctx, &pair.a), operand_set(ctx, &pair.b)});
    LSEG *segment = palloc(sizeof *segment);
    *segment = (LSEG){{{way.from.x + 0.0, way.from.y + 0.0}, {way.to.x + 0.0, way.to.y + 0.0}}};
    PG_RETURN_LSEG_P(segment);
}
