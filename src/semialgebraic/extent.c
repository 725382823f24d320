/* The boundary starts at the first strip whose line does not have one and the same value as the outermost. */
#include "semialgebraic/extent.h"

#include "algebra/divisor.h"
#include "semialgebraic/strips.h"

/* How many roots of factors the search for a tight box may isolate from each side. */
#define SEARCH_BUDGET 4096

typedef enum Reading {
    NOWHERE,
    EVERYWHERE,
    MIXED
} Reading;

typedef struct Range {
    double low, high;
    Reading outside;
} Range;

static Reading read_strip(TsContext *ctx, const TsCondition *condition, TsAxis axis, const TsCuts *cuts,
                          int32_t strip)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsSection section = ts_section_at(scratch, condition, axis, ts_strip_sample(scratch, cuts, strip));
    bool *values = TS_NEW(scratch, bool, condition->clauses.count);
    const bool at_top = ts_condition_holds(condition, section.negative, values);
    Reading reading = at_top ? EVERYWHERE : NOWHERE;
    while (reading != MIXED && ts_section_descend(&section))
        if (ts_condition_holds(condition, section.negative, values) != at_top)
            reading = MIXED;
    ts_scratch_close(scratch);
    return reading;
}

/* `outside` is MIXED if the boundary is unbounded; low exceeds high if there is none. */
static Range find_range(TsContext *ctx, const TsCondition *condition, TsAxis axis)
{
    const TsCuts cuts = ts_find_cuts(ctx, condition, axis);
    if (!ts_cuts_are_in_range(&cuts))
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

TsBox ts_condition_box(const TsCondition *condition)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    TsPoint ranges[2];
    for (TsAxis axis = TS_X; axis <= TS_Y; axis++) {
        const TsCuts cuts = ts_cuts_in_range(scratch, condition, axis);
        int32_t first = 0;
        int32_t last = cuts.count;
        while (first < last && read_strip(scratch, condition, axis, &cuts, first) == NOWHERE)
            first++;
        while (last > first && read_strip(scratch, condition, axis, &cuts, last) == NOWHERE)
            last--;
        ranges[axis] = (TsPoint){first > 0 ? ts_cut_value(cuts.items[first - 1]) : -INFINITY,
                                 last < cuts.count ? ts_cut_value(cuts.items[last]) : INFINITY};
    }
    ts_scratch_close(scratch);
    return (TsBox){{ranges[TS_X].x, ranges[TS_Y].x}, {ranges[TS_X].y, ranges[TS_Y].y}};
}

TsBox ts_features_box(const TsCondition *condition)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    TsPoint ranges[2] = {{0, 0}, {0, 0}};
    for (TsAxis axis = TS_X; axis <= TS_Y; axis++) {
        const TsCuts cuts = ts_find_cuts(scratch, condition, axis);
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
