/* selectivity.c: how many rows pass a predicate, estimated on boxes. */
#include "pg/datum.h"
#include "pg/statistics.h"

#include "linework/overlay.h"
#include "query/density.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

/* Without statistics. */
#define DEFAULT_SELECTIVITY 0.001

/* Planning takes a larger constant for its box. */
#define MOST_EDGES_MEASURED 10000

typedef enum Test {
    MEETS,
    COVERS,
    COVERED,
    SAME
} Test;

/* `fill` is the part of the pairs that pass on their boxes which also pass on their shapes: a guess. */
typedef struct Predicate {
    const char *name;
    Test test;
    int relation; /* the TsRelation that ANALYZE has sampled for it, or TS_NONE */
    double fill;
} Predicate;

static const Predicate PREDICATES[] = {{"region_intersects", MEETS, TS_INTERSECTS, 0.85},
                                       {"region_overlaps", MEETS, TS_OVERLAPS, 0.85},
                                       {"region_dwithin", MEETS, TS_NONE, 0.85},
                                       {"region_reach_meets", MEETS, TS_NONE, 1},
                                       {"region_touches", MEETS, TS_TOUCHES, 0.3},
                                       {"region_covers", COVERS, TS_COVERS, 0.75},
                                       {"region_covered_by", COVERED, TS_COVERS, 0.75},
                                       {"region_same", SAME, TS_SAME, 1},
                                       {"region_meets", MEETS, TS_NONE, 0.5}};

/* What the planner knows of an argument. */
typedef struct Argument {
    TsDensity density; /* with no buckets if nothing is known */
    bool is_point;
    const TsRegion *region; /* NULL unless the argument is a constant one */
    double rows;            /* of the table, for a column with statistics; else 0 */
    Oid table;              /* with `column`, names such a column; invalid for statistics on an expression */
    AttrNumber column;
    const float4 *related; /* the numbers of its statistics, or NULL */
} Argument;

static TsDensity single(TsContext *ctx, TsBox box)
{
    TsBucket *bucket = TS_NEW(ctx, TsBucket, 1);
    *bucket = ts_bucket_of(box);
    return (TsDensity){bucket, 1};
}

static TsBox reach_of(TsContext *ctx, const Const *constant)
{
    if (constant->constisnull)
        return TS_EMPTY_BOX;
    if (constant->consttype == POINTOID)
        return (TsBox){point_of(constant->constvalue), point_of(constant->constvalue)};
    if (constant->consttype == BOXOID)
        return box_of(constant->constvalue);
    const TsStored header = header_of(ctx, constant->constvalue);
    return ts_stored_reach(&header);
}

static Argument side_of_text(TsContext *ctx, TsText text, bool areas_are_outlines)
{
    TsGeometry *geometry = TS_NEW(ctx, TsGeometry, 1);
    *geometry = areas_are_outlines ? (TsGeometry){ts_region_trivial(false, 0),
                                                  ts_read_linework(ctx, text, &(int32_t){0}), NULL}
                                   : geometry_of(ctx, text);
    return (Argument){.density = single(ctx, ts_geometry_reach(ctx, geometry)),
                      .region = geometry->lines.paths.count == 0 && geometry->rule == NULL ? &geometry->area
                                                                                           : NULL};
}

static Argument side_of_constant(TsContext *ctx, const Const *constant, bool areas_are_outlines)
{
    if (constant->consttype == TEXTOID && !constant->constisnull)
        return side_of_text(ctx, text_of(constant->constvalue), areas_are_outlines);
    Argument side = {single(ctx, reach_of(ctx, constant)), .is_point = constant->consttype == POINTOID};
    if (constant->constisnull || side.is_point || constant->consttype == BOXOID)
        return side;
    const TsStored header = header_of(ctx, constant->constvalue);
    if (header.edge_count <= MOST_EDGES_MEASURED && !ts_stored_is_endless(&header)) {
        TsRegion *region = TS_NEW(ctx, TsRegion, 1);
        *region = region_of(ctx, constant->constvalue);
        side.region = region;
    }
    return side;
}

static const float4 *read_related(TsContext *ctx, HeapTuple statistics)
{
    const FormData_pg_statistic *row = (Form_pg_statistic)GETSTRUCT(statistics);
    int index = 0;
    while ((&row->stakind1)[index] != DENSITY_STATISTIC_KIND)
        index++;
    AttStatsSlot slot;
    if (heap_attisnull(statistics, Anum_pg_statistic_stanumbers1 + index, NULL) ||
        !get_attstatsslot(&slot, statistics, DENSITY_STATISTIC_KIND, InvalidOid, ATTSTATSSLOT_NUMBERS))
        return NULL;
    float4 *related = NULL;
    if (slot.nnumbers >= SAMPLED_RELATIONS)
        related = memcpy(TS_NEW_ZEROED(ctx, float4, SAMPLED_NUMBERS), slot.numbers,
                         Min(slot.nnumbers, SAMPLED_NUMBERS) * sizeof(float4));
    free_attstatsslot(&slot);
    return related;
}

static void read_statistics(TsContext *ctx, const VariableStatData *variable, Argument *side)
{
    AttStatsSlot slot;
    if (!HeapTupleIsValid(variable->statsTuple) ||
        !get_attstatsslot(&slot, variable->statsTuple, DENSITY_STATISTIC_KIND, InvalidOid,
                          ATTSTATSSLOT_VALUES))
        return;
    const int32_t count =
        slot.valuetype == FLOAT8OID ? slot.nvalues / (int)(sizeof(TsBucket) / sizeof(double)) : 0;
    TsBucket *buckets = TS_NEW(ctx, TsBucket, count);
    for (size_t i = 0; i < (size_t)count * sizeof(TsBucket) / sizeof(double); i++)
        ((double *)buckets)[i] = DatumGetFloat8(slot.values[i]);
    free_attstatsslot(&slot);
    const FormData_pg_statistic *row = (Form_pg_statistic)GETSTRUCT(variable->statsTuple);
    *side = (Argument){{buckets, count},
                       false,
                       NULL,
                       variable->rel != NULL ? variable->rel->tuples : 0,
                       row->starelid,
                       row->staattnum,
                       read_related(ctx, variable->statsTuple)};
}

static Argument side_of(TsContext *ctx, PlannerInfo *root, Node *argument, bool areas_are_outlines)
{
    if (IsA(argument, Const))
        return side_of_constant(ctx, (Const *)argument, areas_are_outlines);
    Argument side = {.is_point = exprType(argument) == POINTOID};
    VariableStatData variable;
    examine_variable(root, argument, 0, &variable);
    read_statistics(ctx, &variable, &side);
    ReleaseVariableStats(variable);
    return side;
}

/* An unknown argument is taken to lie where the known one does, and to be as large unless it is a point. */
static TsDensity likeness_of(TsContext *ctx, TsDensity known, bool is_point)
{
    TsBucket *buckets = TS_NEW(ctx, TsBucket, known.count);
    for (int32_t i = 0; i < known.count; i++) {
        buckets[i] = known.buckets[i];
        if (is_point)
            buckets[i].radius = (TsPoint){0, 0};
    }
    return (TsDensity){buckets, known.count};
}

static double part_reaching(TsContext *ctx, const TsRegion *region, TsDensity column, double distance)
{
    if (region->graph.edge_count == 0 || region->graph.edge_count > MOST_EDGES_MEASURED)
        return 1;
    return ts_part_reaching(ctx, column, region, distance);
}

/* Rows that do not touch each other are taken not to touch anything else. */
static double fill_of(const Predicate *predicate, const Argument *sides)
{
    double fill = predicate->fill;
    for (int i = 0; i < 2 && predicate->relation == TS_TOUCHES; i++)
        if (sides[i].related != NULL)
            fill = Min(fill, sides[i].related[TS_TOUCHES]);
    return fill;
}

static double share_of_pairs(TsContext *ctx, const Predicate *predicate, const Argument *sides,
                             double distance)
{
    const Test test = predicate->test;
    double share = 1 / Max(sides[0].rows, sides[1].rows);
    if (test == MEETS)
        share = ts_share_meeting(ctx, sides[0].density, sides[1].density, distance);
    else if (test != SAME)
        share = ts_share_covering(ctx, sides[test == COVERED].density, sides[test == COVERS].density);
    for (int i = 0; i < 2; i++)
        if (sides[i].region != NULL && (test == MEETS || test == (i == 0 ? COVERS : COVERED)))
            share *= part_reaching(ctx, sides[i].region, sides[!i].density, distance);
    return fill_of(predicate, sides) * share;
}

/* Each row also finds itself, except that it does not touch itself. */
static double share_in_self_join(TsContext *ctx, const Predicate *predicate, const Argument *sides,
                                 double distance)
{
    const double itself = predicate->relation == TS_TOUCHES ? 0 : 1 / sides->rows;
    if (sides->related == NULL)
        return itself + (predicate->test == SAME ? 0 : share_of_pairs(ctx, predicate, sides, distance));
    const double counted = sides->related[MEETING_SHARE];
    const double meeting = counted > 0 ? counted : ts_share_meeting(ctx, sides->density, sides->density, 0);
    if (predicate->relation != TS_NONE)
        return itself + sides->related[predicate->relation] * meeting;
    /* Rows that meet are within any distance of each other. */
    return itself + ts_max(share_of_pairs(ctx, predicate, sides, distance),
                           distance >= 0 ? sides->related[TS_INTERSECTS] * meeting : 0);
}

/* `arguments` have been reduced to constants where they can be. */
static double share_passing(TsContext *ctx, PlannerInfo *root, const Predicate *predicate,
                            const List *arguments)
{
    const bool areas_are_outlines = list_length(arguments) == 2; /* to region_meets, but not for a distance */
    Argument sides[] = {side_of(ctx, root, linitial(arguments), areas_are_outlines),
                        side_of(ctx, root, lsecond(arguments), areas_are_outlines)};
    if (Max(sides[0].rows, sides[1].rows) < 1)
        return DEFAULT_SELECTIVITY;
    for (int i = 0; i < 2; i++)
        if (sides[i].density.count == 0)
            sides[i].density = likeness_of(ctx, sides[!i].density, sides[i].is_point);
    const Const *third =
        list_length(arguments) > 2 && IsA(lthird(arguments), Const) ? lthird(arguments) : NULL;
    const double distance = third != NULL && !third->constisnull ? DatumGetFloat8(third->constvalue) : 0;
    const bool is_self_join = sides[0].rows >= 1 && OidIsValid(sides[0].table) &&
                              sides[0].table == sides[1].table && sides[0].column == sides[1].column;
    return ts_clamp((is_self_join ? share_in_self_join : share_of_pairs)(ctx, predicate, sides, distance), 0,
                    1);
}

static double estimate_selectivity(PlannerInfo *root, Oid function, List *arguments)
{
    const char *name = get_func_name(function);
    size_t predicate = 0;
    while (predicate < lengthof(PREDICATES) &&
           (name == NULL || strcmp(name, PREDICATES[predicate].name) != 0))
        predicate++;
    if (predicate == lengthof(PREDICATES) || list_length(arguments) < 2)
        return DEFAULT_SELECTIVITY;
    Host host;
    host_init(&host, CurrentMemoryContext);
    lift_memory_limit(&host.ctx);
    const double share = share_passing(&host.ctx, root, &PREDICATES[predicate],
                                       (List *)estimate_expression_value(root, (Node *)arguments));
    ts_context_clear(&host.ctx);
    return share;
}

double estimate_join_selectivity(PlannerInfo *root, Oid function, List *arguments,
                                 const SpecialJoinInfo *join)
{
    const double share = estimate_selectivity(root, function, arguments);
    int inner = 0;
    if (join == NULL || (join->jointype != JOIN_SEMI && join->jointype != JOIN_ANTI) ||
        !bms_get_singleton_member(join->min_righthand, &inner) || root->simple_rel_array[inner] == NULL)
        return share;
    return 1 - exp(-share * root->simple_rel_array[inner]->rows);
}

PLAIN_FUNCTION(region_restrict_selectivity)
{
    PG_RETURN_FLOAT8(estimate_selectivity((PlannerInfo *)PG_GETARG_POINTER(0), get_opcode(PG_GETARG_OID(1)),
                                          (List *)PG_GETARG_POINTER(2)));
}

PLAIN_FUNCTION(region_join_selectivity)
{
    PG_RETURN_FLOAT8(estimate_join_selectivity((PlannerInfo *)PG_GETARG_POINTER(0),
                                               get_opcode(PG_GETARG_OID(1)), (List *)PG_GETARG_POINTER(2),
                                               (SpecialJoinInfo *)PG_GETARG_POINTER(4)));
}
