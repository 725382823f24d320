#include "text/scanner.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXCERPT_CHARACTERS 24
#define CAUSE_SIZE 300

/* No decimal halfway between two doubles has more significant digits than this. */
#define DECISIVE_DIGITS 770

/* The highest power of ten that a double holds exactly. */
#define EXACT_POWER 22

/* Far more than the relative error of a number's low part. */
#define LOW_PART_DOUBT 0x1p-30

/* The length of the character at `at` and its code point, or 0 if the bytes are not UTF-8. */
static int decode_character(const char *at, const char *end, uint32_t *code)
{
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char first = (unsigned char)*at;
    *code = first;
    if (first < 0x80)
        return 1;
    const int length = 2 + (first >= 0xE0) + (first >= 0xF0);
    if (first < 0xC0 || first > 0xF4 || end - at < length)
        return 0;
    *code = first & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if (((unsigned char)at[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | ((unsigned char)at[i] & 0x3F);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least_code[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

static bool is_space(uint32_t code)
{
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0x85 || code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x2028 ||
           code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000 || code == 0xFEFF;
}

const char *ts_skip_any_space(TsScanner *scanner)
{
    while (scanner->at < scanner->end) {
        uint32_t code = 0;
        const int length = decode_character(scanner->at, scanner->end, &code);
        if (length == 0 || !is_space(code))
            break;
        scanner->at += length;
        ts_tick(scanner->ctx, 1);
    }
    return scanner->at;
}

bool ts_accept(TsScanner *scanner, const char *token)
{
    const char *at = ts_skip_space(scanner);
    for (; *token != '\0'; token++, at++)
        if (at == scanner->end || (*at != *token && ts_lower(*at) != ts_lower(*token)))
            return false;
    scanner->at = at;
    return true;
}

bool ts_accept_minus(TsScanner *scanner)
{
    if (ts_peek(scanner) < 0x80)
        return ts_accept_char(scanner, '-');
    return ts_accept(scanner, "\xE2\x88\x92") || ts_accept(scanner, "\xE2\x80\x93");
}

static const char *skip_digits(const TsScanner *scanner, const char *at)
{
    while (at < scanner->end && ts_is_digit(*at))
        at++;
    return at;
}

static int64_t read_exponent(TsScanner *scanner)
{
    const char *mark = scanner->at;
    if (scanner->end - mark < 2 || ts_lower(*mark) != 'e')
        return 0;
    const char *digit = mark + 1;
    const bool unicode_minus = scanner->end - digit > 3 && memcmp(digit, "\xE2\x88\x92", 3) == 0;
    const bool negative = unicode_minus || *digit == '-';
    digit += unicode_minus ? 3 : negative || *digit == '+';
    const char *stop = skip_digits(scanner, digit);
    if (stop == digit)
        return 0;
    int64_t exponent = 0;
    for (; digit < stop && exponent < INT64_C(1000000000000000); digit++)
        exponent = exponent * 10 + (*digit - '0');
    scanner->at = stop;
    return negative ? -exponent : exponent;
}

static bool read_decimal(TsScanner *scanner, TsDecimal *decimal)
{
    const char *whole = scanner->at;
    const char *point = skip_digits(scanner, whole);
    const char *fraction = point + (point < scanner->end && *point == '.');
    const char *stop = skip_digits(scanner, fraction);
    if (point == whole && stop == fraction)
        return false;
    scanner->at = stop;
    *decimal = (TsDecimal){whole, fraction, (size_t)(point - whole), (size_t)(stop - fraction),
                           read_exponent(scanner)};
    ts_tick(scanner->ctx, 1 + (stop - whole) / 16);
    return true;
}

bool ts_accept_decimal(TsScanner *scanner, TsDecimal *decimal)
{
    ts_skip_space(scanner);
    return read_decimal(scanner, decimal);
}

/* False if the digits no longer fit. */
static bool append_digits(uint64_t *integer, const char *digits, size_t length)
{
    uint64_t value = *integer;
    for (size_t i = 0; i < length; i++) {
        if (value >= UINT64_C(1000000000000000000))
            return false;
        value = value * 10 + (uint64_t)(digits[i] - '0');
    }
    *integer = value;
    return true;
}

/* The value to about 100 bits, for a decimal of everyday length and size. */
static bool wide_value(const TsDecimal *decimal, TsWide *value)
{
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const int64_t exponent = decimal->exponent - (int64_t)decimal->fraction_length;
    const int64_t size = exponent < 0 ? -exponent : exponent;
    uint64_t integer = 0;
    if (size > EXACT_POWER + EXACT_POWER || !append_digits(&integer, decimal->whole, decimal->whole_length) ||
        !append_digits(&integer, decimal->fraction, decimal->fraction_length))
        return false;
    const TsWide digits = ts_exact_sum((double)(integer >> 32) * 0x1p32, (double)(uint32_t)integer);
    const TsWide power = size <= EXACT_POWER
                             ? ts_wide(powers[size])
                             : ts_exact_product(powers[EXACT_POWER], powers[size - EXACT_POWER]);
    *value = exponent < 0 ? ts_wide_div(digits, power) : ts_wide_mul(digits, power);
    return true;
}

/* By strtod, from a copy that has no decimal point and so means the same in every locale. */
static double nearest_double(const TsDecimal *decimal)
{
    char copy[DECISIVE_DIGITS + 32];
    int length = 0;
    bool inexact = false;
    int64_t exponent = decimal->exponent - (int64_t)decimal->fraction_length;
    for (const char *at = decimal->whole; at < decimal->fraction + decimal->fraction_length; at++) {
        if (*at == '.' || (*at == '0' && length == 0))
            continue;
        if (length < DECISIVE_DIGITS) {
            copy[length++] = *at;
        } else {
            inexact |= *at != '0';
            exponent++;
        }
    }
    (void)snprintf(copy + length, sizeof copy - (size_t)length, "%de%" PRId64, inexact, exponent - 1);
    return strtod(copy, NULL);
}

static TsWide decimal_value(const TsDecimal *decimal)
{
    TsWide value;
    if (!wide_value(decimal, &value))
        return ts_wide(nearest_double(decimal));
    const bool clear_of_halfway = value.hi + value.lo * (1 + LOW_PART_DOUBT) == value.hi;
    if (clear_of_halfway)
        return value;
    const double nearest = nearest_double(decimal);
    return (TsWide){nearest, (value.hi - nearest) + value.lo};
}

bool ts_accept_number(TsScanner *scanner, TsWide *number)
{
    if (ts_peek(scanner) == TS_END)
        return false;
    const char *start = scanner->at;
    const bool negative = !ts_accept_char(scanner, '+') && ts_accept_minus(scanner);
    TsDecimal decimal;
    if (!read_decimal(scanner, &decimal)) {
        scanner->at = start;
        return false;
    }
    *number = decimal_value(&decimal);
    if (isinf(number->hi))
        ts_scan_fail_as(scanner, TS_ERROR_LIMIT, "number is out of range for type region", start, NULL,
                        "A number is too large for double precision");
    if (negative && number->hi != 0)
        *number = ts_wide_negated(*number);
    return true;
}

double ts_expect_any_number(TsScanner *scanner)
{
    TsWide number;
    if (ts_accept_number(scanner, &number))
        return number.hi;
    const char *place = scanner->at;
    (void)(ts_accept_char(scanner, '+') || ts_accept_minus(scanner));
    if (ts_accept(scanner, "nan") || ts_accept(scanner, "inf"))
        ts_scan_fail(scanner, place, "NaN and infinity are not coordinates.", "Expected a finite number");
    ts_scan_fail(scanner, place, NULL, "Expected a number");
}

void ts_expect_char(TsScanner *scanner, char wanted)
{
    if (!ts_accept_char(scanner, wanted))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \"%c\"", wanted);
}

void ts_expect_end(TsScanner *scanner)
{
    if (ts_peek(scanner) != TS_END)
        ts_scan_fail(scanner, scanner->at, NULL, "Unexpected text follows the end");
}

/* One line of valid UTF-8, whatever the text holds. */
static void copy_excerpt(const char *at, const char *end, char *excerpt)
{
    for (int count = 0; count < EXCERPT_CHARACTERS && at < end; count++) {
        uint32_t code = 0;
        const int length = decode_character(at, end, &code);
        if (length == 0 || code < ' ' || code == 0x7F || is_space(code)) {
            *excerpt++ = length != 0 && is_space(code) ? ' ' : '?';
        } else {
            memcpy(excerpt, at, (size_t)length);
            excerpt += length;
        }
        at += length == 0 ? 1 : length;
    }
    memcpy(excerpt, at < end ? "..." : "\0\0\0", sizeof "...");
}

_Noreturn static void fail_at(const TsScanner *scanner, TsErrorKind kind, const char *headline,
                              const char *place, const char *hint, const char *cause)
{
    size_t position = 1;
    for (const char *at = scanner->start; at < place; at++)
        position += ((unsigned char)*at & 0xC0) != 0x80;
    if (place == scanner->end)
        ts_fail(scanner->ctx, kind, headline, hint, "%s at character %zu, where the text ends.", cause,
                position);
    char excerpt[EXCERPT_CHARACTERS * sizeof(uint32_t) + sizeof "..."];
    copy_excerpt(scanner->quoted + (place - scanner->start),
                 scanner->quoted + (scanner->end - scanner->start), excerpt);
    ts_fail(scanner->ctx, kind, headline, hint, "%s at character %zu, near \"%s\".", cause, position,
            excerpt);
}

void ts_scan_fail(const TsScanner *scanner, const char *place, const char *hint, const char *cause, ...)
{
    char sentence[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, cause);
    (void)vsnprintf(sentence, sizeof sentence, cause, arguments);
    va_end(arguments);
    fail_at(scanner, TS_ERROR_SYNTAX, scanner->headline, place, hint, sentence);
}

void ts_scan_fail_as(const TsScanner *scanner, TsErrorKind kind, const char *headline, const char *place,
                     const char *hint, const char *cause, ...)
{
    char sentence[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, cause);
    (void)vsnprintf(sentence, sizeof sentence, cause, arguments);
    va_end(arguments);
    fail_at(scanner, kind, headline, place, hint, sentence);
}
