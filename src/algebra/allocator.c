#include "algebra/allocator.h"

#include "algebra/exact.h"

#include <stdlib.h>
#include <string.h>

#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

/* Address space that is never touched. It is several times what the largest step between two checks takes. */
#define RESERVE_SIZE ((size_t)16 << 20)

/* FLINT may keep this many bytes of freed integers for the next operation. */
#define MOST_CACHED ((int64_t)1 << 20)

typedef struct Hooks {
    void *(*gmp_allocate)(size_t size);
    void *(*gmp_reallocate)(void *block, size_t old_size, size_t size);
    void (*gmp_release)(void *block, size_t size);
    void *(*flint_allocate)(size_t size);
    void *(*flint_allocate_zeroed)(size_t count, size_t size);
    void *(*flint_reallocate)(void *block, size_t size);
    void (*flint_release)(void *block);
} Hooks;

/* FLINT 2 wants this attribute in the type. FLINT 3's own macro is _Noreturn, which no type can have. */
typedef void (*AbortHook)(void) __attribute__((noreturn));

/* FLINT has a function that sets this, and none that reads it. */
extern AbortHook abort_func;

static Hooks former_hooks;
static AbortHook former_abort;
static int borrowers;
static void *reserve;
static int64_t in_use;       /* bytes that the libraries have from our hooks */
static TsContext *payer;     /* the context of ts_exact_open, or NULL */
static int64_t before_payer; /* in_use when that was opened */
static int64_t charged;      /* to the payer */

static void count(int64_t change)
{
    in_use += change;
    if (payer == NULL)
        return;
    const int64_t due = in_use > before_payer ? in_use - before_payer : 0;
    ts_charge(payer, due - charged);
    charged = due;
}

static void *reallocate(void *block, size_t size)
{
    const size_t old_size = malloc_usable_size(block);
    void *moved = realloc(block, size + (size == 0));
    if (moved == NULL) {
        free(reserve);
        reserve = NULL;
        if (payer != NULL)
            ts_note_out_of_memory(payer);
        moved = realloc(block, size + (size == 0));
    }
    /* With the reserve gone too, a jump that the libraries do not expect is still better than their abort. */
    if (moved == NULL && payer != NULL)
        ts_poll(payer);
    count((int64_t)malloc_usable_size(moved) - (int64_t)old_size);
    return moved;
}

static void *allocate(size_t size)
{
    return reallocate(NULL, size);
}

static void *allocate_zeroed(size_t item_count, size_t size)
{
    return memset(allocate(item_count * size), 0, item_count * size);
}

static void release(void *block)
{
    count(-(int64_t)malloc_usable_size(block));
    free(block);
}

static void *reallocate_sized(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

static void release_sized(void *block, size_t size)
{
    (void)size;
    release(block);
}

static void install(const Hooks *hooks)
{
    mp_set_memory_functions(hooks->gmp_allocate, hooks->gmp_reallocate, hooks->gmp_release);
    __flint_set_memory_functions(hooks->flint_allocate, hooks->flint_allocate_zeroed, hooks->flint_reallocate,
                                 hooks->flint_release);
}

void ts_borrow_allocator(void)
{
    if (borrowers++ > 0)
        return;
    if (reserve == NULL)
        reserve = malloc(RESERVE_SIZE);
    Hooks *former = &former_hooks;
    mp_get_memory_functions(&former->gmp_allocate, &former->gmp_reallocate, &former->gmp_release);
    __flint_get_memory_functions(&former->flint_allocate, &former->flint_allocate_zeroed,
                                 &former->flint_reallocate, &former->flint_release);
    install(
        &(Hooks){allocate, reallocate_sized, release_sized, allocate, allocate_zeroed, reallocate, release});
}

void ts_return_allocator(void)
{
    if (borrowers == 1 && in_use > MOST_CACHED)
        _fmpz_cleanup();
    if (--borrowers == 0)
        install(&former_hooks);
}

/* FLINT calls this on an argument that it cannot take. That is our fault, and must not end the server. */
__attribute__((noreturn)) static void fail_for_flint(void)
{
    ts_fail(payer, TS_ERROR_INTERNAL, "exact algebra failed", NULL, "FLINT refused an argument.");
}

static void stop_paying(void *scratch)
{
    if (payer == scratch) {
        ts_charge(payer, -charged);
        payer = NULL;
        flint_set_abort(former_abort);
    }
    ts_return_allocator();
}

TsContext *ts_exact_open(TsContext *ctx)
{
    TsContext *scratch = ts_scratch_open(ctx);
    ts_defer(scratch, stop_paying, scratch);
    ts_borrow_allocator();
    if (payer == NULL) {
        payer = scratch;
        before_payer = in_use;
        charged = 0;
        former_abort = abort_func;
        flint_set_abort(fail_for_flint);
    }
    if (reserve == NULL)
        ts_note_out_of_memory(ctx);
    ts_tick(ctx, 1);
    return scratch;
}

void ts_exact_close(TsContext *scratch)
{
    ts_tick(scratch, 1);
    ts_scratch_close(scratch);
}
