#include "algebra/bivariate.h"

#include "algebra/divisor.h"
#include "algebra/isolate.h"

TsBivariate ts_new_bivariate(TsContext *ctx, int degree)
{
    const TsBivariate f = {degree, TS_NEW(ctx, fmpz_poly_struct *, degree + 1)};
    for (int j = 0; j <= degree; j++)
        f.rows[j] = ts_new_univariate(ctx);
    return f;
}

const fmpz *ts_bivariate_term(const TsBivariate *f, int x_power, int y_power)
{
    static const fmpz zero = 0;
    return x_power < f->rows[y_power]->length ? f->rows[y_power]->coeffs + x_power : &zero;
}

int ts_degree_in_y(const TsBivariate *f)
{
    int degree = f->degree;
    while (degree > 0 && fmpz_poly_is_zero(f->rows[degree]))
        degree--;
    return degree;
}

static slong degree_in_x(const TsBivariate *f)
{
    slong degree = 0;
    for (int j = 0; j <= f->degree; j++)
        degree = FLINT_MAX(degree, fmpz_poly_degree(f->rows[j]));
    return degree;
}

slong ts_bivariate_bits(const TsBivariate *f)
{
    slong bits = 0;
    for (int j = 0; j <= f->degree; j++)
        bits = FLINT_MAX(bits, ts_coefficient_bits(f->rows[j]));
    return bits;
}

bool ts_bivariate_equal(const TsBivariate *f, const TsBivariate *g)
{
    bool equal = f->degree == g->degree;
    for (int j = 0; equal && j <= f->degree; j++)
        equal = fmpz_poly_equal(f->rows[j], g->rows[j]);
    return equal;
}

int ts_leading_sign(const TsBivariate *f)
{
    return fmpz_sgn(fmpz_poly_lead(f->rows[ts_degree_in_y(f)]));
}

TsBivariate ts_transposed(TsContext *ctx, const TsBivariate *f)
{
    const TsBivariate result = ts_new_bivariate(ctx, f->degree);
    for (int j = f->degree; j >= 0; j--)
        for (slong i = 0; i < f->rows[j]->length; i++)
            fmpz_poly_set_coeff_fmpz(result.rows[i], j, f->rows[j]->coeffs + i);
    return result;
}

TsBivariate ts_substituted(TsContext *ctx, const TsBivariate *f, const arf_t origin, const arf_t width)
{
    const TsBivariate result = ts_new_bivariate(ctx, f->degree);
    fmpz *content = ts_new_integer(ctx);
    fmpz *row_content = ts_new_integer(ctx);
    for (int j = 0; j <= f->degree; j++) {
        fmpz_poly_set(result.rows[j], f->rows[j]);
        ts_substitute(ctx, result.rows[j], f->degree, origin, width);
        fmpz_poly_content(row_content, result.rows[j]);
        fmpz_gcd(content, content, row_content);
    }
    for (int j = 0; j <= f->degree; j++)
        fmpz_poly_scalar_divexact_fmpz(result.rows[j], result.rows[j], content);
    return result;
}

/* The terms of each total degree are a polynomial in y / x, which the shear shifts. */
TsBivariate ts_sheared(TsContext *ctx, const TsBivariate *f, const arf_t slope)
{
    const TsBivariate result = ts_new_bivariate(ctx, f->degree);
    fmpz_poly_struct *form = ts_new_univariate(ctx);
    arf_struct *one = ts_new_dyadic(ctx);
    arf_one(one);
    for (int degree = f->degree; degree >= 0; degree--) {
        fmpz_poly_zero(form);
        for (int j = degree; j >= 0; j--)
            fmpz_poly_set_coeff_fmpz(form, j, ts_bivariate_term(f, degree - j, j));
        ts_substitute(ctx, form, f->degree, slope, one);
        for (slong j = 0; j < form->length; j++)
            fmpz_poly_set_coeff_fmpz(result.rows[j], degree - j, form->coeffs + j);
    }
    return result;
}

TsBivariate ts_derived_by_y(TsContext *ctx, const TsBivariate *f)
{
    const TsBivariate result = ts_new_bivariate(ctx, f->degree - 1);
    for (int j = 1; j <= f->degree; j++)
        fmpz_poly_scalar_mul_si(result.rows[j - 1], f->rows[j], j);
    return result;
}

/* At x = numerator / 2^shift. */
static void take_fibre(fmpz_poly_t fibre, const TsBivariate *f, const fmpz_t numerator, slong shift)
{
    const slong degree = degree_in_x(f);
    fmpz_t sum;
    fmpz_t term;
    fmpz_init(sum);
    fmpz_init(term);
    for (int j = f->degree; j >= 0; j--) {
        fmpz_zero(sum);
        for (slong i = fmpz_poly_degree(f->rows[j]); i >= 0; i--) {
            fmpz_mul(sum, sum, numerator);
            fmpz_mul_2exp(term, f->rows[j]->coeffs + i, (ulong)(shift * (degree - i)));
            fmpz_add(sum, sum, term);
        }
        fmpz_poly_set_coeff_fmpz(fibre, j, sum);
    }
    fmpz_clear(sum);
    fmpz_clear(term);
}

fmpz_poly_struct *ts_fibre(TsContext *ctx, const TsBivariate *f, const arf_t x)
{
    fmpz_poly_struct *fibre = ts_new_univariate(ctx);
    fmpz *numerator = ts_new_integer(ctx);
    const slong shift = ts_fraction_bits(x);
    ts_dyadic_numerator(numerator, x, shift);
    take_fibre(fibre, f, numerator, shift);
    return fibre;
}

void ts_bivariate_enclose(arb_t value, const TsBivariate *f, const arb_t x, const arb_t y, slong precision)
{
    arb_t row;
    arb_init(row);
    arb_zero(value);
    for (int j = f->degree; j >= 0; j--) {
        arb_fmpz_poly_evaluate_arb_horner(row, f->rows[j], x, precision);
        arb_addmul(row, value, y, precision);
        arb_swap(row, value);
    }
    arb_clear(row);
}

/*
 * Replaces the values at the nodes, held as coefficients, with the polynomial that takes them. Divided
 * differences of an integer polynomial at whole nodes are whole.
 */
static void interpolate(TsContext *ctx, fmpz_poly_t values, const slong *nodes)
{
    fmpz *terms = values->coeffs;
    fmpz *product = ts_new_integer(ctx);
    const slong count = values->length;
    for (slong order = 1; order < count; order++) {
        ts_tick_exact(ctx, values, 2 * count);
        for (slong i = count - 1; i >= order; i--) {
            fmpz_sub(terms + i, terms + i, terms + i - 1);
            fmpz_divexact_si(terms + i, terms + i, nodes[i] - nodes[i - order]);
        }
    }
    for (slong order = count - 2; order >= 0; order--) {
        ts_tick_exact(ctx, values, count);
        /* Not fmpz_submul_si: in FLINT 2.9 it can leave a small result in a form that breaks later calls. */
        for (slong i = order; i < count - 1; i++) {
            fmpz_mul_si(product, terms + i + 1, nodes[order]);
            fmpz_sub(terms + i, terms + i, product);
        }
    }
    _fmpz_poly_normalise(values);
}

/* The resultant comes from its values, one small call at a time, so that it can be cancelled. */
fmpz_poly_struct *ts_eliminate_y(TsContext *ctx, const TsBivariate *f, const TsBivariate *g)
{
    const int f_degree = ts_degree_in_y(f);
    const int g_degree = ts_degree_in_y(g);
    const slong count =
        1 + FLINT_MIN((slong)f->degree * g->degree, degree_in_x(f) * g_degree + degree_in_x(g) * f_degree);
    fmpz_poly_struct *resultant = ts_new_univariate(ctx);
    fmpz_poly_fit_length(resultant, count);
    _fmpz_poly_set_length(resultant, count);

    TsContext *scratch = ts_scratch_open(ctx);
    fmpz_poly_struct *f_fibre = ts_new_univariate(scratch);
    fmpz_poly_struct *g_fibre = ts_new_univariate(scratch);
    slong *nodes = TS_NEW(scratch, slong, count);
    slong found = 0;
    for (fmpz node = 0; found != count; node = (node <= 0) - node) {
        take_fibre(f_fibre, f, &node, 0);
        take_fibre(g_fibre, g, &node, 0);
        if (fmpz_poly_degree(f_fibre) < f_degree || fmpz_poly_degree(g_fibre) < g_degree)
            continue;
        ts_tick(ctx, count * (ts_coefficient_bits(f_fibre) + ts_coefficient_bits(g_fibre)) / 4);
        fmpz_poly_resultant(resultant->coeffs + found, f_fibre, g_fibre);
        nodes[found++] = node;
    }
    interpolate(scratch, resultant, nodes);
    ts_scratch_close(scratch);
    ts_make_squarefree(ctx, resultant);
    return resultant;
}
