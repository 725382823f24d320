#include "region/strict.h"

#include "base/partition.h"
#include "base/search.h"
#include "graph/labels.h"
#include "region/region.h"

/* An arrangement in which every edge has one owner: a ring, or a stroke. */
typedef struct RingSurvey {
    TsContext *ctx;
    TsGraph graph;
    TsOrder order;
    int32_t *owners;
    int32_t *ends;   /* by owner: its edges at the current vertex */
    TsIndexes wheel; /* the owners around that vertex, counter-clockwise */
    TsIndexes open;
} RingSurvey;

static const TsFlaw NO_FLAW = {NULL, {0, 0}};

TsFlaw ts_ring_flaw(const TsOutline *outline)
{
    int32_t at = 0;
    for (int32_t path = 0; path < outline->paths.count; path++) {
        TsPoint end = outline->paths.items[path].start;
        int32_t corners = 0;
        for (; at < outline->strokes.count && outline->strokes.items[at].path == path; at++) {
            end = outline->strokes.items[at].to;
            corners += outline->strokes.items[at].arc != NULL ? 3 : 1;
        }
        if (!ts_same_point(end, outline->paths.items[path].start))
            return (TsFlaw){"Ring is not closed", end};
        if (corners < 3)
            return (TsFlaw){"Too few points in the ring", end};
    }
    return NO_FLAW;
}

static RingSurvey survey_of(TsContext *ctx, const TsSoup *soup, const TsArrangement *arrangement,
                            int32_t owner_count, bool with_order)
{
    RingSurvey survey = {.ctx = ctx,
                         .graph = with_order ? ts_arrangement_graph(ctx, arrangement) : arrangement->graph,
                         .owners = TS_NEW(ctx, int32_t, arrangement->graph.edge_count),
                         .ends = TS_NEW_ZEROED(ctx, int32_t, owner_count)};
    if (with_order)
        survey.order = ts_graph_order(ctx, &survey.graph);
    for (int32_t edge = 0; edge < survey.graph.edge_count; edge++)
        survey.owners[edge] = soup->origins[arrangement->sources[arrangement->first_source[edge]].edge];
    return survey;
}

static int32_t first_shared_edge(const TsArrangement *arrangement, const bool *may_cross)
{
    const TsEdge *edges = arrangement->graph.edges;
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++)
        if (ts_source_count(arrangement, edge) > 1 &&
            !(may_cross != NULL && may_cross[edges[edge].tail] && may_cross[edges[edge].head]))
            return edge;
    return TS_NONE;
}

static TsPoint start_of(const RingSurvey *survey, int32_t edge)
{
    return survey->graph.points[survey->graph.edges[edge].tail];
}

/* Fills `wheel` and `ends` for the vertex. */
static void look_around(RingSurvey *survey, int32_t vertex)
{
    for (int32_t i = 0; i < survey->wheel.count; i++)
        survey->ends[survey->wheel.items[i]] = 0;
    survey->wheel.count = 0;
    for (int32_t i = 0; i < ts_degree(&survey->graph, &survey->order, vertex); i++) {
        const int32_t owner = survey->owners[ts_edge_around(&survey->graph, &survey->order, vertex, i)];
        TS_PUSH(survey->ctx, survey->wheel, owner);
        survey->ends[owner]++;
    }
    ts_tick(survey->ctx, survey->wheel.count);
}

/* Owners that pass through the vertex without crossing nest like brackets around it. */
static bool owners_cross(RingSurvey *survey)
{
    TsIndexes *open = &survey->open;
    open->count = 0;
    for (int32_t i = 0; i < survey->wheel.count; i++) {
        const int32_t owner = survey->wheel.items[i];
        if (open->count > 0 && open->items[open->count - 1] == owner)
            open->count--;
        else if (survey->ends[owner] == 2)
            TS_PUSH(survey->ctx, *open, owner);
    }
    return open->count > 0;
}

static bool is_corner_of_outline(const TsSoup *soup, TsPoint point)
{
    int32_t after = 1;
    TS_BISECT(after, soup->graph.vertex_count, !ts_precedes(point, soup->graph.points[probe]))
    return ts_same_point(soup->graph.points[after - 1], point);
}

static TsFlaw self_intersection(RingSurvey *survey, const TsSoup *soup)
{
    for (int32_t vertex = 0; vertex < survey->graph.vertex_count; vertex++) {
        if (ts_degree(&survey->graph, &survey->order, vertex) <= 2)
            continue;
        const TsPoint point = survey->graph.points[vertex];
        look_around(survey, vertex);
        for (int32_t i = 0; i < survey->wheel.count; i++)
            if (survey->ends[survey->wheel.items[i]] > 2)
                return (TsFlaw){is_corner_of_outline(soup, point) ? "Ring self-intersection"
                                                                  : "Self-intersection",
                                point};
        if (owners_cross(survey))
            return (TsFlaw){"Self-intersection", point};
    }
    return NO_FLAW;
}

/* Whether two rings that share the edge share all their edges. */
static bool are_duplicates(const TsOutline *outline, const TsSoup *soup, const TsArrangement *arrangement,
                           int32_t shared)
{
    int32_t rings[2];
    for (int i = 0; i < 2; i++)
        rings[i] = outline->strokes
                       .items[soup->origins[arrangement->sources[arrangement->first_source[shared] + i].edge]]
                       .path;
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++) {
        int32_t balance = 0;
        for (int32_t at = arrangement->first_source[edge]; at < arrangement->first_source[edge + 1]; at++) {
            const int32_t ring = outline->strokes.items[soup->origins[arrangement->sources[at].edge]].path;
            balance += (ring == rings[0]) - (ring == rings[1]);
        }
        if (balance != 0)
            return false;
    }
    return rings[0] != rings[1];
}

/*
 * A ring's first edge is its lowest at its leftmost vertex, with the ring's inside above it. The edge under
 * that one belongs to the ring around it, or to a ring beside it that has the same one around it.
 */
static TsFlaw false_nesting(const RingSurvey *survey, const int32_t *below, const TsOutline *outline,
                            const int32_t *shells)
{
    const TsGraph *graph = &survey->graph;
    int32_t *parents = TS_NEW(survey->ctx, int32_t, outline->paths.count);
    int32_t *first_weights = TS_NEW_ZEROED(survey->ctx, int32_t, outline->paths.count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t ring = survey->owners[edge];
        if (first_weights[ring] != 0)
            continue;
        first_weights[ring] = graph->edges[edge].weight;
        const int32_t under = ts_edge_under(graph, below, edge);
        int32_t parent = under != TS_NONE ? survey->owners[under] : TS_NONE;
        if (parent != TS_NONE && graph->edges[under].weight != first_weights[parent])
            parent = parents[parent];
        parents[ring] = parent;
        const bool in_hole = parent != TS_NONE && shells[parent] != parent;
        if (shells[ring] == ring && parent != TS_NONE && !in_hole)
            return (TsFlaw){"Nested shells", start_of(survey, edge)};
        if (shells[ring] != ring && parent != shells[ring])
            return (TsFlaw){in_hole && shells[parent] == shells[ring] ? "Nested holes"
                                                                      : "Hole lies outside its shell",
                            start_of(survey, edge)};
    }
    return NO_FLAW;
}

/* The interior falls apart exactly if rings of one polygon touch in a cycle. */
static TsFlaw disconnected_interior(RingSurvey *survey, const int32_t *shells, int32_t ring_count)
{
    int32_t *touching = ts_singletons(survey->ctx, ring_count);
    int32_t *met_at =
        ts_new_indexes(survey->ctx, ring_count); /* by shell: the latest vertex of its polygon */
    int32_t *met_ring = TS_NEW(survey->ctx, int32_t, ring_count);
    for (int32_t vertex = 0; vertex < survey->graph.vertex_count; vertex++) {
        if (ts_degree(&survey->graph, &survey->order, vertex) <= 2)
            continue;
        look_around(survey, vertex);
        for (int32_t i = 0; i < survey->wheel.count; i++) {
            const int32_t ring = survey->wheel.items[i];
            if (--survey->ends[ring] != 0)
                continue;
            if (met_at[shells[ring]] == vertex && !ts_unite(touching, ring, met_ring[shells[ring]]))
                return (TsFlaw){"Interior is disconnected", survey->graph.points[vertex]};
            met_at[shells[ring]] = vertex;
            met_ring[shells[ring]] = ring;
        }
    }
    return NO_FLAW;
}

/* By ring. */
static const int32_t *shells_of(TsContext *ctx, const TsOutline *outline)
{
    int32_t *shells = TS_NEW(ctx, int32_t, outline->paths.count);
    for (int32_t ring = 0; ring < outline->paths.count; ring++)
        shells[ring] = ring > 0 && outline->paths.items[ring].is_hole ? shells[ring - 1] : ring;
    return shells;
}

bool ts_rings_nest(TsContext *ctx, const TsOutline *outline, const TsSoup *soup, const TsGraph *boundary,
                   const int32_t *sources)
{
    if (outline->paths.count < 2)
        return true;
    int32_t *owners = TS_NEW(ctx, int32_t, boundary->edge_count);
    for (int32_t edge = 0; edge < boundary->edge_count; edge++) {
        ts_tick(ctx, 1);
        owners[edge] = outline->strokes.items[soup->origins[sources[edge]]].path;
    }
    /* A vertex with an incoming edge is not the first of its ring, so `below` is there wherever it is read.
     */
    const RingSurvey survey = {.ctx = ctx, .graph = *boundary, .owners = owners};
    return false_nesting(&survey, boundary->below, outline, shells_of(ctx, outline)).reason == NULL;
}

TsFlaw ts_polygon_flaw(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                       const TsArrangement *arrangement)
{
    const int32_t ring_count = outline->paths.count;
    const bool has_junction = arrangement->graph.edge_count != arrangement->graph.vertex_count;
    RingSurvey survey = survey_of(ctx, soup, arrangement, ring_count, has_junction);
    const int32_t shared = first_shared_edge(arrangement, NULL);
    if (shared != TS_NONE)
        return (TsFlaw){are_duplicates(outline, soup, arrangement, shared) ? "Duplicate rings"
                                                                           : "Self-intersection",
                        start_of(&survey, shared)};
    for (int32_t edge = 0; edge < survey.graph.edge_count; edge++)
        survey.owners[edge] = outline->strokes.items[survey.owners[edge]].path;
    TsFlaw flaw = has_junction ? self_intersection(&survey, soup) : NO_FLAW;
    if (flaw.reason != NULL || ring_count < 2)
        return flaw;
    const int32_t *shells = shells_of(ctx, outline);
    flaw = false_nesting(&survey, arrangement->below, outline, shells);
    return flaw.reason == NULL && has_junction ? disconnected_interior(&survey, shells, ring_count) : flaw;
}

TsFlaw ts_boundary_flaw(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                        const TsArrangement *arrangement, const bool *may_cross)
{
    RingSurvey survey = survey_of(ctx, soup, arrangement, outline->strokes.count, true);
    const TsGraph *graph = &survey.graph;
    const int32_t shared = first_shared_edge(arrangement, may_cross);
    if (shared != TS_NONE)
        return (TsFlaw){"A shared edge, drawn twice, starts", start_of(&survey, shared)};
    int32_t odd = TS_NONE;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        look_around(&survey, vertex);
        int32_t strokes = 0;
        for (int32_t i = 0; i < survey.wheel.count; i++)
            strokes += ts_source_count(arrangement, ts_edge_around(graph, &survey.order, vertex, i));
        if (strokes == 1)
            return (TsFlaw){"A dangling edge ends", graph->points[vertex]};
        bool loops = false;
        for (int32_t i = 0; i < survey.wheel.count; i++)
            loops = loops || survey.ends[survey.wheel.items[i]] > 2;
        if ((may_cross == NULL || !may_cross[vertex]) &&
            (owners_cross(&survey) || (loops && !is_corner_of_outline(soup, graph->points[vertex]))))
            return (TsFlaw){"There is a crossing of edges", graph->points[vertex]};
        odd = odd == TS_NONE && strokes % 2 != 0 ? vertex : odd;
    }
    if (odd == TS_NONE)
        return NO_FLAW;
    const TsLabels labels = ts_label_cells(ctx, graph, &survey.order);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (labels.above[edge] == labels.below[edge])
            return (TsFlaw){"A cut, which has the same cell on both sides, starts", start_of(&survey, edge)};
    return (TsFlaw){"A shared edge, which has a face on both sides, ends", graph->points[odd]};
}

void ts_refuse_linework(TsContext *ctx, TsFlaw flaw)
{
    if (flaw.reason != NULL)
        ts_fail(ctx, TS_ERROR_VALUE, "edges do not bound a region", NULL, "%s at " TS_POINT_FORMAT ".",
                flaw.reason, flaw.place.x, flaw.place.y);
}
