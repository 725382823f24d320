/*
 * joints.c: each point with ends starts as a cluster, and clusters merge, the nearest pairs first. A cluster
 * stays at the point of one member and knows how far the others are, so a chain of near ends cannot drag any
 * far.
 */
#include "cleaning/joints.h"

#include "base/boxtree.h"
#include "base/partition.h"
#include "base/sort.h"

/* A cluster whose nearest partner was taken gets so many more tries. */
#define MOST_ROUNDS 8
/* The points of a cluster with more ends than this are not measured one by one. */
#define FEW_ENDS 32

typedef struct Cluster {
    TsPoint point;
    double radius;
    int32_t degree;
    int32_t across; /* the cluster at the other end of one of its strokes */
    int32_t longs;  /* its strokes that reach beyond the tolerance */
    bool has_line;  /* moving a curve's end changes less that matters than tilting a line does */
    bool has_merged;
} Cluster;

typedef struct Clustering {
    TsContext *ctx;
    Cluster *clusters; /* valid for the least of each set */
    int32_t *sets;
    TsPoint *points; /* where each cluster started */
    int32_t *next;   /* a ring through the members of each set */
    int32_t count;
    double tolerance;
} Clustering;

typedef bool (*Condition)(const Cluster *cluster);

static bool is_odd(const Cluster *cluster)
{
    return cluster->degree % 2 != 0;
}

static bool is_any(const Cluster *cluster)
{
    return cluster->degree > 0;
}

static bool has_merged(const Cluster *cluster)
{
    return cluster->has_merged;
}

/* At least the distance from a point to the furthest member of a cluster. */
static double reach_of(const Clustering *clustering, int32_t number, TsPoint point)
{
    const Cluster *cluster = &clustering->clusters[number];
    if (cluster->degree > FEW_ENDS)
        return cluster->radius + ts_distance(cluster->point, point);
    double reach = ts_distance(clustering->points[number], point);
    for (int32_t member = clustering->next[number]; member != number; member = clustering->next[member])
        reach = ts_max(reach, ts_distance(clustering->points[member], point));
    return reach;
}

static bool merge(Clustering *clustering, int32_t first, int32_t second)
{
    const Cluster *pair[] = {&clustering->clusters[first], &clustering->clusters[second]};
    const int stays =
        is_odd(pair[0]) != is_odd(pair[1]) ? is_odd(pair[0]) : pair[1]->has_line && !pair[0]->has_line;
    Cluster merged = *pair[stays];
    merged.radius = ts_max(merged.radius, reach_of(clustering, stays ? first : second, merged.point));
    if (merged.radius > clustering->tolerance || !ts_unite(clustering->sets, first, second))
        return false;
    merged.degree += pair[!stays]->degree;
    merged.longs += pair[!stays]->longs;
    merged.has_merged = true;
    clustering->clusters[first < second ? first : second] = merged;
    const int32_t after_first = clustering->next[first];
    clustering->next[first] = clustering->next[second];
    clustering->next[second] = after_first;
    return true;
}

/* A key with the distance and the partner, or with TS_NONE. The other end of a cluster's own stroke is the
 * last choice. */
static TsKeyed nearest_partner(const Clustering *clustering, const TsBoxTree *tree, const TsIndexes *partners,
                               int32_t own)
{
    const Cluster *cluster = &clustering->clusters[own];
    const int32_t across = ts_set_of(clustering->sets, cluster->across);
    TsKeyed best = {{clustering->tolerance, TS_NONE}, own};
    TsTreeWalk walk;
    ts_start_walk(&walk, tree, cluster->point);
    for (int32_t item; (item = ts_next_within(clustering->ctx, &walk, best.key.x)) != TS_NONE;) {
        TS_ASSUME(partners->items != NULL);
        const int32_t other = partners->items[item];
        const double distance = other == across
                                    ? clustering->tolerance
                                    : ts_distance(cluster->point, clustering->clusters[other].point);
        if (other != own && (distance < best.key.x || (distance == best.key.x && best.key.y == TS_NONE)))
            best.key = (TsPoint){distance, other};
    }
    return best;
}

/* One round; false if nothing merged. */
static bool merge_nearest(Clustering *clustering, Condition seeks, Condition is_partner)
{
    TsContext *scratch = ts_scratch_open(clustering->ctx);
    TsIndexes partners = {0};
    TS_ARRAY(TsBox) boxes = {0};
    TsIndexes seekers = {0};
    for (int32_t i = 0; i < clustering->count; i++) {
        ts_tick(scratch, 1);
        const Cluster *cluster = &clustering->clusters[i];
        if (clustering->sets[i] == i && seeks(cluster))
            TS_PUSH(scratch, seekers, i);
        if (clustering->sets[i] == i && is_partner(cluster)) {
            TS_PUSH(scratch, partners, i);
            TS_PUSH(scratch, boxes, (TsBox){cluster->point, cluster->point});
        }
    }
    const TsBoxTree tree = ts_box_tree(scratch, boxes.items, seekers.count > 0 ? boxes.count : 0);
    TsKeyed *wishes = TS_NEW(scratch, TsKeyed, seekers.count);
    for (int32_t i = 0; i < seekers.count; i++)
        wishes[i] = nearest_partner(clustering, &tree, &partners, seekers.items[i]);
    ts_sort(scratch, wishes, seekers.count);
    bool any = false;
    for (const TsKeyed *wish = wishes; wish < wishes + seekers.count; wish++) {
        if (wish->key.y == TS_NONE)
            continue;
        const int32_t own = ts_set_of(clustering->sets, wish->index);
        const int32_t other = ts_set_of(clustering->sets, (int32_t)wish->key.y);
        any |= seeks(&clustering->clusters[own]) && is_partner(&clustering->clusters[other]) &&
               merge(clustering, own, other);
    }
    ts_scratch_close(scratch);
    return any;
}

static int32_t *start_clusters(Clustering *clustering, const TsDrawnStrokes *strokes)
{
    TsContext *ctx = clustering->ctx;
    const int32_t end_count = 2 * strokes->count;
    TsKeyed *ends = TS_NEW(ctx, TsKeyed, end_count);
    for (int32_t end = 0; end < end_count; end++) {
        ts_tick(ctx, 1);
        ends[end] = (TsKeyed){
            end % 2 == 0 ? strokes->items[end / 2].stroke.from : strokes->items[end / 2].stroke.to, end};
    }
    ts_sort(ctx, ends, end_count);
    int32_t *of_end = TS_NEW(ctx, int32_t, end_count);
    clustering->clusters = TS_NEW(ctx, Cluster, end_count);
    for (int32_t i = 0; i < end_count; i++) {
        ts_tick(ctx, 1);
        if (i == 0 || !ts_same_point(ends[i].key, ends[i - 1].key))
            clustering->clusters[clustering->count++] = (Cluster){.point = ends[i].key};
        of_end[ends[i].index] = clustering->count - 1;
    }
    for (int32_t end = 0; end < end_count; end++) {
        const TsStroke *stroke = &strokes->items[end / 2].stroke;
        Cluster *cluster = &clustering->clusters[of_end[end]];
        ts_tick(ctx, 4);
        cluster->degree++;
        cluster->across = of_end[end ^ 1];
        cluster->longs += ts_stroke_reach(stroke, cluster->point) > clustering->tolerance;
        cluster->has_line |= stroke->arc == NULL;
    }
    clustering->sets = ts_singletons(ctx, clustering->count);
    clustering->next = ts_singletons(ctx, clustering->count);
    clustering->points = TS_NEW(ctx, TsPoint, clustering->count);
    for (int32_t i = 0; i < clustering->count; i++) {
        ts_tick(ctx, 1);
        clustering->points[i] = clustering->clusters[i].point;
    }
    return of_end;
}

TsJoints ts_find_joints(TsContext *ctx, const TsDrawnStrokes *strokes, double tolerance)
{
    Clustering clustering = {.ctx = ctx, .tolerance = tolerance};
    int32_t *of_end = start_clusters(&clustering, strokes);
    static const Condition STAGES[][2] = {{is_odd, is_odd}, {is_odd, is_any}, {has_merged, has_merged}};
    for (size_t stage = 0; stage < sizeof STAGES / sizeof *STAGES; stage++)
        for (int round = 0;
             round < MOST_ROUNDS && merge_nearest(&clustering, STAGES[stage][0], STAGES[stage][1]);)
            round++;
    for (int32_t end = 0; end < 2 * strokes->count; end += 2) {
        const int32_t from = ts_set_of(clustering.sets, of_end[end]);
        const int32_t to = ts_set_of(clustering.sets, of_end[end + 1]);
        ts_tick(ctx, 4);
        if (clustering.clusters[from].longs > 0 && clustering.clusters[to].longs > 0 &&
            ts_stroke_reach(&strokes->items[end / 2].stroke, clustering.clusters[from].point) <= tolerance)
            (void)merge(&clustering, from, to);
    }
    TsPoint *points = TS_NEW(ctx, TsPoint, clustering.count);
    double *radii = TS_NEW(ctx, double, clustering.count);
    for (int32_t i = 0; i < clustering.count; i++) {
        ts_tick(ctx, 1);
        points[i] = clustering.clusters[i].point;
        radii[i] = clustering.clusters[i].radius;
    }
    for (int32_t end = 0; end < 2 * strokes->count; end++)
        of_end[end] = ts_set_of(clustering.sets, of_end[end]);
    return (TsJoints){clustering.count, of_end, points, radii};
}
