/*
 * Bisection by Descartes' rule of signs. Roots that huddle together would cost a level for each bit of
 * their distance, so a cell that keeps all its roots tries to leap to a much narrower one. The rule is
 * subadditive: if the narrow cell has as many sign changes, nothing was left behind.
 */
#include "algebra/isolate.h"

/* The bits of a cell's coefficients times the square of their count: some 20 ms for one test of signs. */
#define MOST_CELL_WORK (INT64_C(1) << 31)

#define LEAST_REACH_EXPONENT (-64)

typedef struct Interval {
    fmpz_poly_struct *local; /* the polynomial with the cell mapped to [0, 1] */
    arf_struct *low, *width;
    slong changes;   /* at least the number of roots inside, and of the same parity */
    slong leap_bits; /* how much narrower the next leap aims */
} Interval;

typedef struct Isolation {
    TsContext *ctx;
    TS_ARRAY(Interval) cells; /* a stack of `depth`, the leftmost on top; the rest wait for reuse */
    int32_t depth;
    fmpz_poly_struct *mirror, *trial;
    arf_struct *offset, *span;
    fmpz *number;
} Isolation;

/* FLINT's Taylor shift, a row at a time so that it can be cancelled. */
static void shift_by(TsContext *ctx, fmpz_poly_t p, const fmpz_t offset)
{
    for (slong row = p->length - 2; row >= 0 && !fmpz_is_zero(offset); row--) {
        ts_tick_exact(ctx, p, (p->length - row) * (slong)fmpz_size(offset));
        for (slong i = row; i < p->length - 1; i++)
            fmpz_addmul(p->coeffs + i, p->coeffs + i + 1, offset);
    }
}

void ts_substitute(TsContext *ctx, fmpz_poly_t p, slong degree, const arf_t origin, const arf_t width)
{
    const slong shift = FLINT_MAX(ts_fraction_bits(origin), ts_fraction_bits(width));
    TsContext *scratch = ts_scratch_open(ctx);
    fmpz *number = ts_new_integer(scratch);
    fmpz *power = ts_new_integer(scratch);
    for (slong i = 0; i < p->length; i++)
        fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, (ulong)(shift * (degree - i)));
    ts_dyadic_numerator(number, origin, shift);
    shift_by(ctx, p, number);
    ts_dyadic_numerator(number, width, shift);
    fmpz_one(power);
    for (slong i = 1; i < p->length && !fmpz_is_one(number); i++) {
        ts_tick_exact(ctx, p, (slong)fmpz_size(power));
        fmpz_mul(power, power, number);
        fmpz_mul(p->coeffs + i, p->coeffs + i, power);
    }
    ts_scratch_close(scratch);
}

static slong sign_changes(const Isolation *isolation, const fmpz_poly_t local)
{
    const fmpz one = 1;
    fmpz_poly_struct *mirror = isolation->mirror;
    if ((int64_t)ts_coefficient_bits(local) * local->length * local->length > MOST_CELL_WORK)
        ts_fail(isolation->ctx, TS_ERROR_LIMIT, "polynomial curve is too intricate", "Use fewer digits.",
                "Telling its critical points apart takes numbers of over %ld bits.",
                (long)(MOST_CELL_WORK / (local->length * local->length)));
    ts_tick_exact(isolation->ctx, local, local->length * local->length);
    fmpz_poly_reverse(mirror, local, local->length);
    _fmpz_poly_taylor_shift_horner(mirror->coeffs, &one, mirror->length);
    slong changes = 0;
    int last = 0;
    for (slong i = 0; i < mirror->length; i++) {
        const int sign = fmpz_sgn(mirror->coeffs + i);
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    return changes;
}

static Interval *push_cell(Isolation *isolation)
{
    TsContext *ctx = isolation->ctx;
    if (isolation->depth == isolation->cells.count) {
        const Interval cell = {ts_new_univariate(ctx), ts_new_dyadic(ctx), ts_new_dyadic(ctx), 0, 0};
        TS_PUSH(ctx, isolation->cells, cell);
    }
    return &isolation->cells.items[isolation->depth++];
}

/* Moves to the part of the cell that starts at isolation->offset, if that holds all the roots. */
static bool try_leap(Isolation *isolation, Interval *cell)
{
    fmpz_poly_set(isolation->trial, cell->local);
    ts_substitute(isolation->ctx, isolation->trial, fmpz_poly_degree(cell->local), isolation->offset,
                  isolation->span);
    if (sign_changes(isolation, isolation->trial) != cell->changes)
        return false;
    fmpz_poly_swap(cell->local, isolation->trial);
    arf_addmul(cell->low, cell->width, isolation->offset, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(cell->width, cell->width, -cell->leap_bits);
    return true;
}

/* The mean of k roots that are far from all others is nearly the root of the (k - 1)th derivative. */
static bool leap_to_mean(Isolation *isolation, Interval *cell)
{
    const fmpz *terms = cell->local->coeffs;
    const slong k = cell->changes;
    const slong bits = cell->leap_bits;
    arf_struct *offset = isolation->offset;
    if (fmpz_is_zero(terms + k))
        return false;
    arf_fmpz_div_fmpz(offset, terms + k - 1, terms + k, bits + 8, ARF_RND_NEAR);
    arf_div_si(offset, offset, -k, bits + 8, ARF_RND_NEAR);
    ts_dyadic_round(offset, -bits - 1);
    if (arf_sgn(offset) <= 0 || arf_cmp_si(offset, 1) >= 0)
        return false;
    ts_dyadic_step(offset, offset, -1, -bits - 1);
    return try_leap(isolation, cell);
}

static bool leap_to_end(Isolation *isolation, Interval *cell, bool high)
{
    arf_set_si(isolation->offset, high);
    ts_dyadic_step(isolation->offset, isolation->offset, -(slong)high, -cell->leap_bits);
    return try_leap(isolation, cell);
}

/*
 * Chooses the length of a leap towards two close roots: the new cell is 2^-bits as wide as this one.
 *
 * The first three terms are a parabola whose roots are near the two. By its discriminant they are about
 * 2^-narrowness apart, and no narrower cell can hold both. The later terms are at most 2^-clearance of the
 * square one, so they move the vertex by about that much, but the roots by its square root. If that is less
 * than the roots' distance, the estimate is good and one leap goes the whole way. Otherwise the roots may be
 * closer than they seem, and the leap goes further, as far as the vertex is known. Three bits are to spare.
 */
static slong pair_leap_bits(const Isolation *isolation, const Interval *cell)
{
    const fmpz *terms = cell->local->coeffs;
    const slong square_bits = (slong)fmpz_bits(terms + 2);
    slong clearance = 2 * cell->leap_bits + 64;
    for (slong i = 3; i < cell->local->length; i++)
        clearance = FLINT_MIN(clearance, square_bits - (slong)fmpz_bits(terms + i));
    fmpz_mul(isolation->number, terms, terms + 2);
    fmpz_mul_2exp(isolation->number, isolation->number, 2);
    fmpz_submul(isolation->number, terms + 1, terms + 1);
    const slong narrowness = square_bits - (slong)fmpz_bits(isolation->number) / 2;
    return (2 * narrowness + 6 < clearance ? narrowness
                                           : FLINT_MIN(clearance, narrowness + cell->leap_bits)) -
           3;
}

static void close_in(Isolation *isolation, Interval *cell, bool is_right_half)
{
    for (;; cell->leap_bits *= 2) {
        if (cell->changes == 2) {
            cell->leap_bits = pair_leap_bits(isolation, cell);
            if (cell->leap_bits < 2)
                break;
        }
        arf_set_si_2exp_si(isolation->span, 1, -cell->leap_bits);
        if (!leap_to_mean(isolation, cell) && !leap_to_end(isolation, cell, is_right_half))
            break;
    }
    cell->leap_bits = FLINT_MAX(cell->leap_bits / 2, 2);
}

/* Replaces the top cell with its halves. Returns their border if complex roots were lost there. */
static const arf_struct *bisect(Isolation *isolation)
{
    const fmpz one = 1;
    Interval *left = push_cell(isolation);
    Interval *right = left - 1;
    const slong changes = right->changes;
    const slong length = right->local->length;
    for (slong i = 0; i < length; i++)
        fmpz_mul_2exp(right->local->coeffs + i, right->local->coeffs + i, (ulong)(length - 1 - i));
    fmpz_poly_set(left->local, right->local);
    _fmpz_poly_taylor_shift_horner(right->local->coeffs, &one, length);
    arf_mul_2exp_si(right->width, right->width, -1);
    arf_set(left->width, right->width);
    arf_set(left->low, right->low);
    ts_dyadic_add(right->low, right->low, right->width);
    left->leap_bits = right->leap_bits;

    const slong off_border = changes - fmpz_is_zero(right->local->coeffs);
    left->changes = sign_changes(isolation, left->local);
    const slong rest = off_border - left->changes;
    right->changes = rest < 2 ? rest : sign_changes(isolation, right->local);
    if (left->changes == changes || right->changes == changes)
        close_in(isolation, left->changes == changes ? left : right, right->changes == changes);
    return right->changes < rest ? right->low : NULL;
}

static void add_root(TsContext *ctx, TsRoots *roots, const fmpz_poly_t polynomial, const Interval *cell)
{
    const TsRoot root = {polynomial, ts_new_dyadic(ctx), ts_new_dyadic(ctx), fmpz_sgn(cell->local->coeffs),
                         0};
    arf_set(root.low, cell->low);
    arf_set(root.high, cell->low);
    if (root.sign_before != 0)
        ts_dyadic_add(root.high, cell->low, cell->width);
    TS_PUSH(ctx, *roots, root);
}

/*
 * Every root, real or not, is smaller than 2 to this power: Fujiwara's bound, on the lengths of the
 * coefficients.
 */
static slong root_bound_exponent(const fmpz_poly_t polynomial)
{
    const slong degree = fmpz_poly_degree(polynomial);
    slong exponent = LEAST_REACH_EXPONENT;
    for (slong i = 0; i < degree; i++) {
        const slong excess =
            (slong)fmpz_bits(polynomial->coeffs + i) + 1 - (slong)fmpz_bits(polynomial->coeffs + degree);
        if (!fmpz_is_zero(polynomial->coeffs + i))
            exponent = FLINT_MAX(exponent, excess / (degree - i) + 2);
    }
    return exponent;
}

TsRoots ts_isolate(TsContext *ctx, const fmpz_poly_t polynomial, const arf_t reach, TsDyadics *near_misses)
{
    TsRoots roots = {0};
    if (fmpz_poly_degree(polynomial) < 1)
        return roots;
    TsContext *scratch = ts_scratch_open(ctx);
    Isolation isolation = {.ctx = scratch};
    isolation.mirror = ts_new_univariate(scratch);
    isolation.trial = ts_new_univariate(scratch);
    isolation.offset = ts_new_dyadic(scratch);
    isolation.span = ts_new_dyadic(scratch);
    isolation.number = ts_new_integer(scratch);

    Interval *cell = push_cell(&isolation);
    arf_set_si_2exp_si(cell->width, 1, root_bound_exponent(polynomial));
    arf_min(cell->width, cell->width, reach);
    arf_neg(cell->low, cell->width);
    arf_mul_2exp_si(cell->width, cell->width, 1);
    fmpz_poly_set(cell->local, polynomial);
    ts_substitute(scratch, cell->local, fmpz_poly_degree(polynomial), cell->low, cell->width);
    fmpz_poly_shift_right(cell->local, cell->local, fmpz_is_zero(cell->local->coeffs));
    cell->changes = sign_changes(&isolation, cell->local);
    cell->leap_bits = 2;
    while (isolation.depth > 0) {
        cell = &isolation.cells.items[isolation.depth - 1];
        if (fmpz_is_zero(cell->local->coeffs)) {
            add_root(ctx, &roots, polynomial, cell);
            fmpz_poly_shift_right(cell->local, cell->local, 1);
        }
        if (cell->changes == 1)
            add_root(ctx, &roots, polynomial, cell);
        if (cell->changes < 2) {
            isolation.depth--;
            continue;
        }
        const arf_struct *near_miss = bisect(&isolation);
        if (near_miss != NULL && near_misses != NULL) {
            arf_struct *copy = ts_new_dyadic(ctx);
            arf_set(copy, near_miss);
            TS_PUSH(ctx, *near_misses, copy);
        }
    }
    ts_scratch_close(scratch);
    return roots;
}

TsRoots ts_isolate_all(TsContext *ctx, const fmpz_poly_t polynomial)
{
    arf_struct *reach = ts_new_dyadic(ctx);
    arf_set_si_2exp_si(reach, 1, root_bound_exponent(polynomial));
    return ts_isolate(ctx, polynomial, reach, NULL);
}
