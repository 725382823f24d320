#include "pg/cache.h"

#include "pg/settings.h"
#include "pg/slab.h"

#include "access/detoast.h"
#include "common/hashfn.h"
#include "lib/ilist.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#define SIGHTING_SLOTS 16384

/* Several functions of one row meet its value without that being worth a copy. */
#define SIGHTINGS_AT_ANY_SITES 4

/* Fetching and unpacking a value of this size once more would cost more than keeping it in vain. */
#define KEPT_AT_FIRST_SIGHT ((Size)1 << 20)

/* But no more than this part of the cache, since it takes about four times its size once it is prepared. */
#define FIRST_SIGHT_SHARE 8

/* The first block of a value's arena: many values are tiny. */
#define FIRST_BLOCK_SIZE 1024

/* About the least that a value takes for each edge once it is unpacked and indexed. */
#define BYTES_PER_EDGE 48

/* Up to this size a datum is compared whole on every call; see is_still_there. */
#define ALWAYS_COMPARED 2048

struct Prepared {
    dlist_node link;
    uint32 hash;
    uint64 serial; /* no two values of a backend have the same */
    Host host;
    size_t counted;        /* its part of cache.size */
    struct varlena *datum; /* a copy of the argument as it came: a toast pointer, compressed or plain */
    TsStored *unpacked;    /* the value in full, if the datum is not that and it has been needed */
    char *huge_block;      /* holds the spare memory of its host, or is NULL */
    TsStored header;
    bool has_repeated;  /* until then it is not worth an index */
    TsRegion *region;   /* NULL until needed */
    TsLocator *locator; /* likewise */
};

typedef struct CacheEntry {
    uint32 hash;
    char status;
    Prepared *prepared;
} CacheEntry;

#define SH_PREFIX slots
#define SH_ELEMENT_TYPE CacheEntry
#define SH_KEY_TYPE uint32
#define SH_KEY hash
#define SH_HASH_KEY(table, key) (key)
#define SH_EQUAL(table, a, b) ((a) == (b))
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "access/xact.h"
#include "lib/simplehash.h"

/* It ends with the transaction, since after that a toast pointer may come to name another value. */
static struct {
    MemoryContext memory; /* NULL until a value repeats */
    MemoryContextCallback end_of_transaction;
    slots_hash *slots;
    dlist_head by_use; /* the latest first */
    size_t size;
    uint64 serials, drops; /* counted over the backend's life */
} cache;

/* What one argument of a call site found last. `prepared` is good while cache.drops stays the same. */
typedef struct LastFind {
    Prepared *prepared;
    uint64 drops, serial;
    uint32 hash;
    const struct varlena *address;
    Oid role;
    bool was_used;
} LastFind;

/* A hint that a value was met. A stale or overwritten one only makes preparing come sooner or later. */
typedef struct Sighting {
    uint32 hash, count;
    TimestampTz transaction; /* its start; a value that comes once in each is not worth preparing */
    const LastFind *site;
} Sighting;

static Sighting sightings[SIGHTING_SLOTS];

static void forget_all(void *unused pg_attribute_unused())
{
    cache.memory = NULL;
    cache.size = 0;
    cache.drops++;
}

static void open_cache(void)
{
    MemoryContext memory =
        AllocSetContextCreate(TopTransactionContext, "tisets cache", ALLOCSET_START_SMALL_SIZES);
    cache.slots = slots_create(memory, 16, NULL);
    dlist_init(&cache.by_use);
    cache.end_of_transaction.func = forget_all;
    MemoryContextRegisterResetCallback(memory, &cache.end_of_transaction);
    cache.memory = memory;
}

static void drop(Prepared *prepared)
{
    cache.drops++;
    cache.size -= prepared->counted;
    (void)slots_delete(cache.slots, prepared->hash);
    dlist_delete(&prepared->link);
    ts_context_clear(&prepared->host.ctx);
    if (prepared->unpacked != NULL)
        pfree(prepared->unpacked);
    if (prepared->huge_block != NULL)
        pfree(prepared->huge_block);
    pfree(prepared->datum);
    pfree(prepared);
}

/* Makes it the latest, counts what it has grown by, and makes room for that. */
static void note_use(Prepared *prepared)
{
    dlist_move_head(&cache.by_use, &prepared->link);
    const size_t size = sizeof *prepared + VARSIZE_ANY(prepared->datum) +
                        (prepared->unpacked != NULL ? VARSIZE(prepared->unpacked) : 0) +
                        prepared->host.ctx.held;
    if (size == prepared->counted)
        return;
    cache.size += size - prepared->counted;
    prepared->counted = size;
    while (cache.size > cache_memory_limit() && cache.slots->members > 2)
        drop(dlist_tail_element(Prepared, link, &cache.by_use));
}

/* A failure clears a value's arena, and PL/pgSQL may go on after it. */
static Prepared *find(uint32 hash)
{
    const CacheEntry *slot = cache.memory == NULL ? NULL : slots_lookup(cache.slots, hash);
    if (slot == NULL || !slot->prepared->host.has_failed)
        return slot == NULL ? NULL : slot->prepared;
    drop(slot->prepared);
    return NULL;
}

static Prepared *prepare(TsContext *ctx, const struct varlena *datum, uint32 hash, bool repeats)
{
    const TsStored header = header_of(ctx, PointerGetDatum(datum));
    if (cache.memory == NULL)
        open_cache();
    Prepared *prepared = MemoryContextAlloc(cache.memory, sizeof *prepared);
    *prepared =
        (Prepared){.hash = hash, .serial = ++cache.serials, .header = header, .has_repeated = repeats};
    prepared->datum = memcpy(MemoryContextAlloc(cache.memory, VARSIZE_ANY(datum)), datum, VARSIZE_ANY(datum));
    host_init(&prepared->host, cache.memory);
    prepared->host.ctx.next_block_size = FIRST_BLOCK_SIZE;
    bool was_there = false;
    slots_insert(cache.slots, hash, &was_there)->prepared = prepared;
    dlist_push_head(&cache.by_use, &prepared->link);
    return prepared;
}

static bool has_repeated(uint32 hash, const LastFind *site)
{
    Sighting *sighting = &sightings[hash % SIGHTING_SLOTS];
    const TimestampTz transaction = GetCurrentTransactionStartTimestamp();
    if (sighting->hash != hash || sighting->count == 0 || sighting->transaction != transaction) {
        *sighting = (Sighting){hash, 1, transaction, site};
        return false;
    }
    if (sighting->site != site && ++sighting->count < SIGHTINGS_AT_ANY_SITES)
        return false;
    sighting->count = 0;
    return true;
}

static bool is_copy_of(const Prepared *prepared, const struct varlena *datum)
{
    return VARSIZE_ANY(prepared->datum) == VARSIZE_ANY(datum) &&
           memcmp(prepared->datum, datum, VARSIZE_ANY(datum)) == 0;
}

/*
 * Comparing megabytes for each row would cost a thousand times as much as placing a point. So a large plain
 * value that one role passes to one call site at the address of the last is compared only by its header,
 * which has the digest, and by the annexes, which the digest leaves out. Every other match is of all the
 * bytes.
 */
static bool is_still_there(const LastFind *last, const struct varlena *datum)
{
    const size_t size = VARSIZE_ANY(datum);
    if (size <= ALWAYS_COMPARED || VARATT_IS_EXTENDED(datum) || last->address != datum ||
        last->role != GetUserId())
        return is_copy_of(last->prepared, datum);
    const char *copy = (const char *)last->prepared->datum;
    const size_t annexes = size - ts_annexes_size(&last->prepared->header);
    return memcmp(copy, datum, sizeof(TsStored)) == 0 &&
           memcmp(copy + annexes, (const char *)datum + annexes, size - annexes) == 0;
}

/* What a call site keeps in its fn_extra. */
typedef struct SiteMemory {
    LastFind finds[2];
    KnownGeometry *geometry;
} SiteMemory;

static SiteMemory *memory_of(FmgrInfo *site)
{
    if (site->fn_extra == NULL)
        site->fn_extra = MemoryContextAllocZero(site->fn_mcxt, sizeof(SiteMemory));
    return site->fn_extra;
}

KnownGeometry **cache_site_geometry(FmgrInfo *site)
{
    return &memory_of(site)->geometry;
}

static LastFind *last_find(FmgrInfo *site, int argument)
{
    LastFind *last = &memory_of(site)->finds[argument];
    if (last->prepared != NULL && (last->drops != cache.drops || last->prepared->host.has_failed)) {
        Prepared *found = find(last->hash);
        last->prepared = found != NULL && found->serial == last->serial ? found : NULL;
        last->drops = cache.drops;
    }
    return last;
}

/* The first value of a call site is often the only one: a constant, or the outer side of a join. */
static bool is_likely_to_repeat(const LastFind *site, const struct varlena *datum)
{
    if (site->was_used || !VARATT_IS_EXTERNAL(datum))
        return false;
    const Size size = toast_raw_datum_size(PointerGetDatum(datum));
    return size >= KEPT_AT_FIRST_SIGHT && size <= cache_memory_limit() / FIRST_SIGHT_SHARE;
}

/* The start of a datum is a whole toast pointer, or holds the box and the digest, compressed or not. */
static Prepared *look_up(TsContext *ctx, const LastFind *site, const struct varlena *datum)
{
    const uint32 hash =
        hash_bytes((const unsigned char *)datum, (int)Min(VARSIZE_ANY(datum), sizeof(TsStored)));
    Prepared *found = find(hash);
    if (found != NULL)
        return is_copy_of(found, datum) ? found : NULL;
    const bool repeats = has_repeated(hash, site);
    return repeats || is_likely_to_repeat(site, datum) ? prepare(ctx, datum, hash, repeats) : NULL;
}

Prepared *cache_recall(TsContext *ctx, FunctionCallInfo fcinfo, int argument)
{
    const struct varlena *datum = (const struct varlena *)PG_GETARG_POINTER(argument);
    /* A pointer to memory says nothing of what is there now. */
    if (fcinfo->flinfo == NULL || TopTransactionContext == NULL ||
        (VARATT_IS_EXTERNAL(datum) && !VARATT_IS_EXTERNAL_ONDISK(datum)))
        return NULL;
    LastFind *last = last_find(fcinfo->flinfo, argument);
    Prepared *prepared =
        last->prepared != NULL && is_still_there(last, datum) ? last->prepared : look_up(ctx, last, datum);
    if (prepared == NULL) {
        last->prepared = NULL;
        last->was_used = true;
        return NULL;
    }
    note_use(prepared);
    *last = (LastFind){prepared, cache.drops, prepared->serial, prepared->hash, datum, GetUserId(), true};
    return prepared;
}

const TsStored *prepared_header(const Prepared *prepared)
{
    return &prepared->header;
}

/* What earlier calls left there does not count against this call's working memory. */
static TsContext *arena_of(const TsContext *ctx, Prepared *prepared)
{
    const size_t limit = ctx->host->memory_limit;
    prepared->host.hooks.memory_limit = limit == 0 ? 0 : prepared->host.ctx.held + limit;
    return &prepared->host.ctx;
}

/* Faulting in small pages for a large value would take several times as long as preparing it. */
static void reserve_huge_pages(Prepared *prepared, size_t expected)
{
    const size_t size = TYPEALIGN_DOWN(HUGE_PAGE_SIZE, expected + HUGE_PAGE_SIZE / 2);
    if (size == 0 || prepared->huge_block != NULL)
        return;
    prepared->huge_block =
        MemoryContextAllocExtended(cache.memory, size + HUGE_PAGE_SIZE, MCXT_ALLOC_NO_OOM | MCXT_ALLOC_HUGE);
    if (prepared->huge_block == NULL)
        return;
    Host *host = &prepared->host;
    host->spare = host->spare_free = prepared->huge_block + (TYPEALIGN(HUGE_PAGE_SIZE, prepared->huge_block) -
                                                             (uintptr_t)prepared->huge_block);
    host->spare_end = host->spare + size;
    prefer_huge_pages(host->spare, size);
}

static const TsStored *whole_value(Prepared *prepared)
{
    if (!VARATT_IS_EXTENDED(prepared->datum))
        return (const TsStored *)prepared->datum;
    MemoryContext caller = MemoryContextSwitchTo(cache.memory);
    prepared->unpacked = detoasted(PointerGetDatum(prepared->datum));
    MemoryContextSwitchTo(caller);
    return prepared->unpacked;
}

const TsRegion *prepared_region(TsContext *ctx, Prepared *prepared)
{
    TsContext *arena = arena_of(ctx, prepared);
    if (prepared->region == NULL) {
        reserve_huge_pages(prepared, BYTES_PER_EDGE * (size_t)prepared->header.edge_count);
        TsRegion *region = TS_NEW(arena, TsRegion, 1);
        *region = decoded(arena, whole_value(prepared));
        prepared->region = region;
        note_use(prepared);
    }
    TsRegion *region = prepared->region;
    if (prepared->has_repeated && region->index == NULL && region->graph.edge_count >= FEW_EDGES) {
        region->index = ts_edge_index(arena, &region->graph);
        note_use(prepared);
    }
    prepared->has_repeated = true;
    return region;
}

TsLocator *prepared_locator(TsContext *ctx, Prepared *prepared)
{
    const bool is_first_use = !prepared->has_repeated;
    const TsRegion *region = prepared_region(ctx, prepared);
    if (is_first_use)
        return ts_locator(ctx, region, false);
    if (prepared->locator == NULL) {
        prepared->locator = ts_locator(&prepared->host.ctx, region, true);
        note_use(prepared);
    }
    return prepared->locator;
}
