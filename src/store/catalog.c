#include "store/catalog.h"

#include "store/digest.h"

typedef struct IndexEntry {
    uint32_t hash;
    int32_t number; /* TS_NONE if free */
} IndexEntry;

/* An open-addressed index of a listing, at most half full. */
typedef struct Index {
    TsListing *listing;
    bool (*equal)(TsListed a, TsListed b);
    IndexEntry *slots;
    uint32_t size;
} Index;

static uint64_t mix_real(uint64_t hash, double value)
{
    const double unsigned_zero = value + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &unsigned_zero, sizeof bits);
    return ts_mix(hash, bits);
}

static uint64_t mix_point(uint64_t hash, TsPoint point)
{
    return mix_real(mix_real(hash, point.x), point.y);
}

static void grow_index(TsContext *ctx, Index *index)
{
    const uint32_t size = index->size == 0 ? 16 : 4 * index->size;
    IndexEntry *slots = memset(TS_NEW(ctx, IndexEntry, size), 0xFF, size * sizeof(IndexEntry));
    for (uint32_t old = 0; old < index->size; old++) {
        if (index->slots[old].number == TS_NONE)
            continue;
        uint32_t at = index->slots[old].hash & (size - 1);
        while (slots[at].number != TS_NONE)
            at = (at + 1) & (size - 1);
        slots[at] = index->slots[old];
    }
    index->slots = slots;
    index->size = size;
}

/* The item's number, which is a new one if no equal item is listed. */
static int32_t list_item(TsContext *ctx, Index *index, TsListed item, uint64_t wide_hash)
{
    TsListing *listing = index->listing;
    if (2 * (uint32_t)listing->count >= index->size)
        grow_index(ctx, index);
    const uint32_t hash = (uint32_t)(wide_hash >> 32);
    for (uint32_t at = hash;; at++) {
        IndexEntry *slot = &index->slots[at & (index->size - 1)];
        ts_tick(ctx, 1);
        if (slot->number == TS_NONE) {
            *slot = (IndexEntry){hash, listing->count};
            TS_PUSH(ctx, *listing, item);
            return slot->number;
        }
        if (slot->hash == hash && index->equal(listing->items[slot->number], item))
            return slot->number;
    }
}

static bool same_curve(TsListed a, TsListed b)
{
    return a.curve == b.curve || ts_curve_equal(a.curve, b.curve);
}

static bool same_branch(TsListed a, TsListed b)
{
    return a.branch == b.branch || ts_branch_equal(a.branch, b.branch);
}

static bool same_polynomial(TsListed a, TsListed b)
{
    return a.polynomial == b.polynomial || ts_polynomial_equal(a.polynomial, b.polynomial);
}

static uint64_t curve_hash(const TsCurve *curve)
{
    uint64_t hash = mix_point(mix_point(curve->kind, curve->p[0]), curve->p[1]);
    if (curve->kind != TS_LINE)
        hash = mix_point(mix_point(hash, curve->p[2]), curve->p[3]);
    return curve->branch == NULL ? hash : mix_point(hash, curve->branch->knots[1].point);
}

static uint64_t branch_hash(const TsBranch *branch)
{
    return mix_point(mix_point((uint64_t)branch->span_count, branch->knots[0].point), branch->knots[1].point);
}

static uint64_t polynomial_hash(const TsPolynomial *polynomial)
{
    uint64_t hash = 0;
    for (int i = 0; i < TS_TERM_COUNT(polynomial->degree); i++)
        hash = mix_real(hash, polynomial->terms[i].hi);
    return hash;
}

TsCatalog ts_catalog(TsContext *ctx, const TsGraph *graph)
{
    TsCatalog catalog = {0};
    Index curves = {.listing = &catalog.curves, .equal = same_curve};
    Index branches = {.listing = &catalog.branches, .equal = same_branch};
    Index polynomials = {.listing = &catalog.polynomials, .equal = same_polynomial};
    const TsEdge *edges = graph->edges;
    for (int32_t e = 0, count = graph->edge_count; e < count; e++) {
        if (edges[e].arc == NULL)
            continue;
        const TsListed item = {.curve = edges[e].arc->curve, .part = TS_NONE};
        TS_PUSH(ctx, catalog.curve_of_arc, list_item(ctx, &curves, item, curve_hash(item.curve)));
    }
    for (int32_t i = 0; i < catalog.curves.count; i++) {
        const TsListed item = {.branch = catalog.curves.items[i].curve->branch, .part = TS_NONE};
        if (item.branch != NULL)
            catalog.curves.items[i].part = list_item(ctx, &branches, item, branch_hash(item.branch));
    }
    for (int32_t i = 0; i < catalog.branches.count; i++) {
        const TsListed item = {.polynomial = catalog.branches.items[i].branch->polynomial, .part = TS_NONE};
        catalog.branches.items[i].part = list_item(ctx, &polynomials, item, polynomial_hash(item.polynomial));
        if (item.polynomial->degree > catalog.degree)
            catalog.degree = item.polynomial->degree;
    }
    return catalog;
}
