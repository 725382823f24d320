#include "store/stored.h"
#include "store/text.h"

/* Before item `index` of a list that `opening` starts. */
static inline void write_separator(TsWriter *writer, int32_t index, const char *opening)
{
    if (index == 0)
        ts_write(writer, opening);
    else
        ts_write(writer, ", ");
}

/* Ids count from 1. Most ids have one digit or two, and which is as good as random. */
static inline char *print_id(int32_t index, char *at)
{
    const uint32_t id = (uint32_t)index + 1;
    if (id >= 100)
        return ts_print_whole(id, at);
    *at = (char)('0' + id / 10);
    at += id >= 10;
    *at = (char)('0' + id % 10);
    return at + 1;
}

static inline void write_id(TsWriter *writer, const char *before, int32_t index)
{
    ts_write(writer, before);
    ts_end_writing(writer, print_id(index, ts_write_room(writer, TS_NUMBER_SIZE)));
}

static void write_polynomial(TsWriter *writer, TsListed item)
{
    for (int i = 0; i < TS_TERM_COUNT(item.polynomial->degree); i++) {
        const TsWide term = item.polynomial->terms[i];
        write_separator(writer, i, "(");
        if (term.lo == 0)
            ts_write_number(writer, term.hi);
        else
            ts_write_point(writer, (TsPoint){term.hi, term.lo}, " ");
    }
    ts_write(writer, ")");
}

static void write_branch(TsWriter *writer, TsListed item)
{
    write_id(writer, item.branch->closed ? "CLOSED ON " : "OPEN ON ", item.part);
    for (int32_t i = 0; i <= item.branch->span_count; i++) {
        const TsKnot *knot = &item.branch->knots[i];
        write_separator(writer, i, " (");
        ts_write_point(writer, knot->point, " ");
        ts_write(writer, " ");
        ts_write_point(writer, (TsPoint){knot->start_slope, knot->end_slope}, " ");
        if (knot->settled)
            ts_write(writer, " SETTLED");
    }
    ts_write(writer, ")");
}

static void write_curve(TsWriter *writer, TsListed item)
{
    const TsCurve *curve = item.curve;
    for (const char *letter = ts_curve_kind_name(curve->kind); *letter != '\0'; letter++)
        *ts_write_room(writer, 1) = (char)(*letter - 'a' + 'A');
    for (int i = 0; i < ts_written_point_count(curve->kind); i++) {
        write_separator(writer, i, "(");
        ts_write_point(writer, curve->p[i], " ");
    }
    ts_write(writer, ")");
    if (curve->anchored)
        ts_write(writer, " ANCHORED");
    if (ts_is_clockwise_circle(curve))
        ts_write(writer, " CLOCKWISE");
    if (item.part != TS_NONE)
        write_id(writer, " ON ", item.part);
}

static void write_listing(TsWriter *writer, const char *opening, const TsListing *listing,
                          void (*write_item)(TsWriter *writer, TsListed item))
{
    for (int32_t i = 0; i < listing->count; i++) {
        write_separator(writer, i, opening);
        write_item(writer, listing->items[i]);
    }
    if (listing->count > 0)
        ts_write(writer, ")");
}

/*
 * Vertices and edges are most of the text, so a batch of them is printed straight into room that is taken at
 * once. The longest, an edge with three ids and two parameters, needs less than four numbers would.
 */
#define BATCH 8
#define BATCH_SIZE ((size_t)BATCH * 4 * TS_NUMBER_SIZE)

static inline char *take_batch(TsWriter *writer)
{
    ts_tick(writer->ctx, BATCH);
    return ts_write_room(writer, BATCH_SIZE);
}

static inline char *print_text(const char *text, char *at)
{
    return (char *)memcpy(at, text, strlen(text) + 1) + strlen(text);
}

static inline char *print_vertex(const TsWriter *writer, const TsGraph *graph, int32_t vertex, char *at)
{
    at = ts_print_number(writer, graph->points[vertex].x, at);
    *at++ = ' ';
    at = ts_print_number(writer, graph->points[vertex].y, at);
    return graph->below[vertex] >= 0 ? print_id(graph->below[vertex], print_text(" OVER ", at)) : at;
}

static char *print_arc(const TsWriter *writer, const TsArc *arc, int32_t curve, char *at)
{
    at = print_id(curve, print_text(" ON ", at));
    if (arc->curve->kind == TS_LINE)
        return at;
    at = ts_print_number(writer, arc->from, print_text(" FROM ", at));
    return ts_print_number(writer, arc->to, print_text(" TO ", at));
}

/* Puts the closing bracket in place of the comma after the last item. */
static void end_list(TsWriter *writer)
{
    writer->length -= strlen(", ");
    ts_write(writer, ")");
}

static void write_vertices(TsWriter *writer, const TsGraph *graph)
{
    ts_write(writer, " VERTICES(");
    for (int32_t v = 0, count = graph->vertex_count; v < count;) {
        char *at = take_batch(writer);
        for (int left = BATCH; left > 0 && v < count; left--)
            at = print_text(", ", print_vertex(writer, graph, v++, at));
        ts_end_writing(writer, at);
    }
    end_list(writer);
}

static void write_edges(TsWriter *writer, const TsGraph *graph, const int32_t *curve_of_arc)
{
    const bool is_rounded = ts_is_rounded(&graph->rounding);
    ts_write(writer, " EDGES(");
    for (const TsEdge *edge = graph->edges, *end = edge + graph->edge_count; edge < end;) {
        char *at = take_batch(writer);
        for (int left = BATCH; left > 0 && edge < end; left--, edge++) {
            at = print_id(edge->tail, at);
            *at++ = ' ';
            at = print_id(edge->head, at);
            *at++ = ' ';
            *at++ = "-+"[edge->weight > 0];
            if (edge->arc != NULL)
                at = print_arc(writer, edge->arc, *curve_of_arc++, at);
            if (is_rounded && !edge->is_rounded)
                at = print_text(" EXACT", at);
            at = print_text(", ", at);
        }
        ts_end_writing(writer, at);
    }
    end_list(writer);
}

static void write_rounding(TsWriter *writer, const TsRounding *rounding)
{
    const TsTolerance parts[] = {rounding->per_x, rounding->per_y, rounding->fixed};
    for (int i = 0; i < 3; i++) {
        write_separator(writer, i, " ROUNDING(");
        ts_write_point(writer, parts[i], " ");
    }
    for (int i = 0; ts_is_skewed(rounding) && i < TS_SKEW_ENTRIES; i++) {
        ts_write(writer, i == 0 ? ") SKEW(" : i == TS_RELATIVE_ENTRIES ? ", " : " ");
        ts_write_number(writer, rounding->skew[i]);
    }
    ts_write(writer, ")");
}

void ts_write_text(TsWriter *writer, const TsRegion *region)
{
    ts_write_srid(writer, region->srid);
    if (region->graph.edge_count == 0) {
        ts_write(writer, region->unbounded ? "PLANE" : "EMPTY");
        return;
    }
    const TsCatalog catalog = ts_catalog(writer->ctx, &region->graph);
    ts_write(writer, "REGION/");
    ts_write_integer(writer, ts_format_for(region, catalog.degree));
    if (region->unbounded)
        ts_write(writer, " UNBOUNDED");
    if (ts_is_rounded(&region->graph.rounding))
        write_rounding(writer, &region->graph.rounding);
    write_listing(writer, " POLYNOMIALS(", &catalog.polynomials, write_polynomial);
    write_listing(writer, " BRANCHES(", &catalog.branches, write_branch);
    write_listing(writer, " CURVES(", &catalog.curves, write_curve);
    write_vertices(writer, &region->graph);
    write_edges(writer, &region->graph, catalog.curve_of_arc.items);
}

void ts_write_set(TsWriter *writer, const TsSet *set)
{
    TsRegion region = set->region;
    if (set->rule != NULL) {
        ts_write_srid(writer, region.srid);
        ts_write(writer, "REGION/3 ");
        ts_write(writer, set->rule);
        if (ts_region_is_empty(&region))
            return;
        ts_write(writer, " XOR ");
        region.srid = 0;
    }
    ts_write_text(writer, &region);
}

static void write_power(TsWriter *writer, const char *variable, int power)
{
    if (power > 0)
        ts_write(writer, variable);
    if (power > 1) {
        ts_write(writer, "^");
        ts_write_integer(writer, power);
    }
}

static void write_equation(TsWriter *writer, const TsPolynomial *polynomial)
{
    bool first = true;
    for (int degree = polynomial->degree; degree >= 0; degree--) {
        for (int v_power = 0; v_power <= degree; v_power++) {
            const double term = polynomial->terms[ts_term_index(degree - v_power, v_power)].hi;
            if (term == 0)
                continue;
            if (!first)
                ts_write(writer, term < 0 ? " - " : " + ");
            ts_write_number(writer, first ? term : fabs(term));
            write_power(writer, "*u", degree - v_power);
            write_power(writer, "*v", v_power);
            first = false;
        }
    }
    ts_write(writer, " = 0");
}

void ts_write_edge_curve(TsWriter *writer, const TsGraph *graph, int32_t edge)
{
    const TsEdge *piece = &graph->edges[edge];
    const TsCurve chord = ts_line(graph->points[piece->tail], graph->points[piece->head]);
    const TsCurve *curve = piece->arc == NULL ? &chord : piece->arc->curve;
    write_curve(writer, (TsListed){.curve = curve, .part = TS_NONE});
    if (curve->branch != NULL) {
        ts_write(writer, " WHERE ");
        write_equation(writer, curve->branch->polynomial);
    }
}
