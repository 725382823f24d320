#include "formula/respell.h"

#include <string.h>

/* The plain spelling is the shorter, and starts with a blank so that it joins nothing before it. */
typedef struct Spelling {
    const char *foreign, *plain;
} Spelling;

/* The first that fits is taken. */
static const Spelling COMMANDS[] = {{"\\frac", "\\frac"},
                                    {"\\dfrac", "\\frac"},
                                    {"\\tfrac", "\\frac"},
                                    {"\\sqrt", "\\sqrt"},
                                    {"\\left|", " abs("},
                                    {"\\left\\vert", " abs("},
                                    {"\\lvert", " abs("},
                                    {"\\right|", " )"},
                                    {"\\right\\vert", " )"},
                                    {"\\rvert", " )"},
                                    {"\\vert", " |"},
                                    {"\\le", " <="},
                                    {"\\leq", " <="},
                                    {"\\leqq", " <="},
                                    {"\\leqslant", " <="},
                                    {"\\lt", " <"},
                                    {"\\ge", " >="},
                                    {"\\geq", " >="},
                                    {"\\geqq", " >="},
                                    {"\\geqslant", " >="},
                                    {"\\gt", " >"},
                                    {"\\ne", " <>"},
                                    {"\\neq", " <>"},
                                    {"\\[LessEqual]", " <="},
                                    {"\\[GreaterEqual]", " >="},
                                    {"\\[Pi]", " pi"},
                                    {"\\cdot", " *"},
                                    {"\\times", " *"},
                                    {"\\ast", " *"},
                                    {"\\div", " /"},
                                    {"\\land", " &&"},
                                    {"\\wedge", " &&"},
                                    {"\\lor", " ||"},
                                    {"\\vee", " ||"},
                                    {"\\oplus", " xor"},
                                    {"\\neg", " !"},
                                    {"\\lnot", " !"},
                                    {"\\{", " {"},
                                    {"\\}", " }"},
                                    {"\\lbrace", " {"},
                                    {"\\rbrace", " }"},
                                    {"\\&", " &"}};

/* These only set a size or a space, or mark where a formula starts and ends. */
static const char *const LAYOUT[] = {
    "\\left",  "\\right", "\\big",   "\\bigl",         "\\bigr",      "\\Big", "\\Bigl", "\\Bigr", "\\bigg",
    "\\biggl", "\\biggr", "\\Bigg",  "\\Biggl",        "\\Biggr",     "\\ ",   "\\,",    "\\:",    "\\;",
    "\\!",     "\\quad",  "\\qquad", "\\displaystyle", "\\textstyle", "\\(",   "\\)",    "\\[",    "\\]"};

/* These put a word in braces into another type. */
static const char *const FONTS[] = {"\\operatorname{", "\\mathrm{", "\\text{", "\\textrm{"};

/* A bare "log" could have either base, but these are natural. */
static const Spelling NAMES[] = {{"np.log", " ln"},     {"numpy.log", " ln"},    {"math.log", " ln"},
                                 {"Math.log", " ln"},   {"Log[", " ln["},        {"logical_and", " and"},
                                 {"logical_or", " or"}, {"logical_xor", " xor"}, {"logical_not", " !"},
                                 {"np.", ""},           {"numpy.", ""},          {"linalg.", ""},
                                 {"math.", ""},         {"Math.", ""},           {"sp.", ""},
                                 {"sympy.", ""}};

#define COUNT(table) (sizeof(table) / sizeof *(table))

/* The length of the word if it comes next, whole; else 0. A digit ends a command, but not a name. */
static size_t match(const char *at, const char *end, const char *word)
{
    if (*at != *word)
        return 0;
    const size_t length = strlen(word);
    if (length > (size_t)(end - at) || memcmp(at, word, length) != 0)
        return 0;
    const int next = at + length < end ? at[length] : ' ';
    const bool goes_on = ts_is_letter(next) || (*word != '\\' && (ts_is_digit(next) || next == '_'));
    return ts_is_letter(word[length - 1]) && goes_on ? 0 : length;
}

/* These return how many bytes they have dealt with. */

static size_t replace(char *at, const char *end, const Spelling *table, size_t count)
{
    for (const Spelling *spelling = table; spelling < table + count; spelling++) {
        const size_t length = match(at, end, spelling->foreign);
        const size_t plain_length = length > 0 ? strlen(spelling->plain) : 0;
        for (size_t i = 0; i < length; i++)
            at[i] = *(i < plain_length ? spelling->plain + i : " ");
        if (length > 0)
            return length;
    }
    return 0;
}

static size_t drop_font(char *at, const char *end)
{
    for (size_t i = 0; i < COUNT(FONTS); i++) {
        const size_t length = match(at, end, FONTS[i]);
        char *close = at + length;
        while (length > 0 && close < end && (ts_is_letter(*close) || *close == ' '))
            close++;
        if (length > 0 && close < end && *close == '}') {
            memset(at, ' ', length);
            *close = ' ';
            return (size_t)(close - at);
        }
    }
    return 0;
}

static size_t respell_command(char *at, const char *end)
{
    size_t length = replace(at, end, COMMANDS, COUNT(COMMANDS));
    for (size_t i = 0; i < COUNT(LAYOUT) && length == 0; i++)
        length = replace(at, end, &(Spelling){LAYOUT[i], ""}, 1);
    if (length == 0)
        length = drop_font(at, end);
    /* Any other command, such as \pi or \max, is its name. */
    if (length == 0 && at + 1 < end && ts_is_letter(at[1]))
        *at = ' ';
    return length;
}

TsScanner ts_respelled(TsScanner original)
{
    const size_t size = (size_t)(original.end - original.start);
    char *copy = TS_NEW(original.ctx, char, size + 1);
    for (size_t i = 0; i < size; i++)
        copy[i] = *(original.start[i] == '$' ? " " : original.start + i);
    for (char *at = copy; at < copy + size;) {
        size_t length = 0;
        ts_tick(original.ctx, 1);
        if (*at == '\\')
            length = respell_command(at, copy + size);
        else if (ts_is_letter(*at) && (at == copy || !ts_is_letter(at[-1])))
            length = replace(at, copy + size, NAMES, COUNT(NAMES));
        at += length > 0 ? length : 1;
    }
    TsScanner scanner = ts_scanner(original.ctx, copy, size, original.headline);
    scanner.quoted = original.start;
    return scanner;
}
