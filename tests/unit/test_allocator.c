/* Exact algebra beside another owner of GMP's and FLINT's hooks, and under a limit on memory. */
#include "support/shapes.h"

#include "algebra/allocator.h"
#include "algebra/exact.h"
#include "algebra/predicates.h"

#include <stdlib.h>

#define HEART "(x^2 + y^2 - 1)^3 <= x^2 y^3 + 1e-30"

static int foreign_calls;

static void *foreign_allocate(size_t size)
{
    foreign_calls++;
    return malloc(size);
}
static void *foreign_reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    foreign_calls++;
    return realloc(block, size);
}
static void foreign_release(void *block, size_t size)
{
    (void)size;
    foreign_calls++;
    free(block);
}

static void assert_hooks_are_foreign(void)
{
    void *(*allocate)(size_t) = NULL;
    void *(*reallocate)(void *, size_t, size_t) = NULL;
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(&allocate, &reallocate, &release);
    assert_true(allocate == foreign_allocate && reallocate == foreign_reallocate &&
                release == foreign_release);
    assert_int_equal(foreign_calls, 0);
}

TEST(foreign_hooks_are_never_used_and_always_put_back)
{
    mp_set_memory_functions(foreign_allocate, foreign_reallocate, foreign_release);
    assert_counts(&test_host.ctx, shape(test_context(), HEART), 1, 0, 0);
    assert_hooks_are_foreign();
    assert_true(TEST_FAILS(shape(&test_host.ctx, "(x + 1e40)^3 <= y and ?")));
    assert_hooks_are_foreign();
    for (volatile long polls = 0;; polls += 1 + polls / 4) {
        TsContext *ctx = test_context();
        test_poll_at_every_tick();
        test_host.polls_left = polls;
        const bool was_cancelled = TEST_FAILS(shape(ctx, HEART));
        assert_hooks_are_foreign();
        if (!was_cancelled)
            break;
    }
    static const TsPoint flat[] = {{0, 0}, {1e90, 1e-300}, {2e90, 2e-300}};
    assert_int_equal(ts_orientation(flat[0], flat[1], flat[2]), 0);
    assert_hooks_are_foreign();
    mp_set_memory_functions(NULL, NULL, NULL);
}

static void hold_bits(TsContext *ctx, ulong bits)
{
    TsContext *scratch = ts_exact_open(ctx);
    fmpz_setbit(ts_new_integer(scratch), bits);
    assert_true(ctx->held > bits / 8);
    ts_exact_close(scratch);
}

TEST(big_integers_count_against_the_limit)
{
    TsContext *ctx = test_context();
    test_host.hooks.memory_limit = 1 << 20;
    hold_bits(ctx, 1 << 22);
    assert_true(ctx->held < 1 << 16);
    assert_true(TEST_FAILS(hold_bits(ctx, 1 << 24)));
    assert_int_equal(test_host.report.kind, TS_ERROR_BUDGET);
    assert_int_equal(ctx->held, 0);
    hold_bits(ctx, 1 << 22);
}

static void abort_in_flint(TsContext *ctx)
{
    (void)ts_exact_open(ctx);
    flint_abort();
}

TEST(an_abort_in_flint_is_an_error)
{
    TsContext *ctx = test_context();
    assert_true(TEST_FAILS(abort_in_flint(ctx)));
    assert_int_equal(test_host.report.kind, TS_ERROR_INTERNAL);
    assert_int_equal(test_host.live_blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(foreign_hooks_are_never_used_and_always_put_back),
                                       cmocka_unit_test(big_integers_count_against_the_limit),
                                       cmocka_unit_test(an_abort_in_flint_is_an_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
