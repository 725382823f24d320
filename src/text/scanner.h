/* scanner.h: a cursor over UTF-8 text as people type it, for every reader of text. */
#ifndef TS_TEXT_SCANNER_H
#define TS_TEXT_SCANNER_H

#include "algebra/wide.h"
#include "base/context.h"
#include "text/decimal.h"

/*
 * The text needs no terminator. Every function that looks at the text first skips white space, which
 * includes line ends, byte-order marks and Unicode's spaces. To go back, assign to `at`.
 */
typedef struct TsScanner {
    TsContext *ctx;
    const char *start, *at, *end;
    const char *headline; /* of its syntax errors */
    const char *quoted;   /* in them, at the same offsets: `start`, unless that is a respelled copy */
} TsScanner;

/* What ts_peek gives when no text is left. */
#define TS_END (-1)

static inline TsScanner ts_scanner(TsContext *ctx, const char *text, size_t length, const char *headline)
{
    return (TsScanner){ctx, text, text, text + length, headline, text};
}

static inline bool ts_is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool ts_is_letter(int byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline int ts_lower(int byte)
{
    return ts_is_letter(byte) ? byte | 0x20 : byte;
}

/* The general case of ts_skip_space. */
const char *ts_skip_any_space(TsScanner *scanner);

/* Returns the new place, which is where the next token starts. Mostly that is after one blank or none. */
static inline const char *ts_skip_space(TsScanner *scanner)
{
    const char *at = scanner->at;
    if (at != scanner->end && *at == ' ')
        scanner->at = ++at;
    return at != scanner->end && *at > ' ' && *at <= '~' ? at : ts_skip_any_space(scanner);
}

/* The next byte, unsigned, or TS_END. */
static inline int ts_peek(TsScanner *scanner)
{
    const char *at = ts_skip_space(scanner);
    return at < scanner->end ? (unsigned char)*at : TS_END;
}

/* Each ts_accept function passes over what it names and returns true, or passes only white space. */
static inline bool ts_accept_char(TsScanner *scanner, char wanted)
{
    const bool found = ts_peek(scanner) == wanted;
    scanner->at += found;
    return found;
}

/* Any UTF-8 text, its ASCII letters in any case. */
bool ts_accept(TsScanner *scanner, const char *token);

/* The same for a word of ASCII letters, if no further one follows. */
static inline bool ts_accept_word(TsScanner *scanner, const char *word)
{
    if ((ts_peek(scanner) | 0x20) != (*word | 0x20))
        return false;
    const char *start = scanner->at;
    if (ts_accept(scanner, word) && (scanner->at == scanner->end || !ts_is_letter(*scanner->at)))
        return true;
    scanner->at = start;
    return false;
}

/* A hyphen, or the minus sign or en dash that word processors make of one. */
bool ts_accept_minus(TsScanner *scanner);

/* An unsigned decimal as written: the digits of `whole` then `fraction`, times 10^exponent. */
typedef struct TsDecimal {
    const char *whole, *fraction; /* either may be empty; `whole` is where the decimal starts */
    size_t whole_length, fraction_length;
    int64_t exponent; /* as written after the e, without the fraction's length; stops growing past 1e15 */
} TsDecimal;

/* 12, 1.5, .5, 5. or 1e-3. An e that no digits follow is left unread. */
bool ts_accept_decimal(TsScanner *scanner, TsDecimal *decimal);

/*
 * A decimal with an optional sign. `hi` is the nearest double and never -0; `lo` brings it to about 100
 * bits if it has at most 19 significant digits and its last is worth 1e-44 to 1e44, and is 0 otherwise.
 * Fails with TS_ERROR_LIMIT if no double is that large.
 */
bool ts_accept_number(TsScanner *scanner, TsWide *number);

/* The general case of ts_expect_number. */
double ts_expect_any_number(TsScanner *scanner);

/* These fail unless what they name comes next. */
static inline double ts_expect_number(TsScanner *scanner)
{
    double number = 0;
    const char *end = ts_read_plain_decimal(ts_skip_space(scanner), scanner->end, &number);
    if (end == NULL)
        return ts_expect_any_number(scanner);
    ts_tick(scanner->ctx, 1);
    scanner->at = end;
    return number;
}

void ts_expect_char(TsScanner *scanner, char wanted);
void ts_expect_end(TsScanner *scanner);

/*
 * Fails with a syntax error. `cause` is the start of a sentence, such as "Expected a number", to which
 * this adds the character position of `place` and a short excerpt. `hint` is a literal or NULL.
 */
_Noreturn void ts_scan_fail(const TsScanner *scanner, const char *place, const char *hint, const char *cause,
                            ...) TS_PRINTF(4, 5);

/* The same for another kind of error, with its own headline. */
_Noreturn void ts_scan_fail_as(const TsScanner *scanner, TsErrorKind kind, const char *headline,
                               const char *place, const char *hint, const char *cause, ...) TS_PRINTF(6, 7);

#endif
