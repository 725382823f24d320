#include "format/json.h"

#include <ctype.h>
#include <stdlib.h>

/* After a backslash. */
static char read_escape(TsScanner *scanner)
{
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *place = scanner->at - 1;
    const ptrdiff_t left = scanner->end - scanner->at;
    const char *letter = left > 0 ? memchr(letters, *scanner->at, sizeof letters - 1) : NULL;
    if (letter != NULL) {
        scanner->at++;
        return meanings[letter - letters];
    }
    char digits[5] = "";
    if (left > 4 && *scanner->at == 'u')
        memcpy(digits, scanner->at + 1, 4);
    for (int i = 0; i < 4; i++)
        if (!isxdigit((unsigned char)digits[i]))
            ts_scan_fail(scanner, place, NULL, "A string has an invalid escape");
    scanner->at += sizeof digits;
    const long code = strtol(digits, NULL, 16);
    return (char)(code > 0 && code < 0x80 ? code : '?');
}

TsJsonName ts_json_name(TsScanner *scanner)
{
    const char *place = ts_skip_space(scanner);
    if (!ts_accept_char(scanner, '"'))
        ts_scan_fail(scanner, place, "JSON puts keys and strings in straight double quotes.",
                     "Expected a string");
    TsJsonName name = {""};
    for (size_t length = 0; scanner->at < scanner->end; ts_tick(scanner->ctx, 1)) {
        char byte = *scanner->at++;
        if (byte == '"')
            return name;
        if (byte == '\\')
            byte = read_escape(scanner);
        if (length + 1 < sizeof name.text)
            name.text[length++] = byte;
    }
    ts_scan_fail(scanner, place, NULL, "A string is not closed");
}

bool ts_json_name_is(const TsJsonName *name, const char *wanted)
{
    for (const char *at = name->text; ts_lower(*at) == ts_lower(*wanted); at++, wanted++)
        if (*at == '\0')
            return true;
    return false;
}

static bool goes_on(TsScanner *scanner, int64_t taken, char closer)
{
    if (ts_accept_char(scanner, closer))
        return false;
    if (taken > 0 && !ts_accept_char(scanner, ','))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \",\" or \"%c\"", closer);
    return true;
}

bool ts_json_array_goes_on(TsScanner *scanner, int64_t taken)
{
    return goes_on(scanner, taken, ']');
}

static TsJsonName read_key(TsScanner *scanner)
{
    const TsJsonName key = ts_json_name(scanner);
    ts_expect_char(scanner, ':');
    return key;
}

/* Numbers are not converted, so one in a foreign member may be of any size. */
static void skip_scalar(TsScanner *scanner)
{
    const char *place = scanner->at;
    TsDecimal decimal;
    (void)(ts_accept_char(scanner, '+') || ts_accept_minus(scanner));
    if (ts_accept_decimal(scanner, &decimal))
        return;
    scanner->at = place;
    if (!ts_accept_word(scanner, "null") && !ts_accept_word(scanner, "true") &&
        !ts_accept_word(scanner, "false"))
        ts_scan_fail(scanner, place, "JSON has no NaN, no infinity, and no comma after the last item.",
                     "Expected a value");
}

/* Recursion stops at TS_MAX_SHAPE_DEPTH. */
static void skip_value(TsSource *source, int depth)
{
    TsScanner *scanner = &source->scanner;
    ts_require_depth(source, depth);
    ts_tick(scanner->ctx, 1);
    if (ts_accept_char(scanner, '[')) {
        for (int64_t taken = 0; goes_on(scanner, taken, ']'); taken++)
            skip_value(source, depth + 1);
    } else if (ts_accept_char(scanner, '{')) {
        for (int64_t taken = 0; goes_on(scanner, taken, '}'); taken++) {
            (void)read_key(scanner);
            skip_value(source, depth + 1);
        }
    } else if (ts_peek(scanner) == '"') {
        (void)ts_json_name(scanner);
    } else {
        skip_scalar(scanner);
    }
}

void ts_json_members(TsSource *source, const char *const *keys, int count, const char **values)
{
    TsScanner *scanner = &source->scanner;
    uint32_t found_exactly = 0;
    uint32_t ambiguous = 0; /* found in several other letter cases */
    for (int i = 0; i < count; i++)
        values[i] = NULL;
    ts_expect_char(scanner, '{');
    for (int64_t taken = 0; goes_on(scanner, taken, '}'); taken++) {
        const char *place = ts_skip_space(scanner);
        const TsJsonName key = read_key(scanner);
        for (int i = 0; i < count; i++) {
            if (!ts_json_name_is(&key, keys[i]))
                continue;
            const bool is_exact = strcmp(key.text, keys[i]) == 0;
            if (is_exact && (found_exactly >> i & 1) != 0)
                ts_scan_fail(scanner, place, NULL, "The key \"%s\" is repeated", keys[i]);
            ambiguous |= (uint32_t)(values[i] != NULL) << i;
            if (values[i] == NULL || is_exact)
                values[i] = ts_skip_space(scanner);
            found_exactly |= (uint32_t)is_exact << i;
        }
        skip_value(source, 2);
    }
    for (int i = 0; i < count; i++)
        if (((ambiguous & ~found_exactly) >> i & 1) != 0)
            values[i] = NULL;
}
