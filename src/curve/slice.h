/* slice.h: a polynomial on a line along one axis, by compensated Horner's rule. */
#ifndef TS_CURVE_SLICE_H
#define TS_CURVE_SLICE_H

#include "curve/curve.h"
#include "curve/polynomial.h"

/* A value and a derivative in the course of Horner's rule. Neither is normalized. */
typedef struct TsJet {
    TsWide value, derivative;
} TsJet;

/* The polynomial at a fixed major coordinate: by power of the minor one, and derived by the major one. */
typedef struct TsSlice {
    int degree;
    TsJet terms[TS_MAX_DEGREE + 1];
} TsSlice;

/* Its `hi` is what plain Horner's rule gives. */
static inline TsWide ts_horner_step(TsWide sum, TsWide at, TsWide term)
{
    const TsWide product = ts_exact_product(sum.hi, at.hi);
    const TsWide total = ts_exact_sum(product.hi, term.hi);
    return (TsWide){total.hi, fma(sum.lo, at.hi, fma(sum.hi, at.lo, term.lo) + (product.lo + total.lo))};
}

static inline TsJet ts_jet_step(TsJet jet, TsWide at, TsWide term)
{
    return (TsJet){ts_horner_step(jet.value, at, term), ts_horner_step(jet.derivative, at, jet.value)};
}

static inline double ts_horner_sum(TsWide sum)
{
    return sum.hi + sum.lo;
}

/* The coefficient of major^i minor^j. */
static inline TsWide ts_term_of(const TsPolynomial *polynomial, TsAxis major, int i, int j)
{
    return polynomial->terms[major == TS_X ? ts_term_index(i, j) : ts_term_index(j, i)];
}

static inline void ts_take_slice(TsSlice *slice, const TsPolynomial *polynomial, TsAxis major, TsWide at)
{
    slice->degree = polynomial->degree;
    int j = polynomial->degree;
    do {
        int i = polynomial->degree - j;
        TsJet jet = {ts_term_of(polynomial, major, i, j), {0, 0}};
        while (--i >= 0)
            jet = ts_jet_step(jet, at, ts_term_of(polynomial, major, i, j));
        slice->terms[j] = jet;
    } while (--j >= 0);
}

/* The value, and the derivative by the minor coordinate. */
static inline TsJet ts_slice_at(const TsSlice *slice, TsWide at)
{
    TsJet jet = {slice->terms[slice->degree].value, {0, 0}};
    for (int j = slice->degree - 1; j >= 0; j--)
        jet = ts_jet_step(jet, at, slice->terms[j].value);
    return jet;
}

static inline double ts_derivative_by_major(const TsSlice *slice, TsWide at)
{
    TsWide sum = slice->terms[slice->degree].derivative;
    for (int j = slice->degree - 1; j >= 0; j--)
        sum = ts_horner_step(sum, at, slice->terms[j].derivative);
    return ts_horner_sum(sum);
}

#endif
