/* gist_search.c: keys from regions, and searches among them. A doubtful match is rechecked on the shape. */
#include "pg/key.h"
#include "pg/operand.h"

#include "access/gist.h"
#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/geo_decls.h"

/*
 * A region covers another only if its reach, grown once more by TS_REACH_MARGIN, holds the core of the
 * other's. A stored key allows more than that. The core of a key is less exact than a float, and the key of a
 * covering query allows for that too.
 */
#define STORED_MARGIN (4 * TS_REACH_MARGIN)
#define COVERING_MARGIN (4 * FLT_EPSILON)

PLAIN_FUNCTION(region_key_in)
{
    (void)fcinfo;
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("cannot accept a value of type region_key"));
}

PLAIN_FUNCTION(region_key_out)
{
    const IndexKey *key = key_of(PG_GETARG_DATUM(0));
    const float numbers[] = {key->low[0], key->low[1], key->high[0], key->high[1]};
    char texts[4][FLOAT_SHORTEST_DECIMAL_LEN];
    for (int i = 0; i < 4; i++)
        float_to_shortest_decimal_buf(numbers[i], texts[i]);
    PG_RETURN_CSTRING(psprintf("(%s,%s),(%s,%s)", texts[0], texts[1], texts[2], texts[3]));
}

SQL_FUNCTION(region_gist_compress)
{
    GISTENTRY *entry = (GISTENTRY *)PG_GETARG_POINTER(0);
    if (!entry->leafkey)
        PG_RETURN_POINTER(entry);
    const TsStored header = header_of(ctx, entry->key);
    GISTENTRY *compressed = palloc(sizeof *compressed);
    gistentryinit(*compressed, key_datum(key_around(ts_stored_reach(&header), STORED_MARGIN)), entry->rel,
                  entry->page, entry->offset, false);
    PG_RETURN_POINTER(compressed);
}

static Datum toasted_query_reach(TsContext *ctx, FunctionCallInfo fcinfo)
{
    Operand query;
    operand_open(ctx, &query, fcinfo, 1);
    return box_datum(ts_stored_reach(&query.header));
}

static inline bool is_toasted(const char *bytes)
{
    return VARATT_IS_EXTERNAL(bytes) || VARATT_IS_COMPRESSED(bytes);
}

/* The header of a region that is not toasted is read where it lies, which may be unaligned. */
static inline const char *header_in_place(const char *bytes)
{
    return VARDATA_ANY(bytes) - VARHDRSZ;
}

static inline double number_at(const char *header, size_t offset)
{
    double number = 0;
    memcpy(&number, header + offset, sizeof number);
    return number;
}

static inline TsBox box_in(const char *header)
{
    return (TsBox){
        {number_at(header, offsetof(TsStored, box.low.x)), number_at(header, offsetof(TsStored, box.low.y))},
        {number_at(header, offsetof(TsStored, box.high.x)),
         number_at(header, offsetof(TsStored, box.high.y))}};
}

static inline double margin_in(const char *header)
{
    uint16_t bits = 0;
    memcpy(&bits, header + offsetof(TsStored, margin), sizeof bits);
    return ts_margin_from_bits(bits);
}

static inline bool is_unbounded(const char *header)
{
    return (header[offsetof(TsStored, flags)] & TS_STORED_UNBOUNDED) != 0;
}

static pg_attribute_always_inline TsBox query_reach(FunctionCallInfo fcinfo)
{
    const Oid type = PG_GETARG_OID(3);
    if (type == POINTOID) {
        const Point *point = PG_GETARG_POINT_P(1);
        /* A point that the operator refuses must reach the recheck, to be refused there too. */
        const TsBox box = {{point->x, point->y}, {point->x, point->y}};
        return ts_in_range(box.low) ? box : (TsBox){{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}};
    }
    if (type == BOXOID)
        return box_of(PG_GETARG_DATUM(1));
    const char *bytes = DatumGetPointer(PG_GETARG_DATUM(1));
    if (is_toasted(bytes))
        return box_of(host_call(toasted_query_reach, fcinfo));
    const char *header = header_in_place(bytes);
    return ts_reach(box_in(header), margin_in(header), is_unbounded(header));
}

/* The sides are counted, since few keys match, but the side on which one misses cannot be predicted. */
static inline bool may_meet(const IndexKey *key, TsBox query)
{
    const int sides = (key->low[0] <= query.high.x) + (key->low[1] <= query.high.y) +
                      (query.low.x <= key->high[0]) + (query.low.y <= key->high[1]);
    return sides == 4 && !key_is_empty(key) && !ts_box_is_empty(query);
}

static bool may_cover(const IndexKey *key, TsBox query)
{
    return ts_box_is_empty(query) || ts_box_covers(key_box(key), ts_reach_core(query));
}

static bool may_be_covered(const IndexKey *key, bool is_leaf, TsBox query)
{
    const IndexKey limit = key_around(query, COVERING_MARGIN);
    if (is_leaf)
        return key_is_empty(key) || ts_box_covers(key_box(&limit), ts_reach_core(key_box(key)));
    return key_may_hold_empty(key) || ts_boxes_meet(key_box(key), key_box(&limit));
}

/* Whether the query is an upright rectangle with no SRID, which no row can clash with. */
static bool is_plain_window(Datum query)
{
    const char *bytes = DatumGetPointer(query);
    if (is_toasted(bytes))
        return false;
    struct {
        TsStored header;
        TsPoint corners[4];
    } value;
    if (VARSIZE_ANY_EXHDR(bytes) < sizeof value - VARHDRSZ)
        return false;
    memcpy((char *)&value + VARHDRSZ, VARDATA_ANY(bytes), sizeof value - VARHDRSZ);
    const TsPoint *p = value.corners;
    return value.header.flags == 0 && value.header.srid == 0 && value.header.vertex_count == 4 &&
           value.header.edge_count == 4 && p[0].x == p[1].x && p[2].x == p[3].x && p[0].y == p[2].y &&
           p[1].y == p[3].y;
}

/* A row well inside such a window surely meets it, shares area with it and is covered by it. */
static bool is_sure_match(FunctionCallInfo fcinfo, const IndexKey *key, TsBox query)
{
    const StrategyNumber strategy = PG_GETARG_UINT16(2);
    return (strategy == RTOverlapStrategyNumber || strategy == SHARES_AREA_STRATEGY ||
            strategy == RTContainedByStrategyNumber) &&
           ts_box_covers(ts_box_grown(query, -STORED_MARGIN * ts_box_magnitude(query)), key_box(key)) &&
           is_plain_window(PG_GETARG_DATUM(1));
}

static bool may_match(FunctionCallInfo fcinfo, const IndexKey *key, bool is_leaf, TsBox query)
{
    switch (PG_GETARG_UINT16(2)) {
    case RTContainsStrategyNumber:
        return PG_GETARG_OID(3) == POINTOID ? may_meet(key, query) : may_cover(key, query);
    case RTContainedByStrategyNumber:
        return may_be_covered(key, is_leaf, query);
    case RTSameStrategyNumber:
        return may_cover(key, query) && may_be_covered(key, is_leaf, query);
    default:
        return may_meet(key, query);
    }
}

static pg_noinline Datum judge_key(FunctionCallInfo fcinfo)
{
    const GISTENTRY *entry = (GISTENTRY *)PG_GETARG_POINTER(0);
    const IndexKey *key = key_of(entry->key);
    const TsBox query = query_reach(fcinfo);
    const bool matches = may_match(fcinfo, key, GIST_LEAF(entry), query);
    *(bool *)PG_GETARG_POINTER(4) = !(matches && is_sure_match(fcinfo, key, query));
    PG_RETURN_BOOL(matches);
}

/* How far the key is beside, above or below the box, whichever is most; not positive if they meet. */
static inline double clearance(const IndexKey *key, TsBox box)
{
    return ts_max(ts_max(key->low[0] - box.high.x, box.low.x - key->high[0]),
                  ts_max(key->low[1] - box.high.y, box.low.y - key->high[1]));
}

/* Whether the search is for contact with a point or a plain region, and the key is clear of that. */
static inline bool is_plain_miss(FunctionCallInfo fcinfo)
{
    const IndexKey *key = key_of(((GISTENTRY *)PG_GETARG_POINTER(0))->key);
    const Oid type = PG_GETARG_OID(3);
    if (type == POINTOID) {
        const TsPoint point = {PG_GETARG_POINT_P(1)->x, PG_GETARG_POINT_P(1)->y};
        return clearance(key, (TsBox){point, point}) > 0 && ts_in_range(point);
    }
    const StrategyNumber strategy = PG_GETARG_UINT16(2);
    const char *bytes = DatumGetPointer(PG_GETARG_DATUM(1));
    if ((strategy != RTOverlapStrategyNumber && strategy != TOUCHES_STRATEGY &&
         strategy != SHARES_AREA_STRATEGY) ||
        is_toasted(bytes))
        return false;
    /* The reach is the box grown by less than this, and the processor can work on both sides at once. */
    const char *header = header_in_place(bytes);
    const TsBox box = box_in(header);
    return clearance(key, box) > 2 * margin_in(header) + STORED_MARGIN * ts_box_magnitude(box) &&
           !is_unbounded(header);
}

/* A search tests hundreds of keys for each that matches, so a miss calls nothing and needs no stack frame. */
PLAIN_FUNCTION(region_gist_consistent)
{
    return is_plain_miss(fcinfo) ? BoolGetDatum(false) : judge_key(fcinfo);
}

/* The engine never gives a distance below that of the reaches, computed in the same way. */
PLAIN_FUNCTION(region_gist_distance)
{
    const IndexKey *key = key_of(((GISTENTRY *)PG_GETARG_POINTER(0))->key);
    const TsBox query = query_reach(fcinfo);
    *(bool *)PG_GETARG_POINTER(4) = true;
    if (key_is_empty(key) || ts_box_is_empty(query))
        PG_RETURN_FLOAT8(DBL_MAX);
    PG_RETURN_FLOAT8(ts_min(ts_box_distance(key_box(key), query), DBL_MAX));
}

/* The box that holds all points within the distance in argument 1; NULL if there is none. */
static Datum widened(FunctionCallInfo fcinfo, TsBox reach)
{
    const double distance = PG_GETARG_FLOAT8(1);
    if (ts_box_is_empty(reach) || distance < 0)
        PG_RETURN_NULL();
    const double margin = distance + TS_REACH_MARGIN * (distance + ts_box_magnitude(reach));
    return box_datum(isfinite(margin) ? ts_box_grown(reach, margin) : TS_PLANE_BOX);
}

SQL_FUNCTION(region_reach)
{
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(0));
    return widened(fcinfo, ts_stored_reach(&header));
}

SQL_FUNCTION(region_point_reach)
{
    ts_require_point(ctx, POINT_ARGUMENT(0));
    return widened(fcinfo, (TsBox){POINT_ARGUMENT(0), POINT_ARGUMENT(0)});
}

SQL_FUNCTION(region_geometry_reach)
{
    const TsGeometry geometry = geometry_of(ctx, TEXT_ARGUMENT(0));
    return widened(fcinfo, ts_geometry_reach(ctx, &geometry));
}

SQL_FUNCTION(region_reach_meets)
{
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(0));
    const TsBox reach = ts_stored_reach(&header);
    PG_RETURN_BOOL(!ts_box_is_empty(reach) && ts_boxes_meet(reach, box_of(PG_GETARG_DATUM(1))));
}
