#include "pg/host.h"

#include "pg/slab.h"

#include "miscadmin.h"
#include "pg/encoding.h"
#include "pg/settings.h"

/* Enough for a call on small regions never to leave the stack. */
#define SPARE_SIZE 65536

struct SoftExit {
    sigjmp_buf jump;
    struct Node *saved_error; /* the caller's ErrorSaveContext */
};

static void *allocate(TsHost *hooks, size_t size)
{
    Host *host = (Host *)hooks;
    if (MAXALIGN(size) <= (uintptr_t)host->spare_end - (uintptr_t)host->spare_free) {
        char *block = host->spare_free;
        host->spare_free += MAXALIGN(size);
        host->spare_latest = block;
        return block;
    }
    void *block = host->is_of_call ? slab_allocate(size) : NULL;
    return block != NULL
               ? block
               : MemoryContextAllocExtended(host->memory, size, MCXT_ALLOC_NO_OOM | MCXT_ALLOC_HUGE);
}

static void release(TsHost *hooks, void *block)
{
    Host *host = (Host *)hooks;
    const bool is_spare =
        (uintptr_t)block >= (uintptr_t)host->spare && (uintptr_t)block < (uintptr_t)host->spare_end;
    /* Scratch contexts come and go, and so reuse memory that is still in the processor's cache. */
    if (block == host->spare_latest)
        host->spare_free = block;
    if (!is_spare && !slab_release(block))
        pfree(block);
}

/* Many interrupts end in no error, so the work is given up only once one is on its way. */
static void poll_interrupts(TsHost *hooks, TsContext *root)
{
    if (!INTERRUPTS_PENDING_CONDITION())
        return;
    PG_TRY();
    {
        CHECK_FOR_INTERRUPTS();
    }
    PG_CATCH();
    {
        ((Host *)hooks)->has_failed = true;
        ts_context_clear(root);
        PG_RE_THROW();
    }
    PG_END_TRY();
}

static int sqlstate_of(TsErrorKind kind)
{
    switch (kind) {
    case TS_ERROR_SYNTAX:
        return ERRCODE_INVALID_TEXT_REPRESENTATION;
    case TS_ERROR_BINARY:
        return ERRCODE_INVALID_BINARY_REPRESENTATION;
    case TS_ERROR_VALUE:
        return ERRCODE_INVALID_PARAMETER_VALUE;
    case TS_ERROR_LIMIT:
    case TS_ERROR_BUDGET:
        return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case TS_ERROR_MEMORY:
        return ERRCODE_OUT_OF_MEMORY;
    default:
        return ERRCODE_INTERNAL_ERROR;
    }
}

/* A failure that depends on the machine or on a setting must not pass for a bad row, which a load would skip.
 */
static bool is_fault_of_input(TsErrorKind kind)
{
    return kind == TS_ERROR_SYNTAX || kind == TS_ERROR_BINARY || kind == TS_ERROR_VALUE ||
           kind == TS_ERROR_LIMIT;
}

static void fail(TsHost *hooks, const TsReport *report)
{
    Host *host = (Host *)hooks;
    host->has_failed = true;
    const char *detail = server_text_of(report->detail);
    const bool is_soft = host->soft_exit != NULL && is_fault_of_input(report->kind);
    /* With nowhere to save the error, this raises it. */
    errsave(is_soft ? host->soft_exit->saved_error : NULL, errcode(sqlstate_of(report->kind)),
            errmsg_internal("%s", report->headline), errdetail_internal("%s", detail),
            report->hint == NULL ? 0 : errhint("%s", report->hint));
    if (is_soft)
        siglongjmp(host->soft_exit->jump, 1);
}

/* Reporting checks for interrupts, and must not jump out of the engine. */
static void notice(TsHost *hooks pg_attribute_unused(), const TsReport *report)
{
    HOLD_INTERRUPTS();
    const char *detail = server_text_of(report->detail);
    ereport(NOTICE, errmsg_internal("%s", report->headline), errdetail_internal("%s", detail));
    RESUME_INTERRUPTS();
}

void host_init(Host *host, MemoryContext memory)
{
    host->hooks = (TsHost){allocate, release, poll_interrupts, fail, notice, working_memory_limit()};
    host->memory = memory;
    host->spare = host->spare_free = host->spare_end = host->spare_latest = NULL;
    host->soft_exit = NULL;
    host->is_of_call = host->has_failed = false;
    ts_context_init(&host->ctx, &host->hooks);
}

static Datum run_body(CallBody body, FunctionCallInfo fcinfo, SoftExit *soft_exit)
{
    _Alignas(MAXIMUM_ALIGNOF) char spare[SPARE_SIZE];
    Host host;
    host_init(&host, CurrentMemoryContext);
    host.soft_exit = soft_exit;
    host.is_of_call = true;
    slab_reset();
    host.spare = host.spare_free = spare;
    host.spare_end = spare + sizeof spare;
    const Datum result = body(&host.ctx, fcinfo);
    ts_context_clear(&host.ctx);
    return result;
}

Datum host_call(CallBody body, FunctionCallInfo fcinfo)
{
    return run_body(body, fcinfo, NULL);
}

Datum host_call_for_input(CallBody body, FunctionCallInfo fcinfo)
{
    if (!wants_soft_errors(fcinfo))
        return host_call(body, fcinfo);
    SoftExit soft_exit = {.saved_error = fcinfo->context};
    if (sigsetjmp(soft_exit.jump, 0) != 0)
        PG_RETURN_VOID();
    return run_body(body, fcinfo, &soft_exit);
}

MemoryContext aggregate_memory(FunctionCallInfo fcinfo)
{
    MemoryContext memory = NULL;
    if (AggCheckCallContext(fcinfo, &memory) == 0)
        elog(ERROR, "aggregate function called in non-aggregate context");
    return memory;
}
