/* arrange.c: arranges the equations or SVG paths on standard input, within the reach that it is given. */
#include "arrangement/arrange.h"
#include "bench/host.h"
#include "bench/meter.h"
#include "graph/labels.h"
#include "region/outline.h"

int main(int argc, char **argv)
{
    if (argc != 2)
        return EXIT_FAILURE;
    BenchHost host;
    TsContext *ctx = start_host(&host);
    const double reach = strtod(argv[1], NULL);
    const TsBox clip = {{-reach, -reach}, {reach, reach}};
    TS_ARRAY(TsText) curves = {0};
    for (TsText line = read_line(ctx); line.length > 0; line = read_line(ctx))
        TS_PUSH(ctx, curves, line);

    const double start = cpu_seconds();
    TsOutline outline = {0};
    for (int32_t i = 0; i < curves.count; i++)
        ts_read_curves(ctx, curves.items[i], &clip, &outline);
    const TsSoup soup = ts_outline_soup(ctx, &outline);
    const TsArrangement arrangement =
        ts_arrange(ctx, &(TsSweepInput){.graph = &soup.graph, .factor = 0}, 1, (TsSweepOptions){0});
    const TsGraph graph = ts_arrangement_graph(ctx, &arrangement);
    const TsOrder order = ts_graph_order(ctx, &graph);
    const TsLabels labels = ts_label_cells(ctx, &graph, &order);
    print_cost(cpu_seconds() - start);

    int crossings = 0;
    for (int32_t vertex = 0; vertex < graph.vertex_count; vertex++)
        crossings += ts_degree(&graph, &order, vertex) >= 4 && ts_magnitude(graph.points[vertex]) < reach;
    print_figure("crossings", crossings);
    print_figure("cells", labels.cell_count);
    ts_context_clear(ctx);
    return EXIT_SUCCESS;
}
