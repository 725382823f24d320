/*
 * stored.h: the stored value, in formats 1 to 3. Every later release must read those that were released.
 *
 * A value is flat, in the host's byte order, and canonical: equal graphs give equal bytes up to the annexes,
 * with no -0 and with every spare bit zero. It has four parts, each at a multiple of 8 bytes:
 *
 *   header   TsStored, which is all that box tests and hashing need to fetch
 *   points   two doubles a vertex, which the engine reads in place
 *   words    32 bits each: the curve tables if there are any, then the links; padded with a zero
 *   reals    the doubles of the curve tables
 *
 * The curve tables are these words, with these reals beside them:
 *
 *   four counts      of polynomials, branches, curves and arcs
 *   each polynomial  its degree; reals: hi and lo of each term
 *   each branch      its polynomial, its span count with TS_BRANCH_CLOSED, and a bit a knot for `settled`;
 *                    reals: x, y and both slopes of each knot
 *   each curve       its kind, with the TS_CURVE_ flags and its branch; reals: its points
 *   each arc         its curve; reals: its two parameters, unless the curve is a line
 *
 * The links describe the vertices in order. A vertex has one link for each outgoing edge, from bottom to
 * top, then one for the edge under it unless that is implied. A vertex with neither has the link 0.
 * So a plain polygon takes about 21 bytes a vertex before PostgreSQL compresses it.
 *
 * Format 2 is format 1 with *annexes* after the reals, each announced by a flag. They take no part in a
 * value's digest, equality or order. A value that has none is written as format 1.
 *
 *   TS_STORED_MIXED    a bit for each edge that is exact, from the lowest bit of the first 64-bit word on
 *   TS_STORED_ROUNDED  the first six doubles of TsRounding; all edges are rounded but those with such a bit
 *
 * Format 3 is format 2 with two further flags, and with polynomials of a degree above TS_MAX_EARLY_DEGREE. A
 * value that needs none of these is written in an earlier format. The two highest flags are spare; a value
 * that has one of them is refused.
 *
 *   TS_STORED_SKEWED   an annex that needs TS_STORED_ROUNDED: the thirteen doubles of TsRounding's `skew`
 *   TS_STORED_ENDLESS  the words start with a rule (endless/rule_text.h): the number of its bytes, and then
 *                      those, four to a word from the lowest on. All else is the patch, which is bounded.
 *                      The value has TS_STORED_UNBOUNDED as well, so that its reach is the plane.
 */
#ifndef TS_STORE_STORED_H
#define TS_STORE_STORED_H

#include "endless/set.h"
#include "store/catalog.h"
#include "text/writer.h"

#define TS_FORMAT_VERSION 3

/* The highest degree of a polynomial in formats 1 and 2. */
#define TS_MAX_EARLY_DEGREE 10

#define TS_BAD_BINARY "invalid binary form of type region"

enum {
    TS_STORED_UNBOUNDED = 1,
    TS_STORED_CURVES = 2, /* there are curve tables */
    TS_STORED_ROUNDED = 4,
    TS_STORED_MIXED = 8,
    TS_STORED_SKEWED = 16,
    TS_STORED_ENDLESS = 32,
    TS_STORED_ANNEXES = TS_STORED_ROUNDED | TS_STORED_MIXED | TS_STORED_SKEWED
};

enum {
    TS_LINK_EDGE = 1,         /* its number is the head less the tail */
    TS_LINK_INSIDE_ABOVE = 2, /* this bit on an edge: the set lies above it */
    TS_LINK_BELOW = 2, /* the same bit otherwise: the number is 1 more than the edge under the vertex, or 0 */
    TS_LINK_MORE = 4,  /* the next link is of the same vertex */
    TS_LINK_ARC = 8,   /* the edge takes the next arc of the table */
    TS_LINK_SHIFT = 4  /* where the number starts */
};

enum {
    TS_BRANCH_CLOSED = 1 << 30,
    TS_CURVE_KIND_MASK = 15,
    TS_CURVE_ANCHORED = 16,
    TS_CURVE_CLOCKWISE = 32, /* only on a circle */
    TS_CURVE_SHIFT = 8       /* where the branch starts */
};

typedef struct TsStored {
    uint32_t length_word; /* the host's own */
    uint8_t version, flags;
    uint16_t
        margin; /* ts_margin_bits of the region's; like the box, it follows from the rest. 0 in format 1. */
    TsBox box;  /* follows from the rest, so comparisons leave it out */
    uint64_t digest; /* ts_digest of the points, words and reals */
    int32_t srid;
    int32_t vertex_count, edge_count, word_count;
} TsStored;

_Static_assert(sizeof(TsStored) == 64, "the header has no padding");

static inline bool ts_stored_is_endless(const TsStored *value)
{
    return (value->flags & TS_STORED_ENDLESS) != 0;
}

static inline TsBox ts_stored_reach(const TsStored *value)
{
    return ts_reach(value->box, ts_margin_from_bits(value->margin),
                    (value->flags & TS_STORED_UNBOUNDED) != 0);
}

/* Where the words and the reals start, in bytes from the start of the value. */
static inline size_t ts_words_offset(const TsStored *value)
{
    return sizeof(TsStored) + (size_t)value->vertex_count * sizeof(TsPoint);
}

static inline size_t ts_reals_offset(const TsStored *value)
{
    return ts_words_offset(value) + ((size_t)value->word_count + 1) / 2 * sizeof(double);
}

static inline size_t ts_exact_bits_size(const TsStored *value)
{
    return (value->flags & TS_STORED_MIXED) != 0 ? ((size_t)value->edge_count + 63) / 64 * sizeof(uint64_t)
                                                 : 0;
}

_Static_assert(sizeof(TsRounding) == (6 + TS_SKEW_ENTRIES) * sizeof(double), "a rounding is stored as it is");

/* How much of a TsRounding, from its start, the value holds. */
static inline size_t ts_rounding_size(const TsStored *value)
{
    if ((value->flags & TS_STORED_ROUNDED) == 0)
        return 0;
    return (value->flags & TS_STORED_SKEWED) != 0 ? sizeof(TsRounding) : offsetof(TsRounding, skew);
}

static inline size_t ts_annexes_size(const TsStored *value)
{
    return ts_exact_bits_size(value) + ts_rounding_size(value);
}

/* The earliest format that holds the region, whose polynomials have at most that degree. */
static inline int ts_format_for(const TsRegion *region, int degree)
{
    if (ts_is_skewed(&region->graph.rounding) || degree > TS_MAX_EARLY_DEGREE)
        return 3;
    return ts_is_rounded(&region->graph.rounding) ? 2 : 1;
}

/* A region measured for storing. */
typedef struct TsLayout {
    const TsRegion *region;
    const char *rule;
    TsCatalog catalog;
    TsStored header;
    size_t size;
} TsLayout;

/* Fails if the value would be larger than TS_MAX_VALUE_SIZE. */
TsLayout ts_layout(TsContext *ctx, const TsRegion *region);
TsLayout ts_set_layout(TsContext *ctx, const TsSet *set);

/* Fills layout->size bytes, aligned to 8. The length word is left 0. */
void ts_encode(const TsLayout *layout, TsStored *value);

/* Fails if the header is of a later format. */
void ts_require_format(TsContext *ctx, const TsStored *value);

/* For a value that ts_encode wrote. The result points into it. */
TsSet ts_decode_set(TsContext *ctx, const TsStored *value, size_t size);

/* The same, but it refuses a boundary with no end. */
TsRegion ts_decode(TsContext *ctx, const TsStored *value, size_t size);

/*
 * For any bytes that are as long as ts_reals_offset says, or longer. It ignores the box, the margin and the
 * digest, and passes the rest through ts_admit.
 */
TsSet ts_decode_untrusted(TsContext *ctx, const TsStored *value, size_t size);

/* A total order, in which values are equal if they have the same SRID and graph. Indexes rely on it. */
int ts_stored_compare(const TsStored *a, size_t a_size, const TsStored *b, size_t b_size);

#endif
