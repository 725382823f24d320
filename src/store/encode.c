/* encode.c: a region into the stored format. */
#include "store/digest.h"
#include "store/stored.h"

/* With no buffers, it only counts: so one description of the tables both measures and writes them. */
typedef struct Output {
    uint32_t *words;
    double *reals;
    size_t word_count, real_count;
} Output;

static void put_word(Output *out, uint32_t word)
{
    if (out->words != NULL)
        out->words[out->word_count] = word;
    out->word_count++;
}

/* Adding zero turns -0 into 0. */
static void put_pair(Output *out, double first, double second)
{
    if (out->reals != NULL) {
        out->reals[out->real_count] = first + 0.0;
        out->reals[out->real_count + 1] = second + 0.0;
    }
    out->real_count += 2;
}

static void put_polynomial(Output *out, const TsPolynomial *polynomial)
{
    put_word(out, (uint32_t)polynomial->degree);
    for (int i = 0; i < TS_TERM_COUNT(polynomial->degree); i++)
        put_pair(out, polynomial->terms[i].hi, polynomial->terms[i].lo);
}

static void put_branch(Output *out, const TsBranch *branch, int32_t polynomial)
{
    put_word(out, (uint32_t)polynomial);
    put_word(out, (uint32_t)branch->span_count | (branch->closed ? TS_BRANCH_CLOSED : 0));
    uint32_t settled = 0;
    for (int32_t i = 0; i <= branch->span_count; i++) {
        const TsKnot *knot = &branch->knots[i];
        put_pair(out, knot->point.x, knot->point.y);
        put_pair(out, knot->start_slope, knot->end_slope);
        settled |= (uint32_t)knot->settled << i % 32;
        if (i % 32 == 31 || i == branch->span_count) {
            put_word(out, settled);
            settled = 0;
        }
    }
}

static void put_curve(Output *out, const TsCurve *curve, int32_t branch)
{
    put_word(out, curve->kind | (curve->anchored ? TS_CURVE_ANCHORED : 0) |
                      (ts_is_clockwise_circle(curve) ? TS_CURVE_CLOCKWISE : 0) |
                      (branch == TS_NONE ? 0 : (uint32_t)branch << TS_CURVE_SHIFT));
    const int count = ts_written_point_count(curve->kind);
    for (int i = 0; i < count; i++)
        put_pair(out, curve->p[i].x, curve->p[i].y);
}

static void put_tables(Output *out, const TsCatalog *catalog, const TsGraph *graph)
{
    put_word(out, (uint32_t)catalog->polynomials.count);
    put_word(out, (uint32_t)catalog->branches.count);
    put_word(out, (uint32_t)catalog->curves.count);
    put_word(out, (uint32_t)catalog->curve_of_arc.count);
    for (int32_t i = 0; i < catalog->polynomials.count; i++)
        put_polynomial(out, catalog->polynomials.items[i].polynomial);
    for (int32_t i = 0; i < catalog->branches.count; i++)
        put_branch(out, catalog->branches.items[i].branch, catalog->branches.items[i].part);
    for (int32_t i = 0; i < catalog->curves.count; i++)
        put_curve(out, catalog->curves.items[i].curve, catalog->curves.items[i].part);
    for (int32_t e = 0, arcs = 0; arcs < catalog->curve_of_arc.count; e++) {
        const TsArc *arc = graph->edges[e].arc;
        if (arc == NULL)
            continue;
        put_word(out, (uint32_t)catalog->curve_of_arc.items[arcs++]);
        if (arc->curve->kind != TS_LINE)
            put_pair(out, arc->from, arc->to);
    }
}

static void put_rule(Output *out, const char *rule)
{
    const size_t length = strlen(rule);
    put_word(out, (uint32_t)length);
    for (size_t start = 0; start < length; start += sizeof(uint32_t)) {
        uint32_t word = 0;
        for (size_t i = 0; i < sizeof word && start + i < length; i++)
            word |= (uint32_t)rule[start + i] << 8 * i;
        put_word(out, word);
    }
}

static size_t count_links(const TsGraph *graph)
{
    size_t count = (size_t)graph->edge_count;
    for (int32_t v = 0; v < graph->vertex_count; v++)
        count += (graph->below[v] != TS_IMPLIED) | (graph->first_out[v] == graph->first_out[v + 1]);
    return count;
}

/*
 * The links must be zeroed. Outlines turn at random, so this avoids branches: it always writes the word
 * after an edge's link, which exists because the last vertex is the tail of no edge.
 */
static void put_links(TsGraph graph, uint32_t *links)
{
    uint32_t extra = 0; /* links so far that are not the last of their vertex */
    for (int32_t e = 0; e < graph.edge_count; e++) {
        const TsEdge edge = graph.edges[e];
        const int32_t below = graph.below[edge.tail];
        const uint32_t is_topmost = e + 1 == graph.first_out[edge.tail + 1];
        const uint32_t below_follows = is_topmost & (below != TS_IMPLIED);
        const uint32_t more = (is_topmost ^ 1) | below_follows;
        uint32_t *link = &links[(uint32_t)edge.tail + extra];
        link[0] = (uint32_t)(edge.head - edge.tail) << TS_LINK_SHIFT | TS_LINK_EDGE |
                  (edge.weight > 0) * TS_LINK_INSIDE_ABOVE | more * TS_LINK_MORE |
                  (edge.arc != NULL) * TS_LINK_ARC;
        link[1] = ((uint32_t)(below + 1) << TS_LINK_SHIFT | TS_LINK_BELOW) & -below_follows;
        extra += more;
    }
}

static TsPoint without_minus_zero(TsPoint point)
{
    return ts_add(point, (TsPoint){0, 0});
}

static int annexes_for(const TsGraph *graph)
{
    if (!ts_is_rounded(&graph->rounding))
        return 0;
    const int annexes = TS_STORED_ROUNDED | (ts_is_skewed(&graph->rounding) ? TS_STORED_SKEWED : 0);
    for (int32_t e = 0; e < graph->edge_count; e++)
        if (!graph->edges[e].is_rounded)
            return annexes | TS_STORED_MIXED;
    return annexes;
}

static void put_annexes(const TsGraph *graph, const TsStored *header, char *annexes)
{
    uint64_t *exact_bits = memset(annexes, 0, ts_exact_bits_size(header));
    for (int32_t e = 0; (header->flags & TS_STORED_MIXED) != 0 && e < graph->edge_count; e++)
        exact_bits[e / 64] |= (uint64_t)!graph->edges[e].is_rounded << e % 64;
    double *reals = memcpy(annexes + ts_exact_bits_size(header), &graph->rounding, ts_rounding_size(header));
    for (size_t i = 0; i < ts_rounding_size(header) / sizeof *reals; i++)
        reals[i] += 0.0;
}

static TsLayout layout_of(TsContext *ctx, const TsRegion *region, const char *rule)
{
    const TsGraph *graph = &region->graph;
    TsLayout layout = {.region = region, .rule = rule, .catalog = ts_catalog(ctx, graph)};
    const bool curved = layout.catalog.curves.count > 0;
    Output counter = {.word_count = count_links(graph)};
    if (rule != NULL)
        put_rule(&counter, rule);
    if (curved)
        put_tables(&counter, &layout.catalog, graph);
    layout.header =
        (TsStored){.version = (uint8_t)(rule != NULL ? 3 : ts_format_for(region, layout.catalog.degree)),
                   .flags = (uint8_t)((region->unbounded ? TS_STORED_UNBOUNDED : 0) |
                                      (rule != NULL ? TS_STORED_UNBOUNDED | TS_STORED_ENDLESS : 0) |
                                      (curved ? TS_STORED_CURVES : 0) | annexes_for(graph)),
                   .margin = ts_margin_bits(region->margin),
                   .box = {without_minus_zero(region->box.low), without_minus_zero(region->box.high)},
                   .srid = region->srid,
                   .vertex_count = graph->vertex_count,
                   .edge_count = graph->edge_count,
                   .word_count = (int32_t)counter.word_count};
    layout.size = sizeof(TsStored) + (size_t)graph->vertex_count * sizeof(TsPoint) +
                  ((counter.word_count + 1) / 2 + counter.real_count) * sizeof(double) +
                  ts_annexes_size(&layout.header);
    if (layout.size > TS_MAX_VALUE_SIZE)
        ts_fail(ctx, TS_ERROR_LIMIT, "region is too large", NULL, "It needs %zu MB; the limit is %zu MB.",
                layout.size >> 20, TS_MAX_VALUE_SIZE >> 20);
    return layout;
}

TsLayout ts_layout(TsContext *ctx, const TsRegion *region)
{
    return layout_of(ctx, region, NULL);
}

TsLayout ts_set_layout(TsContext *ctx, const TsSet *set)
{
    return layout_of(ctx, &set->region, set->rule);
}

void ts_encode(const TsLayout *layout, TsStored *value)
{
    const TsGraph graph = layout->region->graph;
    *value = layout->header;
    TsPoint *points = (TsPoint *)(value + 1);
    for (int32_t v = 0; v < graph.vertex_count; v++)
        points[v] = without_minus_zero(graph.points[v]);
    Output out = {.words = (uint32_t *)((char *)value + ts_words_offset(value)),
                  .reals = (double *)((char *)value + ts_reals_offset(value))};
    memset(out.words, 0, ts_reals_offset(value) - ts_words_offset(value));
    if (layout->rule != NULL)
        put_rule(&out, layout->rule);
    if (value->flags & TS_STORED_CURVES)
        put_tables(&out, &layout->catalog, &graph);
    put_links(graph, out.words + out.word_count);
    const size_t core_size = layout->size - ts_annexes_size(value);
    put_annexes(&graph, value, (char *)value + core_size);
    value->digest = ts_digest(value + 1, core_size - sizeof *value);
}
