#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define FIRST_BLOCK_SIZE ((size_t)8192)
#define LAST_BLOCK_SIZE ((size_t)65536)
#define WORK_PER_POLL 4096

/* Memory is taken to be filled, so a block counts as work: plain passes over arrays need no ticks. */
#define BYTES_PER_WORK 64
#define FILL_PER_POLL ((size_t)1 << 20)

struct TsBlock {
    TsBlock *previous, *next;
    size_t size; /* with this header */
};

struct TsCleanup {
    void (*run)(void *resource);
    void *resource;
    TsCleanup *next;
};

void ts_context_init(TsContext *ctx, TsHost *host)
{
    *ctx = (TsContext){
        .host = host, .root = ctx, .next_block_size = FIRST_BLOCK_SIZE, .poll_fuel = WORK_PER_POLL};
}

static bool passes_limit(const TsContext *ctx, size_t more)
{
    return ctx->host->memory_limit != 0 && ctx->root->held + more > ctx->host->memory_limit;
}

static _Noreturn void fail_at_limit(TsContext *ctx)
{
    ts_fail(ctx, TS_ERROR_BUDGET, "region operation needs too much working memory",
            "Split the work into smaller regions, or raise the limit.", "The limit is %zu kB.",
            ctx->host->memory_limit / 1024);
}

void ts_charge(TsContext *ctx, int64_t bytes)
{
    ctx->root->held += (size_t)bytes;
    if (bytes > 0 && passes_limit(ctx, 0)) {
        ctx->root->is_over_limit = true;
        ctx->root->poll_fuel = -1;
    }
}

void ts_note_out_of_memory(TsContext *ctx)
{
    ctx->root->is_out_of_memory = true;
    ctx->root->poll_fuel = -1;
}

static void *take_block(TsContext *ctx, size_t size)
{
    if (passes_limit(ctx, size))
        fail_at_limit(ctx);
    ts_tick(ctx, (int64_t)(size / BYTES_PER_WORK));
    TsBlock *block = ctx->host->allocate(ctx->host, size);
    if (block == NULL)
        ts_fail(ctx, TS_ERROR_MEMORY, "out of memory", NULL, "A request for %zu bytes failed.", size);
    *block = (TsBlock){.next = ctx->blocks, .size = size};
    if (ctx->blocks != NULL)
        ctx->blocks->previous = block;
    ctx->blocks = block;
    ctx->root->held += size;
    return block + 1;
}

static void return_block(TsContext *ctx, TsBlock *block)
{
    if (block == ctx->blocks)
        ctx->blocks = block->next;
    else
        block->previous->next = block->next;
    if (block->next != NULL)
        block->next->previous = block->previous;
    ctx->root->held -= block->size;
    ctx->host->release(ctx->host, block);
}

/* The system takes back a large block page by page, so a caller that may fail has a cancel check before each.
 */
static void clear_childless(TsContext *ctx, bool polls)
{
    for (; ctx->cleanups != NULL; ctx->cleanups = ctx->cleanups->next)
        ctx->cleanups->run(ctx->cleanups->resource);
    while (ctx->blocks != NULL) {
        if (polls && ctx->blocks->size > FILL_PER_POLL)
            ts_poll(ctx);
        return_block(ctx, ctx->blocks);
    }
    ctx->free_start = NULL;
    ctx->free_size = 0;
    ctx->next_block_size = FIRST_BLOCK_SIZE;
}

static void clear(TsContext *ctx, bool polls)
{
    while (ctx->first_child != NULL) {
        TsContext *leaf = ctx->first_child;
        while (leaf->first_child != NULL)
            leaf = leaf->first_child;
        clear_childless(leaf, polls);
        leaf->parent->first_child = leaf->next_sibling;
    }
    clear_childless(ctx, polls);
}

void ts_context_clear(TsContext *ctx)
{
    clear(ctx, false);
    ctx->is_over_limit = ctx->is_out_of_memory = false;
}

TsContext *ts_scratch_open(TsContext *parent)
{
    TsContext *scratch = TS_NEW(parent, TsContext, 1);
    ts_context_init(scratch, parent->host);
    scratch->root = parent->root;
    scratch->parent = parent;
    scratch->next_sibling = parent->first_child;
    parent->first_child = scratch;
    return scratch;
}

void ts_scratch_close(TsContext *scratch)
{
    clear(scratch, true);
    TsContext **link = &scratch->parent->first_child;
    while (*link != scratch)
        link = &(*link)->next_sibling;
    *link = scratch->next_sibling;
}

void ts_defer(TsContext *ctx, void (*run)(void *resource), void *resource)
{
    TsCleanup *cleanup = TS_NEW(ctx, TsCleanup, 1);
    *cleanup = (TsCleanup){run, resource, ctx->cleanups};
    ctx->cleanups = cleanup;
}

void *ts_allocate_anew(TsContext *ctx, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        ts_fail(ctx, TS_ERROR_LIMIT, "region is too large", NULL, "It needs %zu items of %zu bytes.", count,
                size);
    if (bytes == 0)
        bytes = 1;
    if (bytes > TS_LARGE_SIZE)
        return take_block(ctx, sizeof(TsBlock) + bytes);
    bytes = (bytes + 7) & ~(size_t)7;
    if (bytes > ctx->free_size) {
        while (ctx->next_block_size < sizeof(TsBlock) + bytes)
            ctx->next_block_size *= 2;
        ctx->free_start = take_block(ctx, ctx->next_block_size);
        ctx->free_size = ctx->next_block_size - sizeof(TsBlock);
        if (ctx->next_block_size < LAST_BLOCK_SIZE)
            ctx->next_block_size *= 2;
    }
    void *items = ctx->free_start;
    ctx->free_start += bytes;
    ctx->free_size -= bytes;
    return items;
}

void ts_fill_bytes(TsContext *ctx, char *to, const char *from, size_t size)
{
    for (size_t done = 0; done < size; done += FILL_PER_POLL) {
        const size_t part = size - done < FILL_PER_POLL ? size - done : FILL_PER_POLL;
        if (done > 0)
            ts_poll(ctx);
        if (from == NULL)
            memset(to + done, 0, part);
        else
            memcpy(to + done, from + done, part);
    }
}

void *ts_allocate_zeroed(TsContext *ctx, size_t count, size_t size)
{
    void *items = ts_allocate(ctx, count, size);
    if (count * size <= FILL_PER_POLL)
        return memset(items, 0, count * size);
    ts_fill_bytes(ctx, items, NULL, count * size);
    return items;
}

void *ts_reallocate(TsContext *ctx, void *items, size_t old_count, size_t count, size_t size)
{
    void *larger = ts_allocate(ctx, count, size);
    ts_fill_bytes(ctx, larger, items, old_count * size);
    if (old_count * size > TS_LARGE_SIZE)
        return_block(ctx, (TsBlock *)items - 1);
    return larger;
}

void ts_fail(TsContext *ctx, TsErrorKind kind, const char *headline, const char *hint, const char *detail,
             ...)
{
    TsReport report = {.kind = kind, .headline = headline, .hint = hint};
    va_list arguments;
    va_start(arguments, detail);
    (void)vsnprintf(report.detail, sizeof report.detail, detail, arguments);
    va_end(arguments);
    TsHost *host = ctx->host;
    ts_context_clear(ctx->root);
    host->fail(host, &report);
    __builtin_unreachable();
}

void ts_notice(TsContext *ctx, const char *headline, const char *detail, ...)
{
    TsReport report = {.kind = TS_ERROR_VALUE, .headline = headline};
    va_list arguments;
    va_start(arguments, detail);
    (void)vsnprintf(report.detail, sizeof report.detail, detail, arguments);
    va_end(arguments);
    ctx->host->notice(ctx->host, &report);
}

void ts_poll(TsContext *ctx)
{
    if (ctx->root->is_out_of_memory)
        ts_fail(ctx, TS_ERROR_MEMORY, "out of memory", NULL,
                "The system refused memory for exact arithmetic.");
    if (ctx->root->is_over_limit)
        fail_at_limit(ctx);
    ctx->root->poll_fuel = WORK_PER_POLL;
    ctx->host->poll(ctx->host, ctx->root);
}
