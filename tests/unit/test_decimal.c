/* Plain decimals, against the C library's exact conversions and the scanner's general case. */
#include "support/forms.h"
#include "support/random.h"
#include "support/shapes.h"

#include "text/scanner.h"

#include <stdio.h>

#define TEXT_SIZE 64

/* Any bits, few decimals, few bits, and the neighbours of powers of two and of ten. */
static double awkward_number(Random *random)
{
    const double any = ldexp(random_between(random, 1, 2), random_index(random, 60) - 11);
    const double scale = pow(10, random_index(random, 10));
    const double kinds[] = {any, ceil(any * scale) / scale, ceil(any * 64) / 64, exp2(ilogb(any)),
                            pow(10, ceil(log10(any)))};
    const double number = kinds[random_index(random, 5)];
    const int step = random_index(random, 4);
    return step < 2 ? nextafter(number, step == 0 ? 0 : INFINITY) : number;
}

TEST(the_shortest_and_nearest_decimal_is_printed)
{
    Random random = {1};
    for (uint64_t i = 0; i < trials(40000); i++) {
        const double number = awkward_number(&random) * (i % 2 == 0 ? 1 : -1);
        char digits[TS_NUMBER_SIZE];
        char *end = ts_print_plain_decimal(number, digits);
        assert_int_equal(end != NULL, fabs(number) >= 0x1p-11 && fabs(number) < 1e15);
        if (end == NULL)
            continue;
        *end = '\0';
        char wanted[TEXT_SIZE];
        int decimals = 0;
        do
            (void)snprintf(wanted, sizeof wanted, "%.*f", decimals++, number);
        while (strtod(wanted, NULL) != number);
        assert_string_equal(digits, wanted);
    }
}

TEST(whole_numbers_are_printed_at_every_length)
{
    for (uint64_t power = 1; power < UINT64_C(10000000000000000); power *= 10) {
        for (uint64_t whole = power - 1; whole <= power; whole++) {
            char digits[TS_NUMBER_SIZE];
            char wanted[TEXT_SIZE];
            *ts_print_whole(whole, digits) = '\0';
            (void)snprintf(wanted, sizeof wanted, "%llu", (unsigned long long)whole);
            assert_string_equal(digits, wanted);
        }
    }
}

/* Whether the plain reader takes the text. The copy has no terminator, so the sanitizer sees a read past it.
 */
static bool is_read_as_in_general(const char *text)
{
    TsContext *ctx = test_context();
    const size_t length = strlen(text);
    TsScanner general = ts_scanner(ctx, memmove(TS_NEW(ctx, char, length), text, length), length, "bad text");
    double number = NAN;
    const char *end = ts_read_plain_decimal(general.at, general.end, &number);
    if (end == NULL)
        return false;
    const double wanted = ts_expect_any_number(&general);
    if (number != wanted || number != strtod(text, NULL) || !signbit(number) != !signbit(wanted) ||
        end != general.at)
        fail_msg("%s is misread", text);
    return true;
}

TEST(plain_decimals_are_read_as_any_other)
{
    const char *const endings[] = {"", ",", " 12.5, 3 4)", ".5", ":", "/0000000", "\302\2401234567"};
    Random random = {2};
    uint64_t taken = 0;
    for (uint64_t i = 0; i < trials(100000); i++) {
        char text[TEXT_SIZE];
        const double number = awkward_number(&random);
        /* With luck the longer type holds the point half way to the next double. */
        const long double near = number + (long double)(nextafter(number, INFINITY) - number) * (i % 3) / 4;
        (void)snprintf(text, sizeof text, "%.*Lf%s", random_index(&random, 19), i % 2 == 0 ? near : -near,
                       endings[random_index(&random, 7)]);
        taken += is_read_as_in_general(text);
    }
    assert_true(taken > trials(100000) / 2);
    assert_true(is_read_as_in_general("-0.000"));
    assert_true(is_read_as_in_general("7."));
    const char *const declined[] = {"",
                                    "-",
                                    ".5",
                                    "+1",
                                    "1e3",
                                    "2.E1",
                                    "4503599627370498.5",
                                    "12345678901234567890",
                                    "0.0000000000000000000000000000000001"};
    for (size_t i = 0; i < sizeof declined / sizeof *declined; i++)
        assert_false(is_read_as_in_general(declined[i]));
}

TEST(ids_and_points_may_have_any_spelling)
{
    TsContext *ctx = test_context();
    const TsRegion plain = shape(ctx, "POLYGON((0 0,4.5 1,4.5 1, 2 3.25,0 0))");
    const char *const others[] = {"POLYGON((0 0 ,45e-1 +1,\t2  3.25 , -0 .0))",
                                  "POLYGON((0 0 7,4.5 1 7,2 3.25 7,0 0 7))",
                                  "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 3 +, 1 2 -, 2 3 -)",
                                  "REGION/1.0 VERTICES(0 0,2 3.25,4.5 1) EDGES(1.0 30e-1+,+1 2-,002\n3-)"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        const TsRegion other = shape(ctx, others[i]);
        assert_true(same_text(encoded(ctx, &other), encoded(ctx, &plain)));
    }
    const char *const wrong[] = {"POLYGON((0 0,4.5 1 7,2 3.25,0 0))",
                                 "POLYGON((0 0,4.5-1,2 3.25,0 0))",
                                 "POLYGON((0 0,4.5 1.2.3,2 3.25,0 0))",
                                 "POLYGON((0 0,4.5 1,2 3.25,0 0",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 3.5 +, 1 2 -, 2 3 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 4294967299 +, 1 2 -, 2 3 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 3 +, 2 3 -, 1 2 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 4 +, 1 2 -, 2 3 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(0 3 +, 1 2 -, 2 3 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 3 +, 1 2 -, 2 2 -)",
                                 "REGION/1 VERTICES(0 0, 2 3.25, 4.5 1) EDGES(1 3 +, 1 2 -, 2 3 -"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        assert_true(TEST_FAILS(shape(ctx, wrong[i])));
        assert_int_equal(test_host.report.kind, TS_ERROR_SYNTAX);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shortest_and_nearest_decimal_is_printed),
        cmocka_unit_test(whole_numbers_are_printed_at_every_length),
        cmocka_unit_test(plain_decimals_are_read_as_any_other),
        cmocka_unit_test(ids_and_points_may_have_any_spelling),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
