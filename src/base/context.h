/* context.h: memory, errors and cancellation, through the few hooks that a host fills in. */
#ifndef TS_BASE_CONTEXT_H
#define TS_BASE_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TS_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

#if defined(__SANITIZE_ADDRESS__) && !defined(TS_SEPARATE_ALLOCATIONS)
#define TS_SEPARATE_ALLOCATIONS
#endif

/* An allocation above this size has a block to itself. Sanitizers see only the bounds of blocks. */
#ifdef TS_SEPARATE_ALLOCATIONS
#define TS_LARGE_SIZE ((size_t)0)
#else
#define TS_LARGE_SIZE ((size_t)4096)
#endif

typedef enum TsErrorKind {
    TS_ERROR_SYNTAX,  /* text that cannot be read */
    TS_ERROR_BINARY,  /* bytes that cannot be read */
    TS_ERROR_VALUE,   /* readable, but no region or no valid argument */
    TS_ERROR_LIMIT,   /* past a documented limit */
    TS_ERROR_BUDGET,  /* past the host's memory_limit */
    TS_ERROR_MEMORY,  /* the host has no more */
    TS_ERROR_INTERNAL /* a broken invariant */
} TsErrorKind;

#define TS_DETAIL_SIZE 512

typedef struct TsReport {
    TsErrorKind kind;
    const char *headline; /* a literal in lower case, the same for every report of its cause */
    const char *hint;     /* a literal sentence, or NULL */
    char detail[TS_DETAIL_SIZE];
} TsReport;

typedef struct TsContext TsContext;
typedef struct TsHost TsHost;

/* A host embeds this as the first member of its own state. */
struct TsHost {
    void *(*allocate)(TsHost *host, size_t size); /* aligned to 8; NULL if there is no room */
    void (*release)(TsHost *host, void *block);
    void (*poll)(TsHost *host, TsContext *root); /* to cancel: ts_context_clear(root), then jump away */
    void (*fail)(TsHost *host, const TsReport *report); /* must jump away */
    void (*notice)(TsHost *host, const TsReport *report);
    size_t memory_limit; /* bytes under one root context; 0 for no limit */
};

typedef struct TsBlock TsBlock;
typedef struct TsCleanup TsCleanup;

/*
 * An arena. Whatever a function returns lives in the context that it was given, until that is cleared,
 * and may point into the function's arguments. Any function that takes a context can fail: it then
 * clears the root context and leaves through the host, so no caller checks or cleans up.
 */
struct TsContext {
    TsHost *host;
    TsContext *root, *parent, *first_child, *next_sibling;
    TsBlock *blocks;
    TsCleanup *cleanups;
    char *free_start;
    size_t free_size, next_block_size;
    size_t held;                          /* root only: bytes taken from the host */
    int64_t poll_fuel;                    /* root only: work left before the next poll */
    bool is_over_limit, is_out_of_memory; /* root only: the next poll fails */
};

/* The context must not move afterwards. */
void ts_context_init(TsContext *ctx, TsHost *host);

/* Runs the clean-ups and frees all memory, that of open scratch contexts too. ctx stays usable. */
void ts_context_clear(TsContext *ctx);

/* A context for temporaries, which lasts until it is closed or its parent is cleared. */
TsContext *ts_scratch_open(TsContext *parent);
void ts_scratch_close(TsContext *scratch);

/* Calls run(resource) when ctx is cleared, latest first. Register before acquiring: this can fail. */
void ts_defer(TsContext *ctx, void (*run)(void *resource), void *resource);

/* The part of ts_allocate that may need a new block. */
void *ts_allocate_anew(TsContext *ctx, size_t count, size_t size);

static inline void *ts_allocate(TsContext *ctx, size_t count, size_t size)
{
    const size_t bytes = (count * size + 7) & ~(size_t)7;
    if (count > TS_LARGE_SIZE || size > TS_LARGE_SIZE || bytes == 0 || bytes > TS_LARGE_SIZE ||
        bytes > ctx->free_size)
        return ts_allocate_anew(ctx, count, size);
    ctx->free_start += bytes;
    ctx->free_size -= bytes;
    return ctx->free_start - bytes;
}

void *ts_allocate_zeroed(TsContext *ctx, size_t count, size_t size);

/* Copies, or zeroes if `from` is NULL. Fresh pages are so slow to touch that a large block needs polls. */
void ts_fill_bytes(TsContext *ctx, char *to, const char *from, size_t size);

/* Enlarges an allocation of old_count items, giving back the old one if it is large. */
void *ts_reallocate(TsContext *ctx, void *items, size_t old_count, size_t count, size_t size);

#define TS_NEW(ctx, type, count) ((type *)ts_allocate(ctx, (size_t)(count), sizeof(type)))
#define TS_NEW_ZEROED(ctx, type, count) ((type *)ts_allocate_zeroed(ctx, (size_t)(count), sizeof(type)))

/* For memory that a library takes and gives back itself. These never fail, but the next cancel check may. */
void ts_charge(TsContext *ctx, int64_t bytes);
void ts_note_out_of_memory(TsContext *ctx);

/* The detail is one or more full sentences with the facts and the place. */
_Noreturn void ts_fail(TsContext *ctx, TsErrorKind kind, const char *headline, const char *hint,
                       const char *detail, ...) TS_PRINTF(5, 6);
void ts_notice(TsContext *ctx, const char *headline, const char *detail, ...) TS_PRINTF(3, 4);

void ts_poll(TsContext *ctx);

/* The cancel check. One unit of work is roughly 10 to 100 ns. */
static inline void ts_tick(TsContext *ctx, int64_t work)
{
    ctx->root->poll_fuel -= work;
    if (ctx->root->poll_fuel < 0)
        ts_poll(ctx);
}

#endif
