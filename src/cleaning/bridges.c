/*
 * bridges.c: the edges are the leaves of a tree in the order of their rings. So a node is a stretch of a
 * ring, and one that is hardly further along the boundary than it is away in the plane can be skipped whole,
 * however fine its edges.
 */
#include "cleaning/bridges.h"

#include "base/boxtree.h"
#include "curve/nearest.h"
#include "region/faces.h"

/* The way along the boundary must be this many times the bridge, as it is across a corner sharper than 29
 * degrees. */
#define LEAST_DETOUR 4

typedef struct Place {
    const TsEdge *edge;
    const TsPiece *curved; /* NULL if it is straight */
    double start, end;     /* how far along its ring, by the chords of its spans */
    int32_t ring;
    bool starts_at_corner; /* and not merely where its curve turns in x */
} Place;

typedef struct Survey {
    TsContext *ctx;
    const TsGraph *graph;
    Place *places;
    double *ring_lengths;
    TsBoxTree tree;
} Survey;

static bool is_one_curve(const TsEdge *previous, const TsEdge *edge)
{
    if (ts_edge_is_straight(previous) || ts_edge_is_straight(edge) ||
        previous->arc->curve != edge->arc->curve)
        return false;
    /* A curve may also meet itself at a corner. */
    const double arrival = previous->weight > 0 ? previous->arc->to : previous->arc->from;
    const double departure = edge->weight > 0 ? edge->arc->from : edge->arc->to;
    return fmod(arrival - departure, TS_CONIC_PERIOD) == 0;
}

/* From the piece's tail to a point of it. The chord alone would be far too short for a curve that is a hair.
 */
static double length_to(const TsPiece *piece, TsPoint point)
{
    double length = 0;
    TsPoint last = piece->tail;
    for (int32_t i = 1; i + 1 < piece->node_count && piece->nodes[i].point.x < point.x; i++) {
        length += ts_distance(last, piece->nodes[i].point);
        last = piece->nodes[i].point;
    }
    return length + ts_distance(last, point);
}

static Survey survey_of(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsFaces faces = ts_region_faces(scratch, region);
    Survey survey = {
        ctx, graph, TS_NEW(ctx, Place, graph->edge_count), TS_NEW_ZEROED(ctx, double, faces.ring_count), {0}};
    TsBox *boxes = TS_NEW(scratch, TsBox, graph->edge_count);
    TsNodeBuffers cuts = {0};
    for (int32_t ring = 0, at = 0; ring < faces.ring_count; ring++) {
        for (int32_t i = 0; i < faces.rings[ring].edge_count; i++, at++) {
            const TsEdge *edge = &graph->edges[faces.rings[ring].edges[i]];
            const TsEdge *previous =
                &graph->edges[faces.rings[ring].edges[(i > 0 ? i : faces.rings[ring].edge_count) - 1]];
            const TsPoint tail = graph->points[edge->tail];
            const TsPoint head = graph->points[edge->head];
            ts_tick(ctx, 2);
            const TsPiece piece =
                ts_edge_is_straight(edge) ? ts_segment(tail, head) : ts_edge_piece(ctx, graph, edge, &cuts);
            boxes[at] = (TsBox){{tail.x, piece.y_low}, {head.x, piece.y_high}};
            survey.places[at] = (Place){
                edge,
                ts_edge_is_straight(edge) ? NULL : memcpy(TS_NEW(ctx, TsPiece, 1), &piece, sizeof piece),
                survey.ring_lengths[ring],
                survey.ring_lengths[ring] + length_to(&piece, head),
                ring,
                !is_one_curve(previous, edge)};
            survey.ring_lengths[ring] = survey.places[at].end;
        }
    }
    survey.tree = ts_box_tree_in_order(ctx, boxes, graph->edge_count);
    ts_scratch_close(scratch);
    return survey;
}

/* The longest that the shorter way round can be, from the start of a place to any point between two lengths
 * along its ring. */
static double longest_way(const Survey *survey, const Place *from, double low, double high)
{
    const double nearest = ts_max(ts_max(low - from->start, from->start - high), 0);
    return ts_min(ts_max(high - from->start, from->start - low), survey->ring_lengths[from->ring] - nearest);
}

static bool is_too_direct(const Survey *survey, const Place *from, int32_t node, double distance)
{
    int32_t first;
    int32_t last;
    ts_leaves_under(&survey->tree, node, &first, &last);
    const Place *low = &survey->places[first];
    const Place *high =
        &survey->places[last < survey->graph->edge_count ? last : survey->graph->edge_count - 1];
    return low->ring == from->ring && high->ring == from->ring &&
           longest_way(survey, from, low->start, high->end) <= LEAST_DETOUR * distance;
}

/* Whether the way to the vertex leaves the edge on its outer side. At a convex corner one of the two edges
 * agrees. */
static bool is_outside_of(const TsEdge *edge, const TsPiece *piece, TsNearest way)
{
    const TsPoint heading =
        ts_piece_is_curved(piece)
            ? ts_times(ts_curve_local(piece->arc->curve, ts_piece_parameter(piece, way.from)).velocity,
                       piece->arc->to - piece->arc->from)
            : ts_sub(piece->head, piece->tail);
    return ts_cross(heading, ts_sub(way.to, way.from)) * edge->weight <= 0;
}

static void try_edge(const Survey *survey, const Place *from, int32_t at, TsNearest *best)
{
    const Place *place = &survey->places[at];
    const TsPoint vertex = survey->graph->points[ts_edge_start(from->edge)];
    const TsPiece segment =
        ts_segment(survey->graph->points[place->edge->tail], survey->graph->points[place->edge->head]);
    const TsPiece *piece = place->curved != NULL ? place->curved : &segment;
    if (ts_same_point(vertex, piece->tail) || ts_same_point(vertex, piece->head))
        return;
    const TsNearest way = ts_piece_nearest(survey->ctx, piece, vertex, best->distance);
    if (!(way.distance < best->distance))
        return;
    const double from_tail = length_to(piece, way.from);
    const double along = ts_clamp(place->edge->weight > 0 ? place->start + from_tail : place->end - from_tail,
                                  place->start, place->end);
    if ((place->ring != from->ring ||
         longest_way(survey, from, along, along) > LEAST_DETOUR * way.distance) &&
        is_outside_of(place->edge, piece, way))
        *best = way;
}

TsOutline ts_bridges(TsContext *ctx, const TsRegion *region, double tolerance)
{
    TsOutline bridges = {.rounding = region->graph.rounding};
    TsContext *scratch = ts_scratch_open(ctx);
    const Survey survey = survey_of(scratch, region);
    for (const Place *from = survey.places; from < survey.places + region->graph.edge_count; from++) {
        if (!from->starts_at_corner)
            continue;
        TsNearest best = {.distance = tolerance};
        TsTreeWalk walk;
        ts_start_walk(&walk, &survey.tree, region->graph.points[ts_edge_start(from->edge)]);
        for (int32_t node; ts_next_node(&walk, &node);) {
            const double distance = sqrt(ts_node_square(&walk));
            ts_tick(ctx, 2);
            if (!(distance < best.distance) || is_too_direct(&survey, from, node, distance))
                continue;
            if (ts_is_leaf(&survey.tree, node))
                try_edge(&survey, from, node - survey.tree.first_leaf, &best);
            else
                ts_walk_into_nearer(&walk, node);
        }
        if (best.distance < tolerance)
            ts_outline_edge(ctx, &bridges, best.to, best.from, NULL, 1);
    }
    ts_outline_mark_rounded(&bridges, 0);
    ts_scratch_close(scratch);
    return bridges;
}
