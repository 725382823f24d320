#include "sweep/heritage.h"

#include "base/sort.h"

bool ts_roundings_differ(const TsSweepInput *inputs, int32_t count)
{
    const TsRounding *first = NULL;
    for (int32_t i = 0; i < count; i++) {
        const TsRounding *own = &inputs[i].graph->rounding;
        if (!ts_is_rounded(own))
            continue;
        if (first != NULL && !ts_same_rounding(first, own))
            return true;
        first = own;
    }
    return false;
}

static bool is_strained(const TsArrangement *arrangement, int32_t edge)
{
    const bool *by_vertex = arrangement->heritage.is_strained;
    const TsEdge *own = &arrangement->graph.edges[edge];
    return by_vertex != NULL && (by_vertex[own->tail] || by_vertex[own->head]);
}

/* The inputs must ascend, since the last bits of a union depend on its order. */
static TsRounding union_of(TsContext *ctx, const TsHeritage *heritage, const int32_t *inputs, int32_t count)
{
    TsRounding rounding = TS_NO_ROUNDING;
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 4);
        rounding = ts_rounding_union(&rounding, &heritage->roundings[inputs[i]]);
    }
    return rounding;
}

TsGraph ts_graph_for_weights(TsContext *ctx, const TsArrangement *arrangement, const int8_t *weights,
                             uint32_t unswept)
{
    TsGraph graph = arrangement->graph;
    const TsHeritage *heritage = &arrangement->heritage;
    if (heritage->leaders == NULL)
        return graph;
    int32_t *inputs = TS_NEW_ZEROED(ctx, int32_t, heritage->input_count);
    for (int32_t input = 0; unswept != 0; input++, unswept >>= 1)
        inputs[input] = (int32_t)(unswept & 1);
    ts_tick(ctx, graph.edge_count / 8);
    for (int32_t edge = 0; edge < graph.edge_count; edge++) {
        if (weights[edge] == 0)
            continue;
        if (is_strained(arrangement, edge))
            return graph;
        inputs[heritage->leaders[edge]] |= graph.edges[edge].is_rounded;
    }
    int32_t count = 0;
    for (int32_t input = 0; input < heritage->input_count; input++)
        if (inputs[input] != 0)
            inputs[count++] = input;
    if (count < heritage->input_count)
        graph.rounding = union_of(ctx, heritage, inputs, count);
    return graph;
}

TsRounding ts_rounding_of_choices(TsContext *ctx, const TsArrangement *arrangement, const TsChoice *choices,
                                  int32_t count)
{
    const TsHeritage *heritage = &arrangement->heritage;
    if (heritage->leaders == NULL)
        return arrangement->graph.rounding;
    int32_t *inputs = TS_NEW(ctx, int32_t, count);
    int32_t listed = 0;
    for (const TsChoice *choice = choices; choice < choices + count; choice++) {
        if (is_strained(arrangement, choice->edge))
            return arrangement->graph.rounding;
        if (arrangement->graph.edges[choice->edge].is_rounded)
            inputs[listed++] = heritage->leaders[choice->edge];
    }
    return union_of(ctx, heritage, inputs, ts_sort_distinct(ctx, inputs, listed));
}
