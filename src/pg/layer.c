/* layer.c: the window functions on a layer. The first row of a partition does the work for all. */
#include "pg/datum.h"

#include "layer/clean.h"
#include "layer/faults.h"
#include "layer/simplify.h"

#include "utils/memutils.h"
#include "windowapi.h"

#define MOST_SETTINGS 2

/* The arguments after the region, which all rows must share. A boolean is 0 or 1. */
typedef struct Settings {
    double values[MOST_SETTINGS];
    bool are_null[MOST_SETTINGS];
} Settings;

typedef struct LayerFunction {
    const char *option; /* the name of the third argument, or NULL */
    bool option_is_boolean;
    TsLayerRows (*run)(TsContext *ctx, TsDrafter *drafter, const Settings *settings);
} LayerFunction;

/* It lasts as long as the partition, and starts zeroed. */
typedef struct Partition {
    const LayerFunction *function;
    Settings settings;
    int32_t count;
    TsStored **values; /* by row: first its argument and then its result, or NULL */
    int64_t edge_count;
    size_t size; /* of the arguments */
} Partition;

static Datum argument_at(WindowObject window, int argument, int64 row, bool *is_null)
{
    bool is_outside = false;
    return WinGetFuncArgInPartition(window, argument, (int)row, WINDOW_SEEK_HEAD, false, is_null,
                                    &is_outside);
}

static Settings settings_at(TsContext *ctx, WindowObject window, const LayerFunction *function, int64 row)
{
    Settings settings = {{0}, {false}};
    for (int i = 0; i <= (function->option != NULL); i++) {
        const Datum value = argument_at(window, i + 1, row, &settings.are_null[i]);
        if (!settings.are_null[i])
            settings.values[i] =
                i > 0 && function->option_is_boolean ? DatumGetBool(value) : DatumGetFloat8(value);
    }
    ts_require_layer_tolerance(ctx, settings.values[0]);
    return settings;
}

static void require_same(TsContext *ctx, const LayerFunction *function, const Settings *first,
                         const Settings *own, int64 row)
{
    for (int i = 0; i < MOST_SETTINGS; i++)
        if (first->are_null[i] != own->are_null[i] ||
            (first->values[i] != own->values[i] && !(isnan(first->values[i]) && isnan(own->values[i]))))
            ts_fail(ctx, TS_ERROR_VALUE, "rows of a layer have different settings",
                    "Pass a constant, or partition by it.",
                    "Row %lld of the window has another value for %s than row 1.", (long long)row + 1,
                    i == 0 ? "tolerance" : function->option);
}

/* Evaluating an argument may call any function of ours, so this comes before the call's own context. */
static void collect_rows(Partition *partition, WindowObject window)
{
    const LayerFunction *function = partition->function;
    MemoryContext memory = GetMemoryChunkContext(partition);
    Host host;
    host_init(&host, memory);
    const int64 count = WinGetPartitionRowCount(window);
    if (count > TS_MAX_COUNT)
        ts_fail(&host.ctx, TS_ERROR_LIMIT, "layer has too many rows", NULL, "The limit is %d.", TS_MAX_COUNT);
    partition->count = (int32_t)count;
    partition->values = MemoryContextAllocHuge(memory, (size_t)count * sizeof(TsStored *));
    MemoryContext row_memory = AllocSetContextCreate(memory, "tisets layer row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext outer = MemoryContextSwitchTo(row_memory);
    partition->settings = settings_at(&host.ctx, window, function, 0);
    for (int32_t row = 0; row < partition->count; row++) {
        const Settings own = settings_at(&host.ctx, window, function, row);
        require_same(&host.ctx, function, &partition->settings, &own, row);
        bool is_null = false;
        const Datum value = argument_at(window, 0, row, &is_null);
        MemoryContextSwitchTo(memory);
        partition->values[row] = is_null ? NULL : stored_copy(value);
        MemoryContextSwitchTo(row_memory);
        MemoryContextReset(row_memory);
        ts_charge(&host.ctx, is_null ? 0 : VARSIZE(partition->values[row]));
        partition->edge_count += is_null ? 0 : partition->values[row]->edge_count;
        ts_tick(&host.ctx, 16);
    }
    MemoryContextSwitchTo(outer);
    MemoryContextDelete(row_memory);
    partition->size = host.ctx.held;
}

static Datum work_on_rows(TsContext *ctx, FunctionCallInfo fcinfo)
{
    const Partition *partition = WinGetPartitionLocalMemory(PG_WINDOW_OBJECT(), sizeof(Partition));
    TsStored **values = partition->values;
    ts_charge(ctx, (int64_t)partition->size);
    TsDrafter drafter = ts_drafter(ctx, partition->edge_count);
    TsContext *each = ts_scratch_open(ctx);
    for (int32_t row = 0; row < partition->count; row++) {
        const TsRegion region =
            values[row] != NULL ? decoded(each, values[row]) : ts_region_trivial(false, 0);
        ts_draft_row(&drafter, &region);
        ts_context_clear(each);
        /* NULL and empty rows stay as they are. */
        if (values[row] != NULL && drafter.has_area.items[row]) {
            ts_charge(ctx, -(int64_t)VARSIZE(values[row]));
            pfree(values[row]);
        }
    }
    const TsLayerRows rows = partition->function->run(ctx, &drafter, &partition->settings);
    for (int32_t row = 0; row < partition->count; row++) {
        if (!drafter.has_area.items[row])
            continue;
        const TsRegion region = ts_layer_row(each, &rows, row);
        MemoryContext outer = MemoryContextSwitchTo(GetMemoryChunkContext(values));
        values[row] = (TsStored *)DatumGetPointer(region_datum(each, region));
        MemoryContextSwitchTo(outer);
        ts_context_clear(each);
    }
    PG_RETURN_VOID();
}

static bool gives_null(const Partition *partition)
{
    return partition->settings.are_null[0] ||
           (partition->function->option_is_boolean && partition->settings.are_null[1]);
}

static Datum give_row(FunctionCallInfo fcinfo, const LayerFunction *function)
{
    WindowObject window = PG_WINDOW_OBJECT();
    Partition *partition = WinGetPartitionLocalMemory(window, sizeof(Partition));
    if (partition->function == NULL) {
        partition->function = function;
        collect_rows(partition, window);
        if (!gives_null(partition))
            (void)host_call(work_on_rows, fcinfo);
    }
    const TsStored *value = partition->values[WinGetCurrentPosition(window)];
    if (value == NULL || gives_null(partition))
        PG_RETURN_NULL();
    PG_RETURN_POINTER(PG_DETOAST_DATUM_COPY(PointerGetDatum(value)));
}

static TsLayerRows clean(TsContext *ctx, TsDrafter *drafter, const Settings *settings)
{
    return ts_clean_layer(ctx, drafter, settings->values[0],
                          settings->are_null[1] ? NULL : &settings->values[1]);
}

static TsLayerRows simplify(TsContext *ctx, TsDrafter *drafter, const Settings *settings)
{
    return ts_simplify_layer(ctx, drafter, settings->values[0], settings->values[1] != 0);
}

static TsLayerRows find_faults(TsContext *ctx, TsDrafter *drafter, const Settings *settings)
{
    const TsLayer faults = ts_layer_faults(ctx, &drafter->draft, settings->values[0]);
    return ts_layer_rows(ctx, &faults, false, drafter->srid);
}

PLAIN_FUNCTION(region_coverage_clean)
{
    static const LayerFunction FUNCTION = {"grid", false, clean};
    return give_row(fcinfo, &FUNCTION);
}

PLAIN_FUNCTION(region_coverage_simplify)
{
    static const LayerFunction FUNCTION = {"arcs", true, simplify};
    return give_row(fcinfo, &FUNCTION);
}

PLAIN_FUNCTION(region_coverage_faults)
{
    static const LayerFunction FUNCTION = {NULL, false, find_faults};
    return give_row(fcinfo, &FUNCTION);
}
