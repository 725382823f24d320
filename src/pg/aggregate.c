/*
 * aggregate.c: union, intersection and symmetric difference of many rows.
 *
 * Rows wait in a batch for each group. Once all batches together pass BATCH_BUDGET, one that grows as large
 * as its group's result is merged into that. So memory stays near twice the size of the results, and no merge
 * costs more than the batch that pays for it.
 */
#include "pg/datum.h"

#include "endless/combine.h"

#include "nodes/pg_list.h"

/* In bytes. The more rows a cascade sees at once, the more of them it can pair with true neighbours. */
#define BATCH_BUDGET ((size_t)4 << 20)
#define LEAST_BATCH ((size_t)1024)

typedef struct Merger {
    MemoryContext memory;
    TsOperation operation;
    int32_t srid;
    TsStored *result; /* NULL before the first merge */
    List *batch;      /* of TsStored */
    size_t batch_size;
    size_t *waiting; /* the bytes in the batches of all groups; NULL before the first row */
} Merger;

static Merger *new_merger(MemoryContext memory, TsOperation operation)
{
    Merger *merger = MemoryContextAlloc(memory, sizeof *merger);
    *merger = (Merger){.memory = memory, .operation = operation};
    return merger;
}

static Merger *merger_at(FunctionCallInfo fcinfo, int argument)
{
    return PG_ARGISNULL(argument) ? NULL : (Merger *)PG_GETARG_POINTER(argument);
}

/* The set that a merger stands for stays the same, so a final function may do this too. */
static void merge_batch(TsContext *ctx, Merger *merger)
{
    const int count = list_length(merger->batch);
    if (count == 0)
        return;
    TsContext *scratch = ts_scratch_open(ctx);
    TsSet *inputs = TS_NEW(scratch, TsSet, count);
    for (int i = 0; i < count; i++)
        inputs[i] = decoded_set(scratch, list_nth(merger->batch, i));
    TsSet merged = ts_set_cascade(scratch, merger->operation, inputs, count);
    if (merger->result != NULL) {
        const TsSet earlier = decoded_set(scratch, merger->result);
        merged = ts_set_combine(scratch, merger->operation, &earlier, &merged);
    }
    MemoryContext outer = MemoryContextSwitchTo(merger->memory);
    TsStored *result = (TsStored *)DatumGetPointer(set_datum(scratch, merged));
    MemoryContextSwitchTo(outer);
    ts_scratch_close(scratch);
    if (merger->result != NULL)
        pfree(merger->result);
    list_free_deep(merger->batch);
    merger->result = result;
    merger->batch = NIL;
    *merger->waiting -= merger->batch_size;
    merger->batch_size = 0;
}

static size_t *waiting_at(FmgrInfo *site)
{
    if (site->fn_extra == NULL)
        site->fn_extra = MemoryContextAllocZero(site->fn_mcxt, sizeof(size_t));
    return site->fn_extra;
}

static void add_value(TsContext *ctx, FunctionCallInfo fcinfo, Merger *merger, Datum datum)
{
    if (merger->waiting == NULL)
        merger->waiting = waiting_at(fcinfo->flinfo);
    MemoryContext outer = MemoryContextSwitchTo(merger->memory);
    TsStored *value = stored_copy(datum);
    merger->batch = lappend(merger->batch, value);
    MemoryContextSwitchTo(outer);
    merger->srid = ts_common_srid(ctx, merger->srid, value->srid);
    merger->batch_size += VARSIZE(value);
    *merger->waiting += VARSIZE(value);
    if (*merger->waiting >= BATCH_BUDGET &&
        merger->batch_size >= Max(LEAST_BATCH, merger->result == NULL ? 0 : VARSIZE(merger->result)))
        merge_batch(ctx, merger);
}

static Datum add_row(TsContext *ctx, FunctionCallInfo fcinfo, TsOperation operation)
{
    MemoryContext memory = aggregate_memory(fcinfo);
    if (PG_ARGISNULL(1))
        return return_nullable(fcinfo, fcinfo->args[0]);
    Merger *merger = PG_ARGISNULL(0) ? new_merger(memory, operation) : merger_at(fcinfo, 0);
    add_value(ctx, fcinfo, merger, PG_GETARG_DATUM(1));
    PG_RETURN_POINTER(merger);
}

SQL_FUNCTION(region_union_add)
{
    return add_row(ctx, fcinfo, TS_UNION);
}

SQL_FUNCTION(region_intersection_add)
{
    return add_row(ctx, fcinfo, TS_INTERSECTION);
}

SQL_FUNCTION(region_symdifference_add)
{
    return add_row(ctx, fcinfo, TS_SYMDIFFERENCE);
}

SQL_FUNCTION(region_merge_final)
{
    Merger *merger = merger_at(fcinfo, 0);
    merge_batch(ctx, merger);
    PG_RETURN_POINTER(PG_DETOAST_DATUM_COPY(PointerGetDatum(merger->result)));
}

SQL_FUNCTION(region_merge_combine)
{
    MemoryContext memory = aggregate_memory(fcinfo);
    Merger *other = merger_at(fcinfo, 1);
    if (other == NULL)
        return return_nullable(fcinfo, fcinfo->args[0]);
    Merger *merger = PG_ARGISNULL(0) ? new_merger(memory, other->operation) : merger_at(fcinfo, 0);
    merge_batch(ctx, other);
    add_value(ctx, fcinfo, merger, PointerGetDatum(other->result));
    PG_RETURN_POINTER(merger);
}

/* The result's stored bytes, and one more for the operation. Merging here makes it the worker's work. */
SQL_FUNCTION(region_merge_serialize)
{
    Merger *merger = merger_at(fcinfo, 0);
    merge_batch(ctx, merger);
    const size_t size = VARSIZE(merger->result);
    char *bytes = memcpy(palloc(size + 1), merger->result, size);
    bytes[size] = (char)merger->operation;
    SET_VARSIZE(bytes, size + 1);
    PG_RETURN_POINTER(bytes);
}

SQL_FUNCTION(region_merge_deserialize)
{
    (void)aggregate_memory(fcinfo);
    char *bytes = (char *)PG_DETOAST_DATUM_COPY(PG_GETARG_DATUM(0));
    const size_t size = VARSIZE(bytes) - 1;
    Merger *merger = new_merger(CurrentMemoryContext, (TsOperation)bytes[size]);
    SET_VARSIZE(bytes, size);
    merger->result = (TsStored *)bytes;
    PG_RETURN_POINTER(merger);
}
