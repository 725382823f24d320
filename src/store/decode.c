/* decode.c: a region out of the stored format. */
#include "endless/rule_text.h"
#include "store/admit.h"
#include "store/stored.h"

#define LINKS_PER_TICK 16384

/* The tables are read with bounds checks whatever their source, since those cost little there. */
typedef struct Input {
    TsContext *ctx;
    const uint32_t *words, *words_end;
    const double *reals, *reals_end;
} Input;

typedef struct Tables {
    int32_t polynomial_count, branch_count, curve_count, arc_count;
    TsPolynomial *polynomials;
    TsBranch *branches;
    TsCurve *curves;
    TsArc *arcs;
} Tables;

static void require(const Input *in, bool holds, const char *fault)
{
    if (!holds)
        ts_fail(in->ctx, TS_ERROR_BINARY, TS_BAD_BINARY, NULL, "%s.", fault);
}

static uint32_t take_word(Input *in)
{
    require(in, in->words < in->words_end, "The curve tables need more words than there are");
    return *in->words++;
}

static int32_t index_below(const Input *in, uint32_t index, int32_t count)
{
    require(in, index < (uint32_t)count, "The curve tables hold a number that is out of range");
    return (int32_t)index;
}

/* A count of items of which each takes at least so many words and reals. */
static int32_t checked_count(const Input *in, uint32_t count, int64_t words, int64_t reals)
{
    require(in, count * words <= in->words_end - in->words && count * reals <= in->reals_end - in->reals,
            "The curve tables claim more items than there is room for");
    return (int32_t)count;
}

static TsPoint take_pair(Input *in)
{
    require(in, in->reals_end - in->reals >= 2, "The curve tables need more reals than there are");
    in->reals += 2;
    return (TsPoint){in->reals[-2], in->reals[-1]};
}

static void take_polynomial(Input *in, TsPolynomial *polynomial)
{
    *polynomial = (TsPolynomial){.degree = index_below(in, take_word(in), TS_MAX_DEGREE + 1)};
    for (int i = 0; i < TS_TERM_COUNT(polynomial->degree); i++) {
        const TsPoint pair = take_pair(in);
        polynomial->terms[i] = (TsWide){pair.x, pair.y};
    }
}

static TsBranch take_branch(Input *in, const Tables *tables)
{
    const int32_t polynomial = index_below(in, take_word(in), tables->polynomial_count);
    const uint32_t word = take_word(in);
    const int32_t span_count = checked_count(in, word & ~(uint32_t)TS_BRANCH_CLOSED, 0, 4);
    TsKnot *knots = TS_NEW(in->ctx, TsKnot, span_count + 1);
    uint32_t settled = 0;
    for (int32_t i = 0; i <= span_count; i++, settled >>= 1) {
        if (i % 32 == 0)
            settled = take_word(in);
        const TsPoint point = take_pair(in);
        const TsPoint slopes = take_pair(in);
        knots[i] = (TsKnot){point, slopes.x, slopes.y, (settled & 1) != 0};
    }
    require(in, settled == 0, "A branch has a reserved bit set");
    return (TsBranch){&tables->polynomials[polynomial], knots, span_count, (word & TS_BRANCH_CLOSED) != 0};
}

static void take_curve(Input *in, const Tables *tables, TsCurve *curve)
{
    const uint32_t word = take_word(in);
    *curve = (TsCurve){.kind = (TsCurveKind)index_below(in, word & TS_CURVE_KIND_MASK, TS_CURVE_KINDS),
                       .anchored = (word & TS_CURVE_ANCHORED) != 0};
    uint32_t known_bits = TS_CURVE_KIND_MASK | TS_CURVE_ANCHORED;
    const int count = ts_written_point_count(curve->kind);
    for (int i = 0; i < count; i++)
        curve->p[i] = take_pair(in);
    if (curve->kind == TS_CIRCLE) {
        ts_complete_circle(curve, (word & TS_CURVE_CLOCKWISE) != 0);
        known_bits |= TS_CURVE_CLOCKWISE;
    } else if (ts_kind_has_branch(curve->kind)) {
        curve->branch = &tables->branches[index_below(in, word >> TS_CURVE_SHIFT, tables->branch_count)];
        known_bits |= ~0U << TS_CURVE_SHIFT;
    }
    require(in, (word & ~known_bits) == 0, "A curve has a reserved bit set");
}

static TsArc take_arc(Input *in, const Tables *tables)
{
    const TsCurve *curve = &tables->curves[index_below(in, take_word(in), tables->curve_count)];
    const TsPoint range = curve->kind == TS_LINE ? (TsPoint){0, 0} : take_pair(in);
    return (TsArc){curve, range.x, range.y};
}

static Tables take_tables(Input *in)
{
    Tables tables = {0};
    tables.polynomial_count = checked_count(in, take_word(in), 1, 2);
    tables.branch_count = checked_count(in, take_word(in), 3, 4);
    tables.curve_count = checked_count(in, take_word(in), 1, 4);
    tables.arc_count = checked_count(in, take_word(in), 1, 0);
    tables.polynomials = TS_NEW(in->ctx, TsPolynomial, tables.polynomial_count);
    tables.branches = TS_NEW(in->ctx, TsBranch, tables.branch_count);
    tables.curves = TS_NEW(in->ctx, TsCurve, tables.curve_count);
    tables.arcs = TS_NEW(in->ctx, TsArc, tables.arc_count);
    for (int32_t i = 0; i < tables.polynomial_count; i++)
        take_polynomial(in, &tables.polynomials[i]);
    for (int32_t i = 0; i < tables.branch_count; i++)
        tables.branches[i] = take_branch(in, &tables);
    for (int32_t i = 0; i < tables.curve_count; i++)
        take_curve(in, &tables, &tables.curves[i]);
    for (int32_t i = 0; i < tables.arc_count; i++)
        tables.arcs[i] = take_arc(in, &tables);
    return tables;
}

/*
 * The links (stored.h) list the vertices in order: for each, its outgoing edges and perhaps the edge under
 * it. A link with TS_LINK_MORE leaves its vertex `open` for another. After this check, take_links stays
 * within its arrays and gives only indexes that are in range.
 */
static void check_links(const Input *in, const TsStored *value, int32_t arc_count)
{
    int64_t vertices = 0;
    int64_t edges = 0;
    int64_t arcs = 0;
    bool open = false;
    for (const uint32_t *link = in->words; link < in->words_end; link++) {
        const int64_t number = *link >> TS_LINK_SHIFT;
        if (*link & TS_LINK_EDGE) {
            require(in, number > 0 && vertices + number < value->vertex_count,
                    "An edge's head is out of range");
            edges++;
            arcs += (*link & TS_LINK_ARC) != 0;
        } else if (open) {
            require(in, *link % (1U << TS_LINK_SHIFT) == TS_LINK_BELOW && number <= value->edge_count,
                    "The edge under a vertex is out of range");
        } else {
            require(in, *link == 0, "A vertex with no outgoing edge has a link other than 0");
        }
        open = (*link & TS_LINK_MORE) != 0;
        vertices += !open;
    }
    require(in, !open && vertices == value->vertex_count && edges == value->edge_count && arcs == arc_count,
            "The links do not agree with the counts of vertices, edges and arcs");
    require(in, in->reals == in->reals_end, "Bytes follow the end");
}

/*
 * Reads the links, with v the vertex and e the edge that come next. Which kind of link follows is as good as
 * random, so a branch on that would be mispredicted half the time. Instead every link is written as edge e,
 * as the edge under v and as the end of v's edges. Then e moves on only if it was an edge, and v only if it
 * was that vertex's last link; so whatever was written in error is overwritten. `edges` has a spare item for
 * that.
 */
static TsGraph take_links(const Input *in, const TsStored *value, const TsArc *arcs, TsEdge *edges)
{
    const bool is_rounded = (value->flags & TS_STORED_ROUNDED) != 0;
    int32_t *first_out = TS_NEW(in->ctx, int32_t, 2 * value->vertex_count + 1);
    int32_t *below = first_out + value->vertex_count + 1;
    int32_t v = 0;
    int32_t e = 0;
    first_out[0] = 0;
    for (const uint32_t *at = in->words; at < in->words_end;) {
        const uint32_t *end = in->words_end - at > LINKS_PER_TICK ? at + LINKS_PER_TICK : in->words_end;
        ts_tick(in->ctx, (end - at) / 4);
        for (; at < end; at++) {
            const uint32_t link = *at;
            const int32_t number = (int32_t)(link >> TS_LINK_SHIFT);
            const int32_t gives_below = (link & (TS_LINK_EDGE | TS_LINK_BELOW)) == TS_LINK_BELOW;
            const int32_t weight = (link & TS_LINK_INSIDE_ABOVE) != 0 ? 1 : -1;
            edges[e] = (TsEdge){v, v + number, weight, is_rounded, NULL};
            if (link & TS_LINK_ARC)
                edges[e].arc = arcs++;
            e += (int32_t)(link & TS_LINK_EDGE);
            /* number - 1 if the link gives the edge below, and else TS_IMPLIED. */
            below[v] = TS_IMPLIED + ((number - 1 - TS_IMPLIED) & -gives_below);
            first_out[v + 1] = e;
            v += (link & TS_LINK_MORE) == 0;
        }
    }
    return (TsGraph){
        value->vertex_count, value->edge_count, (const TsPoint *)(value + 1), edges, first_out, below,
        TS_NO_ROUNDING};
}

/* The annexes start where the reals end. */
static void take_annexes(const Input *in, const TsStored *value, TsEdge *edges, TsRounding *rounding)
{
    const uint64_t *exact_bits = (const uint64_t *)in->reals_end;
    for (int32_t e = 0; (value->flags & TS_STORED_MIXED) != 0 && e < value->edge_count; e++)
        edges[e].is_rounded = (exact_bits[e / 64] >> e % 64 & 1) == 0;
    memcpy(rounding, (const char *)exact_bits + ts_exact_bits_size(value), ts_rounding_size(value));
}

static const char *take_rule(Input *in, bool trusted)
{
    const size_t length = take_word(in);
    const size_t word_count = (length + sizeof(uint32_t) - 1) / sizeof(uint32_t);
    require(in, word_count <= (size_t)(in->words_end - in->words),
            "The rule needs more words than there are");
    char *rule = TS_NEW_ZEROED(in->ctx, char, length + 1);
    for (size_t i = 0; i < length; i++) {
        ts_tick(in->ctx, i % 16 == 0);
        rule[i] = (char)(in->words[i / sizeof(uint32_t)] >> 8 * (i % sizeof(uint32_t)));
        require(in, rule[i] >= ' ' && rule[i] <= '~', "The rule is not plain text");
    }
    in->words += word_count;
    if (trusted)
        return rule;
    TsScanner scanner = ts_scanner(in->ctx, rule, length, TS_BAD_BINARY);
    const char *admitted = ts_admit_rule(&scanner);
    ts_expect_end(&scanner);
    return admitted;
}

static TsClaim decode(TsContext *ctx, const TsStored *value, size_t size, bool trusted, const char **rule)
{
    ts_require_format(ctx, value);
    const char *bytes = (const char *)value;
    const uint32_t *words = (const uint32_t *)(bytes + ts_words_offset(value));
    Input in = {ctx, words, words + value->word_count, (const double *)(bytes + ts_reals_offset(value)),
                (const double *)(bytes + size)};
    require(&in, value->edge_count >= 0 && ts_annexes_size(value) <= size - ts_reals_offset(value),
            "The annexes need more bytes than there are");
    in.reals_end -= ts_annexes_size(value) / sizeof(double);
    *rule = ts_stored_is_endless(value) ? take_rule(&in, trusted) : NULL;
    const Tables tables = value->flags & TS_STORED_CURVES ? take_tables(&in) : (Tables){0};
    if (!trusted)
        check_links(&in, value, tables.arc_count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, value->edge_count + 1);
    TsGraph graph = take_links(&in, value, tables.arcs, edges);
    take_annexes(&in, value, edges, &graph.rounding);
    return (TsClaim){graph,
                     tables.curves,
                     tables.curve_count,
                     *rule == NULL && (value->flags & TS_STORED_UNBOUNDED) != 0,
                     (value->flags & TS_STORED_ROUNDED) != 0,
                     (value->flags & TS_STORED_SKEWED) != 0,
                     value->srid,
                     *rule == NULL ? value->version : 0};
}

static inline TsRegion trusted_region(TsContext *ctx, const TsStored *value, size_t size, const char **rule)
{
    const TsClaim claim = decode(ctx, value, size, true, rule);
    return (TsRegion){claim.graph,     value->box, ts_margin_from_bits(value->margin),
                      claim.unbounded, claim.srid, NULL};
}

TsSet ts_decode_set(TsContext *ctx, const TsStored *value, size_t size)
{
    TsSet set;
    set.region = trusted_region(ctx, value, size, &set.rule);
    return set;
}

TsRegion ts_decode(TsContext *ctx, const TsStored *value, size_t size)
{
    if (ts_stored_is_endless(value))
        ts_refuse_endless(ctx);
    return trusted_region(ctx, value, size, &(const char *){NULL});
}

TsSet ts_decode_untrusted(TsContext *ctx, const TsStored *value, size_t size)
{
    const char *rule = NULL;
    const TsClaim claim = decode(ctx, value, size, false, &rule);
    return (TsSet){rule, ts_admit(ctx, &claim)};
}
