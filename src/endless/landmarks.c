#include "endless/landmarks.h"

#include "endless/settle.h"
#include "endless/window.h"
#include "semialgebraic/extent.h"
#include "semialgebraic/strips.h"

/* Where the curve of one factor crosses each of its own strips. */
static TsLandmarks samples_along(TsContext *ctx, const TsCondition *alone, TsAxis axis, double *magnitude)
{
    TsLandmarks samples = {0};
    const TsCuts cuts = ts_cuts_in_range(ctx, alone, axis);
    for (int32_t strip = 0; strip <= cuts.count; strip++) {
        const arf_struct *sample = ts_strip_sample(ctx, &cuts, strip);
        const TsRoots crossings = ts_section_at(ctx, alone, axis, sample).crossings;
        for (int32_t i = 0; i < crossings.count; i++) {
            ts_root_refine_relative(ctx, &crossings.items[i]);
            const TsPoint point = {arf_get_d(sample, ARF_RND_NEAR),
                                   arf_get_d(crossings.items[i].low, ARF_RND_NEAR)};
            TS_PUSH(ctx, samples, axis == TS_X ? point : (TsPoint){point.y, point.x});
            *magnitude = ts_max(*magnitude, ts_magnitude(point));
        }
    }
    *magnitude = samples.count > 0 ? *magnitude : INFINITY;
    return samples;
}

/* One axis is enough. A steep curve crosses the strips of the other far away, where digits are scarce. */
static void add_samples(TsContext *scratch, const TsCondition *alone, TsLandmarks *landmarks)
{
    double magnitudes[2] = {0, 0};
    const TsLandmarks by_x = samples_along(scratch, alone, TS_X, &magnitudes[TS_X]);
    const TsLandmarks by_y = samples_along(scratch, alone, TS_Y, &magnitudes[TS_Y]);
    const TsLandmarks *nearer = magnitudes[TS_X] <= magnitudes[TS_Y] ? &by_x : &by_y;
    for (int32_t i = 0; i < nearer->count; i++)
        TS_PUSH(alone->ctx, *landmarks, nearer->items[i]);
}

/* A common point of two curves, or a singular one of one, lies on a cut of each axis. */
static void add_meetings(TsContext *scratch, const TsCondition *few, TsLandmarks *landmarks)
{
    const TsCuts columns = ts_cuts_in_range(scratch, few, TS_X);
    const TsCuts rows = ts_cuts_in_range(scratch, few, TS_Y);
    for (int32_t i = 0; i < columns.count; i++) {
        for (int32_t j = 0; j < rows.count; j++) {
            const TsKeyed x = columns.items[i];
            const TsKeyed y = rows.items[j];
            bool is_on_all = true;
            for (int32_t k = 0; is_on_all && k < few->factors.count; k++)
                is_on_all = ts_sign_on_box(scratch, &few->factors.items[k].along[TS_X],
                                           (TsBox){{x.key.x, y.key.x}, {x.key.y, y.key.y}}) == 0;
            if (is_on_all)
                TS_PUSH(few->ctx, *landmarks, (TsPoint){ts_cut_value(x), ts_cut_value(y)});
        }
    }
}

TsLandmarks ts_landmarks(const TsMerger *merger)
{
    ts_require_few_factors(merger);
    const TsCondition *condition = &merger->condition;
    TsLandmarks landmarks = {0};
    TsContext *scratch = ts_scratch_open(condition->ctx);
    for (int32_t i = 0; i < condition->factors.count; i++) {
        const TsCondition alone = {.ctx = condition->ctx, .factors = {&condition->factors.items[i], 1, 1}};
        add_samples(scratch, &alone, &landmarks);
        add_meetings(scratch, &alone, &landmarks);
        for (int32_t j = 0; j < i; j++) {
            TsFactor pair[2] = {condition->factors.items[i], condition->factors.items[j]};
            add_meetings(scratch, &(TsCondition){.ctx = condition->ctx, .factors = {pair, 2, 2}}, &landmarks);
            ts_context_clear(scratch);
        }
    }
    ts_scratch_close(scratch);
    return landmarks;
}

TsBox ts_open_set_core(TsContext *exact, const TsOpenSet *set)
{
    TsMerger merger = {.condition.ctx = exact};
    (void)ts_merge_rule(&merger, &set->rule);
    const TsLandmarks landmarks = ts_landmarks(&merger);
    TsBox core = ts_box_union(ts_features_box(&merger.condition), ts_region_reach(&set->patch));
    for (int32_t i = 0; i < landmarks.count; i++)
        core = ts_box_with(core, landmarks.items[i]);
    return ts_with_room(core);
}
