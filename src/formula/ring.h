/*
 * ring.h: exact polynomials in x, y and *radicals*, within the limits that keep each step short.
 *
 * A radical is a variable that stands for a real root of prime order, or the absolute value, of a polynomial
 * in the variables before it.
 */
#ifndef TS_FORMULA_RING_H
#define TS_FORMULA_RING_H

#include "algebra/exact.h"
#include "base/array.h"
#include "text/scanner.h"

#include <setjmp.h>

/* In one comparison. */
#define TS_MAX_RADICALS 64
#define TS_FIRST_RADICAL 2

/* Into which one root of any order may split. */
#define TS_MOST_PRIME_ROOTS 8

#define TS_GRAMMAR_HINT                                                                                      \
    "A formula is made of x, y, numbers, pi, + - * / ^, sqrt, abs, min, max, comparisons, and, or, "         \
    "xor, "                                                                                                  \
    "not."

typedef fmpq_mpoly_struct TsExact;

#define TS_ABSOLUTE 0

typedef struct TsRadical {
    int order; /* of the root, or TS_ABSOLUTE */
    TsExact *argument;
    bool goes_by_cases; /* an absolute value that is cleared by the sign of its argument */
    int assumed_sign;   /* of that argument, within such a case; else 0 */
} TsRadical;

/* Errors name `place`, which the reader keeps at the operator that is being applied. */
typedef struct TsFormulaRing {
    TsScanner *scanner;
    const char *place;
    fmpq_mpoly_ctx_t variables;
    fmpq_mpoly_ctx_t plane; /* x and y alone */
    TsRadical radicals[TS_MAX_RADICALS];
    int radical_count, most_radicals;
    bool has_quotient; /* in the present comparison */
    int constant_bits; /* to which a rounded constant is cut where it meets a variable; 0 for not at all */
    bool has_long_constant; /* one has met a variable */
    jmp_buf *start_again;   /* NULL, or where to go if the digits then pass their limit */
} TsFormulaRing;

/* It lives in the scanner's context, and has variables for as many radicals as the text could need. */
TsFormulaRing *ts_formula_ring(TsScanner *scanner);

/* Zero. ctx must be that of the ring, or a scratch context of it. */
TsExact *ts_new_exact(TsContext *ctx, const TsFormulaRing *ring);

/* A value without radicals, in the variables of `plane`, where it is factored much faster. */
const TsExact *ts_in_plane(TsContext *ctx, const TsFormulaRing *ring, const TsExact *value);

/* The last radical that the polynomial has, or TS_NONE. */
int ts_last_radical(const TsFormulaRing *ring, const TsExact *value);

int ts_exact_degree(const TsFormulaRing *ring, const TsExact *value);

/* Of its largest coefficient, when they are whole and have no common divisor. */
static inline slong ts_exact_bits(const TsExact *value)
{
    return FLINT_ABS(fmpz_mpoly_max_bits(value->zpoly));
}

static inline bool ts_exact_is_zero(const TsFormulaRing *ring, const TsExact *value)
{
    return fmpq_mpoly_is_zero(value, ring->variables);
}

/* These fail past the limits. A result may be an operand. */
void ts_exact_add(TsFormulaRing *ring, TsExact *sum, const TsExact *a, const TsExact *b);
void ts_exact_sub(TsFormulaRing *ring, TsExact *difference, const TsExact *a, const TsExact *b);
void ts_exact_mul(TsFormulaRing *ring, TsExact *product, const TsExact *a, const TsExact *b);
void ts_exact_raise(TsFormulaRing *ring, TsExact *base, double exponent);

/* Divides both by their greatest common divisor, and gives that. */
void ts_exact_cancel(TsFormulaRing *ring, TsExact *divisor, TsExact *a, TsExact *b);

/* Replaces a polynomial that is not constant by its root or absolute value. */
void ts_take_radical(TsFormulaRing *ring, TsExact *value, int order);

void ts_require_exact_size(const TsFormulaRing *ring, const TsExact *value);
void ts_require_degree(const TsFormulaRing *ring, double degree, int limit);
void ts_require_bits(const TsFormulaRing *ring, double bits, int degree);

/* For a value that mathematics does not define. */
_Noreturn void ts_fail_undefined(const TsFormulaRing *ring, const char *cause);

/* For a function of x or y that no polynomial equation describes. */
_Noreturn void ts_fail_transcendental(const TsFormulaRing *ring, const char *cause);

_Noreturn void ts_fail_too_complex(const TsFormulaRing *ring, const char *what, int limit);

#endif
