/*
 * gap.c: depth first through a tree of boxes for each boundary, the nearer pair first.
 *
 * That fails where nearly all boxes overlap, as those of concentric rings or of long slanted strips do. So it
 * has a budget, and past that the work is divided. The shortest way crosses no edge, so it lies in one cell
 * of the overlay; and each cell is searched in a frame that is turned to the main direction of its edges.
 *
 * A polygon of few edges is not worth a tree, and is held against the other's edges in one scan.
 */
#include "query/gap.h"

#include "arrangement/arrange.h"
#include "base/sort.h"

/* The budget, in pairs of boxes or of edges, for each edge: about what dividing the work costs. */
#define PAIRS_PER_EDGE 24
#define LEAST_BUDGET 4096

/* What finding the way between two spans takes from the budget. */
#define SPANS_COST 8

/* Up to this many edges, a scan is quicker than planting trees. */
#define MOST_EDGES_SCANNED 64

/* A tree whose items are runs of a graph. */
typedef struct Side {
    const TsGraph *graph;
    const TsRun *runs;
    const TsBox *boxes; /* of the runs, and never turned as those of the tree may be */
    TsBoxTree tree;
    const TsPiece **pieces; /* by edge, for curves; NULL until one is needed */
} Side;

typedef struct Search {
    TsContext *ctx;
    Side sides[2];
    TsNodeBuffers cuts;
    TsNearest nearest;
    double enough;
    int64_t budget;
} Search;

typedef struct Segment {
    TsPoint ends[2];
    TsBox box;
} Segment;

static inline Segment segment_of(const TsGraph *graph, int32_t edge)
{
    const TsPoint tail = graph->points[graph->edges[edge].tail];
    const TsPoint head = graph->points[graph->edges[edge].head];
    return (Segment){{tail, head}, {{tail.x, ts_min(tail.y, head.y)}, {head.x, ts_max(tail.y, head.y)}}};
}

/*
 * Rounding never makes two segments nearer than their boxes. So skipping by boxes is exact, and the least
 * distance is the same in whatever order the pairs come.
 */
static inline bool try_segments(const Segment *a, const Segment *b, TsNearest *nearest)
{
    const double apart = ts_box_distance(a->box, b->box);
    if (!(apart < nearest->distance))
        return false;
    ts_segments_nearest(a->ends, b->ends, nearest);
    nearest->distance = ts_max(nearest->distance, apart);
    return true;
}

static int32_t edge_nearest_to(const TsGraph *graph, TsPoint point)
{
    int32_t nearest = 0;
    double least = INFINITY;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const TsBox box = segment_of(graph, edge).box;
        const double square = ts_square_to_box(&box, point);
        nearest = square < least ? edge : nearest;
        least = ts_min(square, least);
    }
    return nearest;
}

/* A guess at the nearest pair gives a bound, which rules out most edges by the box of the other polygon. */
static TsNearest scan_polygons(TsContext *ctx, const TsRegion *few, const TsRegion *many, double bound,
                               double enough)
{
    TsNearest nearest = {.distance = bound};
    ts_tick(ctx, many->graph.edge_count / 4);
    const int32_t facing = edge_nearest_to(&many->graph, ts_midpoint(few->box.low, few->box.high));
    const Segment guess = segment_of(&many->graph, facing);
    const int32_t faced = edge_nearest_to(&few->graph, ts_midpoint(guess.ends[0], guess.ends[1]));
    Segment near[MOST_EDGES_SCANNED + 1]; /* the guess first */
    near[0] = segment_of(&few->graph, faced);
    (void)try_segments(&near[0], &guess, &nearest);
    int32_t count = 1;
    for (int32_t edge = 0; edge < few->graph.edge_count; edge++) {
        near[count] = segment_of(&few->graph, edge);
        count += (edge != faced) & (ts_box_distance(near[count].box, many->box) < nearest.distance);
    }
    for (int32_t edge = 0; edge < many->graph.edge_count && nearest.distance > enough; edge++) {
        const Segment other = segment_of(&many->graph, edge);
        if (!(ts_box_distance(few->box, other.box) < nearest.distance))
            continue;
        ts_tick(ctx, count);
        for (int32_t i = edge == facing; i < count; i++)
            (void)try_segments(&near[i], &other, &nearest);
    }
    return nearest;
}

static TsPiece piece_of(Search *search, Side *side, int32_t index)
{
    const TsGraph *graph = side->graph;
    const TsEdge *edge = &graph->edges[index];
    if (ts_edge_is_straight(edge))
        return ts_segment(graph->points[edge->tail], graph->points[edge->head]);
    if (side->pieces == NULL)
        side->pieces = TS_NEW_ZEROED(search->ctx, const TsPiece *, graph->edge_count);
    if (side->pieces[index] == NULL) {
        TsPiece *piece = TS_NEW(search->ctx, TsPiece, 1);
        *piece = ts_edge_piece(search->ctx, graph, edge, &search->cuts);
        side->pieces[index] = piece;
    }
    return *side->pieces[index];
}

static TsBox box_of(const TsPiece *piece)
{
    return (TsBox){{piece->tail.x, piece->y_low}, {piece->head.x, piece->y_high}};
}

static void try_edges(Search *search, int32_t a, int32_t b)
{
    Side *sides = search->sides;
    if (ts_edge_is_straight(&sides[0].graph->edges[a]) && ts_edge_is_straight(&sides[1].graph->edges[b])) {
        const Segment segments[] = {segment_of(sides[0].graph, a), segment_of(sides[1].graph, b)};
        search->budget -= try_segments(&segments[0], &segments[1], &search->nearest) ? SPANS_COST : 0;
        return;
    }
    const TsPiece first = piece_of(search, &sides[0], a);
    const TsPiece second = piece_of(search, &sides[1], b);
    if (ts_box_distance(box_of(&first), box_of(&second)) < search->nearest.distance)
        search->budget -=
            SPANS_COST * (int64_t)ts_pieces_nearest(search->ctx, &first, &second, &search->nearest);
}

/* The box of a slanted segment is far nearer to many small boxes than the segment itself is. */
static bool is_too_far(const Search *search, const Side *side, int32_t edge, TsBox box)
{
    if (!ts_edge_is_straight(&side->graph->edges[edge]))
        return false;
    const Segment segment = segment_of(side->graph, edge);
    if (!(ts_box_distance(segment.box, box) < search->nearest.distance))
        return true;
    const TsPoint middle = ts_midpoint(box.low, box.high);
    const double rounding = TS_REACH_MARGIN * ts_box_magnitude(ts_box_union(segment.box, box));
    return ts_distance(middle, ts_segment_foot(segment.ends[0], segment.ends[1], middle)) >
           search->nearest.distance + ts_distance(middle, box.low) + rounding;
}

/* Each edge of the larger run is held against the box of the smaller, and only then against its edges. */
static void try_runs(Search *search, const int32_t items[2])
{
    const Side *sides = search->sides;
    const TsBox boxes[] = {sides[0].boxes[items[0]], sides[1].boxes[items[1]]};
    const int large = ts_distance(boxes[1].low, boxes[1].high) > ts_distance(boxes[0].low, boxes[0].high);
    const TsRun *outer = &sides[large].runs[items[large]];
    const TsRun *inner = &sides[!large].runs[items[!large]];
    search->budget -= outer->edge_count * inner->edge_count / 4;
    for (int32_t i = 0, own = outer->first_edge; i < outer->edge_count;
         i++, own = ts_next_in_run(sides[large].graph, own)) {
        ts_tick(search->ctx, 4);
        if (is_too_far(search, &sides[large], own, boxes[!large]))
            continue;
        for (int32_t j = 0, other = inner->first_edge; j < inner->edge_count;
             j++, other = ts_next_in_run(sides[!large].graph, other))
            try_edges(search, large == 0 ? own : other, large == 0 ? other : own);
    }
}

/* False if the budget has run out. */
static bool search_trees(Search *search)
{
    TsPairWalk walk;
    ts_start_pair_walk(&walk, &search->sides[0].tree, &search->sides[1].tree);
    int32_t items[2];
    while (search->nearest.distance > search->enough &&
           ts_next_pair_nearer(search->ctx, &walk, search->nearest.distance, &search->budget, items))
        try_runs(search, items);
    return walk.depth == 0 || search->nearest.distance <= search->enough;
}

/* Multiplying as complex numbers adds the angles. */
static TsPoint turned_by(TsPoint a, TsPoint b)
{
    return (TsPoint){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/* A mean by length, of four times the angles, so that edges at right angles agree. */
static TsPoint main_direction(const TsGraph *graph, const TsKeyed *edges, int32_t count)
{
    TsPoint sum = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        const TsEdge *edge = &graph->edges[edges[i].index];
        const TsPoint chord = ts_sub(graph->points[edge->head], graph->points[edge->tail]);
        const TsPoint twice = turned_by(ts_unit(chord), ts_unit(chord));
        sum = ts_add(sum, ts_times(turned_by(twice, twice), ts_length(chord)));
    }
    TsPoint direction = ts_unit(sum);
    for (int halving = 0; halving < 2; halving++)
        direction = direction.x > -1 ? ts_unit(ts_add(direction, (TsPoint){1, 0})) : (TsPoint){0, 1};
    return isfinite(direction.x) ? direction : (TsPoint){1, 0};
}

static TsBox box_in_frame(const TsPiece *piece, TsPoint direction)
{
    const TsPoint back = {direction.x, -direction.y};
    TsBox box = ts_box_of(turned_by(piece->tail, back), turned_by(piece->head, back));
    /* A span lies in the strip along its chord, and in the box of its ends. */
    for (int32_t i = 0; i + 1 < piece->node_count; i++) {
        const TsSpan span = ts_piece_span(piece, i);
        const TsBox own = ts_box_of(turned_by(span.start.point, back), turned_by(span.end.point, back));
        box = ts_box_union(box, ts_box_grown(own, 2 * ts_max(span.most, -span.least)));
    }
    return ts_box_grown(box, TS_CONTACT * ts_box_magnitude(box));
}

static void plant_tree(Search *search, TsContext *ctx, Side *side, const TsKeyed *edges, int32_t count,
                       TsPoint direction)
{
    TsRun *runs = TS_NEW(ctx, TsRun, count);
    TsBox *boxes = TS_NEW(ctx, TsBox, count);
    TsBox *turned_boxes = TS_NEW(ctx, TsBox, count);
    for (int32_t i = 0; i < count; i++) {
        const TsPiece piece = piece_of(search, side, edges[i].index);
        ts_tick(ctx, 2);
        runs[i] = (TsRun){edges[i].index, 1, TS_NONE};
        boxes[i] = box_of(&piece);
        turned_boxes[i] = box_in_frame(&piece, direction);
    }
    side->runs = runs;
    side->boxes = boxes;
    side->tree = ts_box_tree(ctx, turned_boxes, count);
}

/* False if the boundaries turn out to meet, so that the overlay has other edges than theirs. */
static bool search_cells(Search *search, const TsRegion *a, const TsRegion *b)
{
    TsContext *ctx = search->ctx;
    const TsSweepInput inputs[] = {{.graph = &a->graph, .factor = 1}, {.graph = &b->graph, .factor = 2}};
    const TsArrangement overlay = ts_arrange(ctx, inputs, 2, (TsSweepOptions){0});
    const TsGraph *graph = &overlay.graph;
    if (graph->vertex_count != a->graph.vertex_count + b->graph.vertex_count ||
        graph->edge_count != a->graph.edge_count + b->graph.edge_count)
        return false;
    const TsLabels cells = ts_arrangement_cells(ctx, &overlay);
    TsKeyed *edges = TS_NEW(ctx, TsKeyed, graph->edge_count); /* by the cell outside, and then by input */
    for (int32_t i = 0; i < graph->edge_count; i++)
        edges[i] = (TsKeyed){{(graph->edges[i].weight > 0 ? cells.below : cells.above)[i],
                              fabs((double)graph->edges[i].weight)},
                             i};
    ts_sort(ctx, edges, graph->edge_count);
    search->sides[0] = search->sides[1] =
        (Side){.graph = graph, .pieces = TS_NEW_ZEROED(ctx, const TsPiece *, graph->edge_count)};
    TsContext *scratch = ts_scratch_open(ctx);
    for (int32_t first = 0, end = 0; first < graph->edge_count; first = end) {
        int32_t middle = first;
        for (; end < graph->edge_count && edges[end].key.x == edges[first].key.x; end++)
            middle += edges[end].key.y == 1;
        if (middle == first || middle == end)
            continue;
        const TsPoint direction = main_direction(graph, edges + first, end - first);
        plant_tree(search, scratch, &search->sides[0], edges + first, middle - first, direction);
        plant_tree(search, scratch, &search->sides[1], edges + middle, end - middle, direction);
        (void)search_trees(search);
        ts_context_clear(scratch);
    }
    return true;
}

static Side side_of(TsContext *ctx, const TsRegion *region)
{
    const TsEdgeIndex *index = ts_region_index(region);
    if (index == NULL)
        index = ts_edge_index(ctx, &region->graph);
    return (Side){&region->graph, index->runs.items, index->runs.boxes, index->tree, NULL};
}

TsNearest ts_gap_by_trees(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Search search = {.ctx = scratch,
                     .sides = {side_of(scratch, a), side_of(scratch, b)},
                     .nearest = {.distance = bound},
                     .enough = enough,
                     .budget = LEAST_BUDGET +
                               PAIRS_PER_EDGE * ((int64_t)a->graph.edge_count + b->graph.edge_count)};
    if (!search_trees(&search)) {
        search.budget = INT64_MAX;
        if (!search_cells(&search, a, b))
            (void)search_trees(&search);
    }
    ts_scratch_close(scratch);
    return search.nearest;
}

double ts_gap_to_soup(TsContext *ctx, const TsRegion *region, const TsGraph *soup, double bound,
                      double enough)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Search search = {.ctx = scratch,
                     .sides = {side_of(scratch, region), {.graph = soup}},
                     .nearest = {.distance = bound},
                     .enough = enough,
                     .budget = INT64_MAX};
    TsKeyed *edges = TS_NEW(scratch, TsKeyed, soup->edge_count);
    for (int32_t i = 0; i < soup->edge_count; i++)
        edges[i].index = i;
    plant_tree(&search, scratch, &search.sides[1], edges, soup->edge_count, (TsPoint){1, 0});
    (void)search_trees(&search);
    ts_scratch_close(scratch);
    return search.nearest.distance;
}

static bool is_small_polygon(const TsRegion *region)
{
    return region->graph.edge_count <= MOST_EDGES_SCANNED && !ts_has_curves(&region->graph);
}

/* Which of several equal ways is found depends on the method, so an index has no say in choosing that. */
TsNearest ts_narrowest_gap(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough)
{
    return is_small_polygon(a) && is_small_polygon(b) ? scan_polygons(ctx, a, b, bound, enough)
                                                      : ts_gap_by_trees(ctx, a, b, bound, enough);
}

double ts_gap_width(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough)
{
    const TsRegion *few = a->graph.edge_count <= b->graph.edge_count ? a : b;
    const TsRegion *many = few == a ? b : a;
    if (ts_region_index(many) == NULL && is_small_polygon(few) && !ts_has_curves(&many->graph))
        return scan_polygons(ctx, few, many, bound, enough).distance;
    return ts_narrowest_gap(ctx, a, b, bound, enough).distance;
}
