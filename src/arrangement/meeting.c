/*
 * meeting.c: the crossings of edges through one point lie in a cluster, joined by very short edges. The
 * longer edges that leave the cluster are as good as straight within it, so the point that fits their
 * tangents best, by least squares, is where they all meet.
 */
#include "arrangement/meeting.h"

#include "base/partition.h"
#include "base/sort.h"

/* A cluster is a chain of short edges, so its meeting may lie a few of those from its first vertex. In
 * tolerances. */
#define FURTHEST_MEETING (16 * TS_SCATTER)

/* Two edges that cross leave the point four times; a meeting has more. */
#define ENDS_AT_A_CROSSING 4

/* An axis that has no tolerance gets this part of the other's, so that the cluster's frame is regular. */
#define LEAST_ASPECT (TS_ULP * TS_ULP)

/* A line in a cluster's own frame, whose unit is the tolerance: the points p with normal . p = offset. */
typedef struct Tangent {
    TsPoint normal;
    double offset;
} Tangent;

typedef struct Cluster {
    TsPoint origin;
    TsTolerance unit;
    TS_ARRAY(Tangent) tangents;
    int32_t most_at_a_vertex; /* of those */
} Cluster;

static bool is_short(const TsGraph *graph, const TsEdge *edge, TsTolerance tolerance)
{
    return ts_within(graph->points[edge->tail], graph->points[edge->head], ts_times(tolerance, TS_SCATTER));
}

static TsPoint in_units(const Cluster *cluster, TsPoint vector)
{
    return (TsPoint){vector.x / cluster->unit.x, vector.y / cluster->unit.y};
}

/* That of the edge's own line or curve, which its vertex is only near. */
static Tangent tangent_of(const Cluster *cluster, const TsGraph *graph, const TsEdge *edge, bool at_head)
{
    const TsPoint start = edge->arc != NULL ? edge->arc->curve->p[0] : graph->points[edge->tail];
    const TsPoint end = edge->arc != NULL ? edge->arc->curve->p[1] : graph->points[edge->head];
    TsPoint direction = ts_sub(end, start);
    double across = 0;
    if (ts_edge_is_straight(edge)) {
        across = -ts_line_offset(start, end, cluster->origin);
    } else {
        const TsSample sample = ts_curve_local(edge->arc->curve, at_head ? edge->arc->to : edge->arc->from);
        direction = sample.velocity;
        across = ts_cross(direction, ts_add(ts_sub(start, cluster->origin), sample.point));
    }
    direction = in_units(cluster, direction);
    const double length = ts_length(direction);
    return (Tangent){ts_times(ts_perpendicular(direction), 1 / length),
                     across / cluster->unit.x / cluster->unit.y / length};
}

/* A slight pull towards the origin decides where tangents that are all parallel meet. It is weaker than that
 * of two tangents whose angle would scatter their crossing by TS_SCATTER. */
static TsPoint best_fit(const Cluster *cluster)
{
    const double pull = 1.0 / FURTHEST_MEETING / TS_SCATTER;
    TsPoint by_x = {pull, 0};
    TsPoint by_y = {0, pull};
    TsPoint sum = {0, 0};
    for (int32_t i = 0; i < cluster->tangents.count; i++) {
        const Tangent tangent = cluster->tangents.items[i];
        by_x = ts_add(by_x, ts_times(tangent.normal, tangent.normal.x));
        by_y = ts_add(by_y, ts_times(tangent.normal, tangent.normal.y));
        sum = ts_add(sum, ts_times(tangent.normal, tangent.offset));
    }
    return ts_times((TsPoint){ts_cross(sum, by_y), ts_cross(by_x, sum)}, 1 / ts_cross(by_x, by_y));
}

/* False if no more edges pass the best point than already share a vertex. */
static bool meeting_of(const Cluster *cluster, TsMeeting *meeting)
{
    const TsPoint fit = best_fit(cluster);
    int32_t passing = 0;
    for (int32_t i = 0; i < cluster->tangents.count; i++)
        passing += fabs(ts_dot(cluster->tangents.items[i].normal, fit) - cluster->tangents.items[i].offset) <=
                   TS_SLACK;
    const TsPoint point =
        ts_add(cluster->origin, (TsPoint){fit.x * cluster->unit.x, fit.y * cluster->unit.y});
    *meeting = (TsMeeting){point, cluster->unit};
    return passing > ENDS_AT_A_CROSSING && passing > cluster->most_at_a_vertex &&
           ts_magnitude(fit) <= FURTHEST_MEETING && ts_in_range(point);
}

/* Each key is a cluster and a vertex in it, with an end of an edge there that leaves the cluster. */
static TsMeetings meetings_at(TsContext *ctx, const TsGraph *graph, const TsTolerance *tolerances,
                              const TsKeyed *ends, int32_t count)
{
    TsMeetings meetings = {0};
    Cluster cluster = {0};
    for (int32_t first = 0, end = 0; first < count; first = end) {
        cluster.origin = graph->points[(int32_t)ends[first].key.y];
        cluster.unit = TS_EXACT;
        cluster.tangents.count = cluster.most_at_a_vertex = 0;
        for (; end < count && ends[end].key.x == ends[first].key.x; end++)
            cluster.unit = ts_wider(cluster.unit, tolerances[(int32_t)ends[end].key.y]);
        cluster.unit =
            ts_wider(cluster.unit, ts_times((TsPoint){cluster.unit.y, cluster.unit.x}, LEAST_ASPECT));
        for (int32_t at = first, run = 0; at < end; at++) {
            ts_tick(ctx, 4);
            run = at > first && ends[at].key.y == ends[at - 1].key.y ? run + 1 : 1;
            cluster.most_at_a_vertex = run > cluster.most_at_a_vertex ? run : cluster.most_at_a_vertex;
            const Tangent tangent =
                tangent_of(&cluster, graph, &graph->edges[ends[at].index / 2], ends[at].index % 2 != 0);
            if (isfinite(tangent.offset))
                TS_PUSH(ctx, cluster.tangents, tangent);
        }
        TsMeeting meeting;
        if (meeting_of(&cluster, &meeting))
            TS_PUSH(ctx, meetings, meeting);
    }
    return meetings;
}

TsMeetings ts_find_meetings(TsContext *ctx, const TsGraph *arrangement, TsTolerance widest)
{
    const TsEdge *edges = arrangement->edges;
    int32_t first = 0;
    for (; first < arrangement->edge_count && !is_short(arrangement, &edges[first], widest); first++)
        ts_tick(ctx, 1);
    if (first == arrangement->edge_count)
        return (TsMeetings){0};

    const TsTolerance *tolerances = ts_vertex_tolerances(ctx, arrangement);
    int32_t *clusters = ts_singletons(ctx, arrangement->vertex_count);
    bool *is_clustered = TS_NEW_ZEROED(ctx, bool, arrangement->vertex_count);
    for (const TsEdge *edge = edges + first; edge < edges + arrangement->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (is_short(arrangement, edge, ts_wider(tolerances[edge->tail], tolerances[edge->head]))) {
            (void)ts_unite(clusters, edge->tail, edge->head);
            is_clustered[edge->tail] = is_clustered[edge->head] = true;
        }
    }
    TS_ARRAY(TsKeyed) ends = {0};
    for (int32_t end = 0; end < 2 * arrangement->edge_count; end++) {
        const TsEdge *edge = &edges[end / 2];
        const int32_t vertex = end % 2 != 0 ? edge->head : edge->tail;
        ts_tick(ctx, 1);
        if (is_clustered[vertex] && ts_set_of(clusters, edge->tail) != ts_set_of(clusters, edge->head))
            TS_PUSH(ctx, ends, (TsKeyed){{ts_set_of(clusters, vertex), vertex}, end});
    }
    ts_sort(ctx, ends.items, ends.count);
    return meetings_at(ctx, arrangement, tolerances, ends.items, ends.count);
}
