#include "semialgebraic/strips.h"

static void add_cuts(TsContext *ctx, TsCuts *cuts, const fmpz_poly_t polynomial)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRoots roots = ts_isolate_all(scratch, polynomial);
    for (int32_t i = 0; i < roots.count; i++) {
        const TsRoot *root = &roots.items[i];
        ts_root_refine_relative(scratch, root);
        const TsPoint interval = {arf_get_d(root->low, ARF_RND_FLOOR), arf_get_d(root->high, ARF_RND_CEIL)};
        TS_PUSH(ctx, *cuts, (TsKeyed){interval, arf_get_d(root->low, ARF_RND_NEAR) != interval.x});
    }
    ts_scratch_close(scratch);
}

TsCuts ts_find_cuts(TsContext *ctx, const TsCondition *condition, TsAxis axis)
{
    TsCuts cuts = {0};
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

TsCuts ts_cuts_in_range(TsContext *ctx, const TsCondition *condition, TsAxis axis)
{
    const TsCuts cuts = ts_find_cuts(ctx, condition, axis);
    if (!ts_cuts_are_in_range(&cuts))
        ts_fail(ctx, TS_ERROR_LIMIT, "curves meet beyond the range of coordinates",
                "Clip the region first, as in r * box '(-10,-10),(10,10)'.",
                "They turn or cross more than 1e300 from the origin.");
    return cuts;
}

const arf_struct *ts_strip_sample(TsContext *ctx, const TsCuts *cuts, int32_t strip)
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

/* Above all crossings, every factor has the sign of its leading term. */
TsSection ts_section_at(TsContext *ctx, const TsCondition *condition, TsAxis axis, const arf_t sample)
{
    TsSection section = {TS_NEW(ctx, bool, condition->factors.count), {0}};
    for (int32_t i = 0; i < condition->factors.count; i++) {
        const fmpz_poly_struct *fibre = ts_fibre(ctx, &condition->factors.items[i].along[axis], sample);
        const TsRoots roots = ts_isolate_all(ctx, fibre);
        section.negative[i] = fmpz_sgn(fmpz_poly_lead(fibre)) < 0;
        for (int32_t k = 0; k < roots.count; k++) {
            roots.items[k].label = i;
            TS_PUSH(ctx, section.crossings, roots.items[k]);
        }
    }
    if (condition->factors.count > 1)
        ts_roots_separate(ctx, &section.crossings);
    return section;
}
