/*
 * locate.c: a point is placed among the vertices by binary search, and then among the edges that span that
 * place. The index is a segment tree over the places, with each node's edges sorted by rank.
 */
#include "query/locate.h"

#include "base/search.h"
#include "curve/piece.h"
#include "query/raster.h"
#include "region/faces.h"

/* A raster saves nothing until its cells are asked twice. */
#define QUESTIONS_PER_RASTER 500

struct TsLocator {
    TsContext *ctx;
    const TsRegion *region;
    const TsGraph *graph;
    TsBox reach;
    TsTolerance blur;       /* beyond the tolerance of every edge */
    const TsPiece **pieces; /* by edge: those with an arc that have been asked about */
    TsNodeBuffers cuts;
    int has_tolerance;                      /* whether any edge has: 1, -1, or 0 until that is asked */
    TsOrder order;                          /* once it is needed */
    const int32_t *ranks, *face_of_edge;    /* once they are needed */
    const int32_t *first_edge, *tree_edges; /* by node; NULL without an index */
    TsRaster *raster;                       /* once it pays */
    int32_t questions;                      /* until then */
};

/* The lowest edge at a place that the point is not above. */
typedef struct Ceiling {
    int32_t edge;
    bool touched; /* the point is on some edge, which is then this one */
} Ceiling;

static const int32_t *ranks_of(TsLocator *locator)
{
    if (locator->ranks == NULL)
        locator->ranks = ts_edge_ranks(locator->ctx, locator->graph, locator->graph->below);
    return locator->ranks;
}

/*
 * Place p lies between the vertices p and p + 1, and is the leaf vertex_count + p. Without `edges`, counts.
 */
static void hang_edge(const TsGraph *graph, int32_t edge, int32_t *next, int32_t *edges)
{
    int32_t low = graph->vertex_count + graph->edges[edge].tail;
    int32_t high = graph->vertex_count + graph->edges[edge].head;
    for (; low < high; low = (low + 1) / 2, high /= 2) {
        const int32_t nodes[] = {low % 2 != 0 ? low : 0, high % 2 != 0 ? high - 1 : 0};
        for (int i = 0; i < 2; i++) {
            if (nodes[i] != 0 && edges != NULL)
                edges[next[nodes[i]]] = edge;
            next[nodes[i]] += nodes[i] != 0;
        }
    }
}

static void build_index(TsLocator *locator)
{
    TsContext *ctx = locator->ctx;
    const TsGraph *graph = locator->graph;
    const int32_t *ranks = ranks_of(locator);
    int32_t *first_of_rank = ts_new_indexes(ctx, ranks[TS_NONE]);
    int32_t *next_of_rank = TS_NEW(ctx, int32_t, graph->edge_count);
    int32_t *first = TS_NEW_ZEROED(ctx, int32_t, 2 * graph->vertex_count + 2);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        next_of_rank[edge] = first_of_rank[ranks[edge]];
        first_of_rank[ranks[edge]] = edge;
        hang_edge(graph, edge, first + 2, NULL);
    }
    for (int32_t node = 0; node < 2 * graph->vertex_count; node++) {
        if (first[node + 2] > INT32_MAX - first[node + 1])
            return; /* too large to index */
        first[node + 2] += first[node + 1];
    }
    int32_t *edges = TS_NEW(ctx, int32_t, first[2 * graph->vertex_count + 1]);
    for (int32_t rank = 0; rank < ranks[TS_NONE]; rank++) {
        for (int32_t edge = first_of_rank[rank]; edge != TS_NONE; edge = next_of_rank[edge]) {
            ts_tick(ctx, 1);
            hang_edge(graph, edge, first + 1, edges);
        }
    }
    locator->first_edge = first;
    locator->tree_edges = edges;
}

TsLocator *ts_locator(TsContext *ctx, const TsRegion *region, bool indexed)
{
    TsLocator *locator = TS_NEW(ctx, TsLocator, 1);
    *locator = (TsLocator){.ctx = ctx,
                           .region = region,
                           .graph = &region->graph,
                           .reach = ts_reach(region->box, region->margin, false)};
    const double blur = locator->reach.high.x - region->box.high.x;
    locator->blur = (TsTolerance){blur, blur};
    if (indexed)
        build_index(locator);
    return locator;
}

static const TsPiece *piece_of(TsLocator *locator, int32_t index)
{
    const TsGraph *graph = locator->graph;
    if (locator->pieces == NULL)
        locator->pieces = TS_NEW_ZEROED(locator->ctx, const TsPiece *, graph->edge_count);
    if (locator->pieces[index] == NULL) {
        const TsEdge *edge = &graph->edges[index];
        TsPiece *piece = TS_NEW(locator->ctx, TsPiece, 1);
        *piece = ts_edge_piece(locator->ctx, graph, edge, &locator->cuts);
        locator->pieces[index] = piece;
    }
    return locator->pieces[index];
}

/* A point has no size to set against a line's rounding, so the line's own ends limit that. */
static TsTolerance tolerance_for(const TsPiece *piece, TsPoint point)
{
    if (ts_piece_is_curved(piece) || piece->rounding == NULL)
        return ts_piece_is_curved(piece) ? piece->tolerance : TS_EXACT;
    const TsTolerance tolerance = ts_piece_tolerance(piece, point);
    const double size =
        ts_max(ts_min(ts_magnitude(piece->tail), ts_magnitude(piece->head)), ts_magnitude(point));
    return ts_blur_limited(tolerance, size);
}

static int side_in_tolerance(TsLocator *locator, const TsEdge *edge, TsPoint point)
{
    const TsGraph *graph = locator->graph;
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    if (tail.x == head.x)
        return ts_orientation(tail, head, point);
    if (edge->arc != NULL) {
        const TsPiece *piece = piece_of(locator, (int32_t)(edge - graph->edges));
        return ts_piece_side(piece, point, tolerance_for(piece, point));
    }
    const TsPoint direction = ts_sub(head, tail);
    const double across = ts_cross(direction, ts_sub(point, tail));
    if (fabs(across) > ts_across(direction, locator->blur))
        return ts_sign(across);
    const TsPiece piece = ts_edge_piece(locator->ctx, graph, edge, NULL);
    return ts_piece_side(&piece, point, tolerance_for(&piece, point));
}

static inline int side_of(TsLocator *locator, int32_t index, TsPoint point)
{
    const TsEdge *edge = &locator->graph->edges[index];
    const TsPoint tail = locator->graph->points[edge->tail];
    const TsPoint head = locator->graph->points[edge->head];
    if (edge->arc == NULL && !edge->is_rounded)
        return ts_orientation(tail, head, point);
    return side_in_tolerance(locator, edge, point);
}

/* The last vertex that does not come after the point, or TS_NONE. */
static int32_t place_of(const TsGraph *graph, TsPoint point)
{
    const TsPoint *first = graph->points;
    for (int32_t count = graph->vertex_count; count > 1; count -= count / 2)
        first += first[count / 2].x <= point.x ? count / 2 : 0;
    int32_t high = (int32_t)(first - graph->points) + 1;
    if (first->x != point.x)
        return first->x < point.x ? high - 1 : TS_NONE;
    int32_t after = 0;
    TS_BISECT(after, high, !ts_precedes(point, graph->points[probe]))
    return after - 1;
}

static inline void consider(TsLocator *locator, Ceiling *ceiling, int32_t edge, int side)
{
    const bool better =
        ceiling->edge == TS_NONE ||
        ((side == 0) != ceiling->touched ? side == 0
                                         : ranks_of(locator)[edge] < ranks_of(locator)[ceiling->edge]);
    if (better)
        *ceiling = (Ceiling){edge, side == 0};
}

static Ceiling ceiling_at(TsLocator *locator, int32_t place, TsPoint point)
{
    const TsGraph *graph = locator->graph;
    Ceiling ceiling = {TS_NONE, false};
    if (locator->first_edge == NULL) {
        ts_tick(locator->ctx, graph->edge_count / 8);
        for (int32_t edge = 0; edge < graph->first_out[place + 1]; edge++) {
            const int side = graph->edges[edge].head > place ? side_of(locator, edge, point) : 1;
            if (side <= 0)
                consider(locator, &ceiling, edge, side);
        }
        return ceiling;
    }
    for (int32_t node = graph->vertex_count + place; node > 0; node /= 2) {
        int32_t low = locator->first_edge[node];
        int32_t high = locator->first_edge[node + 1];
        while (low < high) {
            const int32_t middle = (low + high) / 2;
            const int side = side_of(locator, locator->tree_edges[middle], point);
            if (side <= 0) {
                consider(locator, &ceiling, locator->tree_edges[middle], side);
                high = middle;
            } else {
                low = middle + 1;
            }
        }
    }
    return ceiling;
}

/* An edge at the vertex: the first of all, or with `faces` one that bounds the first face there. */
static int32_t edge_at(const TsGraph *graph, int32_t vertex, const int32_t *faces)
{
    int32_t best = TS_NONE;
    for (int32_t edge = 0; edge < graph->first_out[vertex + 1]; edge++)
        if ((graph->edges[edge].tail == vertex || graph->edges[edge].head == vertex) &&
            (best == TS_NONE || (faces != NULL && faces[edge] < faces[best])))
            best = edge;
    return best;
}

static Ceiling search(TsLocator *locator, int32_t place, TsPoint point)
{
    return place != TS_NONE ? ceiling_at(locator, place, point) : (Ceiling){TS_NONE, false};
}

static bool is_near(const TsLocator *locator, TsPoint point)
{
    return ts_box_covers(locator->reach, (TsBox){point, point});
}

static bool is_inside(const TsLocator *locator, Ceiling ceiling)
{
    if (ceiling.edge == TS_NONE)
        return locator->region->unbounded;
    return ceiling.touched || locator->graph->edges[ceiling.edge].weight < 0;
}

/* Without an index it is cheaper to count the edges above than to find the lowest. */
static bool covers_by_parity(TsLocator *locator, int32_t place, TsPoint point)
{
    const TsGraph *graph = locator->graph;
    bool inside = locator->region->unbounded;
    ts_tick(locator->ctx, graph->edge_count / 8);
    for (int32_t edge = 0; edge < graph->first_out[place + 1]; edge++) {
        const int side = graph->edges[edge].head > place ? side_of(locator, edge, point) : 1;
        if (side == 0)
            return true;
        inside ^= side < 0;
    }
    return inside;
}

/* Whether the edge is in contact with a point that may lie left or right of it. */
static bool is_beside(TsLocator *locator, int32_t index, TsPoint point)
{
    const TsPiece *piece = piece_of(locator, index);
    const TsTolerance tolerance = tolerance_for(piece, point);
    return !ts_is_exact(tolerance) && point.x >= piece->tail.x - tolerance.x &&
           point.x <= piece->head.x + tolerance.x && ts_piece_side(piece, point, tolerance) == 0;
}

/*
 * An edge that the point is in contact with although it is not straight above or below; or TS_NONE. Such an
 * edge ends at nearly the point's x, which is rare.
 */
static int32_t edge_beside(TsLocator *locator, int32_t place, TsPoint point)
{
    const TsGraph *graph = locator->graph;
    const double low = point.x - locator->blur.x;
    const double high = point.x + locator->blur.x;
    if ((place == TS_NONE || graph->points[place].x < low) &&
        (place + 1 == graph->vertex_count || graph->points[place + 1].x > high))
        return TS_NONE;
    if (locator->has_tolerance == 0)
        locator->has_tolerance = ts_is_exact(ts_widest_tolerance(locator->ctx, graph)) ? -1 : 1;
    if (locator->has_tolerance < 0)
        return TS_NONE;
    if (locator->order.first_in == NULL)
        locator->order = ts_graph_order(locator->ctx, graph);
    int32_t vertex = 0;
    TS_BISECT(vertex, graph->vertex_count, graph->points[probe].x < low)
    for (; vertex < graph->vertex_count && graph->points[vertex].x <= high; vertex++) {
        ts_tick(locator->ctx, 1);
        for (int32_t i = 0; i < ts_degree(graph, &locator->order, vertex); i++) {
            const int32_t edge = ts_edge_around(graph, &locator->order, vertex, i);
            if (is_beside(locator, edge, point))
                return edge;
        }
    }
    return TS_NONE;
}

static bool covers_from(TsLocator *locator, int32_t place, TsPoint point)
{
    if (place == TS_NONE)
        return locator->region->unbounded;
    if (ts_same_point(locator->graph->points[place], point))
        return true;
    if (locator->first_edge == NULL)
        return covers_by_parity(locator, place, point);
    return is_inside(locator, ceiling_at(locator, place, point));
}

static bool covers_near_point(TsLocator *locator, TsPoint point)
{
    const int32_t place = place_of(locator->graph, point);
    return covers_from(locator, place, point) ||
           (locator->has_tolerance >= 0 && edge_beside(locator, place, point) != TS_NONE);
}

bool ts_covers_point(TsLocator *locator, TsPoint point)
{
    if (!is_near(locator, point))
        return locator->region->unbounded;
    if (locator->raster == NULL) {
        if (locator->first_edge != NULL &&
            ++locator->questions > QUESTIONS_PER_RASTER + locator->graph->edge_count / 8)
            locator->raster = ts_raster(locator->ctx, locator->region);
        return covers_near_point(locator, point);
    }
    uint8_t *cell = ts_raster_cell(locator->raster, point);
    if (*cell == TS_CELL_UNASKED)
        *cell = covers_near_point(locator, point) ? TS_CELL_INSIDE : TS_CELL_OUTSIDE;
    return *cell == TS_CELL_MIXED ? covers_near_point(locator, point) : *cell == TS_CELL_INSIDE;
}

int32_t ts_locate_face(TsLocator *locator, TsPoint point)
{
    if (!is_near(locator, point))
        return locator->region->unbounded ? 0 : TS_NONE;
    const int32_t place = place_of(locator->graph, point);
    if (locator->face_of_edge == NULL)
        locator->face_of_edge = ts_region_faces(locator->ctx, locator->region).face_of_edge;
    if (place != TS_NONE && ts_same_point(locator->graph->points[place], point))
        return locator->face_of_edge[edge_at(locator->graph, place, locator->face_of_edge)];
    const Ceiling ceiling = search(locator, place, point);
    if (is_inside(locator, ceiling))
        return ceiling.edge != TS_NONE ? locator->face_of_edge[ceiling.edge] : 0;
    const int32_t beside = edge_beside(locator, place, point);
    return beside != TS_NONE ? locator->face_of_edge[beside] : TS_NONE;
}

int32_t ts_edge_above(TsLocator *locator, TsPoint point)
{
    const TsGraph *graph = locator->graph;
    if (graph->edge_count == 0 || !(point.y <= locator->reach.high.y))
        return TS_NONE;
    point.y = ts_max(point.y, locator->reach.low.y);
    const int32_t place = place_of(graph, point);
    if (place != TS_NONE && ts_same_point(graph->points[place], point))
        return edge_at(graph, place, NULL);
    const Ceiling ceiling = search(locator, place, point);
    /* The ray may meet a vertex first, whose edges need not span the point's place. */
    const int32_t next = place + 1;
    if (!ceiling.touched && next < graph->vertex_count && graph->points[next].x == point.x &&
        (ceiling.edge == TS_NONE || side_of(locator, ceiling.edge, graph->points[next]) < 0))
        return edge_at(graph, next, NULL);
    return ceiling.edge;
}
