/*
 * The critical values of the factors and the projections of their crossings cut an axis into strips, in
 * each of which one line across shows all that happens. The boundary starts at the first strip whose line
 * does not have one and the same value as the outermost.
 */
#include "semialgebraic/extent.h"

#include "algebra/divisor.h"
#include "algebra/isolate.h"
#include "base/sort.h"

/* How many roots of factors the search for a tight box may isolate from each side. */
#define SEARCH_BUDGET 4096

#define FAR 0x1p1000

typedef enum Reading {
    NOWHERE,
    EVERYWHERE,
    MIXED
} Reading;

/* Each key is an interval of doubles, from x to y, that holds a cut. */
typedef TS_ARRAY(TsKeyed) StripBorders;

typedef struct Range {
    double low, high;
    Reading outside;
} Range;

static void add_cuts(TsContext *ctx, StripBorders *cuts, const fmpz_poly_t polynomial)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRoots roots = ts_isolate_all(scratch, polynomial);
    for (int32_t i = 0; i < roots.count; i++) {
        const TsRoot *root = &roots.items[i];
        ts_root_refine_relative(scratch, root);
        const TsPoint interval = {arf_get_d(root->low, ARF_RND_FLOOR), arf_get_d(root->high, ARF_RND_CEIL)};
        TS_PUSH(ctx, *cuts, (TsKeyed){interval, 0});
    }
    ts_scratch_close(scratch);
}

/* Ascending, with a double strictly between each and the next. */
static StripBorders find_cuts(TsContext *ctx, const TsCondition *condition, TsAxis axis)
{
    StripBorders cuts = {0};
    for (int32_t i = 0; i < condition->factors.count; i++) {
        TsFactor *factor = &condition->factors.items[i];
        add_cuts(ctx, &cuts, ts_critical_values(condition->ctx, factor, axis));
        for (int32_t j = 0; j < i && ts_degree_in_y(&factor->along[axis]) > 0; j++) {
            const TsBivariate *other = &condition->factors.items[j].along[axis];
            if (ts_degree_in_y(other) == 0)
                continue;
            TsContext *scratch = ts_scratch_open(ctx);
            add_cuts(ctx, &cuts, ts_eliminate_y(scratch, &factor->along[axis], other));
            ts_scratch_close(scratch);
        }
    }
    ts_sort(ctx, cuts.items, cuts.count);
    int32_t kept = 0;
    for (int32_t i = 0; i < cuts.count; i++) {
        const TsPoint cut = cuts.items[i].key;
        if (kept > 0 && cut.x <= nextafter(cuts.items[kept - 1].key.y, INFINITY))
            cuts.items[kept - 1].key.y = ts_max(cuts.items[kept - 1].key.y, cut.y);
        else
            cuts.items[kept++].key = cut;
    }
    cuts.count = kept;
    return cuts;
}

/* A number of few bits in the strip before cut number `strip`. */
static const arf_struct *sample_of(TsContext *ctx, const StripBorders *cuts, int32_t strip)
{
    arf_struct *sample = ts_new_dyadic(ctx);
    if (cuts->count == 0)
        return sample;
    const double reach = 1 + 2 * ts_max(fabs(cuts->items[0].key.x), fabs(cuts->items[cuts->count - 1].key.y));
    arf_struct *low = ts_new_dyadic(ctx);
    arf_struct *high = ts_new_dyadic(ctx);
    arf_set_d(low, strip > 0 ? cuts->items[strip - 1].key.y : -reach);
    arf_set_d(high, strip < cuts->count ? cuts->items[strip].key.x : reach);
    ts_dyadic_between(sample, low, high, 0.5);
    return sample;
}

/* Walks down the line across the strip, from where every factor has the sign of its leading term. */
static Reading read_strip(TsContext *ctx, const TsCondition *condition, TsAxis axis, const StripBorders *cuts,
                          int32_t strip)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const arf_struct *sample = sample_of(scratch, cuts, strip);
    bool *negative = TS_NEW(scratch, bool, condition->factors.count);
    bool *values = TS_NEW(scratch, bool, condition->clauses.count);
    TsRoots crossings = {0};
    for (int32_t i = 0; i < condition->factors.count; i++) {
        const fmpz_poly_struct *fibre = ts_fibre(scratch, &condition->factors.items[i].along[axis], sample);
        const TsRoots roots = ts_isolate_all(scratch, fibre);
        negative[i] = fmpz_sgn(fmpz_poly_lead(fibre)) < 0;
        for (int32_t k = 0; k < roots.count; k++) {
            roots.items[k].label = i;
            TS_PUSH(scratch, crossings, roots.items[k]);
        }
    }
    if (condition->factors.count > 1)
        ts_roots_separate(scratch, &crossings);
    const bool at_top = ts_condition_holds(condition, negative, values);
    Reading reading = at_top ? EVERYWHERE : NOWHERE;
    for (int32_t k = crossings.count - 1; k >= 0 && reading != MIXED; k--) {
        negative[crossings.items[k].label] = !negative[crossings.items[k].label];
        if (ts_condition_holds(condition, negative, values) != at_top)
            reading = MIXED;
    }
    ts_scratch_close(scratch);
    return reading;
}

/* `outside` is MIXED if the boundary is unbounded; low exceeds high if there is none. */
static Range find_range(TsContext *ctx, const TsCondition *condition, TsAxis axis)
{
    const StripBorders cuts = find_cuts(ctx, condition, axis);
    if (cuts.count > 0 && (cuts.items[0].key.x < -FAR || cuts.items[cuts.count - 1].key.y > FAR))
        return (Range){.outside = MIXED};
    const Reading outside = read_strip(ctx, condition, axis, &cuts, 0);
    if (outside == MIXED || read_strip(ctx, condition, axis, &cuts, cuts.count) != outside)
        return (Range){.outside = MIXED};
    const int32_t budget = SEARCH_BUDGET / (1 + condition->factors.count);
    int32_t first = 1;
    while (first < cuts.count && first < budget && read_strip(ctx, condition, axis, &cuts, first) == outside)
        first++;
    if (first >= cuts.count)
        return (Range){INFINITY, -INFINITY, outside};
    int32_t last = cuts.count - 1;
    while (last > first && cuts.count - last < budget &&
           read_strip(ctx, condition, axis, &cuts, last) == outside)
        last--;
    return (Range){cuts.items[first - 1].key.x, cuts.items[last].key.y, outside};
}

TsExtent ts_condition_extent(const TsCondition *condition)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    const Range x = find_range(scratch, condition, TS_X);
    const Range y = x.outside == MIXED ? x : find_range(scratch, condition, TS_Y);
    ts_scratch_close(scratch);
    if (y.outside == MIXED)
        return (TsExtent){TS_PLANE_BOX, false};
    const TsBox box = {{x.low, y.low}, {x.high, y.high}};
    return (TsExtent){x.low > x.high || y.low > y.high ? TS_EMPTY_BOX : box, x.outside == EVERYWHERE};
}

TsBox ts_features_box(const TsCondition *condition)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    TsPoint ranges[2] = {{0, 0}, {0, 0}};
    for (TsAxis axis = TS_X; axis <= TS_Y; axis++) {
        const StripBorders cuts = find_cuts(scratch, condition, axis);
        if (cuts.count > 0)
            ranges[axis] = (TsPoint){cuts.items[0].key.x, cuts.items[cuts.count - 1].key.y};
    }
    ts_scratch_close(scratch);
    return (TsBox){{ranges[TS_X].x, ranges[TS_Y].x}, {ranges[TS_X].y, ranges[TS_Y].y}};
}

/* Far out, the terms of the highest degree decide the sign. */
static bool is_plainly_unbounded(TsContext *ctx, const TsBivariate *f)
{
    if (f->degree % 2 == 1)
        return true;
    fmpz_poly_struct *form = ts_new_univariate(ctx);
    for (int j = 0; j <= f->degree; j++)
        fmpz_poly_set_coeff_fmpz(form, j, ts_bivariate_term(f, f->degree - j, j));
    const slong degree = fmpz_poly_degree(form);
    ts_make_squarefree(ctx, form);
    return fmpz_poly_degree(form) == degree && ts_isolate_all(ctx, form).count > 0;
}

TsBox ts_factor_extent(TsContext *ctx, TsFactor *factor)
{
    if (is_plainly_unbounded(ctx, &factor->along[TS_X]))
        return TS_PLANE_BOX;
    TsClause clause = {TS_CLAUSE_NEGATIVE, 0, 0, TS_NONE};
    const TsCondition alone = {ctx, {factor, 1, 1}, {&clause, 1, 1}, {0}};
    return ts_condition_extent(&alone).box;
}
