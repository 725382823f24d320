/* gist_build.c: where keys go in the tree. None of this can make a search wrong, only slow. */
#include "pg/host.h"
#include "pg/key.h"

#include "base/sort.h"

#include "access/gist.h"
#include "port/pg_bitutils.h"
#include "utils/sortsupport.h"

/* Infinities count as this when sizes are compared, since infinity less infinity would win every time. */
#define FAR ((double)FLT_MAX)

/* No page holds more keys, so a longer list comes from a sorted build. */
#define MOST_KEYS_ON_A_PAGE (BLCKSZ / (sizeof(IndexKey) + sizeof(IndexTupleData) + sizeof(ItemIdData)) + 1)

/* How full a sorted build leaves its pages: a search tests every key on each page that it visits. */
#define LEAF_FILL 0.82
#define INNER_FILL 0.6

/* Testing fewer keys than this costs less than the visit to their page. */
#define FEWEST_KEYS_ON_A_LEAF 48

/* The least share of either side when a page splits. */
#define LEAST_SHARE 0.35

/* The weight of a key's own size beside its growth: enough only to break ties. */
#define SIZE_PENALTY 0x1p-10

/* How many keys the latest sorted build has sorted, or 0 if they were not in its first column. */
static int64_t sorted_key_count;

static double finite_part(float coordinate)
{
    return ts_clamp(coordinate, -FAR, FAR);
}

static double extent(const IndexKey *key, int axis)
{
    return finite_part(key->high[axis]) - finite_part(key->low[axis]);
}

static double middle(const IndexKey *key, int axis)
{
    return (finite_part(key->low[axis]) + finite_part(key->high[axis])) / 2;
}

static double area_of(const IndexKey *key)
{
    return extent(key, 0) * extent(key, 1);
}

static double margin_of(const IndexKey *key)
{
    return extent(key, 0) + extent(key, 1);
}

PLAIN_FUNCTION(region_gist_union)
{
    const GistEntryVector *entries = (GistEntryVector *)PG_GETARG_POINTER(0);
    IndexKey all = *key_of(entries->vector[0].key);
    for (int i = 1; i < entries->n; i++)
        all = key_union(all, key_of(entries->vector[i].key));
    *(int *)PG_GETARG_POINTER(1) = sizeof all;
    return key_datum(all);
}

PLAIN_FUNCTION(region_gist_same)
{
    const IndexKey *a = key_of(PG_GETARG_DATUM(0));
    const IndexKey *b = key_of(PG_GETARG_DATUM(1));
    *(bool *)PG_GETARG_POINTER(2) =
        ts_box_covers(key_box(a), key_box(b)) && ts_box_covers(key_box(b), key_box(a));
    return PG_GETARG_DATUM(2);
}

/*
 * The growth, as a length so that it fits a float. Among keys that need not grow the smallest wins, or an
 * unbounded one would draw in every row.
 */
PLAIN_FUNCTION(region_gist_penalty)
{
    const IndexKey *old = key_of(((GISTENTRY *)PG_GETARG_POINTER(0))->key);
    const IndexKey grown = key_union(*old, key_of(((GISTENTRY *)PG_GETARG_POINTER(1))->key));
    const double growth = sqrt(area_of(&grown) - area_of(old)) + (margin_of(&grown) - margin_of(old));
    *(float *)PG_GETARG_POINTER(2) = (float)ts_min((growth + SIZE_PENALTY * margin_of(old)) / 8, FAR);
    return PG_GETARG_DATUM(2);
}

/* Some of the keys of a split. An item's index is the key's place among the entries. */
typedef struct KeyList {
    TsKeyed *items;
    int32_t count;
} KeyList;

typedef struct PageSplit {
    const TsKeyed *sorted;
    int32_t left_count;
    double cost;
} PageSplit;

static double overlap_of(const IndexKey *a, const IndexKey *b)
{
    double area = 1;
    for (int axis = 0; axis < 2; axis++)
        area *= ts_max(
            finite_part(Min(a->high[axis], b->high[axis])) - finite_part(Max(a->low[axis], b->low[axis])), 0);
    return area;
}

/* The best cut of the keys in the order of their middles: little overlap, and small, square sides. */
static PageSplit cut_along(TsContext *ctx, const GISTENTRY *entries, KeyList keys, int axis, int32_t least,
                           int32_t most)
{
    const int32_t count = keys.count;
    TsKeyed *sorted = TS_NEW(ctx, TsKeyed, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t index = keys.items[i].index;
        sorted[i] = (TsKeyed){
            {middle(key_of(entries[index].key), axis), middle(key_of(entries[index].key), !axis)}, index};
    }
    ts_sort(ctx, sorted, count);
    IndexKey *rests = TS_NEW(ctx, IndexKey, count);
    rests[count - 1] = *key_of(entries[sorted[count - 1].index].key);
    for (int32_t i = count - 2; i >= 0; i--)
        rests[i] = key_union(rests[i + 1], key_of(entries[sorted[i].index].key));
    PageSplit best = {.cost = INFINITY};
    IndexKey left = *key_of(entries[sorted[0].index].key);
    for (int32_t i = 1; i <= most; left = key_union(left, key_of(entries[sorted[i++].index].key))) {
        const double margins =
            margin_of(&left) * margin_of(&left) + margin_of(&rests[i]) * margin_of(&rests[i]);
        const double cost = 4 * overlap_of(&left, &rests[i]) + margins;
        if (i >= least && (cost < best.cost || (cost == best.cost && 2 * i <= count)))
            best = (PageSplit){sorted, i, cost};
    }
    return best;
}

/* Reorders the keys so that those of the left side come first, from `least` to `most` of them, and gives
 * those. */
static KeyList cut(TsContext *ctx, const GISTENTRY *entries, KeyList keys, int32_t least, int32_t most)
{
    const PageSplit cuts[] = {cut_along(ctx, entries, keys, 0, least, most),
                              cut_along(ctx, entries, keys, 1, least, most)};
    const PageSplit *best = &cuts[cuts[1].cost < cuts[0].cost];
    memcpy(keys.items, best->sorted, (size_t)keys.count * sizeof(TsKeyed));
    return (KeyList){keys.items, best->left_count};
}

/*
 * A sorted build splits a side again only while it overflows a page, so halving leaves pages over half full.
 * For emptier ones, each split takes a single page from a corner, until the rest just overflows. The right
 * side of each cut has a power of two of pages, so that the next split finds the same cuts.
 */
static KeyList corner_page(TsContext *ctx, const GISTENTRY *entries, KeyList keys, double keys_per_page)
{
    const int32_t spare = keys.count - (int32_t)MOST_KEYS_ON_A_PAGE;
    const int32_t spare_pages = (int32_t)rint(spare / keys_per_page);
    const int32_t size = spare_pages > 0 ? spare / spare_pages : keys.count / 2;
    for (int32_t pages = Max(keys.count / size, 2); pages > 1; pages = keys.count / size) {
        const int32_t left_count = size * (pages - (int32_t)pg_prevpower2_32((uint32)pages - 1));
        keys = cut(ctx, entries, keys, left_count, left_count);
    }
    return keys;
}

/* A search of a tree with two levels tests the fewest keys if a leaf has as many as the root. */
static KeyList left_side_in_sorted_build(TsContext *ctx, const GISTENTRY *entries, KeyList keys)
{
    const double full = (GIST_LEAF(entries) ? LEAF_FILL : INNER_FILL) * MOST_KEYS_ON_A_PAGE;
    const double balanced = ts_max(sqrt((double)sorted_key_count), FEWEST_KEYS_ON_A_LEAF);
    if (GIST_LEAF(entries) && sorted_key_count > 0 && balanced < full)
        return corner_page(ctx, entries, keys, balanced);
    /* Each side gets the keys for a whole number of pages. */
    const int32_t pages = (int32_t)ceil(keys.count / full);
    const int32_t left_count = keys.count / pages * (pages / 2);
    return cut(ctx, entries, keys, left_count, left_count);
}

/* Lists the keys' places among the entries, and gives their union. The server may add to the list. */
static Datum list_side(const GISTENTRY *entries, KeyList keys, int32_t room, OffsetNumber **places)
{
    *places = palloc(sizeof(OffsetNumber) * ((size_t)room + 1));
    IndexKey all = *key_of(entries[keys.items[0].index].key);
    for (int32_t i = 0; i < keys.count; i++) {
        (*places)[i] = (OffsetNumber)(keys.items[i].index + FirstOffsetNumber);
        all = key_union(all, key_of(entries[keys.items[i].index].key));
    }
    return key_datum(all);
}

SQL_FUNCTION(region_gist_picksplit)
{
    const GistEntryVector *vector = (GistEntryVector *)PG_GETARG_POINTER(0);
    GIST_SPLITVEC *split = (GIST_SPLITVEC *)PG_GETARG_POINTER(1);
    const GISTENTRY *entries = vector->vector + FirstOffsetNumber;
    const int32_t count = vector->n - FirstOffsetNumber;
    const KeyList keys = {TS_NEW(ctx, TsKeyed, count), count};
    for (int32_t i = 0; i < count; i++)
        keys.items[i].index = i;
    const int32_t least = Max((int32_t)(LEAST_SHARE * count), 1);
    const KeyList left = (size_t)count > MOST_KEYS_ON_A_PAGE ? left_side_in_sorted_build(ctx, entries, keys)
                                                             : cut(ctx, entries, keys, least, count - least);
    const KeyList right = {keys.items + left.count, count - left.count};
    split->spl_nleft = left.count;
    split->spl_nright = right.count;
    split->spl_ldatum = list_side(entries, left, count, &split->spl_left);
    split->spl_rdatum = list_side(entries, right, count, &split->spl_right);
    PG_RETURN_POINTER(split);
}

/* The bits of a float, as a number that ascends with it. */
static uint32 ordinal_of(double coordinate)
{
    const float rounded = (float)coordinate;
    uint32 bits = 0;
    memcpy(&bits, &rounded, sizeof bits);
    return bits >> 31 != 0 ? ~bits : bits | 1U << 31;
}

/* The place of the key's middle along a Hilbert curve. */
static uint64 hilbert_place(const IndexKey *key)
{
    uint32 x = ordinal_of(middle(key, 0));
    uint32 y = ordinal_of(middle(key, 1));
    uint64 place = 0;
    for (int bit = 31; bit >= 0; bit--) {
        const uint32 right = x >> bit & 1;
        const uint32 up = y >> bit & 1;
        place = place << 2 | right << 1 | (right ^ up);
        /* The lower quadrants hold the curve reflected in one diagonal or the other. */
        const uint32 change = ((x ^ y) ^ -right) & (up - 1);
        x ^= change;
        y ^= change;
    }
    return place;
}

static int compare_keys(Datum a, Datum b, SortSupport support pg_attribute_unused())
{
    const uint64 first = hilbert_place(key_of(a));
    const uint64 second = hilbert_place(key_of(b));
    return (first > second) - (first < second);
}

static Datum abbreviate(Datum key, SortSupport support pg_attribute_unused())
{
    sorted_key_count++;
    return (Datum)(hilbert_place(key_of(key)) >> (64 - 8 * sizeof(Datum)));
}

static bool never_abort(int count pg_attribute_unused(), SortSupport support pg_attribute_unused())
{
    return false;
}

PLAIN_FUNCTION(region_gist_sortsupport)
{
    SortSupport support = (SortSupport)PG_GETARG_POINTER(0);
    sorted_key_count = 0;
    support->comparator = compare_keys;
    if (support->abbreviate) {
        support->comparator = ssup_datum_unsigned_cmp;
        support->abbrev_converter = abbreviate;
        support->abbrev_abort = never_abort;
        support->abbrev_full_comparator = compare_keys;
    }
    PG_RETURN_VOID();
}
