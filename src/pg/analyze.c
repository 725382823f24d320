/* analyze.c: adds to the standard statistics the density of a column's boxes, and how its rows meet. */
#include "pg/datum.h"
#include "pg/statistics.h"

#include "base/boxtree.h"
#include "query/density.h"

#include "catalog/pg_type.h"
#include "commands/vacuum.h"

/* Estimating a join compares every bucket with every other. */
#define MOST_BUCKETS 1024
#define ROWS_PER_BUCKET 50

/* Limits on the work of finding out how the rows meet each other. */
#define MOST_PAIRS_COUNTED 200000
#define MOST_PAIRS_TRIED 8000
#define MOST_PAIRS 500
#define MOST_EDGES 100000

/* Fewer pairs say less than the planner's guess. */
#define LEAST_PAIRS 16

typedef struct SampledRows {
    VacAttrStats *stats;
    AnalyzeAttrFetchFunc fetch;
    int rows;
    TsBox *boxes;
    int32_t *edge_counts;
} SampledRows;

typedef struct Pair {
    int first, second;
} Pair;

typedef TS_ARRAY(Pair) Pairs;

typedef struct Tally {
    double meeting_share; /* of all pairs of two rows, those whose boxes meet */
    int pairs, edges;
    int related[SAMPLED_RELATIONS];
} Tally;

typedef struct Standard {
    AnalyzeAttrComputeStatsFunc compute;
    void *extra_data;
} Standard;

static TsRegion sampled_region(TsContext *ctx, const SampledRows *sample, int row)
{
    bool is_null = false;
    TsRegion region = region_of(ctx, sample->fetch(sample->stats, row, &is_null));
    region.srid = 0; /* rows that could not be compared are no reason for ANALYZE to fail */
    return region;
}

static void tally_pair(TsContext *ctx, const SampledRows *sample, int first, int second, Tally *tally)
{
    const int edges = sample->edge_counts[first] + sample->edge_counts[second];
    if (edges > MOST_EDGES - tally->edges)
        return;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRegion a = sampled_region(scratch, sample, first);
    const TsRegion b = sampled_region(scratch, sample, second);
    for (int relation = 0; relation < SAMPLED_RELATIONS; relation++)
        tally->related[relation] += ts_relate(scratch, (TsRelation)relation, &a, &b);
    ts_scratch_close(scratch);
    tally->pairs++;
    tally->edges += edges;
}

/* Rows come in the order of the table, so probes are taken from all over it, at steps of the golden ratio. */
static int scattered(int turn, int count)
{
    return (int)(fmod(turn * 0.6180339887498949, 1) * count);
}

/* A tree takes only finite boxes. So an unbounded row gets the box of all others, and an empty one a corner.
 */
static const TsBox *finite_boxes(TsContext *ctx, const SampledRows *sample)
{
    TsBox all = TS_EMPTY_BOX;
    for (int row = 0; row < sample->rows; row++)
        if (!ts_box_is_empty(sample->boxes[row]) && isfinite(ts_box_magnitude(sample->boxes[row])))
            all = ts_box_union(all, sample->boxes[row]);
    if (ts_box_is_empty(all))
        all = (TsBox){{0, 0}, {1, 1}};
    TsBox *boxes = TS_NEW(ctx, TsBox, sample->rows);
    for (int row = 0; row < sample->rows; row++)
        boxes[row] = ts_box_is_empty(sample->boxes[row]) ? (TsBox){all.low, all.low}
                                                         : ts_box_intersection(sample->boxes[row], all);
    return boxes;
}

/* The pairs of a probed row and another whose boxes meet. Returns how many rows were probed. */
static int find_pairs(TsContext *ctx, const SampledRows *sample, Pairs *pairs)
{
    const TsBoxTree tree = ts_box_tree(ctx, finite_boxes(ctx, sample), sample->rows);
    int probe = 0;
    for (; probe < sample->rows && pairs->count < MOST_PAIRS_COUNTED; probe++) {
        const int row = scattered(probe, sample->rows);
        TsTreeWalk walk;
        ts_start_plain_walk(&walk, &tree);
        for (int32_t other; (other = ts_next_meeting(ctx, &walk, sample->boxes[row])) != TS_NONE;)
            if (other != row && !ts_box_is_empty(sample->boxes[other]))
                TS_PUSH(ctx, *pairs, (Pair){row, other});
    }
    return probe;
}

/*
 * Buckets take boxes to lie at random, but the rows of a layer lie side by side, and meet far more often than
 * that. So the pairs are counted, and some from all over their list are tested on their shapes.
 */
static Tally tally_pairs(TsContext *ctx, const SampledRows *sample)
{
    Pairs pairs = {0};
    const int probes = find_pairs(ctx, sample, &pairs);
    Tally tally = {.meeting_share = pairs.count / Max((double)probes * (sample->rows - 1), 1)};
    for (int i = 0; i < Min(pairs.count, MOST_PAIRS_TRIED) && tally.pairs < MOST_PAIRS; i++) {
        const Pair pair = pairs.items[scattered(i, pairs.count)];
        tally_pair(ctx, sample, pair.first, pair.second, &tally);
    }
    return tally;
}

static void store_statistics(VacAttrStats *stats, TsDensity density, const Tally *tally)
{
    int slot = 0;
    while (slot < STATISTIC_NUM_SLOTS && stats->stakind[slot] != 0)
        slot++;
    if (slot == STATISTIC_NUM_SLOTS)
        return;
    const int count = density.count * (int)(sizeof(TsBucket) / sizeof(double));
    MemoryContext outer = MemoryContextSwitchTo(stats->anl_context);
    Datum *values = palloc(sizeof(Datum) * (size_t)count);
    for (int i = 0; i < count; i++)
        values[i] = Float8GetDatum(((const double *)density.buckets)[i]);
    if (tally->pairs >= LEAST_PAIRS) {
        stats->stanumbers[slot] = palloc(sizeof(float4) * SAMPLED_NUMBERS);
        stats->numnumbers[slot] = SAMPLED_NUMBERS;
        stats->stanumbers[slot][MEETING_SHARE] = (float4)tally->meeting_share;
        for (int relation = 0; relation < SAMPLED_RELATIONS; relation++)
            stats->stanumbers[slot][relation] = (float4)tally->related[relation] / (float4)tally->pairs;
    }
    MemoryContextSwitchTo(outer);
    stats->stakind[slot] = DENSITY_STATISTIC_KIND;
    stats->stavalues[slot] = values;
    stats->numvalues[slot] = count;
    stats->statypid[slot] = FLOAT8OID;
    stats->statyplen[slot] = sizeof(double);
    stats->statypbyval[slot] = FLOAT8PASSBYVAL;
    stats->statypalign[slot] = TYPALIGN_DOUBLE;
}

static void compute_statistics(VacAttrStats *stats, AnalyzeAttrFetchFunc fetch, int sample_rows,
                               double total_rows)
{
    const Standard *standard = stats->extra_data;
    stats->extra_data = standard->extra_data;
    standard->compute(stats, fetch, sample_rows, total_rows);
    stats->extra_data = (void *)standard;
    Host host;
    host_init(&host, CurrentMemoryContext);
    lift_memory_limit(&host.ctx);
    const SampledRows sample = {stats, fetch, sample_rows, TS_NEW(&host.ctx, TsBox, sample_rows),
                                TS_NEW(&host.ctx, int32_t, sample_rows)};
    for (int row = 0; row < sample_rows; row++) {
        ts_tick(&host.ctx, 10);
        bool is_null = false;
        const Datum value = fetch(stats, row, &is_null);
        const TsStored header = is_null ? (TsStored){.box = TS_EMPTY_BOX} : header_of(&host.ctx, value);
        sample.boxes[row] = ts_stored_reach(&header);
        /* Rows with no end are never compared: that could take long, or be refused. */
        sample.edge_counts[row] = ts_stored_is_endless(&header) ? MOST_EDGES + 1 : header.edge_count;
    }
    const Tally tally = tally_pairs(&host.ctx, &sample);
    store_statistics(stats,
                     ts_density(&host.ctx, sample.boxes, sample_rows,
                                Min(Max(stats->minrows / ROWS_PER_BUCKET, 1), MOST_BUCKETS)),
                     &tally);
    ts_context_clear(&host.ctx);
}

PLAIN_FUNCTION(region_analyze)
{
    VacAttrStats *stats = (VacAttrStats *)PG_GETARG_POINTER(0);
    if (!std_typanalyze(stats))
        PG_RETURN_BOOL(false);
    Standard *standard = palloc(sizeof *standard);
    *standard = (Standard){stats->compute_stats, stats->extra_data};
    stats->extra_data = standard;
    stats->compute_stats = compute_statistics;
    PG_RETURN_BOOL(true);
}
