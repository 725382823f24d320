#include "graph/chord.h"

#include "base/search.h"

TsChordFinder ts_chord_finder(TsContext *ctx, const TsGraph *graph)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->arc != NULL || edge->is_rounded != graph->edges[0].is_rounded)
            return (TsChordFinder){ctx, graph, ts_graph_order(ctx, graph)};
    return (TsChordFinder){.ctx = ctx, .graph = graph};
}

static int32_t degree_of(const TsChordFinder *finder, int32_t vertex)
{
    const int32_t degree = ts_degree(finder->graph, &finder->order, vertex);
    ts_tick(finder->ctx, degree);
    return degree;
}

static const TsEdge *edge_at(const TsChordFinder *finder, int32_t vertex, int32_t index)
{
    return &finder->graph->edges[ts_edge_around(finder->graph, &finder->order, vertex, index)];
}

static TsCurve line_of(const TsGraph *graph, const TsEdge *edge)
{
    return edge->arc != NULL ? *edge->arc->curve
                             : ts_line(graph->points[edge->tail], graph->points[edge->head]);
}

static int side_of(const TsCurve *line, TsPoint point)
{
    return ts_orientation(line->p[0], line->p[1], point);
}

/* A vertex that was computed on a line is only near it, but ends an edge that keeps the line. */
static bool lies_on(const TsChordFinder *finder, int32_t vertex, const TsCurve *line)
{
    bool is_so = side_of(line, finder->graph->points[vertex]) == 0;
    for (int32_t i = degree_of(finder, vertex); !is_so && i-- > 0;) {
        const TsArc *arc = edge_at(finder, vertex, i)->arc;
        is_so = arc != NULL && arc->curve->kind == TS_LINE && side_of(line, arc->curve->p[0]) == 0 &&
                side_of(line, arc->curve->p[1]) == 0;
    }
    return is_so;
}

static bool is_given(const TsChordFinder *finder, int32_t vertex)
{
    for (int32_t i = degree_of(finder, vertex); i-- > 0;) {
        const TsEdge *edge = edge_at(finder, vertex, i);
        if (edge->is_rounded || !ts_edge_is_straight(edge) ||
            (edge->arc != NULL && side_of(edge->arc->curve, finder->graph->points[vertex]) != 0))
            return false;
    }
    return true;
}

/* A vertex can be within the chord between rounded ends, and yet beyond the line that those were computed on.
 */
static bool has_vertex_beyond(const TsChordFinder *finder, const int32_t ends[2], const TsCurve *line)
{
    const int step = ends[0] < ends[1] ? 1 : -1;
    for (int32_t vertex = ends[0] + step; vertex != ends[1]; vertex += step) {
        ts_tick(finder->ctx, 1);
        if (side_of(line, finder->graph->points[vertex]) == -step && !lies_on(finder, vertex, line))
            return true;
    }
    return false;
}

TsChord ts_find_chord(const TsChordFinder *finder, TsPoint from, TsPoint to, bool encloses)
{
    const TsGraph *graph = finder->graph;
    if (finder->order.incoming == NULL)
        return (TsChord){NULL, graph->edges[0].is_rounded};
    int32_t ends[] = {0, 0};
    for (int end = 0; end < 2; end++) {
        const TsPoint point = end == 0 ? from : to;
        TS_BISECT(ends[end], graph->vertex_count - 1, ts_precedes(graph->points[probe], point))
        if (!ts_same_point(graph->points[ends[end]], point))
            return (TsChord){NULL, true};
    }
    for (int end = 0; end < 2; end++) {
        for (int32_t i = degree_of(finder, ends[end]); i-- > 0;) {
            const TsEdge *edge = edge_at(finder, ends[end], i);
            const TsCurve line = line_of(graph, edge);
            if (line.kind == TS_LINE && lies_on(finder, ends[!end], &line) &&
                !(encloses && has_vertex_beyond(finder, ends, &line)))
                return (TsChord){ts_line_arc(finder->ctx, line.p[0], line.p[1]), edge->is_rounded};
        }
    }
    return (TsChord){NULL, !is_given(finder, ends[0]) || !is_given(finder, ends[1])};
}
