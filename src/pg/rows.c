/* rows.c: the functions that return rows: a region's parts, and the cells of arrangements. */
#include "pg/datum.h"

#include "region/cells.h"
#include "region/faces.h"
#include "store/text.h"

#include "catalog/pg_type.h"
#include "cleaning/cutout.h"
#include "cleaning/loose_cuts.h"
#include "format/wkt.h"
#include "funcapi.h"
#include "linework/clip.h"
#include "linework/overlay.h"
#include "linework/shared.h"
#include "miscadmin.h"
#include "pg/operand.h"
#include "query/measure.h"
#include "query/relate.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

#define MOST_COLUMNS 6

/* From rows_begin to rows_end the current memory context is one that each row resets. */
typedef struct Rows {
    ReturnSetInfo *result;
    MemoryContext row_memory, outer_memory;
} Rows;

static Rows rows_begin(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
    if (result == NULL || !IsA(result, ReturnSetInfo) || !(result->allowedModes & SFRM_Materialize))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    TupleDesc columns = NULL;
    Oid type = InvalidOid;
    if (get_call_result_type(fcinfo, &type, &columns) == TYPEFUNC_SCALAR) {
        columns = CreateTemplateTupleDesc(1);
        TupleDescInitEntry(columns, 1, "part", type, -1, 0);
    }
    MemoryContext outer_memory = MemoryContextSwitchTo(result->econtext->ecxt_per_query_memory);
    result->returnMode = SFRM_Materialize;
    result->setDesc = CreateTupleDescCopy(columns);
    result->setResult =
        tuplestore_begin_heap((result->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
    const Rows rows = {result, AllocSetContextCreate(outer_memory, "tisets row", ALLOCSET_DEFAULT_SIZES),
                       outer_memory};
    MemoryContextSwitchTo(rows.row_memory);
    return rows;
}

static void rows_add(const Rows *rows, const NullableDatum *columns)
{
    Datum values[MOST_COLUMNS];
    bool nulls[MOST_COLUMNS];
    for (int i = 0; i < rows->result->setDesc->natts; i++) {
        values[i] = columns[i].value;
        nulls[i] = columns[i].isnull;
    }
    tuplestore_putvalues(rows->result->setResult, rows->result->setDesc, values, nulls);
    MemoryContextReset(rows->row_memory);
    CHECK_FOR_INTERRUPTS();
}

#define ROWS_ADD(rows, ...) rows_add(rows, (NullableDatum[MOST_COLUMNS]){__VA_ARGS__})

static Datum rows_end(const Rows *rows)
{
    MemoryContextSwitchTo(rows->outer_memory);
    MemoryContextDelete(rows->row_memory);
    return (Datum)0;
}

static NullableDatum column(Datum value)
{
    return (NullableDatum){value, false};
}

SQL_FUNCTION(region_vertices)
{
    const TsGraph graph = REGION_ARGUMENT(0).graph;
    const TsOrder order = ts_graph_order(ctx, &graph);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t v = 0; v < graph.vertex_count; v++)
        ROWS_ADD(
            &rows, id_datum(v), column(point_datum(graph.points[v])),
            column(ids_datum(order.incoming, order.first_in[v], order.first_in[v + 1] - order.first_in[v])),
            column(ids_datum(NULL, graph.first_out[v], graph.first_out[v + 1] - graph.first_out[v])),
            id_datum(order.below[v]), id_datum(order.above[v]));
    return rows_end(&rows);
}

SQL_FUNCTION(region_edges)
{
    const TsGraph graph = REGION_ARGUMENT(0).graph;
    TsWriter curve = writer_in(ctx);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t e = 0; e < graph.edge_count; e++) {
        const TsEdge *edge = &graph.edges[e];
        const char *kind = ts_curve_kind_name(edge->arc == NULL ? TS_LINE : edge->arc->curve->kind);
        curve.length = 0;
        ts_write_edge_curve(&curve, &graph, e);
        ROWS_ADD(&rows, id_datum(e), id_datum(edge->tail), id_datum(edge->head),
                 column(BoolGetDatum(edge->weight > 0)), column(CStringGetTextDatum(kind)),
                 column(written_datum(&curve)));
    }
    return rows_end(&rows);
}

SQL_FUNCTION(region_faces)
{
    const TsRegion region = REGION_ARGUMENT(0);
    int32_t count = 0;
    const TsRegion *faces = ts_face_regions(ctx, &region, &count);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t face = 0; face < count; face++)
        ROWS_ADD(&rows, id_datum(face), column(region_datum(ctx, faces[face])));
    return rows_end(&rows);
}

SQL_FUNCTION(region_rings)
{
    const TsRegion region = REGION_ARGUMENT(0);
    const TsFaces faces = ts_region_faces(ctx, &region);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t r = 0, of_face = 0; r < faces.ring_count; r++) {
        const TsRing *ring = &faces.rings[r];
        of_face = r > 0 && ring[-1].face == ring->face ? of_face + 1 : 0;
        ROWS_ADD(&rows, id_datum(ring->face), id_datum(of_face), column(BoolGetDatum(ring->is_hole)),
                 column(ids_datum(ring->edges, 0, ring->edge_count)));
    }
    return rows_end(&rows);
}

typedef struct Elements {
    Datum *values;
    bool *nulls;
    int count;
} Elements;

static Elements elements_of(Datum datum, char alignment)
{
    ArrayType *array = DatumGetArrayTypeP(datum);
    Elements elements;
    deconstruct_array(array, ARR_ELEMTYPE(array), -1, false, alignment, &elements.values, &elements.nulls,
                      &elements.count);
    return elements;
}

static void name_curve(void *position)
{
    errcontext("curve %d of the array", *(const int *)position + 1);
}

typedef TS_ARRAY(TsOutline) Lineworks;

/* A text that brings a rounding of its own stays apart, so that only the cells beside it get that. */
static int32_t read_curves(TsContext *ctx, Elements curves, const TsBox *clip, Lineworks *lineworks)
{
    TS_PUSH(ctx, *lineworks, (TsOutline){0});
    int32_t srid = 0;
    int i = 0;
    ErrorContextCallback context = {error_context_stack, name_curve, &i};
    error_context_stack = &context;
    for (; i < curves.count; i++) {
        if (curves.nulls[i])
            continue;
        TsOutline own = {0};
        srid = ts_common_srid(ctx, srid, ts_read_curves(ctx, text_of(curves.values[i]), clip, &own));
        if (ts_is_rounded(&own.rounding))
            TS_PUSH(ctx, *lineworks, own);
        else
            ts_outline_append(ctx, &lineworks->items[0], &own, NULL);
    }
    error_context_stack = context.previous;
    return srid;
}

SQL_FUNCTION(region_cells)
{
    TsCells cells = {0};
    int32_t srid = 0;
    if (!PG_ARGISNULL(0)) {
        const TsBox *clip = optional_box(ctx, fcinfo, 1);
        Lineworks lineworks = {0};
        srid = read_curves(ctx, elements_of(PG_GETARG_DATUM(0), TYPALIGN_INT), clip, &lineworks);
        cells = ts_cut_cells(ctx, lineworks.items, lineworks.count, clip);
    }
    const Rows rows = rows_begin(fcinfo);
    for (int32_t i = 0; i < cells.count; i++) {
        cells.items[i].region.srid = srid;
        ROWS_ADD(&rows, column(region_datum(ctx, cells.items[i].region)),
                 column(Int32GetDatum(cells.items[i].depth)));
    }
    return rows_end(&rows);
}

/* A NULL covers nothing, and keeps its place in the numbering. */
SQL_FUNCTION(region_overlay)
{
    const Elements elements = elements_of(PG_GETARG_DATUM(0), TYPALIGN_DOUBLE);
    const int32_t count = Max(elements.count, 1);
    TsRegion *inputs = TS_NEW(ctx, TsRegion, count);
    for (int i = 0; i < count; i++)
        inputs[i] = i >= elements.count || elements.nulls[i] ? ts_region_trivial(false, 0)
                                                             : region_of(ctx, elements.values[i]);
    const TsCells cells = ts_overlay_cells(ctx, inputs, count);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t i = 0; i < cells.count; i++) {
        const TsCell *cell = &cells.items[i];
        ROWS_ADD(&rows, column(region_datum(ctx, cell->region)),
                 column(ids_datum(cell->members.items, 0, cell->members.count)));
    }
    return rows_end(&rows);
}

/*
 * A row for each path: whether it is inside, unless `is_inside` is NULL, and then its text and its length.
 * The size of `reach` sets the tolerance of chords.
 */
static Datum piece_rows(TsContext *ctx, FunctionCallInfo fcinfo, const TsOutline *pieces, TsBox reach,
                        const bool *is_inside, int32_t srid)
{
    TsWriter text = writer_in(ctx);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t path = 0, end = 0; path < pieces->paths.count; path++) {
        const TsStroke *strokes = pieces->strokes.items + end;
        const int32_t first = end;
        while (end < pieces->strokes.count && pieces->strokes.items[end].path == path)
            end++;
        text.length = 0;
        ts_write_srid(&text, srid);
        ts_write_path(&text, pieces->paths.items[path].start, strokes, end - first,
                      TS_DEFAULT_PART * ts_magnitude(ts_sub(reach.high, reach.low)));
        const NullableDatum piece = column(written_datum(&text));
        const NullableDatum length = column(Float8GetDatum(ts_strokes_length(ctx, strokes, end - first)));
        if (is_inside != NULL)
            ROWS_ADD(&rows, column(BoolGetDatum(is_inside[path])), piece, length);
        else
            ROWS_ADD(&rows, piece, length);
    }
    return rows_end(&rows);
}

SQL_FUNCTION(region_clip)
{
    Operand region;
    int32_t srid = 0;
    const TsOutline linework = operand_with_linework(ctx, &region, fcinfo, &srid);
    const TsBox reach = ts_linework_reach(ctx, &linework);
    const TsClipped clipped = ts_clip(ctx, operand_around(ctx, &region, reach), &linework);
    return piece_rows(ctx, fcinfo, &clipped.pieces, reach, clipped.is_inside.items, srid);
}

SQL_FUNCTION(region_shared_boundary)
{
    Operand a;
    Operand b;
    operand_open(ctx, &a, fcinfo, 0);
    operand_open(ctx, &b, fcinfo, 1);
    const int32_t srid = ts_common_srid(ctx, a.header.srid, b.header.srid);
    TsOutline lines = {0};
    if (ts_reaches_allow(TS_INTERSECTS, ts_stored_reach(&a.header), ts_stored_reach(&b.header))) {
        const TsRegion *first = operand_region(ctx, &a);
        lines = ts_shared_boundary(ctx, first, operand_region(ctx, &b));
    }
    return piece_rows(ctx, fcinfo, &lines, ts_linework_reach(ctx, &lines), NULL, srid);
}

/* With or without a tolerance. */
SQL_FUNCTION(region_split)
{
    Operand operand;
    int32_t srid = 0;
    const TsOutline linework = operand_with_linework(ctx, &operand, fcinfo, &srid);
    TsRegion region = *operand_region(ctx, &operand);
    region.srid = srid;
    int32_t count = 0;
    const TsRegion *parts =
        ts_split_within(ctx, &region, &linework, PG_NARGS() > 2 ? PG_GETARG_FLOAT8(2) : 0, &count);
    const Rows rows = rows_begin(fcinfo);
    for (int32_t i = 0; i < count; i++)
        ROWS_ADD(&rows, column(region_datum(ctx, parts[i])));
    return rows_end(&rows);
}

SQL_FUNCTION(region_parts)
{
    const Elements lines = PG_ARGISNULL(0) ? (Elements){0} : elements_of(PG_GETARG_DATUM(0), TYPALIGN_INT);
    TsOutline linework = {0};
    TsIndexes sources = {0}; /* by path */
    int32_t srid = 0;
    for (int i = 0; i < lines.count; i++) {
        if (!lines.nulls[i])
            srid = ts_common_srid(ctx, srid, ts_read_edges(ctx, text_of(lines.values[i]), &linework));
        while (sources.count < linework.paths.count)
            TS_PUSH(ctx, sources, i);
    }
    const TsCutout cutout =
        ts_cut_out(ctx, &linework, optional_number(ctx, fcinfo, 1), !PG_ARGISNULL(2) && PG_GETARG_BOOL(2));
    const NullableDatum nothing = {0, true};
    const Rows rows = rows_begin(fcinfo);
    for (int32_t i = 0; sources.items != NULL && i < cutout.parts.count; i++) {
        TsCutPart part = cutout.parts.items[i];
        part.region.srid = srid;
        ROWS_ADD(&rows, column(region_datum(ctx, part.region)), id_datum(sources.items[part.path]), nothing,
                 nothing);
    }
    for (int32_t i = 0; sources.items != NULL && i < cutout.joined.open.count; i++) {
        const TsOpenLine *line = &cutout.joined.open.items[i];
        ROWS_ADD(&rows, nothing, id_datum(sources.items[line->path]), column(point_datum(line->end)),
                 isinf(line->gap) ? nothing : column(Float8GetDatum(line->gap)));
    }
    return rows_end(&rows);
}
