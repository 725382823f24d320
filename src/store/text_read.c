#include "endless/rule_text.h"
#include "store/admit.h"
#include "store/stored.h"
#include "store/text.h"

/* Most regions have no more vertices or edges than this, and their lists never have to grow. */
#define USUAL_COUNT 32

/* Each list is complete before a later one points into it. */
typedef struct Reader {
    TsScanner *scanner;
    TS_ARRAY(TsPolynomial) polynomials;
    TS_ARRAY(TsBranch) branches;
    TS_ARRAY(TsCurve) curves;
    TS_ARRAY(TsPoint) points;
    TsIndexes below;
    TS_ARRAY(TsEdge) edges;
    bool is_rounded;
    TsRounding rounding;
    int32_t highest_below;
    const char *highest_below_place;
} Reader;

static inline void expect_word(TsScanner *scanner, const char *word)
{
    if (!ts_accept_word(scanner, word))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected %s", word);
}

/* An id from first + 1 to count, as an index. */
static int32_t read_id(TsScanner *scanner, int32_t first, int32_t count, const char *what)
{
    const char *place = ts_skip_space(scanner);
    const double id = ts_expect_number(scanner);
    if (id <= first || id > count || id != (int32_t)id)
        ts_scan_fail(scanner, place, NULL, "Expected the id of %s, from %d to %d,", what, first + 1, count);
    return (int32_t)id - 1;
}

static inline TsPoint read_pair(TsScanner *scanner)
{
    const double first = ts_expect_number(scanner);
    return (TsPoint){first, ts_expect_number(scanner)};
}

/* After an item of a list: whether another follows. */
static inline bool list_goes_on(TsScanner *scanner)
{
    if (ts_accept_char(scanner, ','))
        return true;
    if (!ts_accept_char(scanner, ')'))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \",\" or \")\"");
    return false;
}

static void read_polynomial(Reader *reader)
{
    TsScanner *scanner = reader->scanner;
    const char *place = ts_skip_space(scanner);
    TsPolynomial polynomial = {0};
    int count = 0;
    ts_expect_char(scanner, '(');
    do {
        if (count == TS_TERM_COUNT(TS_MAX_DEGREE))
            ts_scan_fail(scanner, place, NULL, "A polynomial has more than %d terms", count);
        const double hi = ts_expect_number(scanner);
        TsWide lo = {0, 0};
        (void)ts_accept_number(scanner, &lo);
        polynomial.terms[count++] = (TsWide){hi, lo.hi};
    } while (list_goes_on(scanner));
    while (TS_TERM_COUNT(polynomial.degree) < count)
        polynomial.degree++;
    if (TS_TERM_COUNT(polynomial.degree) != count)
        ts_scan_fail(scanner, place, NULL, "A polynomial has %d terms, which is right for no degree,", count);
    TS_PUSH(scanner->ctx, reader->polynomials, polynomial);
}

static void read_branch(Reader *reader)
{
    TsScanner *scanner = reader->scanner;
    const bool closed = ts_accept_word(scanner, "CLOSED");
    if (!closed)
        expect_word(scanner, "OPEN");
    expect_word(scanner, "ON");
    const int32_t polynomial = read_id(scanner, 0, reader->polynomials.count, "a polynomial");
    TS_ARRAY(TsKnot) knots = {0};
    ts_expect_char(scanner, '(');
    do {
        const TsPoint point = read_pair(scanner);
        const TsPoint slopes = read_pair(scanner);
        TS_PUSH(scanner->ctx, knots, (TsKnot){point, slopes.x, slopes.y, ts_accept_word(scanner, "SETTLED")});
    } while (list_goes_on(scanner));
    TS_PUSH(scanner->ctx, reader->branches,
            (TsBranch){&reader->polynomials.items[polynomial], knots.items, knots.count - 1, closed});
}

static TsCurveKind read_kind(TsScanner *scanner)
{
    for (int kind = 0; kind < TS_CURVE_KINDS; kind++)
        if (ts_accept_word(scanner, ts_curve_kind_name((TsCurveKind)kind)))
            return (TsCurveKind)kind;
    ts_scan_fail(scanner, scanner->at, NULL, "Expected a kind of curve");
}

static void read_curve(Reader *reader)
{
    TsScanner *scanner = reader->scanner;
    TsCurve curve = {.kind = read_kind(scanner)};
    for (int i = 0; i < ts_written_point_count(curve.kind); i++) {
        ts_expect_char(scanner, i == 0 ? '(' : ',');
        curve.p[i] = read_pair(scanner);
    }
    ts_expect_char(scanner, ')');
    curve.anchored = ts_accept_word(scanner, "ANCHORED");
    if (curve.kind == TS_CIRCLE)
        ts_complete_circle(&curve, ts_accept_word(scanner, "CLOCKWISE"));
    if (ts_kind_has_branch(curve.kind)) {
        expect_word(scanner, "ON");
        curve.branch = &reader->branches.items[read_id(scanner, 0, reader->branches.count, "a branch")];
    }
    TS_PUSH(scanner->ctx, reader->curves, curve);
}

static inline void read_vertex(Reader *reader)
{
    TsScanner *scanner = reader->scanner;
    TS_RESERVE(scanner->ctx, reader->points, 1);
    TsPoint *point = &reader->points.items[reader->points.count++];
    point->x = ts_expect_number(scanner);
    point->y = ts_expect_number(scanner);
    int32_t below = TS_NONE;
    if (ts_lower(ts_peek(scanner)) == 'o') {
        const char *place = scanner->at;
        expect_word(scanner, "OVER");
        below = read_id(scanner, 0, TS_MAX_COUNT, "an edge");
        if (below > reader->highest_below) {
            reader->highest_below = below;
            reader->highest_below_place = place;
        }
    }
    TS_PUSH(scanner->ctx, reader->below, below);
}

static const TsArc *read_arc(Reader *reader)
{
    TsScanner *scanner = reader->scanner;
    TsArc *arc = TS_NEW_ZEROED(scanner->ctx, TsArc, 1);
    arc->curve = &reader->curves.items[read_id(scanner, 0, reader->curves.count, "a curve")];
    if (arc->curve->kind != TS_LINE) {
        expect_word(scanner, "FROM");
        arc->from = ts_expect_number(scanner);
        expect_word(scanner, "TO");
        arc->to = ts_expect_number(scanner);
    }
    return arc;
}

/* Passes an id and the blank after it; 0 if the text goes on in any other way. */
static inline int32_t take_plain_id(const char **at, const char *end)
{
    int32_t id = 0;
    for (; *at < end && ts_is_digit(**at) && id < INT32_MAX / 10; ++*at)
        id = 10 * id + (**at - '0');
    if (*at == end || **at != ' ')
        return 0;
    ++*at;
    return id;
}

/* Takes a sound edge that is spelled as those of polygons are written: "1 2 +" and no more. */
static inline bool accept_plain_edge(Reader *reader, int32_t least_tail, TsEdge *edge)
{
    const char *at = ts_skip_space(reader->scanner);
    const char *end = reader->scanner->end;
    const int32_t tail = take_plain_id(&at, end) - 1;
    const int32_t head = take_plain_id(&at, end) - 1;
    if (tail < least_tail || head <= tail || head >= reader->points.count || end - at < 2 ||
        !((at[0] == '+') | (at[0] == '-')) || (at[1] != ',' && at[1] != ')'))
        return false;
    *edge = (TsEdge){tail, head, at[0] == '+' ? 1 : -1, reader->is_rounded, NULL};
    reader->scanner->at = at + 1;
    return true;
}

static TsEdge read_any_edge(Reader *reader, int32_t least_tail)
{
    TsScanner *scanner = reader->scanner;
    TsEdge edge = {.tail = read_id(scanner, least_tail, reader->points.count - 1, "the tail")};
    edge.head = read_id(scanner, edge.tail + 1, reader->points.count, "the head");
    edge.weight = ts_accept_char(scanner, '+') ? 1 : -1;
    if (edge.weight < 0 && !ts_accept_minus(scanner))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \"+\" or \"-\"");
    if (ts_accept_word(scanner, "ON"))
        edge.arc = read_arc(reader);
    edge.is_rounded = reader->is_rounded && !ts_accept_word(scanner, "EXACT");
    return edge;
}

static inline void read_edge(Reader *reader)
{
    const int32_t count = reader->edges.count;
    const int32_t least_tail = count == 0 ? 0 : reader->edges.items[count - 1].tail;
    ts_tick(reader->scanner->ctx, 1);
    TS_RESERVE(reader->scanner->ctx, reader->edges, 1);
    TsEdge *edge = &reader->edges.items[reader->edges.count++];
    if (!accept_plain_edge(reader, least_tail, edge))
        *edge = read_any_edge(reader, least_tail);
    int32_t *below = &reader->below.items[edge->head];
    *below += (*below == TS_NONE) * (TS_IMPLIED - TS_NONE);
}

static TsRounding read_rounding(TsScanner *scanner)
{
    TsTolerance parts[3];
    for (int i = 0; i < 3; i++) {
        ts_expect_char(scanner, i == 0 ? '(' : ',');
        parts[i] = read_pair(scanner);
    }
    ts_expect_char(scanner, ')');
    return (TsRounding){.per_x = parts[0], .per_y = parts[1], .fixed = parts[2]};
}

static void read_skew(TsScanner *scanner, TsRounding *rounding)
{
    for (int i = 0; i < TS_SKEW_ENTRIES; i++) {
        if (i == 0 || i == TS_RELATIVE_ENTRIES)
            ts_expect_char(scanner, i == 0 ? '(' : ',');
        rounding->skew[i] = ts_expect_number(scanner);
    }
    ts_expect_char(scanner, ')');
}

static inline void read_list(Reader *reader, const char *name, bool required,
                             void (*read_item)(Reader *reader))
{
    if (required)
        expect_word(reader->scanner, name);
    else if (!ts_accept_word(reader->scanner, name))
        return;
    ts_expect_char(reader->scanner, '(');
    do
        read_item(reader);
    while (list_goes_on(reader->scanner));
}

static TsGraph graph_of(const Reader *reader)
{
    if (reader->highest_below >= reader->edges.count)
        ts_scan_fail(reader->scanner, reader->highest_below_place, NULL, "There is no edge %d",
                     reader->highest_below + 1);
    const int32_t *first_out =
        ts_first_out(reader->scanner->ctx, reader->edges.items, reader->edges.count, reader->points.count);
    return (TsGraph){reader->points.count, reader->edges.count, reader->points.items,
                     reader->edges.items,  first_out,           reader->below.items,
                     reader->rounding};
}

static int read_version(TsScanner *scanner)
{
    ts_expect_char(scanner, '/');
    const char *place = scanner->at;
    const double version = ts_expect_number(scanner);
    if (version < 1 || version > TS_FORMAT_VERSION || version != (int)version)
        ts_scan_fail(scanner, place, "A later release of tisets may read it.",
                     "Expected a format from 1 to %d", TS_FORMAT_VERSION);
    return (int)version;
}

static TsRegion read_lists(TsScanner *scanner, int version, bool unbounded, int32_t srid)
{
    Reader reader = {.scanner = scanner, .highest_below = TS_NONE};
    if (version == 2)
        expect_word(scanner, "ROUNDING");
    reader.is_rounded = version == 2 || (version == 3 && ts_accept_word(scanner, "ROUNDING"));
    if (reader.is_rounded)
        reader.rounding = read_rounding(scanner);
    const bool is_skewed = version == 3 && reader.is_rounded && ts_accept_word(scanner, "SKEW");
    if (is_skewed)
        read_skew(scanner, &reader.rounding);
    TS_RESERVE(scanner->ctx, reader.points, USUAL_COUNT);
    TS_RESERVE(scanner->ctx, reader.below, USUAL_COUNT);
    TS_RESERVE(scanner->ctx, reader.edges, USUAL_COUNT);
    read_list(&reader, "POLYNOMIALS", false, read_polynomial);
    read_list(&reader, "BRANCHES", false, read_branch);
    read_list(&reader, "CURVES", false, read_curve);
    read_list(&reader, "VERTICES", true, read_vertex);
    read_list(&reader, "EDGES", true, read_edge);
    ts_expect_end(scanner);
    const TsClaim claim = {graph_of(&reader),
                           reader.curves.items,
                           reader.curves.count,
                           unbounded,
                           reader.is_rounded,
                           is_skewed,
                           srid,
                           version};
    return ts_admit(scanner->ctx, &claim);
}

TsSet ts_read_text(TsScanner *scanner, int32_t srid)
{
    const int version = read_version(scanner);
    if (version < 3 || ts_lower(ts_peek(scanner)) != 'f')
        return ts_ordinary(read_lists(scanner, version, ts_accept_word(scanner, "UNBOUNDED"), srid));
    const char *rule = ts_admit_rule(scanner);
    if (!ts_accept_word(scanner, "XOR")) {
        ts_expect_end(scanner);
        return (TsSet){rule, ts_region_trivial(false, srid)};
    }
    expect_word(scanner, "REGION");
    return (TsSet){rule, read_lists(scanner, read_version(scanner), false, srid)};
}
