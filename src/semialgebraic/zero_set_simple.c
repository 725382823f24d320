/* zero_set_simple.c: the factors whose curves are lines or an ellipse. */
#include "algebra/isolate.h"
#include "semialgebraic/zero_set.h"

/* Lines that are graphs over `axis`. Points are given with that coordinate first. */
typedef struct LinePen {
    TsContext *ctx;
    TsOutline *outline;
    TsAxis axis;
    TsBox window;
    bool closing;
} LinePen;

static TsPoint axis_first(TsPoint point, TsAxis axis)
{
    return axis == TS_X ? point : (TsPoint){point.y, point.x};
}

static double margin_of(double low, double high)
{
    return ts_max((high - low) / 4,
                  ts_max(TS_LEAST_FRAME_PART * ts_max(fabs(low), fabs(high)), TS_LEAST_FRAME));
}

/* Closes the path around what lies under the line. Returns true if that is the whole window instead. */
static bool draw_line(const LinePen *pen, TsPoint from, const TsPoint *through, TsPoint to, bool is_exact)
{
    const TsBox window = pen->window;
    const double lowest = ts_min(from.y, to.y);
    if (lowest > window.high.y || ts_max(from.y, to.y) < window.low.y)
        return lowest > window.high.y;
    ts_outline_move(pen->ctx, pen->outline, axis_first(from, pen->axis), false);
    const int32_t stroke = pen->outline->strokes.count;
    if (through != NULL)
        ts_outline_line(pen->ctx, pen->outline, axis_first(*through, pen->axis));
    ts_outline_line(pen->ctx, pen->outline, axis_first(to, pen->axis));
    if (!is_exact)
        ts_outline_mark_rounded(pen->outline, stroke);
    if (pen->closing) {
        const double top = ts_min(lowest, window.low.y);
        const double base = top - margin_of(top, window.high.y);
        ts_outline_line(pen->ctx, pen->outline, axis_first((TsPoint){to.x, base}, pen->axis));
        ts_outline_line(pen->ctx, pen->outline, axis_first((TsPoint){from.x, base}, pen->axis));
        ts_outline_close(pen->ctx, pen->outline);
    }
    return false;
}

/* The point over x of a x + b y + c = 0. Returns whether both coordinates are exact as doubles. */
static bool point_over(TsContext *ctx, const TsBivariate *line, const arf_t x, TsPoint *point)
{
    const fmpz_poly_struct *fibre = ts_fibre(ctx, line, x);
    arf_struct *y = ts_new_dyadic(ctx);
    const bool rounded = arf_fmpz_div_fmpz(y, fibre->coeffs, fibre->coeffs + 1, 53, ARF_RND_NEAR);
    *point = (TsPoint){arf_get_d(x, ARF_RND_NEAR), 0 - arf_get_d(y, ARF_RND_NEAR)};
    return !rounded && arf_bits(x) <= 53;
}

/* Moves x, by less than `slack`, to where y is dyadic: there the odd part of b divides a x + c. */
static bool move_to_lattice(TsContext *ctx, const TsBivariate *line, arf_t x, double slack)
{
    fmpz *modulus = ts_new_integer(ctx);
    fmpz *slope = ts_new_integer(ctx);
    fmpz *residue = ts_new_integer(ctx);
    fmpz *steps = ts_new_integer(ctx);
    fmpz_abs(modulus, ts_bivariate_term(line, 0, 1));
    fmpz_tdiv_q_2exp(modulus, modulus, fmpz_val2(modulus));
    const slong grid = ilogb(slack) - (slong)fmpz_bits(modulus);
    fmpz_mul_2exp(slope, ts_bivariate_term(line, 1, 0), (ulong)FLINT_MAX(grid, 0));
    fmpz_mul_2exp(residue, ts_bivariate_term(line, 0, 0), (ulong)FLINT_MAX(-grid, 0));
    arf_get_fmpz_fixed_si(steps, x, grid);
    fmpz_addmul(residue, slope, steps);
    if (!fmpz_invmod(slope, slope, modulus))
        return false;
    fmpz_mul(residue, residue, slope);
    fmpz_mod(residue, residue, modulus);
    fmpz_sub(steps, steps, residue);
    arf_set_fmpz(x, steps);
    arf_mul_2exp_si(x, x, grid);
    return true;
}

/* Returns whether the point is exactly on the line. */
static bool point_near(TsContext *ctx, const TsBivariate *line, double place, double slack, TsPoint *point)
{
    arf_struct *x = ts_new_dyadic(ctx);
    arf_set_d(x, place);
    if (move_to_lattice(ctx, line, x, slack) && point_over(ctx, line, x, point))
        return true;
    arf_set_d(x, place);
    return point_over(ctx, line, x, point);
}

bool ts_is_straight(const TsFactor *factor)
{
    return factor->along[TS_X].degree == 1 || ts_degree_in_y(&factor->along[TS_X]) == 0 ||
           ts_degree_in_y(&factor->along[TS_Y]) == 0;
}

static TsAxis flatter_axis(const TsFactor *factor)
{
    const TsBivariate *f = &factor->along[TS_X];
    if (f->degree > 1)
        return ts_degree_in_y(f) > 0 ? TS_X : TS_Y;
    return fmpz_cmpabs(ts_bivariate_term(f, 1, 0), ts_bivariate_term(f, 0, 1)) <= 0 ? TS_X : TS_Y;
}

bool ts_draw_straight(TsContext *ctx, const TsFactor *factor, TsBox window, bool has_fine_detail,
                      bool closing, TsOutline *outline)
{
    const TsAxis axis = flatter_axis(factor);
    const TsBivariate *f = &factor->along[axis];
    const LinePen pen = {
        ctx, outline, axis, {axis_first(window.low, axis), axis_first(window.high, axis)}, closing};
    const double margin = margin_of(pen.window.low.x, pen.window.high.x);
    /* An end may move to a better point, but stays outside the window. */
    const double leeway = TS_EVEN_SHARE * margin;
    const double start = pen.window.low.x - margin;
    const double end = pen.window.high.x + margin;
    TsContext *scratch = ts_scratch_open(ctx);
    bool inverted = ts_leading_sign(f) < 0;
    if (f->degree == 1) {
        TsPoint from;
        TsPoint to;
        const bool starts_exactly = point_near(scratch, f, start, leeway, &from);
        const bool ends_exactly = point_near(scratch, f, end, leeway, &to);
        const bool is_exact = starts_exactly && ends_exactly;
        const bool needs_vertex = has_fine_detail && !is_exact && from.x < 0 && to.x > 0 && from.y != to.y;
        TsPoint middle;
        if (needs_vertex)
            (void)point_over(scratch, f, ts_new_dyadic(scratch), &middle);
        inverted = inverted != draw_line(&pen, from, needs_vertex ? &middle : NULL, to, is_exact);
    } else {
        const TsRoots levels = ts_isolate_all(scratch, ts_fibre(scratch, f, ts_new_dyadic(scratch)));
        for (int32_t i = 0; i < levels.count; i++) {
            ts_root_refine_relative(scratch, &levels.items[i]);
            const double level = arf_get_d(levels.items[i].low, ARF_RND_NEAR);
            arf_struct *rounded = ts_new_dyadic(scratch);
            arf_set_d(rounded, level);
            const bool is_exact =
                isfinite(level) &&
                fmpz_poly_is_zero(ts_fibre(scratch, &factor->along[axis == TS_X ? TS_Y : TS_X], rounded));
            inverted =
                inverted != draw_line(&pen, (TsPoint){start, level}, NULL, (TsPoint){end, level}, is_exact);
        }
    }
    ts_scratch_close(scratch);
    return inverted;
}

static double quotient(TsContext *ctx, const fmpz_t numerator, const fmpz_t denominator)
{
    arf_struct *value = ts_new_dyadic(ctx);
    arf_fmpz_div_fmpz(value, numerator, denominator, 53, ARF_RND_NEAR);
    return arf_get_d(value, ARF_RND_NEAR);
}

static double root_of_quotient(TsContext *ctx, const fmpz_t numerator, const fmpz_t denominator)
{
    arf_struct *value = ts_new_dyadic(ctx);
    arf_fmpz_div_fmpz(value, numerator, denominator, 256, ARF_RND_NEAR);
    arf_sqrt(value, value, 53, ARF_RND_NEAR);
    return arf_get_d(value, ARF_RND_NEAR);
}

static fmpz *product(TsContext *ctx, slong multiple, const fmpz_t a, const fmpz_t b)
{
    fmpz *result = ts_new_integer(ctx);
    fmpz_mul(result, a, b);
    fmpz_mul_si(result, result, multiple);
    return result;
}

bool ts_as_ellipse(TsContext *ctx, const TsFactor *factor, TsCurve *ellipse)
{
    const TsBivariate *f = &factor->along[TS_X];
    if (f->degree != 2)
        return false;
    const fmpz *xx = ts_bivariate_term(f, 2, 0);
    const fmpz *xy = ts_bivariate_term(f, 1, 1);
    const fmpz *yy = ts_bivariate_term(f, 0, 2);
    const fmpz *x = ts_bivariate_term(f, 1, 0);
    const fmpz *y = ts_bivariate_term(f, 0, 1);
    fmpz *determinant = product(ctx, 4, xx, yy);
    fmpz_submul(determinant, xy, xy);

    /* The centre is these over the determinant, and f is -depth / (2 determinant) there. */
    fmpz *center_x = product(ctx, -2, yy, x);
    fmpz *center_y = product(ctx, -2, xx, y);
    fmpz_addmul(center_x, xy, y);
    fmpz_addmul(center_y, xy, x);
    fmpz *depth = product(ctx, -2, ts_bivariate_term(f, 0, 0), determinant);
    fmpz_submul(depth, x, center_x);
    fmpz_submul(depth, y, center_y);
    if (fmpz_sgn(determinant) <= 0 || fmpz_sgn(depth) <= 0)
        return false;

    /* One semi-axis is level, and its conjugate leads to the highest point. */
    const fmpz *square = product(ctx, 1, determinant, determinant);
    const double width = root_of_quotient(ctx, depth, product(ctx, 2, determinant, xx));
    const double height = root_of_quotient(ctx, product(ctx, 2, xx, depth), square);
    const double lean =
        root_of_quotient(ctx, product(ctx, 1, product(ctx, 1, xy, xy), depth), product(ctx, 2, xx, square));
    const TsPoint center = {quotient(ctx, center_x, determinant), quotient(ctx, center_y, determinant)};
    *ellipse = ts_conic(center, (TsPoint){width, 0}, (TsPoint){-fmpz_sgn(xy) * lean, height});
    return true;
}
