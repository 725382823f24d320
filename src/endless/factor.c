#include "endless/factor.h"

#include "base/tolerance.h"
#include "curve/polynomial.h"
#include "endless/set.h"

/* An entry is kept exactly up to this many bits, and is then rounded to a number that is finer than a double.
 */
#define MOST_EXACT_BITS 384
#define ROUNDED_BITS 72
/* What earlier roundings can have left in an entry, as a part of the terms that it is the sum of. */
#define ROUNDING_SLACK 0x1p-64
/* An entry with no more bits was surely meant as it is. */
#define SHORT_BITS 48
/* A double that is the nearest to a decimal of fewer digits than this stands for that decimal. */
#define SHORT_DECIMAL 1e12
#define LARGEST_EXACT_POWER 22
/* Moves are multiplied into a polynomial until it has this part of the bits that its degree allows. */
#define BAKED_SHARE 4

TsFrame *ts_new_frame(TsContext *ctx)
{
    TsFrame *frame = TS_NEW(ctx, TsFrame, 1);
    for (int i = 0; i < 6; i++)
        frame->rows[i / 3][i % 3] = ts_new_rational(ctx);
    return frame;
}

static fmpq *determinant_of(TsContext *ctx, const TsFrame *frame)
{
    fmpq *determinant = ts_new_rational(ctx);
    fmpq_mul(determinant, frame->rows[0][0], frame->rows[1][1]);
    fmpq_submul(determinant, frame->rows[0][1], frame->rows[1][0]);
    return determinant;
}

bool ts_frame_is_regular(TsContext *ctx, const TsFrame *frame)
{
    return !fmpq_is_zero(determinant_of(ctx, frame));
}

bool ts_same_frame(const TsFrame *a, const TsFrame *b)
{
    if (a == NULL || b == NULL)
        return a == b;
    for (int i = 0; i < 6; i++)
        if (!fmpq_equal(a->rows[i / 3][i % 3], b->rows[i / 3][i % 3]))
            return false;
    return true;
}

static slong bits_of(const fmpq_t number)
{
    return (slong)(fmpz_bits(fmpq_numref(number)) + fmpz_bits(fmpq_denref(number)));
}

/* So translate('y >= 0', 0, 0.1) is 'y >= 0.1', whose decimal is exact. */
static void set_as_meant(TsContext *ctx, fmpq_t number, TsWide value)
{
    double power = 1;
    for (ulong places = 0; value.lo == 0 && places <= LARGEST_EXACT_POWER; places++) {
        const double digits = round(value.hi * power);
        if (fabs(digits) < SHORT_DECIMAL && digits / power == value.hi) {
            fmpz_set_d(fmpq_numref(number), digits);
            fmpz_set_d(fmpq_denref(number), power);
            fmpq_canonicalise(number);
            return;
        }
        power *= 10;
    }
    arf_struct *sum = ts_new_dyadic(ctx);
    arf_struct *low = ts_new_dyadic(ctx);
    arf_set_d(sum, value.hi);
    arf_set_d(low, value.lo);
    ts_dyadic_add(sum, sum, low);
    arf_get_fmpq(number, sum);
}

static void round_to(TsContext *ctx, fmpq_t rounded, const fmpq_t number, slong bits)
{
    arf_struct *dyadic = ts_new_dyadic(ctx);
    arf_set_fmpq(dyadic, number, bits, ARF_RND_NEAR);
    arf_get_fmpq(rounded, dyadic);
}

/* A map about a centre keeps that point exactly, which its rounded shift would not. */
const TsFrame *ts_frame_of_map(TsContext *ctx, const TsAffine *map)
{
    const bool has_center = map->center.x != 0 || map->center.y != 0;
    const TsWide adjugate[2][3] = {
        {map->yy, ts_wide_negated(map->xy), has_center ? ts_wide(map->center.x) : map->dx},
        {ts_wide_negated(map->yx), map->xx, has_center ? ts_wide(map->center.y) : map->dy}};
    TsFrame *given = ts_new_frame(ctx);
    for (int i = 0; i < 6; i++)
        set_as_meant(ctx, given->rows[i / 3][i % 3], adjugate[i / 3][i % 3]);
    const fmpq *determinant = determinant_of(ctx, given);
    if (fmpq_is_zero(determinant))
        ts_fail(ctx, TS_ERROR_VALUE, "affine map is singular", NULL, "Its decimals have the determinant 0.");
    TsFrame *frame = ts_new_frame(ctx);
    for (int i = 0; i < 2; i++) {
        if (has_center)
            fmpq_set(frame->rows[i][2], given->rows[i][2]);
        for (int k = 0; k < 2; k++) {
            fmpq_div(frame->rows[i][k], given->rows[i][k], determinant);
            fmpq_submul(frame->rows[i][2], frame->rows[i][k], given->rows[k][2]);
        }
    }
    for (int i = 0; map->angle_error > 0 && i < 6; i++)
        round_to(ctx, frame->rows[i / 3][i % 3], frame->rows[i / 3][i % 3], ROUNDED_BITS);
    return frame;
}

/* An entry within `slack` of zero or of a short number becomes that, so a turn can be undone exactly. */
static void shorten(TsContext *ctx, fmpq_t entry, double slack)
{
    fmpq *nearest = ts_new_rational(ctx);
    fmpq *distance = ts_new_rational(ctx);
    if (fabs(fmpq_get_d(entry)) > slack)
        round_to(ctx, nearest, entry, SHORT_BITS / 2);
    fmpq_sub(distance, entry, nearest);
    if (fabs(fmpq_get_d(distance)) <= slack)
        fmpq_set(entry, nearest);
    else if (bits_of(entry) > MOST_EXACT_BITS)
        round_to(ctx, entry, entry, ROUNDED_BITS);
}

/* It depends on nothing but the two, so factors that make the same moves have the same frame. */
static const TsFrame *composed(TsContext *ctx, const TsFrame *frame, const TsFrame *move, bool is_turn)
{
    TsFrame *result = ts_new_frame(ctx);
    bool is_in_range = true;
    for (int i = 0; i < 6; i++) {
        fmpq *entry = result->rows[i / 3][i % 3];
        if (frame == NULL)
            fmpq_set(entry, move->rows[i / 3][i % 3]);
        else if (i % 3 == 2)
            fmpq_set(entry, frame->rows[i / 3][2]);
        double terms = fabs(fmpq_get_d(entry));
        for (int k = 0; frame != NULL && k < 2; k++) {
            fmpq_addmul(entry, frame->rows[i / 3][k], move->rows[k][i % 3]);
            terms += fabs(fmpq_get_d(frame->rows[i / 3][k]) * fmpq_get_d(move->rows[k][i % 3]));
        }
        if (is_turn && frame != NULL)
            shorten(ctx, entry, TS_CONTACT * terms);
        else if (bits_of(entry) > MOST_EXACT_BITS)
            shorten(ctx, entry, ROUNDING_SLACK * terms);
        is_in_range &= isfinite(terms) && bits_of(entry) <= TS_MOST_FRAME_BITS;
    }
    if (!is_in_range || !ts_frame_is_regular(ctx, result))
        ts_fail(ctx, TS_ERROR_LIMIT, "region is moved or stretched too far", TS_CLIP_HINT,
                "The map from the plane to its formula is out of range, or as good as singular.");
    return result;
}

/* Multiplies f, whose degree has room for it, by form[0] x + form[1] y + form[2]. */
static void multiply_by_form(const TsBivariate *f, fmpz *const form[3], fmpz_poly_t shifted)
{
    for (int j = f->degree; j >= 0; j--) {
        fmpz_poly_shift_left(shifted, f->rows[j], 1);
        fmpz_poly_scalar_mul_fmpz(f->rows[j], f->rows[j], form[2]);
        fmpz_poly_scalar_addmul_fmpz(f->rows[j], shifted, form[0]);
        if (j > 0)
            fmpz_poly_scalar_addmul_fmpz(f->rows[j], f->rows[j - 1], form[1]);
    }
}

static void divide_by_content(TsContext *ctx, const TsBivariate *f)
{
    fmpz *content = ts_new_integer(ctx);
    for (int j = 0; j <= f->degree; j++) {
        ts_tick_exact(ctx, f->rows[j], 16 * f->rows[j]->length);
        for (slong i = 0; i < f->rows[j]->length; i++)
            fmpz_gcd(content, content, f->rows[j]->coeffs + i);
    }
    for (int j = 0; j <= f->degree; j++)
        fmpz_poly_scalar_divexact_fmpz(f->rows[j], f->rows[j], content);
}

/* Horner's rule in both variables, with the frame brought to one denominator. */
static TsBivariate substituted(TsContext *ctx, const TsBivariate *own, const TsFrame *frame)
{
    const TsBivariate sum = ts_new_bivariate(ctx, own->degree);
    TsContext *scratch = ts_scratch_open(ctx);
    fmpz *denominator = ts_new_integer(scratch);
    fmpz *forms[2][3];
    fmpz_one(denominator);
    for (int i = 0; i < 6; i++)
        fmpz_lcm(denominator, denominator, fmpq_denref(frame->rows[i / 3][i % 3]));
    for (int i = 0; i < 6; i++) {
        fmpz *term = forms[i / 3][i % 3] = ts_new_integer(scratch);
        fmpz_divexact(term, denominator, fmpq_denref(frame->rows[i / 3][i % 3]));
        fmpz_mul(term, term, fmpq_numref(frame->rows[i / 3][i % 3]));
    }
    const TsBivariate row = ts_new_bivariate(scratch, own->degree);
    fmpz_poly_struct *spare = ts_new_univariate(scratch);
    fmpz *term = ts_new_integer(scratch);
    for (int j = own->degree; j >= 0; j--) {
        for (int i = own->degree - j; i >= 0; i--) {
            ts_tick_exact(ctx, row.rows[0], 8 * (slong)TS_TERM_COUNT(own->degree));
            multiply_by_form(&row, forms[0], spare);
            fmpz_pow_ui(term, denominator, (ulong)(own->degree - i - j));
            fmpz_mul(term, term, ts_bivariate_term(own, i, j));
            fmpz_poly_set_fmpz(spare, term);
            fmpz_poly_add(row.rows[0], row.rows[0], spare);
        }
        multiply_by_form(&sum, forms[1], spare);
        for (int k = 0; k <= own->degree; k++) {
            fmpz_poly_add(sum.rows[k], sum.rows[k], row.rows[k]);
            fmpz_poly_zero(row.rows[k]);
        }
    }
    divide_by_content(scratch, &sum);
    ts_scratch_close(scratch);
    return sum;
}

static TsBivariate negated(TsContext *ctx, const TsBivariate *f)
{
    const TsBivariate result = ts_new_bivariate(ctx, f->degree);
    for (int j = 0; j <= f->degree; j++)
        fmpz_poly_neg(result.rows[j], f->rows[j]);
    return result;
}

TsPlacedFactor ts_place_factor(TsContext *ctx, const TsBivariate *own, const TsFrame *frame, bool *is_negated)
{
    const TsBivariate placed = frame != NULL ? substituted(ctx, own, frame) : *own;
    *is_negated = ts_leading_sign(&placed) < 0;
    return *is_negated ? (TsPlacedFactor){negated(ctx, own), frame, negated(ctx, &placed)}
                       : (TsPlacedFactor){*own, frame, placed};
}

/*
 * A frame with a short matrix goes into the polynomial. The factor then stays exactly tangent to one that
 * never made that move, whatever the two go through together.
 */
TsPlacedFactor ts_move_factor(TsContext *ctx, const TsPlacedFactor *factor, const TsFrame *move, bool is_turn,
                              bool *is_negated)
{
    const TsFrame *frame = composed(ctx, factor->frame, move, is_turn);
    const TsPlacedFactor moved = ts_place_factor(ctx, &factor->own, frame, is_negated);
    bool is_baked = BAKED_SHARE * ts_bivariate_bits(&moved.placed) <= ts_factor_bit_limit(moved.own.degree);
    for (int i = 0; i < 4; i++)
        is_baked &= bits_of(frame->rows[i / 2][i % 2]) <= SHORT_BITS;
    return is_baked ? (TsPlacedFactor){moved.placed, NULL, moved.placed} : moved;
}

TsPlacedFactor ts_level_factor(TsContext *ctx, TsAxis axis, double level)
{
    arf_struct *dyadic = ts_new_dyadic(ctx);
    fmpq *offset = ts_new_rational(ctx);
    arf_set_d(dyadic, -level);
    arf_get_fmpq(offset, dyadic);
    const TsBivariate line = ts_new_bivariate(ctx, 1);
    fmpz_poly_set_coeff_fmpz(line.rows[axis == TS_Y], axis == TS_X, fmpq_denref(offset));
    fmpz_poly_set_coeff_fmpz(line.rows[0], 0, fmpq_numref(offset));
    return (TsPlacedFactor){line, NULL, line};
}

static const arb_struct *ball_around(TsContext *ctx, double low, double high, slong precision)
{
    arb_struct *ball = ts_new_ball(ctx);
    arb_struct *end = ts_new_ball(ctx);
    arb_set_d(ball, low);
    arb_set_d(end, high);
    arb_union(ball, ball, end, precision);
    return ball;
}

/* The polynomial along one axis, with the interval within [-1, 1]. */
static TsBivariate centered(TsContext *ctx, const TsBivariate *f, double low, double high)
{
    arf_struct *middle = ts_new_dyadic(ctx);
    arf_struct *radius = ts_new_dyadic(ctx);
    arf_set_d(middle, low / 2 + high / 2);
    arf_set_si_2exp_si(radius, 1,
                       ilogb(ts_max(ts_max(high - low, TS_ULP * fabs(low)), TS_LEAST_TOLERANCE)) + 1);
    const TsBivariate shifted = ts_substituted(ctx, f, middle, radius);
    return ts_transposed(ctx, &shifted);
}

static int sign_by_horner(TsContext *ctx, const TsBivariate *f, TsBox box)
{
    const slong precision = 256;
    arb_struct *value = ts_new_ball(ctx);
    ts_tick(ctx, 4 * (int64_t)TS_TERM_COUNT(f->degree));
    ts_bivariate_enclose(value, f, ball_around(ctx, box.low.x, box.high.x, precision),
                         ball_around(ctx, box.low.y, box.high.y, precision), precision);
    return (arb_is_positive(value) != 0) - (arb_is_negative(value) != 0);
}

/* Far out on a slanted curve the terms cancel, and so would their errors. About the box's middle they do not.
 */
int ts_sign_on_box(TsContext *ctx, const TsBivariate *f, TsBox box)
{
    TsContext *scratch = ts_scratch_open(ctx);
    int sign = sign_by_horner(scratch, f, box);
    if (sign == 0 && f->degree > 1) {
        const TsBivariate half = centered(scratch, f, box.low.x, box.high.x);
        const TsBivariate local = centered(scratch, &half, box.low.y, box.high.y);
        sign = sign_by_horner(scratch, &local, (TsBox){{-1, -1}, {1, 1}});
    }
    ts_scratch_close(scratch);
    return sign;
}
