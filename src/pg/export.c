/* export.c: regions in other formats, and the aggregate that draws them. */
#include "pg/datum.h"

#include "endless/measures.h"
#include "endless/window.h"
#include "format/geojson.h"
#include "format/plot.h"
#include "format/wkb.h"
#include "format/wkt.h"
#include "polygonal/flatten.h"

#include "nodes/pg_list.h"
#include "utils/builtins.h"

static Datum write_wkt(TsContext *ctx, FunctionCallInfo fcinfo, bool with_srid)
{
    const TsRegion region = REGION_ARGUMENT(0);
    TsWriter writer = writer_in(ctx);
    if (with_srid)
        ts_write_srid(&writer, region.srid);
    if (PG_NARGS() > 1)
        ts_write_decimal_wkt(&writer, &region, PG_GETARG_INT32(1));
    else
        ts_write_wkt(&writer, &region);
    return written_datum(&writer);
}

SQL_FUNCTION(region_to_wkt)
{
    return write_wkt(ctx, fcinfo, false);
}

SQL_FUNCTION(region_to_ewkt)
{
    return write_wkt(ctx, fcinfo, true);
}

SQL_FUNCTION(region_to_svg)
{
    const TsRegion region = REGION_ARGUMENT(0);
    TsWriter writer = writer_in(ctx);
    ts_write_svg(&writer, &region);
    return written_datum(&writer);
}

SQL_FUNCTION(region_to_wkb)
{
    const TsByteOrder order = PG_NARGS() == 1 ? TS_LITTLE_ENDIAN : ts_read_byte_order(ctx, TEXT_ARGUMENT(1));
    const TsRegion region = REGION_ARGUMENT(0);
    TsWriter writer = writer_in(ctx);
    ts_write_wkb(&writer, &region, order);
    return written_datum(&writer);
}

SQL_FUNCTION(region_to_geojson)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const TsRegion region = REGION_ARGUMENT(0);
    TsWriter writer = writer_in(ctx);
    ts_write_geojson(&writer, &region, PG_ARGISNULL(1) ? ts_default_tolerance(&region) : PG_GETARG_FLOAT8(1));
    return written_datum(&writer);
}

/* The view is known only after the last row, so the rows are kept. */
typedef struct Picture {
    List *values, *labels; /* of TsStored, and of UTF-8 strings or NULL */
    TsBox extent;          /* of the boundaries that have an end */
    int32_t srid;
} Picture;

SQL_FUNCTION(region_plot_add)
{
    MemoryContext memory = aggregate_memory(fcinfo);
    if (PG_ARGISNULL(1))
        return return_nullable(fcinfo, fcinfo->args[0]);
    const bool has_label = PG_NARGS() > 2 && !PG_ARGISNULL(2);
    const TsText label = has_label ? TEXT_ARGUMENT(2) : (TsText){0};
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(1));
    Picture *picture = PG_ARGISNULL(0) ? NULL : (Picture *)PG_GETARG_POINTER(0);
    if (picture == NULL) {
        picture = MemoryContextAlloc(memory, sizeof *picture);
        *picture = (Picture){.extent = TS_EMPTY_BOX};
    }
    picture->srid = ts_common_srid(ctx, picture->srid, header.srid);
    if (!ts_stored_is_endless(&header))
        picture->extent = ts_box_union(picture->extent, header.box);
    MemoryContext outer = MemoryContextSwitchTo(memory);
    picture->values = lappend(picture->values, PG_DETOAST_DATUM_COPY(PG_GETARG_DATUM(1)));
    picture->labels = lappend(picture->labels, has_label ? pnstrdup(label.bytes, label.length) : NULL);
    MemoryContextSwitchTo(outer);
    PG_RETURN_POINTER(picture);
}

static TsBox frame_of(TsContext *ctx, const Picture *picture)
{
    TsBox frame = picture->extent;
    for (int i = 0; ts_box_is_empty(picture->extent) && i < list_length(picture->values); i++) {
        const TsSet set = decoded_set(ctx, list_nth(picture->values, i));
        if (set.rule != NULL)
            frame = ts_box_union(frame, ts_set_core_box(ctx, &set));
    }
    return frame;
}

SQL_FUNCTION(region_plot_final)
{
    const Picture *picture = (const Picture *)PG_GETARG_POINTER(0);
    TsWriter writer = writer_in(ctx);
    const char **labels = TS_NEW(ctx, const char *, list_length(picture->labels));
    for (int i = 0; i < list_length(picture->labels); i++)
        labels[i] = list_nth(picture->labels, i);
    TsPlot plot = ts_plot_begin(&writer, frame_of(ctx, picture), labels, list_length(picture->labels));
    TsContext *scratch = ts_scratch_open(ctx);
    for (int i = 0; i < list_length(picture->values); i++) {
        const TsSet set = decoded_set(scratch, list_nth(picture->values, i));
        const TsRegion region =
            set.rule != NULL ? ts_set_within(scratch, &set, ts_plot_frame(&plot)) : set.region;
        ts_plot_region(&plot, &region);
        ts_context_clear(scratch);
    }
    ts_plot_end(&plot);
    *ts_write_room(&writer, 1) = '\0';
    PG_RETURN_TEXT_P(cstring_to_text(server_text_of(writer.bytes)));
}
