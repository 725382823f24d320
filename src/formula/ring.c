#include "formula/ring.h"

#include "curve/branch.h"
#include "formula/tokens.h"
#include "semialgebraic/condition.h"

/* On the way to clearing roots and quotients, terms of a higher degree than TS_MAX_DEGREE may cancel. */
#define MOST_DEGREE_ON_THE_WAY 64
/* Likewise a value may have as many bits as a curve of this degree, though its own is higher. */
#define DEGREE_OF_BITS_ON_THE_WAY 10
#define MOST_TERMS 1024
/* Of the terms of a product before like ones are gathered, times the words of a coefficient. */
#define MOST_PRODUCT_WORK (1 << 20)

typedef struct OwnedExact {
    TsExact value;
    const fmpq_mpoly_ctx_struct *variables;
} OwnedExact;

static void release_ring(void *resource)
{
    TsFormulaRing *ring = resource;
    fmpq_mpoly_ctx_clear(ring->variables);
    fmpq_mpoly_ctx_clear(ring->plane);
}

static void release_exact(void *resource)
{
    OwnedExact *owned = resource;
    fmpq_mpoly_clear(&owned->value, owned->variables);
}

/* How many roots the exponent that comes next may make. Whole numbers and halves are told at a glance. */
static int roots_of_exponent(TsScanner scanner)
{
    TsDecimal decimal;
    const char close = ts_closing_bracket(ts_peek(&scanner));
    scanner.at += close != '\0';
    (void)ts_accept_minus(&scanner);
    if (!ts_accept_decimal(&scanner, &decimal) || decimal.exponent < 0)
        return TS_MOST_PRIME_ROOTS;
    const bool is_whole = decimal.fraction_length == 0;
    const bool is_half = is_whole ? close != '\0' && ts_accept(&scanner, "/2")
                                  : decimal.fraction_length == 1 && *decimal.fraction == '5';
    const bool ends = (close == '\0' || ts_accept_char(&scanner, close)) && ts_peek(&scanner) != '^' &&
                      !ts_accept(&scanner, "**") && ts_peek(&scanner) < 0x80;
    return ends && (is_whole || is_half) ? is_half : TS_MOST_PRIME_ROOTS;
}

/* How many roots of any order the name that comes next may take. */
static int accept_any_roots(TsScanner *scanner)
{
    if (ts_accept(scanner, "norm"))
        return 4;
    TsScanner rest = *scanner;
    return ts_accept(scanner, "pow") || ts_accept(scanner, "root") || ts_accept(scanner, "surd") ||
           (ts_accept(&rest, "\\sqrt") && ts_peek(&rest) == '[' && ts_accept(scanner, "\\sqrt"));
}

/*
 * Each radical comes from a name with a q or a b in it, a root sign, a bar, a comma or a root of any order,
 * and a quotient doubles it. A ring with fewer variables is faster.
 */
static int count_radicals(TsScanner scanner)
{
    int marks = 0;
    while (ts_peek(&scanner) != TS_END && 2 * marks < TS_MAX_RADICALS) {
        const int next = ts_lower(ts_peek(&scanner));
        const int roots = ts_is_letter(next) || next == '\\' ? accept_any_roots(&scanner) : 0;
        ts_tick(scanner.ctx, 1);
        if (roots > 0) {
            marks += roots * TS_MOST_PRIME_ROOTS;
        } else if (ts_accept_char(&scanner, '^') || (next == '*' && ts_accept(&scanner, "**"))) {
            marks += roots_of_exponent(scanner);
        } else if (next >= 0x80 && ts_accept(&scanner, "√")) {
            marks++;
        } else {
            marks += next == 'q' || next == 'b' || next == '|' || next == ',';
            scanner.at++;
        }
    }
    return FLINT_MIN(2 * marks, TS_MAX_RADICALS);
}

TsFormulaRing *ts_formula_ring(TsScanner *scanner)
{
    TsFormulaRing *ring = TS_NEW(scanner->ctx, TsFormulaRing, 1);
    *ring =
        (TsFormulaRing){.scanner = scanner, .place = scanner->at, .most_radicals = count_radicals(*scanner)};
    fmpq_mpoly_ctx_init(ring->variables, TS_FIRST_RADICAL + ring->most_radicals, ORD_LEX);
    fmpq_mpoly_ctx_init(ring->plane, TS_FIRST_RADICAL, ORD_LEX);
    ts_defer(scanner->ctx, release_ring, ring);
    return ring;
}

static TsExact *new_exact_in(TsContext *ctx, const fmpq_mpoly_ctx_t variables)
{
    OwnedExact *owned = TS_NEW(ctx, OwnedExact, 1);
    owned->variables = variables;
    fmpq_mpoly_init(&owned->value, variables); /* takes no memory, so ts_defer may still fail */
    ts_defer(ctx, release_exact, owned);
    return &owned->value;
}

TsExact *ts_new_exact(TsContext *ctx, const TsFormulaRing *ring)
{
    return new_exact_in(ctx, ring->variables);
}

/* Both rings order their terms alike, so the copy is canonical as it stands. */
const TsExact *ts_in_plane(TsContext *ctx, const TsFormulaRing *ring, const TsExact *value)
{
    TsExact *copy = new_exact_in(ctx, ring->plane);
    ulong exponents[TS_FIRST_RADICAL + TS_MAX_RADICALS];
    fmpq_set(copy->content, value->content);
    for (slong i = 0; i < value->zpoly->length; i++) {
        fmpq_mpoly_get_term_exp_ui(exponents, value, i, ring->variables);
        fmpz_mpoly_push_term_fmpz_ui(copy->zpoly, value->zpoly->coeffs + i, exponents, ring->plane->zctx);
    }
    return copy;
}

void ts_fail_undefined(const TsFormulaRing *ring, const char *cause)
{
    ts_scan_fail_as(ring->scanner, TS_ERROR_VALUE, "formula is undefined", ring->place, NULL, "%s", cause);
}

void ts_fail_transcendental(const TsFormulaRing *ring, const char *cause)
{
    ts_scan_fail_as(ring->scanner, TS_ERROR_VALUE, "formula has a function that is not algebraic",
                    ring->place, TS_GRAMMAR_HINT, "%s", cause);
}

void ts_fail_too_complex(const TsFormulaRing *ring, const char *what, int limit)
{
    ts_scan_fail_as(ring->scanner, TS_ERROR_LIMIT, "formula is too complex", ring->place,
                    "Make several regions and combine them.", "The number of %s passes the limit of %d", what,
                    limit);
}

void ts_require_degree(const TsFormulaRing *ring, double degree, int limit)
{
    if (degree > limit)
        ts_scan_fail_as(ring->scanner, TS_ERROR_LIMIT, "polynomial degree is too high for type region",
                        ring->place, "If it is a product, give each factor its own inequality.",
                        "The degree is %g, above the limit of %d,", degree, TS_MAX_DEGREE);
}

void ts_require_bits(const TsFormulaRing *ring, double bits, int degree)
{
    if (bits <= (double)ts_factor_bit_limit(degree))
        return;
    if (ring->has_long_constant && ring->start_again != NULL)
        longjmp(*ring->start_again, 1);
    ts_scan_fail_as(ring->scanner, TS_ERROR_LIMIT, "numbers in formula have too many digits", ring->place,
                    "Use fewer digits, or a shape of about unit size and then scale and translate it.",
                    "An exact coefficient passes the limit of %ld bits", (long)ts_factor_bit_limit(degree));
}

int ts_exact_degree(const TsFormulaRing *ring, const TsExact *value)
{
    return (int)FLINT_MAX(fmpq_mpoly_total_degree_si(value, ring->variables), 0);
}

int ts_last_radical(const TsFormulaRing *ring, const TsExact *value)
{
    int radical = ring->radical_count - 1;
    while (radical >= 0 && fmpq_mpoly_degree_si(value, TS_FIRST_RADICAL + radical, ring->variables) <= 0)
        radical--;
    return radical;
}

/* Every value passes here, so that no operation on two of them takes long. */
void ts_require_exact_size(const TsFormulaRing *ring, const TsExact *value)
{
    const slong content_bits = (slong)fmpq_height_bits(value->content);
    ts_tick(ring->scanner->ctx, (8 + value->zpoly->length) *
                                    (1 + (ts_exact_bits(value) + content_bits) / 64 + ring->radical_count));
    ts_require_bits(ring, (double)content_bits, 0);
    ts_require_bits(ring, (double)ts_exact_bits(value),
                    FLINT_MIN(ts_exact_degree(ring, value), DEGREE_OF_BITS_ON_THE_WAY));
    if (value->zpoly->length > MOST_TERMS)
        ts_fail_too_complex(ring, "terms", MOST_TERMS);
}

void ts_exact_add(TsFormulaRing *ring, TsExact *sum, const TsExact *a, const TsExact *b)
{
    fmpq_mpoly_add(sum, a, b, ring->variables);
    ts_require_exact_size(ring, sum);
}

void ts_exact_sub(TsFormulaRing *ring, TsExact *difference, const TsExact *a, const TsExact *b)
{
    fmpq_mpoly_sub(difference, a, b, ring->variables);
    ts_require_exact_size(ring, difference);
}

static int degree_limit(const TsFormulaRing *ring)
{
    return ring->radical_count > 0 || ring->has_quotient ? MOST_DEGREE_ON_THE_WAY : TS_MAX_DEGREE;
}

void ts_exact_mul(TsFormulaRing *ring, TsExact *product, const TsExact *a, const TsExact *b)
{
    ts_require_degree(ring, ts_exact_degree(ring, a) + ts_exact_degree(ring, b), degree_limit(ring));
    const slong work = a->zpoly->length * b->zpoly->length * (1 + (ts_exact_bits(a) + ts_exact_bits(b)) / 64);
    if (work > MOST_PRODUCT_WORK)
        ts_fail_too_complex(ring, "terms", MOST_TERMS);
    ts_tick(ring->scanner->ctx, work / 4);
    fmpq_mpoly_mul(product, a, b, ring->variables);
    ts_require_exact_size(ring, product);
}

void ts_exact_raise(TsFormulaRing *ring, TsExact *base, double exponent)
{
    const int degree = ts_exact_degree(ring, base);
    ts_require_degree(ring, degree * exponent, degree_limit(ring));
    ts_require_bits(ring, exponent * (double)FLINT_MAX((slong)fmpq_height_bits(base->content) - 1, 1), 0);
    ts_require_bits(ring, exponent * (double)(ts_exact_bits(base) - 1),
                    FLINT_MIN(degree * (int)exponent, DEGREE_OF_BITS_ON_THE_WAY));
    if (ts_last_radical(ring, base) == TS_NONE) {
        fmpq_mpoly_pow_ui(base, base, (ulong)exponent, ring->variables);
        ts_require_exact_size(ring, base);
        return;
    }
    /* In many variables the number of terms must be watched at every step. */
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    TsExact *power = ts_new_exact(scratch, ring);
    fmpq_mpoly_one(power, ring->variables);
    for (int i = 0; i < exponent; i++)
        ts_exact_mul(ring, power, power, base);
    fmpq_mpoly_swap(base, power, ring->variables);
    ts_scratch_close(scratch);
}

void ts_exact_cancel(TsFormulaRing *ring, TsExact *divisor, TsExact *a, TsExact *b)
{
    ts_poll(ring->scanner->ctx);
    if (!fmpq_mpoly_gcd(divisor, a, b, ring->variables))
        ts_fail(ring->scanner->ctx, TS_ERROR_INTERNAL, "could not factor a polynomial", NULL,
                "FLINT reported a failure.");
    fmpq_mpoly_div(a, a, divisor, ring->variables);
    fmpq_mpoly_div(b, b, divisor, ring->variables);
}

void ts_take_radical(TsFormulaRing *ring, TsExact *value, int order)
{
    int index = 0;
    for (; index < ring->radical_count; index++)
        if (ring->radicals[index].order == order &&
            fmpq_mpoly_equal(ring->radicals[index].argument, value, ring->variables))
            break;
    if (index == ring->most_radicals)
        ts_fail_too_complex(ring, "roots and absolute values in one comparison", TS_MAX_RADICALS);
    if (index == ring->radical_count) {
        TsRadical *radical = &ring->radicals[ring->radical_count++];
        *radical =
            (TsRadical){.order = order,
                        .argument = radical->argument != NULL ? radical->argument
                                                              : ts_new_exact(ring->scanner->ctx, ring)};
        fmpq_mpoly_set(radical->argument, value, ring->variables);
    }
    fmpq_mpoly_gen(value, TS_FIRST_RADICAL + index, ring->variables);
}
