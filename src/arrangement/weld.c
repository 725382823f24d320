/*
 * weld.c: decides which vertices become one, and which edges are cut at them.
 *
 * Two shapes that abutted and were then moved have corners that miss each other by an ulp, and corners that
 * lie an ulp off the other's edge. A *place* is a point at which inputs have vertices. Welding has three
 * steps:
 *
 * 1. Places in contact merge into *groups*. A group lies at its most certain place, or at the place that it
 * has slid to. An exact corner never moves.
 *
 * 2. Each group cuts the edges that pass it, which then bend through it by about the tolerance of the
 * contact.
 *
 * 3. If one of those edges is known far better than the group, the group moves onto the edge, and that stays
 * straight.
 *
 * Two vertices of one ordered input never merge, and a group cuts at most one edge of such an input, and none
 * if it has a vertex in the group. Otherwise the two sides of that input's own slivers would be glued
 * together.
 */
#include "arrangement/weld.h"

#include "sweep/heritage.h"

/* A rounded vertex moves onto an edge, in place of bending it, if the edge is this many times as certain. */
#define FAR_FINER 4

/* How far a shallow crossing errs, in the tolerances of a merge, which already have the slack. */
#define SHORT_SLIDE (TS_SHALLOW / TS_SLACK)

typedef struct Place {
    TsPoint point;
    TsTolerance tolerance; /* the largest of its vertices' */
    double size;           /* of the coordinates of its edges, which caps the tolerance; see TS_MOST_BLUR */
    bool is_fixed;         /* one of its vertices has only exact lines */
    bool is_meeting;
    bool is_pinned; /* see TsExcerpt */
    int32_t leader; /* the place that it has merged into, or itself */
    int32_t next;   /* in the ring of its group */
} Place;

/*
 * A candidate merge. Places within the tolerance of each other may merge either way. If they are further
 * apart, the merge `slides`: the mover must travel along its own edges to the target; see may_slide.
 */
typedef struct Merge {
    int32_t mover, target;
    TsTolerance tolerance;
    bool slides;
} Merge;

typedef struct EdgeCut {
    int32_t place;
    TsInputEdge edge;
    double along; /* grows from the edge's tail to its head */
} EdgeCut;

typedef TS_ARRAY(EdgeCut) EdgeCuts;

typedef struct Welder {
    TsContext *ctx;
    TsVertexList *list;
    Place *places;     /* by index in the sorted list; only those that name a place are set */
    int32_t *place_of; /* by vertex number */
    /* The ends of edges at each vertex number, as lists. End 2 e + 1 is the head of edge e of that input. */
    int32_t *first_end, **next_end;

    int32_t *stamps; /* by input: the latest `stamp` of a group that holds a vertex of it */
    int32_t stamp;

} Welder;

static const TsGraph *graph_of(const Welder *welder, int32_t input)
{
    return welder->list->inputs[input].graph;
}

static bool is_ordered(const Welder *welder, int32_t input)
{
    return input < welder->list->input_count && graph_of(welder, input)->below != NULL;
}

static int32_t end_place(const Welder *welder, TsInputEdge id, bool at_head)
{
    const TsEdge *edge = &graph_of(welder, id.input)->edges[id.edge];
    return welder->place_of[welder->list->first_vertex[id.input] + (at_head ? edge->head : edge->tail)];
}

static bool is_pinned(const TsVertexList *list, int32_t vertex)
{
    const int32_t input = list->input_of[vertex];
    const TsExcerpt *excerpt = input < list->input_count ? list->inputs[input].excerpt : NULL;
    return excerpt != NULL && excerpt->is_pinned[vertex - list->first_vertex[input]];
}

static void list_places(Welder *welder)
{
    const TsVertexList *list = welder->list;
    welder->places = TS_NEW(welder->ctx, Place, list->count);
    welder->place_of = TS_NEW(welder->ctx, int32_t, list->count);
    for (int32_t at = 0, first = 0; at < list->count; at++) {
        ts_tick(welder->ctx, 1);
        const TsKeyed vertex = list->sorted[at];
        if (at == 0 || !ts_is_at_place(list, at, first)) {
            first = at;
            welder->places[at] =
                (Place){vertex.key, TS_EXACT, ts_magnitude(vertex.key), false, false, false, at, at};
        }
        Place *place = &welder->places[first];
        place->tolerance = ts_wider(place->tolerance, list->tolerances[vertex.index]);
        place->is_fixed |= ts_is_exact(list->tolerances[vertex.index]);
        place->is_meeting |= list->input_of[vertex.index] == list->input_count;
        place->size = place->is_meeting ? INFINITY : place->size;
        place->is_pinned |= is_pinned(list, vertex.index);
        welder->place_of[vertex.index] = first;
    }
}

static double edge_size(const TsGraph *graph, const TsEdge *edge)
{
    return ts_edge_is_straight(edge)
               ? ts_magnitude(ts_sizes(graph->points[edge->tail], graph->points[edge->head]))
               : ts_arc_magnitude(edge->arc);
}

static void list_ends(Welder *welder)
{
    const TsVertexList *list = welder->list;
    welder->first_end = ts_new_indexes(welder->ctx, list->count);
    welder->next_end = TS_NEW(welder->ctx, int32_t *, list->input_count);

    for (int32_t input = 0; input < list->input_count; input++) {
        const TsGraph *graph = graph_of(welder, input);
        welder->next_end[input] = TS_NEW(welder->ctx, int32_t, 2 * graph->edge_count);

        for (int32_t end = 0; end < 2 * graph->edge_count; end++) {
            ts_tick(welder->ctx, 1);
            const TsEdge *edge = &graph->edges[end / 2];
            const int32_t vertex = list->first_vertex[input] + (end % 2 != 0 ? edge->head : edge->tail);
            Place *place = &welder->places[welder->place_of[vertex]];
            place->size = ts_max(place->size, edge_size(graph, edge));
            welder->next_end[input][end] = welder->first_end[vertex];
            welder->first_end[vertex] = end;
        }
    }
}

static const TsPiece *piece_of(const Welder *welder, TsInputEdge id)
{
    return ts_listed_piece(welder->list, id);
}

/* The tolerance with the slack of welding, but no more than counts between things of these sizes. */
static TsTolerance limited(TsTolerance tolerance, double size, double other_size)
{
    return ts_blur_limited(ts_times(tolerance, TS_SLACK), ts_min(size, other_size));
}

static bool is_exact_line(const TsPiece *piece)
{
    return piece->rounding == NULL && !ts_piece_is_curved(piece);
}

/* How near the place must be to an edge to touch it. Exact if the two are to be decided exactly. */
static TsTolerance contact_tolerance(const Welder *welder, const Place *place, TsInputEdge id)
{
    const TsPiece *piece = piece_of(welder, id);
    if (place->is_fixed && is_exact_line(piece))
        return TS_EXACT;
    const TsGraph *graph = graph_of(welder, id.input);
    return limited(ts_wider(place->tolerance, ts_piece_tolerance(piece, place->point)), place->size,
                   edge_size(graph, &graph->edges[id.edge]));
}

/* Whether the point is in contact with the piece strictly between its ends, and then how far along. */
static bool lies_inside(const TsPiece *piece, TsPoint point, TsTolerance tolerance, double *along)
{
    if (point.x < piece->tail.x - tolerance.x || point.x > piece->head.x + tolerance.x ||
        ts_piece_side(piece, point, tolerance) != 0)
        return false;
    double ends[2];
    if (ts_piece_is_curved(piece)) {
        *along = ts_piece_parameter(piece, point);
        ends[0] = piece->arc->from;
        ends[1] = piece->arc->to;
    } else {
        const TsAxis axis = ts_is_flat(ts_sub(piece->head, piece->tail), tolerance) ? TS_X : TS_Y;
        *along = ts_along(point, axis);
        ends[0] = ts_along(piece->tail, axis);
        ends[1] = ts_along(piece->head, axis);
    }
    const double sense = ends[0] < ends[1] ? 1 : -1;
    *along *= sense;
    return sense * ends[0] < *along && *along < sense * ends[1];
}

static bool lengthens(const TsPiece *piece, bool at_head, TsPoint target)
{
    const TsPoint end = at_head ? piece->head : piece->tail;
    return ts_dot(ts_sub(at_head ? piece->tail : piece->head, end), ts_sub(target, end)) <= 0;
}

/*
 * Whether an edge of a soup ends in the group, and all edges there leave it towards the target. That is the
 * loose end of a line, and no crossing: sliding it would cut the line short.
 */
static bool is_loose_end(const Welder *welder, int32_t group, TsPoint target)
{
    const TsVertexList *list = welder->list;
    bool in_soup = false;
    bool goes_on = false;
    int32_t place = group;
    do {
        for (int32_t at = place; ts_is_at_place(list, at, place); at++) {
            const int32_t vertex = list->sorted[at].index;
            const int32_t input = list->input_of[vertex];
            for (int32_t end = welder->first_end[vertex]; end != TS_NONE;
                 end = welder->next_end[input][end]) {
                goes_on |= lengthens(piece_of(welder, (TsInputEdge){input, end / 2}), end % 2 != 0, target);
                in_soup |= !is_ordered(welder, input);
            }
        }
        place = welder->places[place].next;
    } while (place != group);
    return in_soup && !goes_on;
}

/*
 * A crossing of two edges at a shallow angle is known well across them but badly along them, and so is the
 * turning point of a curve. Two such vertices that were meant to be one can be many tolerances apart. So a
 * group may slide to a target further away than its tolerance, if every edge that ends in the group also
 * passes the target. Where only lines meet, a long slide must shorten them all: nothing has looked for the
 * vertices that a longer one would pass.
 */
static bool may_slide(const Welder *welder, int32_t group, const Place *target, bool is_long)
{
    const TsVertexList *list = welder->list;
    bool has_curve = false;
    bool has_longer_edge = false;
    int32_t place = group;
    do {
        for (int32_t at = place; ts_is_at_place(list, at, place); at++) {
            const int32_t vertex = list->sorted[at].index;
            const int32_t input = list->input_of[vertex];
            if (input == list->input_count)
                return false;
            for (int32_t end = welder->first_end[vertex]; end != TS_NONE;
                 end = welder->next_end[input][end]) {
                const TsInputEdge id = {input, end / 2};
                const TsPiece *piece = piece_of(welder, id);
                ts_tick(welder->ctx, 10);
                if (!ts_may_end_at(piece, end % 2 != 0, target->point, contact_tolerance(welder, target, id)))
                    return false;
                has_curve |= ts_piece_is_curved(piece);
                has_longer_edge |= lengthens(piece, end % 2 != 0, target->point);
            }
        }
        place = welder->places[place].next;
    } while (place != group);
    return !is_long || has_curve || !has_longer_edge;
}

/* Whether, and how, the place of a pair may merge with one end of the pair's edge. */
static bool find_merge(const Welder *welder, TsNearPair pair, bool at_head, Merge *merge)
{
    const Place *near = &welder->places[pair.place];
    const int32_t end = end_place(welder, pair.edge, at_head);
    const Place *own = &welder->places[end];
    if (near->is_fixed && own->is_fixed)
        return false;
    const TsPiece *piece = piece_of(welder, pair.edge);
    const TsTolerance tolerance =
        limited(ts_wider(ts_wider(near->tolerance, own->tolerance), piece->tolerance), near->size, own->size);
    const double apart = ts_in_tolerances(ts_sub(near->point, own->point), tolerance);
    *merge = (Merge){end, pair.place, tolerance, apart > 1};
    if (!merge->slides || own->is_fixed)
        return !merge->slides;
    /*
     * A slide that lengthens the edge closes a gap, so it may go only as far as a shallow crossing errs. One
     * that shortens it may go further.
     */
    double along = 0;
    return apart <= SHORT_SLIDE || (ts_may_end_at(piece, at_head, near->point, tolerance) &&
                                    lies_inside(piece, near->point, tolerance, &along));
}

static int32_t leader_of(const Welder *welder, int32_t place)
{
    Place *places = welder->places;
    while (places[place].leader != place)
        place = places[place].leader = places[places[place].leader].leader;
    return place;
}

/*
 * Marks the inputs that have a vertex in the group with the current stamp; raising that clears all marks at
 * once. True if an ordered input was marked already, so that stamping two groups in turn tells whether they
 * share one.
 */
static bool stamp_inputs(Welder *welder, int32_t group)
{
    const TsVertexList *list = welder->list;
    bool again = false;
    int32_t place = group;
    do {
        for (int32_t at = place; ts_is_at_place(list, at, place); at++) {
            const int32_t input = list->input_of[list->sorted[at].index];
            ts_tick(welder->ctx, 1);
            again |= is_ordered(welder, input) && welder->stamps[input] == welder->stamp;
            welder->stamps[input] = welder->stamp;
        }
        place = welder->places[place].next;
    } while (place != group);
    return again;
}

/*
 * How badly a place is known. Exact corners come first, and then meetings, which were fitted to all their
 * edges.
 */
static double doubt(const Welder *welder, int32_t place)
{
    const Place *own = &welder->places[place];
    if (own->is_fixed || own->is_meeting)
        return own->is_fixed ? -1 : 0;
    return own->tolerance.x + own->tolerance.y;
}

/*
 * Earlier merges may have moved both places, so the candidate is tested again, on the leaders of their
 * groups.
 */
static void try_merge(Welder *welder, Merge merge)
{
    int32_t mover = leader_of(welder, merge.mover);
    int32_t target = leader_of(welder, merge.target);
    Place *places = welder->places;
    if (mover == target)
        return;
    const bool is_long =
        !ts_within(places[mover].point, places[target].point, ts_times(merge.tolerance, SHORT_SLIDE));
    if (merge.slides
            ? !may_slide(welder, mover, &places[target], is_long)
            : !ts_within(places[mover].point, places[target].point, ts_times(merge.tolerance, TS_BOTH_OFF)))
        return;
    if (is_long && is_loose_end(welder, mover, places[target].point))
        return;
    if (!merge.slides && doubt(welder, mover) <= doubt(welder, target)) {
        const int32_t other = mover;
        mover = target;
        target = other;
    }
    welder->stamp++;
    if (places[mover].is_fixed || places[mover].is_pinned || stamp_inputs(welder, mover) ||
        stamp_inputs(welder, target))
        return;
    places[mover].leader = target;
    places[target].tolerance = ts_wider(places[target].tolerance, places[mover].tolerance);
    const int32_t next = places[target].next;
    places[target].next = places[mover].next;
    places[mover].next = next;
}

/*
 * Merges into meetings come first, then plain ones, then slides; and of each kind the nearest first. So where
 * a place has two candidates that exclude each other, it gets the likelier.
 */
static void merge_places(Welder *welder, const TsNearPairs *pairs)
{
    TS_ARRAY(Merge) merges = {0};
    TS_ARRAY(TsKeyed) keys = {0};
    for (int32_t i = 0; i < 2 * pairs->count; i++) {
        Merge merge;
        ts_tick(welder->ctx, 2);
        if (!find_merge(welder, pairs->items[i / 2], i % 2 != 0, &merge))
            continue;
        const TsPoint step = ts_sub(welder->places[merge.mover].point, welder->places[merge.target].point);
        TS_PUSH(welder->ctx, keys,
                (TsKeyed){{welder->places[merge.target].is_meeting ? -1 : merge.slides,
                           ts_in_tolerances(step, merge.tolerance)},
                          merges.count});
        TS_PUSH(welder->ctx, merges, merge);
    }
    ts_sort(welder->ctx, keys.items, keys.count);
    for (int32_t i = 0; i < keys.count; i++)
        try_merge(welder, merges.items[keys.items[i].index]);
}

/* The cuts of a group come by input. An ordered input gets only the first. */
static bool repeats_cut(const Welder *welder, const EdgeCuts *cuts, EdgeCut cut)
{
    const EdgeCut *last = cuts->count > 0 ? &cuts->items[cuts->count - 1] : NULL;
    return last != NULL && last->place == cut.place && last->edge.input == cut.edge.input &&
           (is_ordered(welder, cut.edge.input) || last->edge.edge == cut.edge.edge);
}

/* By group, and then by edge. */
static EdgeCuts find_cuts(Welder *welder, const TsNearPairs *pairs)
{
    TsKeyed *keys = TS_NEW(welder->ctx, TsKeyed, pairs->count);
    for (int32_t i = 0; i < pairs->count; i++)
        keys[i] = (TsKeyed){{leader_of(welder, pairs->items[i].place), 0}, i};
    ts_sort(welder->ctx, keys, pairs->count);
    EdgeCuts cuts = {0};
    for (int32_t i = 0; i < pairs->count; i++) {
        EdgeCut cut = {(int32_t)keys[i].key.x, pairs->items[keys[i].index].edge, 0};
        ts_tick(welder->ctx, 4);
        if (i == 0 || keys[i].key.x != keys[i - 1].key.x) {
            welder->stamp++;
            (void)stamp_inputs(welder, cut.place);
        }
        if ((is_ordered(welder, cut.edge.input) && welder->stamps[cut.edge.input] == welder->stamp) ||
            leader_of(welder, end_place(welder, cut.edge, false)) == cut.place ||
            leader_of(welder, end_place(welder, cut.edge, true)) == cut.place)
            continue;
        const Place *place = &welder->places[cut.place];
        const TsTolerance tolerance = contact_tolerance(welder, place, cut.edge);
        if (!ts_is_exact(tolerance) && !repeats_cut(welder, &cuts, cut) &&
            lies_inside(piece_of(welder, cut.edge), place->point, tolerance, &cut.along))
            TS_PUSH(welder->ctx, cuts, cut);
    }
    return cuts;
}

/* Moves each group onto the most certain edge that it cuts, if that is far more certain than the group. */
static void move_onto_edges(const Welder *welder, const EdgeCuts *cuts)
{
    for (int32_t first = 0, end = 0; first < cuts->count; first = end) {
        Place *place = &welder->places[cuts->items[first].place];
        double least = place->is_fixed ? 0 : (place->tolerance.x + place->tolerance.y) / FAR_FINER;
        const EdgeCut *finest = NULL;
        for (; end < cuts->count && cuts->items[end].place == cuts->items[first].place; end++) {
            const TsTolerance own = ts_piece_tolerance(piece_of(welder, cuts->items[end].edge), place->point);
            if (own.x + own.y < least) {
                least = own.x + own.y;
                finest = &cuts->items[end];
            }
        }
        ts_tick(welder->ctx, end - first);
        if (finest != NULL)
            place->point = ts_piece_foot(piece_of(welder, finest->edge), place->point,
                                         contact_tolerance(welder, place, finest->edge));
    }
}

/*
 * Where one input's vertices go and where its edges are split, given its cuts in order; false if nothing
 * changes.
 */
static bool amendment_of(const Welder *welder, int32_t input, const EdgeCut *cuts, int32_t count,
                         TsAmendment *amendment)
{
    const TsGraph *graph = graph_of(welder, input);
    TsPoint *points = TS_NEW(welder->ctx, TsPoint, graph->vertex_count);
    bool changes = count > 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(welder->ctx, 1);
        points[vertex] =
            welder->places[leader_of(welder, welder->place_of[welder->list->first_vertex[input] + vertex])]
                .point;
        changes |= !ts_same_point(points[vertex], graph->points[vertex]);
    }
    TsSplit *splits = TS_NEW(welder->ctx, TsSplit, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(welder->ctx, 2);
        const TsPiece *piece = piece_of(welder, cuts[i].edge);
        const TsPoint point = welder->places[cuts[i].place].point;
        const double t =
            ts_piece_is_curved(piece) ? cuts[i].along * ts_sign(piece->arc->to - piece->arc->from) : 0;
        splits[i] = (TsSplit){cuts[i].edge.edge, t, point, point};
    }
    *amendment = (TsAmendment){points, splits, count};
    return changes;
}

/* Each cut of a line was placed along the axis that suited its own tolerance. To be sorted they need one. */
static void place_along_line(const Welder *welder, EdgeCut *cuts, int32_t count)
{
    const TsPiece *piece = piece_of(welder, cuts->edge);
    TsTolerance tolerance = TS_EXACT;
    for (int32_t i = 0; i < count; i++)
        tolerance =
            ts_wider(tolerance, contact_tolerance(welder, &welder->places[cuts[i].place], cuts->edge));
    const TsPoint direction = ts_sub(piece->head, piece->tail);
    const TsAxis axis = ts_is_flat(direction, tolerance) ? TS_X : TS_Y;
    for (int32_t i = 0; i < count; i++)
        cuts[i].along =
            ts_sign(ts_along(direction, axis)) * ts_along(welder->places[cuts[i].place].point, axis);
}

static void sort_cuts(TsContext *ctx, EdgeCuts *cuts)
{
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, cuts->count);
    for (int32_t i = 0; i < cuts->count; i++) {
        const EdgeCut *cut = &cuts->items[i];
        ts_tick(ctx, 1);
        keys[i] = (TsKeyed){{(double)cut->edge.input * TS_MAX_COUNT + cut->edge.edge, cut->along}, i};
    }
    ts_sort(ctx, keys, cuts->count);
    EdgeCut *sorted = TS_NEW(ctx, EdgeCut, cuts->count);
    for (int32_t i = 0; i < cuts->count; i++) {
        ts_tick(ctx, 1);
        sorted[i] = cuts->items[keys[i].index];
    }
    *cuts = (EdgeCuts){sorted, cuts->count, cuts->count};
}

/* By input, by edge, and then from tail to head. */
static void put_in_edge_order(const Welder *welder, EdgeCuts *cuts)
{
    sort_cuts(welder->ctx, cuts);
    for (int32_t first = 0, end = 0; first < cuts->count; first = end) {
        const TsInputEdge edge = cuts->items[first].edge;
        while (end < cuts->count && cuts->items[end].edge.input == edge.input &&
               cuts->items[end].edge.edge == edge.edge)
            end++;
        ts_tick(welder->ctx, end - first);
        if (!ts_piece_is_curved(piece_of(welder, edge)))
            place_along_line(welder, cuts->items + first, end - first);
    }
    sort_cuts(welder->ctx, cuts);
}

static TsWelded amend_inputs(TsContext *ctx, Welder *welder, const EdgeCuts *cuts)
{
    const int32_t count = welder->list->input_count;
    const EdgeCut *sorted = cuts->items;
    TsSweepInput *inputs = TS_NEW(ctx, TsSweepInput, count);
    const int32_t **origins = TS_NEW_ZEROED(ctx, const int32_t *, count);
    const bool lists_strains = ts_roundings_differ(welder->list->inputs, count);
    TsStrains strains = {0};
    for (int32_t input = 0, end = 0; input < count; input++) {
        const int32_t first = end;
        while (end < cuts->count && sorted[end].edge.input == input)
            end++;
        inputs[input] = welder->list->inputs[input];
        TsAmendment amendment;
        if (!amendment_of(welder, input, sorted + first, end - first, &amendment))
            continue;
        if (lists_strains)
            ts_find_strains(ctx, welder->list, input, &amendment, &strains);
        TsSoup *amended = TS_NEW(ctx, TsSoup, 1);
        *amended = (TsSoup){0};
        if (inputs[input].excerpt == NULL)
            *amended = ts_amend(ctx, inputs[input].graph, &amendment);
        else if (!ts_amend_in_order(ctx, inputs[input].graph, &amendment, &amended->graph))
            return (TsWelded){0};
        inputs[input].excerpt = NULL;
        inputs[input].graph = &amended->graph;
        inputs[input].pieces = NULL;
        origins[input] = amended->origins;
    }
    return (TsWelded){inputs, origins, strains};
}

TsWelded ts_weld(TsContext *ctx, const TsSweepInput *inputs, int32_t count, const TsMeetings *meetings,
                 TsTolerance widest)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsVertexList list = ts_vertex_list(scratch, ctx, inputs, count, meetings);
    const TsNearPairs pairs = ts_near_pairs(&list, widest);
    TsWelded welded = {.inputs = inputs};
    if (pairs.count > 0) {
        Welder welder = {.ctx = scratch, .list = &list, .stamps = TS_NEW_ZEROED(scratch, int32_t, count + 1)};
        ts_measure_vertices(&list);
        list_places(&welder);
        list_ends(&welder);
        merge_places(&welder, &pairs);
        EdgeCuts cuts = find_cuts(&welder, &pairs);
        move_onto_edges(&welder, &cuts);
        put_in_edge_order(&welder, &cuts);
        welded = amend_inputs(ctx, &welder, &cuts);
    }
    ts_scratch_close(scratch);
    return welded;
}
