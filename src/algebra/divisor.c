/*
 * FLINT's own greatest common divisor is one call that can outlast a cancel request by far, so this one
 * is put together from its images modulo primes, a prime at a time.
 *
 * Modulo a prime that divides neither leading coefficient, the image has at least the true degree. So a
 * candidate of the least degree seen that divides both polynomials is the greatest.
 */
#include "algebra/divisor.h"

#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

/* One image is usually enough, so the first prime is not searched for. */
#define FIRST_PRIME (FLINT_BITS == 64 ? (UWORD(1) << (FLINT_BITS - 2)) + 135 : (UWORD(1) << 30) + 3)

typedef struct ModularGcd {
    const fmpz_poly_struct *a, *b;
    fmpz *leading;               /* a multiple of the divisor's leading coefficient, given to each image */
    fmpz *modulus;               /* the product of the primes in `combined` */
    fmpz_poly_struct *combined;  /* zero before the first image */
    fmpz_poly_struct *candidate; /* what `combined` was before the latest image */
} ModularGcd;

/* Whether the prime was of use and yet changed nothing. */
static bool add_image(const ModularGcd *search, ulong prime)
{
    nmod_poly_t image;
    nmod_poly_t other;
    nmod_poly_init(image, prime);
    nmod_poly_init(other, prime);
    fmpz_poly_get_nmod_poly(image, search->a);
    fmpz_poly_get_nmod_poly(other, search->b);
    bool of_use = image->length == search->a->length && other->length == search->b->length;
    nmod_poly_gcd(image, image, other);
    if (of_use && image->length > 1)
        nmod_poly_scalar_mul_nmod(image, image, fmpz_fdiv_ui(search->leading, prime));
    fmpz_poly_swap(search->candidate, search->combined);
    if (of_use && (search->candidate->length == 0 || image->length < search->candidate->length)) {
        fmpz_poly_set_nmod_poly(search->combined, image);
        fmpz_set_ui(search->modulus, prime);
    } else if (of_use && image->length == search->candidate->length) {
        fmpz_poly_CRT_ui(search->combined, search->candidate, search->modulus, image, 1);
        fmpz_mul_ui(search->modulus, search->modulus, prime);
    } else {
        fmpz_poly_set(search->combined, search->candidate);
        of_use = false;
    }
    nmod_poly_clear(image);
    nmod_poly_clear(other);
    return of_use && fmpz_poly_equal(search->combined, search->candidate);
}

static bool divides(TsContext *ctx, fmpz_poly_t quotient, const fmpz_poly_t p, const fmpz_poly_t divisor)
{
    ts_tick_exact(ctx, p, 16 * p->length * divisor->length);
    return fmpz_poly_divides(quotient, p, divisor);
}

void ts_divide_out(TsContext *ctx, fmpz_poly_t p, const fmpz_poly_t other)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const ModularGcd search = {p,
                               other,
                               ts_new_integer(scratch),
                               ts_new_integer(scratch),
                               ts_new_univariate(scratch),
                               ts_new_univariate(scratch)};
    fmpz_poly_struct *quotient = ts_new_univariate(scratch);
    fmpz_poly_primitive_part(p, p);
    fmpz_gcd(search.leading, fmpz_poly_lead(p), fmpz_poly_lead(other));
    for (ulong prime = 0; search.combined->length != 1;) {
        ts_tick_exact(ctx, p, 16 * (p->length + other->length));
        prime = prime == 0 ? FIRST_PRIME : n_nextprime(prime, 0);
        if (!add_image(&search, prime))
            continue;
        fmpz_poly_primitive_part(search.candidate, search.candidate);
        if (divides(ctx, quotient, other, search.candidate) && divides(ctx, quotient, p, search.candidate)) {
            fmpz_poly_swap(p, quotient);
            break;
        }
    }
    ts_scratch_close(scratch);
}

void ts_make_squarefree(TsContext *ctx, fmpz_poly_t polynomial)
{
    if (fmpz_poly_degree(polynomial) < 2) {
        fmpz_poly_primitive_part(polynomial, polynomial);
        return;
    }
    TsContext *scratch = ts_scratch_open(ctx);
    fmpz_poly_struct *derivative = ts_new_univariate(scratch);
    fmpz_poly_derivative(derivative, polynomial);
    ts_divide_out(ctx, polynomial, derivative);
    ts_scratch_close(scratch);
}
