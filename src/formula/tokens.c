#include "formula/tokens.h"

TsComparison ts_accept_comparison(TsScanner *scanner)
{
    static const struct {
        const char *token;
        TsComparison relation;
    } spellings[] = {{"<>", TS_UNEQUAL}, {"!=", TS_UNEQUAL},  {"≠", TS_UNEQUAL},  {"<=", TS_AT_MOST},
                     {"=<", TS_AT_MOST}, {"<", TS_AT_MOST},   {"≤", TS_AT_MOST},  {"⩽", TS_AT_MOST},
                     {"≦", TS_AT_MOST},  {">=", TS_AT_LEAST}, {">", TS_AT_LEAST}, {"≥", TS_AT_LEAST},
                     {"⩾", TS_AT_LEAST}, {"≧", TS_AT_LEAST},  {"==", TS_EQUAL},   {"=", TS_EQUAL}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (ts_accept(scanner, spellings[i].token))
            return spellings[i].relation;
    return TS_NO_COMPARISON;
}

char ts_open_bracket(TsScanner *scanner)
{
    const char close = ts_closing_bracket(ts_peek(scanner));
    if (close == '\0')
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \"(\"");
    scanner->at++;
    return close;
}

static bool bracket_holds(TsScanner scanner, bool (*is_sought)(TsScanner *scanner, int depth))
{
    if (ts_closing_bracket(ts_peek(&scanner)) == '\0')
        return false;
    scanner.at++;
    for (int depth = 1; depth > 0 && depth <= TS_MAX_NESTING && ts_peek(&scanner) != TS_END; scanner.at++) {
        const char next = *scanner.at;
        ts_tick(scanner.ctx, 4);
        if (is_sought(&scanner, depth))
            return true;
        depth += (ts_closing_bracket(next) != '\0') - (next == ')' || next == ']' || next == '}');
    }
    return false;
}

static bool is_relation(TsScanner *scanner, int depth)
{
    (void)depth;
    return ts_accept_comparison(scanner) != TS_NO_COMPARISON;
}

static bool is_own_comma(TsScanner *scanner, int depth)
{
    return depth == 1 && ts_peek(scanner) == ',';
}

bool ts_at_bracketed_condition(TsScanner scanner)
{
    return bracket_holds(scanner, is_relation);
}

bool ts_at_list(TsScanner scanner)
{
    return bracket_holds(scanner, is_own_comma);
}
