/*
 * The half-planes that hold what is under them make a concave roof, and the others a floor, which is a roof
 * for -y. Upright ones are walls. One walk along both finds where the roof is above the floor.
 */
#include "endless/convex.h"

#include "base/sort.h"

typedef struct HalfPlane {
    const TsPlacedFactor *factor;
    bool is_negative;
    bool has_edge, is_far;
    const fmpq *slope, *height; /* y, or -y, is at most slope x + height. A wall stands at x = height. */
    const fmpq *from;           /* where it becomes the lowest of its roof; NULL for the first */
} HalfPlane;

typedef TS_ARRAY(HalfPlane *) Roof;

typedef struct Walk {
    TsContext *ctx;
    Roof roofs[2];       /* the roof and the floor */
    HalfPlane *walls[2]; /* the left and the right, or NULL */
    TsBox vertices;
} Walk;

static const fmpq *ratio(TsContext *ctx, const fmpz_t numerator, const fmpz_t denominator, int sign)
{
    fmpq *result = ts_new_rational(ctx);
    fmpq_set_fmpz_frac(result, numerator, denominator);
    if (sign < 0)
        fmpq_neg(result, result);
    return result;
}

/* A line's leading term is positive, so a negative one holds what is under it, or else left of it. */
static void classify(Walk *walk, HalfPlane *half)
{
    const TsBivariate *line = &half->factor->placed;
    const fmpz *of_x = ts_bivariate_term(line, 1, 0);
    const fmpz *of_y = ts_bivariate_term(line, 0, 1);
    const int sign = half->is_negative ? -1 : 1;
    ts_tick_exact(walk->ctx, line->rows[0], 64);
    if (!fmpz_is_zero(of_y)) {
        half->slope = ratio(walk->ctx, of_x, of_y, sign);
        half->height = ratio(walk->ctx, ts_bivariate_term(line, 0, 0), of_y, sign);
        TS_PUSH(walk->ctx, walk->roofs[!half->is_negative], half);
        return;
    }
    half->height = ratio(walk->ctx, ts_bivariate_term(line, 0, 0), of_x, -1);
    HalfPlane **wall = &walk->walls[half->is_negative];
    if (*wall == NULL || sign * fmpq_cmp(half->height, (*wall)->height) > 0)
        *wall = half;
}

/* By descending slope. Doubles give all of the order but that of slopes which round alike. */
static HalfPlane **by_slope(TsContext *ctx, const Roof *roof)
{
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, roof->count);
    for (int32_t i = 0; i < roof->count; i++) {
        ts_tick(ctx, 8);
        keys[i] = (TsKeyed){{-fmpq_get_d(roof->items[i]->slope), 0}, i};
    }
    ts_sort(ctx, keys, roof->count);
    HalfPlane **sorted = TS_NEW(ctx, HalfPlane *, roof->count);
    for (int32_t i = 0; i < roof->count; i++) {
        HalfPlane *half = roof->items[keys[i].index];
        int32_t place = i;
        for (; place > 0 && fmpq_cmp(sorted[place - 1]->slope, half->slope) < 0; place--) {
            ts_tick(ctx, 8);
            sorted[place] = sorted[place - 1];
        }
        ts_tick(ctx, 8);
        sorted[place] = half;
    }
    return sorted;
}

static void keep_lowest(TsContext *ctx, Roof *roof)
{
    HalfPlane **sorted = by_slope(ctx, roof);
    fmpq *run = ts_new_rational(ctx);
    int32_t kept = 0;
    for (int32_t i = 0; i < roof->count; i++) {
        HalfPlane *half = sorted[i];
        fmpq *from = ts_new_rational(ctx);
        bool is_hidden = false;
        for (; kept > 0; kept--) {
            const HalfPlane *last = roof->items[kept - 1];
            ts_tick_exact(ctx, half->factor->placed.rows[0], 128);
            fmpq_sub(from, half->height, last->height);
            fmpq_sub(run, last->slope, half->slope);
            is_hidden = fmpq_is_zero(run) && fmpq_sgn(from) >= 0;
            if (!fmpq_is_zero(run))
                fmpq_div(from, from, run);
            if (is_hidden || (!fmpq_is_zero(run) && (last->from == NULL || fmpq_cmp(from, last->from) > 0)))
                break;
        }
        if (is_hidden)
            continue;
        half->from = kept > 0 ? from : NULL;
        roof->items[kept++] = half;
    }
    roof->count = kept;
}

/* Narrows the ends, which are NULL at infinity, to where the roof is above the floor. False if that is
 * nowhere. */
static bool find_room(TsContext *ctx, HalfPlane *const halves[2], const fmpq *ends[2])
{
    if (halves[0] != NULL && halves[1] != NULL) {
        fmpq *slope = ts_new_rational(ctx);
        fmpq *root = ts_new_rational(ctx);
        fmpq_add(slope, halves[0]->slope, halves[1]->slope);
        fmpq_add(root, halves[0]->height, halves[1]->height);
        const int sign = fmpq_sgn(slope);
        if (sign == 0 && fmpq_sgn(root) <= 0)
            return false;
        if (sign != 0) {
            fmpq_div(root, root, slope);
            fmpq_neg(root, root);
            if (ends[sign < 0] == NULL || sign * fmpq_cmp(root, ends[sign < 0]) >= 0)
                ends[sign < 0] = root;
        }
    }
    return ends[0] == NULL || ends[1] == NULL || fmpq_cmp(ends[0], ends[1]) < 0;
}

/* Between the ends, the roof and the floor are one half-plane each, or are missing. */
static void visit_stretch(Walk *walk, HalfPlane *const halves[2], const fmpq *ends[2])
{
    if (!find_room(walk->ctx, halves, ends))
        return;
    fmpq *y = ts_new_rational(walk->ctx);
    for (int end = 0; end < 2; end++) {
        HalfPlane *wall = walk->walls[end];
        if (wall != NULL && ends[end] == wall->height) {
            wall->has_edge = true;
            wall->is_far = halves[0] == NULL || halves[1] == NULL;
        }
        for (int side = 0; side < 2; side++) {
            if (halves[side] == NULL)
                continue;
            halves[side]->has_edge = true;
            halves[side]->is_far |= ends[end] == NULL;
            if (ends[end] == NULL)
                continue;
            fmpq_set(y, halves[side]->height);
            fmpq_addmul(y, halves[side]->slope, ends[end]);
            walk->vertices = ts_box_with(
                walk->vertices, (TsPoint){fmpq_get_d(ends[end]), side == 0 ? fmpq_get_d(y) : -fmpq_get_d(y)});
        }
    }
}

static void walk_along(Walk *walk)
{
    const fmpq *start = walk->walls[0] != NULL ? walk->walls[0]->height : NULL;
    const fmpq *last = walk->walls[1] != NULL ? walk->walls[1]->height : NULL;
    int32_t next[2] = {1, 1};
    do {
        HalfPlane *halves[2];
        const fmpq *end = last;
        for (int side = 0; side < 2; side++) {
            const Roof *roof = &walk->roofs[side];
            for (; next[side] < roof->count; next[side]++) {
                const fmpq *from = roof->items[next[side]]->from;
                ts_tick_exact(walk->ctx, roof->items[next[side]]->factor->placed.rows[0], 256);
                if (start == NULL || fmpq_cmp(from, start) > 0) {
                    end = end == NULL || fmpq_cmp(from, end) < 0 ? from : end;
                    break;
                }
            }
            halves[side] = roof->count > 0 ? roof->items[next[side] - 1] : NULL;
        }
        visit_stretch(walk, halves, (const fmpq *[]){start, end});
        start = end;
    } while (start != last);
}

/* Between two parallel far edges, a third says which end is closed. */
static TsRule rule_of(TsContext *ctx, const HalfPlane *halves, int32_t count, bool only_far)
{
    TsPlacedFactors factors = {0};
    bool *is_negative = TS_NEW(ctx, bool, count);
    bool has_far = false;
    bool has_third = false;
    for (const HalfPlane *half = halves; half < halves + count; half++) {
        if (!half->has_edge || (only_far && !half->is_far && has_third))
            continue;
        has_far |= half->is_far;
        has_third |= !half->is_far;
        is_negative[factors.count] = half->is_negative;
        TS_PUSH(ctx, factors, *half->factor);
    }
    return factors.count > 0 && (has_far || !only_far) ? ts_rule_of_one_term(ctx, factors, is_negative)
                                                       : (TsRule){0};
}

TsConvex ts_intersect_convex(TsContext *ctx, const TsRule *rules, int32_t count)
{
    TS_ARRAY(HalfPlane) halves = {0};
    for (const TsRule *rule = rules; rule < rules + count; rule++)
        for (int32_t i = 0; i < rule->factors.count; i++)
            TS_PUSH(
                ctx, halves,
                (HalfPlane){.factor = &rule->factors.items[i], .is_negative = rule->literals.items[i] < 0});
    Walk walk = {.ctx = ts_scratch_open(ctx), .vertices = TS_EMPTY_BOX};
    for (int32_t i = 0; i < halves.count; i++)
        classify(&walk, &halves.items[i]);
    keep_lowest(walk.ctx, &walk.roofs[0]);
    keep_lowest(walk.ctx, &walk.roofs[1]);
    walk_along(&walk);
    ts_scratch_close(walk.ctx);
    return (TsConvex){rule_of(ctx, halves.items, halves.count, false),
                      rule_of(ctx, halves.items, halves.count, true), walk.vertices};
}
