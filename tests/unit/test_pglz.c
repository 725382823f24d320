/* Expanding compressed bytes, sound and corrupt. sql/repeats.sql holds it to the server's own compression. */
#include "support/check.h"

#include "support/random.h"
#include "text/pglz.h"

#include <string.h>

#define MOST_ITEMS 100
#define LONGEST_COPY 273

typedef struct Packing {
    uint8_t packed[4 * MOST_ITEMS], plain[LONGEST_COPY * MOST_ITEMS];
    size_t packed_size, plain_size;
} Packing;

static void add_copy(Packing *packing, Random *random)
{
    const int farthest = random_index(random, 2) == 0 ? 20 : 4095;
    const size_t offset = 1 + (size_t)random_index(random, farthest) % packing->plain_size;
    const size_t length =
        3 + (size_t)random_index(random, random_index(random, 2) == 0 ? 17 : LONGEST_COPY - 2);
    packing->packed[packing->packed_size++] = (uint8_t)(offset >> 8 << 4 | (length < 18 ? length - 3 : 15));
    packing->packed[packing->packed_size++] = (uint8_t)offset;
    if (length >= 18)
        packing->packed[packing->packed_size++] = (uint8_t)(length - 18);
    for (size_t i = 0; i < length; i++, packing->plain_size++)
        packing->plain[packing->plain_size] = packing->plain[packing->plain_size - offset];
}

static void pack_at_random(Packing *packing, Random *random)
{
    packing->packed_size = packing->plain_size = 0;
    size_t control = 0;
    for (int item = 0, count = 1 + random_index(random, MOST_ITEMS); item < count; item++) {
        if (item % 8 == 0)
            packing->packed[control = packing->packed_size++] = 0;
        if (item > 0 && random_index(random, 3) == 0) {
            packing->packed[control] |= 1U << item % 8;
            add_copy(packing, random);
        } else {
            packing->packed[packing->packed_size++] = packing->plain[packing->plain_size++] =
                (uint8_t)random_bits(random);
        }
    }
}

/* Both blocks have just their size, so that a sanitizer sees any step outside. */
static bool expands_to_plain(const Packing *packing, size_t packed_size, size_t size)
{
    TsContext *ctx = test_context();
    const uint8_t *input = memcpy(TS_NEW(ctx, uint8_t, packed_size), packing->packed, packed_size);
    uint8_t *output = TS_NEW_ZEROED(ctx, uint8_t, size + TS_PGLZ_SLACK);
    return ts_pglz_expand(input, packed_size, output, size) && memcmp(output, packing->plain, size) == 0;
}

TEST(only_whole_input_of_the_right_size_expands)
{
    static Packing packing;
    for (uint64_t seed = 0; seed < trials(2000); seed++) {
        Random random = {seed};
        pack_at_random(&packing, &random);
        assert_true(expands_to_plain(&packing, packing.packed_size, packing.plain_size));
        assert_false(expands_to_plain(&packing, packing.packed_size - 1, packing.plain_size));
        assert_false(expands_to_plain(&packing, packing.packed_size, packing.plain_size - 1));
        assert_false(expands_to_plain(&packing, packing.packed_size, packing.plain_size + 1));
        const int spoiled = random_index(&random, (int)packing.packed_size);
        packing.packed[spoiled] = (uint8_t)random_bits(&random);
        (void)expands_to_plain(&packing, packing.packed_size, packing.plain_size);
    }
}

TEST(a_copy_from_before_the_start_or_from_itself_is_refused)
{
    uint8_t output[4 + TS_PGLZ_SLACK];
    assert_true(ts_pglz_expand((const uint8_t[]){2, 'a', 0, 1}, 4, output, 4));
    assert_memory_equal(output, "aaaa", 4);
    assert_false(ts_pglz_expand((const uint8_t[]){2, 'a', 0, 2}, 4, output, 4));
    assert_false(ts_pglz_expand((const uint8_t[]){2, 'a', 0, 0}, 4, output, 4));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_whole_input_of_the_right_size_expands),
        cmocka_unit_test(a_copy_from_before_the_start_or_from_itself_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
