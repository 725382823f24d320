/* A formula is the same value in every spelling, and the plain one means what it always has. */
#include "support/shapes.h"

#include "formula/formula.h"
#include "formula/respell.h"
#include "support/forms.h"
#include "support/random.h"

#include <stdio.h>

enum {
    PLAIN,
    LATEX,
    WOLFRAM,
    NUMPY,
    DIALECTS
};

typedef struct Spelled {
    char texts[DIALECTS][2048];
} Spelled;

typedef const char *const Form[DIALECTS];

static Form LEAVES[] = {{"x", "x", "x", "X"},
                        {"y", "{y}", "y", "Y"},
                        {"(x/3)", "\\frac x3", "(1/3 x)", "(x/3.)"},
                        {"(2y)", "\\left(2y\\right)", "(2 y)", "(2*y)"},
                        {"(1/2)", "\\frac12", "Rational[1, 2]", "0.5"},
                        {"pi", "\\pi ", "Pi", "np.pi"}};

static Form OPERATIONS[] = {
    {"(%s + %s)", "\\left(%s+%s\\right)", "(%s + %s)", "(%s + %s)"},
    {"(%s - %s)", "\\left[%s-%s\\right]", "(%s - %s)", "(%s - %s)"},
    {"(%s * %s)", "\\bigl(%s\\cdot %s\\bigr)", "(%s %s)", "(%s*%s)"},
    {"(%s / %s)", "\\frac{%s}{%s}", "(%s/%s)", "(%s/%s)"},
    {"max(%s, %s)", "\\max\\left(%s,\\ %s\\right)", "Max[{%s, %s}]", "np.maximum(%s, %s)"},
    {"min(%s, %s)", "\\min\\{%s,%s\\}", "Min[%s, %s]", "numpy.minimum(%s, %s)"},
    {"sqrt(%s^2 + %s^2)", "\\sqrt{%s^{2}+%s^2}", "Sqrt[%s^2 + Power[%s, 2]]", "math.hypot(%s, %s)"},
    {"abs(%s)", "\\left|%s\\right|", "Abs[%s]", "np.abs(%s)"},
    {"abs(%s)", "\\operatorname{abs}\\left(%s\\right)", "RealAbs[%s]", "np.absolute(%s)"},
    {"sqrt(%s)", "\\sqrt{%s}", "Sqrt[%s]", "np.sqrt(%s)"},
    {"(%s^(1/3))", "\\sqrt[3]{%s}", "Surd[%s, 3]", "np.power(%s, 1/3)"},
    {"(%s^2)", "{%s^{2}}", "Power[%s, 2]", "np.square(%s)"}};

static Form COMPARISONS[] = {
    {"(%s <= %s)", "\\left(%s\\le %s\\right)", "(%s \\[LessEqual] %s)", "(%s <= %s)"},
    {"(%s > %s)", "{%s\\gt %s}", "(%s > %s)", "(%s > %s)"}};

static Form CONNECTIVES[] = {{"%s and %s", "%s\\land %s", "And[%s, %s]", "%s & %s"},
                             {"%s and %s", "%s\\left\\{%s\\right\\}", "%s && %s", "np.logical_and(%s, %s)"},
                             {"%s or not %s", "$%s\\vee\\neg %s$", "%s || Not[%s]", "%s|~%s"},
                             {"%s xor %s", "%s\\text{ xor }%s", "Xor[%s, %s]", "%s ^ %s"}};

#define RANDOM_FORM(random, forms) ((forms)[random_index(random, sizeof(forms) / sizeof *(forms))])

static Spelled spell(Form form, const Spelled *a, const Spelled *b)
{
    Spelled made;
    for (int i = 0; i < DIALECTS; i++)
        (void)snprintf(made.texts[i], sizeof made.texts[i], form[i], a->texts[i], b->texts[i]);
    return made;
}

static Spelled random_expression(Random *random, int depth)
{
    static const Spelled nothing;
    if (depth == 0)
        return spell(RANDOM_FORM(random, LEAVES), &nothing, &nothing);
    const Spelled a = random_expression(random, depth - 1);
    const Spelled b = random_expression(random, random_index(random, depth));
    return spell(RANDOM_FORM(random, OPERATIONS), &a, &b);
}

static Spelled random_comparison(Random *random)
{
    const Spelled a = random_expression(random, 2);
    const Spelled b = random_expression(random, random_index(random, 2));
    return spell(RANDOM_FORM(random, COMPARISONS), &a, &b);
}

/* The stored value, or the headline of the error; for free_text. */
static TsText outcome(const char *text)
{
    static const TsBox clip = {{-3, -3}, {3, 3}};
    static TsRegion region;
    TsContext *ctx = test_context();
    if (!TEST_FAILS(region = ts_read_formula(ctx, text, strlen(text), &clip)))
        return kept_text(encoded(ctx, &region));
    if (test_host.report.kind == TS_ERROR_SYNTAX)
        fail_msg("%s: %s", text, test_host.report.detail);
    return kept_text(text_of(test_host.report.headline));
}

TEST(every_spelling_gives_the_same_bytes)
{
    uint64_t made = 0;
    for (uint64_t seed = 0; seed < trials(100); seed++) {
        Random random = {seed};
        const Spelled a = random_comparison(&random);
        const Spelled b = random_comparison(&random);
        const Spelled formula = spell(RANDOM_FORM(&random, CONNECTIVES), &a, &b);
        const TsText plain = outcome(formula.texts[PLAIN]);
        made += plain.bytes[0] == '\0';
        for (int dialect = LATEX; dialect < DIALECTS; dialect++) {
            const TsText other = outcome(formula.texts[dialect]);
            if (!same_text(plain, other))
                fail_msg("%s differs from %s", formula.texts[dialect], formula.texts[PLAIN]);
            free_text(other);
        }
        free_text(plain);
    }
    assert_true(made > trials(80));
}

/* These are all the tokens of release 1.1 that have letters, with some of the others. */
TEST(respelling_leaves_plain_text_alone)
{
    static const char *const tokens[] = {
        "x",      "y",      "pi",     "sqrt", "abs",  "min",     "max",     "pow",   "power",
        "sin",    "cos",    "tan",    "cot",  "sec",  "csc",     "asin",    "acos",  "atan",
        "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh",    "asinh",   "acosh", "atanh",
        "exp",    "ln",     "log10",  "log2", "cbrt", "radians", "degrees", "and",   "or",
        "xor",    "not",    "1e2",    ".5",   "2.",   "(",       ")",       "|",     " "};
    const size_t count = sizeof tokens / sizeof *tokens;
    for (size_t i = 0; i < count * count * count; i++) {
        char text[32];
        const int length = snprintf(text, sizeof text, "%s%s%s", tokens[i % count], tokens[i / count % count],
                                    tokens[i / count / count]);
        assert_memory_equal(ts_respelled(ts_scanner(test_context(), text, (size_t)length, "")).start, text,
                            length);
    }
}

/* Each has a sign that is also part of a later spelling. The areas are from mathematics. */
TEST(formulas_of_release_1_1_keep_their_meaning)
{
    static const struct {
        const char *text;
        double area;
    } cases[] = {{"(|x| < 1)||(|y| < 1)", 20},
                 {"(x > 2)|||y| < 1", 16},
                 {"|x| < 1|y|", 18},
                 {"(1)|x| < (y)^2 / 3 and (x) > 0", 6},
                 {"(x)^(2) < 1", 12},
                 {"not (x < 0) && (y < 0)", 9},
                 {"not x < 0 and y < 0 || x < -2", 15},
                 {"!(x < 0) xor (y < 0) && (x < 1)", 24},
                 {"x > 0 or(y > 0)and(y < 1)", 21},
                 {"0 < y < x^1/3", 1.5},
                 {"0 < y < x^0.5^-1 / 9", 2},
                 {"0 < y < 2.*x/2.", 4.5},
                 {"0 < y < max((x), 0)", 4.5},
                 {"0 < y < sqrt(4)(1/2)", 6},
                 {"0 < y < degrees(pi) / 90 + cbrt(-1)", 6}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        TsContext *ctx = test_context();
        const char *text = cases[i].text;
        const double area =
            area_of(ctx, ts_read_formula(ctx, text, strlen(text), &(TsBox){{-3, -3}, {3, 3}}));
        if (!(fabs(area - cases[i].area) < 1e-13))
            fail_msg("%s has area %.17g", text, area);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_spelling_gives_the_same_bytes),
                                       cmocka_unit_test(respelling_leaves_plain_text_alone),
                                       cmocka_unit_test(formulas_of_release_1_1_keep_their_meaning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
