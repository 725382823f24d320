/* host.h: the engine's memory, errors and cancellation inside PostgreSQL, and the frame of each SQL call. */
#ifndef TS_PG_HOST_H
#define TS_PG_HOST_H

#include "pg/compat.h"

#include "base/context.h"

typedef struct SoftExit SoftExit;

typedef struct Host {
    TsHost hooks;
    TsContext ctx;
    MemoryContext memory;
    char *spare, *spare_free, *spare_end; /* given out before the slab and `memory` are asked */
    char *spare_latest;                   /* the last block that came from there */
    bool is_of_call;                      /* only then may it use the slab */
    SoftExit *soft_exit;                  /* where bad input leads, or NULL if it raises an error */
    bool has_failed;                      /* an error has cleared ctx */
} Host;

/* The host must not move afterwards. */
void host_init(Host *host, MemoryContext memory);

/* For work whose memory is in proportion to values that exist already, and that must never be refused. */
static inline void lift_memory_limit(const TsContext *ctx)
{
    ctx->host->memory_limit = 0;
}

typedef Datum (*CallBody)(TsContext *ctx, FunctionCallInfo fcinfo);

/* Runs the body in a context that ends with it. The body must not call an SQL function of ours. */
Datum host_call(CallBody body, FunctionCallInfo fcinfo);

/*
 * The same for an input function. If its caller asks for soft errors, a fault of the input is saved for that
 * caller and the result is void. The body is then left by a jump that releases only the context, so it must
 * hold no lock, pin or PG_TRY where it can fail.
 */
Datum host_call_for_input(CallBody body, FunctionCallInfo fcinfo);

/* The memory that lasts for a group of rows. Fails unless an aggregate or a window is the caller. */
MemoryContext aggregate_memory(FunctionCallInfo fcinfo);

/* Defines an entry point that needs no context, or that may call other SQL functions. */
#define PLAIN_FUNCTION(name)                                                                                 \
    PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                                                \
    PG_FUNCTION_INFO_V1(name);                                                                               \
    Datum name(PG_FUNCTION_ARGS)

/* Defines the entry point of an SQL function. Its body follows, and has `ctx` and `fcinfo`. */
#define SQL_FUNCTION(name)                                                                                   \
    static Datum name##_body(TsContext *ctx, FunctionCallInfo fcinfo);                                       \
    PLAIN_FUNCTION(name)                                                                                     \
    {                                                                                                        \
        return host_call(name##_body, fcinfo);                                                               \
    }                                                                                                        \
    static Datum name##_body(TsContext *ctx pg_attribute_unused(), FunctionCallInfo fcinfo)

#endif
