#include "support/check.h"
#include "support/random.h"

#include "text/scanner.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The copy has no terminator, so the sanitizer sees any read past the end. */
static TsScanner scan(const char *text)
{
    TsContext *ctx = test_context();
    const size_t length = strlen(text);
    return ts_scanner(ctx, memmove(TS_NEW(ctx, char, length), text, length), length, "bad text");
}

static void assert_reads_like_strtod(const char *text)
{
    TsScanner scanner = scan(text);
    if (ts_expect_number(&scanner) != strtod(text, NULL) || scanner.at != scanner.end)
        fail_msg("%s is misread", text);
}

TEST(numbers_are_correctly_rounded)
{
    const char *const hard[] = {"9007199254740993",
                                "9007199254740995",
                                "9007199254740993.0000000000000000000001",
                                "4503599627370496.5",
                                "4503599627370497.5",
                                "9007199254740991.5",
                                "1e23",
                                "8.41e21",
                                "2.2250738585072011e-308",
                                "4.9e-324",
                                "2e-324",
                                "1e-99999999999999999999",
                                "1.7976931348623157e308",
                                "18446744073709551616",
                                "0e999",
                                "-.5",
                                "+5.",
                                "000.000"};
    for (size_t i = 0; i < sizeof hard / sizeof *hard; i++)
        assert_reads_like_strtod(hard[i]);
    Random random = {1};
    char text[1200];
    for (int i = 0; i < 100000; i++) {
        const double value = ldexp(random_between(&random, -1, 1), random_index(&random, 400) - 200);
        (void)snprintf(text, sizeof text, "%.*g", 1 + random_index(&random, 21), value);
        assert_reads_like_strtod(text);
    }
    (void)snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    assert_reads_like_strtod(text);
}

TEST(the_low_part_completes_a_decimal)
{
    TsScanner scanner = scan("0.1");
    TsWide tenth = {0, 0};
    assert_true(ts_accept_number(&scanner, &tenth));
    assert_near(ts_wide_sub(ts_wide_times(tenth, 10), ts_wide(1)).hi, 0, 0x1p-100);
}

TEST(a_number_stops_where_its_grammar_does)
{
    TsScanner scanner = scan("2e+x \xE2\x88\x92"
                             "1e\xE2\x88\x92"
                             "1 -0 - 1");
    assert_true(ts_expect_number(&scanner) == 2);
    assert_true(ts_accept(&scanner, "E+X"));
    assert_true(ts_expect_number(&scanner) == -0.1);
    assert_false(signbit(ts_expect_number(&scanner)));
    TsWide number;
    assert_false(ts_accept_number(&scanner, &number));
    assert_true(ts_accept_minus(&scanner));
}

TEST(words_are_whole_and_of_any_case)
{
    TsScanner scanner = scan("\xEF\xBB\xBF\r\n\xC2\xA0"
                             "Orb oR");
    assert_false(ts_accept_word(&scanner, "or"));
    assert_true(ts_accept_word(&scanner, "ORB"));
    assert_false(ts_accept(&scanner, "orb"));
    assert_true(ts_accept_word(&scanner, "or"));
    assert_int_equal(ts_peek(&scanner), TS_END);
}

TEST(a_failure_counts_characters_and_quotes_valid_text)
{
    TsScanner scanner = scan("\xC2\xA0\xC2\xA0"
                             "a\n\xC3\xA9\xFF\xE2\x88");
    assert_true(TEST_FAILS(ts_expect_char(&scanner, '(')));
    assert_int_equal(test_host.report.kind, TS_ERROR_SYNTAX);
    assert_string_equal(test_host.report.detail, "Expected \"(\" at character 3, near \"a \xC3\xA9???\".");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_correctly_rounded),
                                       cmocka_unit_test(the_low_part_completes_a_decimal),
                                       cmocka_unit_test(a_number_stops_where_its_grammar_does),
                                       cmocka_unit_test(words_are_whole_and_of_any_case),
                                       cmocka_unit_test(a_failure_counts_characters_and_quotes_valid_text)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
