#include "endless/rule_text.h"

#include "algebra/allocator.h"
#include "curve/polynomial.h"
#include "endless/convex.h"
#include "region/overlay.h"
#include "text/writer.h"

#include <limits.h>

/* More than any number within the limits on bits has. */
#define MOST_DIGITS 4096

static void write_whole(TsWriter *writer, const fmpz_t number, bool with_sign)
{
    ts_tick(writer->ctx, (int64_t)fmpz_size(number) * 8);
    char *digits = fmpz_get_str(ts_write_room(writer, fmpz_sizeinbase(number, 10) + 2), 10, number);
    if (!with_sign && *digits == '-')
        memmove(digits, digits + 1, strlen(digits));
    ts_end_writing(writer, digits + strlen(digits));
}

static void write_power(TsWriter *writer, const char *variable, int power, bool *follows)
{
    if (power == 0)
        return;
    ts_write(writer, *follows ? "*" : "");
    ts_write(writer, variable);
    if (power > 1) {
        ts_write(writer, "^");
        ts_write_integer(writer, power);
    }
    *follows = true;
}

static void write_polynomial(TsWriter *writer, const TsBivariate *f)
{
    static const char *const signs[2][2] = {{"", "-"}, {" + ", " - "}};
    bool is_later = false;
    for (int degree = f->degree; degree >= 0; degree--) {
        for (int y_power = 0; y_power <= degree; y_power++) {
            const fmpz *term = ts_bivariate_term(f, degree - y_power, y_power);
            if (fmpz_is_zero(term))
                continue;
            ts_write(writer, signs[is_later][fmpz_sgn(term) < 0]);
            bool follows = degree == 0 || !fmpz_is_pm1(term);
            if (follows)
                write_whole(writer, term, false);
            write_power(writer, "x", degree - y_power, &follows);
            write_power(writer, "y", y_power, &follows);
            is_later = true;
        }
    }
}

static void write_frame(TsWriter *writer, const TsFrame *frame)
{
    for (int i = 0; i < 6; i++) {
        const fmpq *entry = frame->rows[i / 3][i % 3];
        ts_write(writer, i == 0 ? " AT(" : i == 3 ? ", " : " ");
        write_whole(writer, fmpq_numref(entry), true);
        if (!fmpz_is_one(fmpq_denref(entry))) {
            ts_write(writer, "/");
            write_whole(writer, fmpq_denref(entry), true);
        }
    }
    ts_write(writer, ")");
}

static const char *text_of(TsContext *ctx, const TsRule *rule)
{
    TsWriter writer = {.ctx = ctx};
    for (int32_t i = 0; i < rule->factors.count; i++) {
        ts_write(&writer, i == 0 ? "FACTORS(" : ", ");
        write_polynomial(&writer, &rule->factors.items[i].own);
        if (rule->factors.items[i].frame != NULL)
            write_frame(&writer, rule->factors.items[i].frame);
    }
    ts_write(&writer, rule->is_negated ? ") WHERE NOT(" : ") WHERE(");
    for (int32_t i = 0; i + 1 < rule->literals.count; i++) {
        const int32_t literal = rule->literals.items[i];
        ts_write(&writer, literal == 0 ? "," : i == 0 ? "" : " ");
        if (literal != 0) {
            ts_write(&writer, literal < 0 ? "-" : "+");
            ts_write_integer(&writer, ts_factor_of(literal) + 1);
        }
    }
    ts_write_bytes(&writer, ")", sizeof ")");
    return writer.bytes;
}

static void expect_word(TsScanner *scanner, const char *word)
{
    if (!ts_accept_word(scanner, word))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected %s", word);
}

static void read_digits(TsScanner *scanner, fmpz_t number)
{
    const char *start = ts_skip_space(scanner);
    char digits[MOST_DIGITS + 1];
    int count = 0;
    while (scanner->at < scanner->end && ts_is_digit(*scanner->at) && count < MOST_DIGITS)
        digits[count++] = *scanner->at++;
    if (count == 0 || count == MOST_DIGITS)
        ts_scan_fail(scanner, start, NULL, "Expected a whole number of fewer than %d digits", MOST_DIGITS);
    digits[count] = '\0';
    ts_tick(scanner->ctx, count);
    (void)fmpz_set_str(number, digits, 10);
}

static int32_t read_count(TsScanner *scanner, int32_t most)
{
    const char *place = ts_skip_space(scanner);
    int64_t count = 0;
    for (; scanner->at < scanner->end && ts_is_digit(*scanner->at) && count <= most; scanner->at++)
        count = 10 * count + *scanner->at - '0';
    if (count < 1 || count > most)
        ts_scan_fail(scanner, place, NULL, "Expected a number from 1 to %d", most);
    return (int32_t)count;
}

/* `follows` says whether the term has had a part, which a star must then follow. */
static int read_power(TsScanner *scanner, char variable, bool *follows)
{
    const char *start = scanner->at;
    if ((*follows && !ts_accept_char(scanner, '*')) || !ts_accept_char(scanner, variable)) {
        scanner->at = start;
        return 0;
    }
    *follows = true;
    return ts_accept_char(scanner, '^') ? read_count(scanner, TS_MAX_DEGREE) : 1;
}

/* The first term has the degree of the whole, and each comes before the next in the writer's order. */
static TsBivariate read_polynomial(TsScanner *scanner)
{
    TsBivariate f = {0};
    fmpz *term = ts_new_integer(scanner->ctx);
    int last_rank = INT_MAX;
    do {
        const char *place = ts_skip_space(scanner);
        const bool is_negative = ts_accept_char(scanner, '-');
        bool follows = ts_is_digit(ts_peek(scanner));
        fmpz_one(term);
        if (follows)
            read_digits(scanner, term);
        const int x_power = read_power(scanner, 'x', &follows);
        const int y_power = read_power(scanner, 'y', &follows);
        const int degree = x_power + y_power;
        const int rank = degree * (TS_MAX_DEGREE + 1) + x_power;
        if (!follows || fmpz_is_zero(term) || degree > TS_MAX_DEGREE || rank >= last_rank ||
            (f.rows == NULL && degree == 0))
            ts_scan_fail(scanner, place, NULL,
                         "Expected a term, in descending order from a degree of 1 to %d,", TS_MAX_DEGREE);
        last_rank = rank;
        f = f.rows == NULL ? ts_new_bivariate(scanner->ctx, degree) : f;
        if (is_negative)
            fmpz_neg(term, term);
        fmpz_poly_set_coeff_fmpz(f.rows[y_power], x_power, term);
    } while (ts_peek(scanner) == '-' || ts_accept_char(scanner, '+'));
    return f;
}

static const TsFrame *read_frame(TsScanner *scanner)
{
    TsFrame *frame = ts_new_frame(scanner->ctx);
    const char *start = scanner->at;
    for (int i = 0; i < 6; i++) {
        fmpq *entry = frame->rows[i / 3][i % 3];
        if (i % 3 == 0)
            ts_expect_char(scanner, i == 0 ? '(' : ',');
        const char *place = ts_skip_space(scanner);
        const bool is_negative = ts_accept_char(scanner, '-');
        read_digits(scanner, fmpq_numref(entry));
        if (ts_accept_char(scanner, '/'))
            read_digits(scanner, fmpq_denref(entry));
        if (fmpz_is_zero(fmpq_denref(entry)) ||
            fmpz_bits(fmpq_numref(entry)) + fmpz_bits(fmpq_denref(entry)) > TS_MOST_FRAME_BITS)
            ts_scan_fail(scanner, place, NULL, "Expected a fraction of at most %d bits", TS_MOST_FRAME_BITS);
        fmpq_canonicalise(entry);
        if (is_negative)
            fmpq_neg(entry, entry);
    }
    ts_expect_char(scanner, ')');
    if (!ts_frame_is_regular(scanner->ctx, frame))
        ts_scan_fail(scanner, start, NULL, "The frame is singular");
    return frame;
}

static TsPlacedFactor read_factor(TsScanner *scanner)
{
    const char *place = ts_skip_space(scanner);
    const TsBivariate own = read_polynomial(scanner);
    if (ts_bivariate_bits(&own) > ts_factor_bit_limit(own.degree))
        ts_scan_fail(scanner, place, NULL, "The polynomial has too many digits for its degree");
    bool is_negated = false;
    const TsPlacedFactor factor = ts_place_factor(
        scanner->ctx, &own, ts_accept_word(scanner, "AT") ? read_frame(scanner) : NULL, &is_negated);
    if (is_negated)
        ts_scan_fail(scanner, place, NULL, "The leading term in y is negative");
    return factor;
}

static TsRule read_rule(TsScanner *scanner)
{
    TsRule rule = {0};
    expect_word(scanner, "FACTORS");
    ts_expect_char(scanner, '(');
    do {
        const TsPlacedFactor factor = read_factor(scanner);
        TS_PUSH(scanner->ctx, rule.factors, factor);
    } while (ts_accept_char(scanner, ','));
    ts_expect_char(scanner, ')');
    expect_word(scanner, "WHERE");
    rule.is_negated = ts_accept_word(scanner, "NOT");
    ts_expect_char(scanner, '(');
    do {
        do {
            const bool is_negative = ts_accept_char(scanner, '-');
            if (!is_negative)
                ts_expect_char(scanner, '+');
            ts_tick(scanner->ctx, 1);
            TS_PUSH(scanner->ctx, rule.literals,
                    ts_literal(read_count(scanner, rule.factors.count) - 1, is_negative));
        } while (ts_peek(scanner) == '+' || ts_peek(scanner) == '-');
        TS_PUSH(scanner->ctx, rule.literals, 0);
    } while (ts_accept_char(scanner, ','));
    ts_expect_char(scanner, ')');
    return rule;
}

TsOpenSet ts_open_set(TsContext *ctx, TsContext *exact, const TsSet *set)
{
    TsOpenSet open = {.rule.is_negated = set->region.unbounded, .patch = set->region};
    if (set->rule != NULL) {
        TsScanner scanner = ts_scanner(exact, set->rule, strlen(set->rule), "invalid region");
        open.rule = read_rule(&scanner);
    } else if (set->region.unbounded) {
        open.patch = ts_complement(ctx, &set->region);
    }
    return open;
}

TsSet ts_close_set(TsContext *ctx, const TsOpenSet *open)
{
    if (!ts_rule_is_constant(&open->rule))
        return (TsSet){text_of(ctx, &open->rule), open->patch};
    return ts_ordinary(open->rule.is_negated ? ts_complement(ctx, &open->patch) : open->patch);
}

/* Resultants of factors must not vanish. NULL, or a sentence's start. */
static const char *fault_of(TsContext *exact, const TsRule *rule)
{
    const TsPlacedFactor *factors = rule->factors.items;
    for (int32_t i = 0; i < rule->factors.count; i++)
        if (!ts_is_irreducible(exact, &factors[i].own))
            return "A polynomial is a product";
    if (ts_is_term_of_lines(rule)) {
        const TsRule term = {rule->factors, rule->literals, false};
        const TsConvex convex = ts_intersect_convex(exact, &term, 1);
        return convex.rule.factors.count < rule->factors.count ? "A half-plane has no edge"
               : ts_rule_is_constant(&convex.far)              ? "The half-planes close a polygon"
                                                               : NULL;
    }
    if (rule->factors.count > TS_MOST_RULE_FACTORS)
        return "There are too many factors";
    for (int32_t i = 0; i < rule->factors.count; i++) {
        ts_tick(exact, i);
        for (int32_t j = 0; j < i; j++)
            if (ts_bivariate_equal(&factors[i].placed, &factors[j].placed))
                return "A factor is listed twice";
    }
    return NULL;
}

const char *ts_admit_rule(TsScanner *scanner)
{
    TsScanner own = *scanner;
    own.ctx = ts_exact_open(scanner->ctx);
    const TsRule rule = read_rule(&own);
    const char *fault = fault_of(own.ctx, &rule);
    if (fault != NULL)
        ts_scan_fail_as(scanner, TS_ERROR_VALUE, "invalid region", ts_skip_space(scanner),
                        "This form is for values that tisets wrote; give new shapes as a formula.",
                        "%s in the rule", fault);
    const char *text = text_of(scanner->ctx, &rule);
    ts_exact_close(own.ctx);
    scanner->at = own.at;
    return text;
}
