#include "text/decimal.h"

#include "text/byte_order.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* So many digits always fit 64 bits. */
#define MOST_DIGITS 19

/* Digits are printed in groups of as many as a word has bytes. */
#define GROUP 8
#define GROUP_LIMIT 100000000
#define ALL_ZEROS UINT64_C(0x3030303030303030)

/* From this shift on, a number is under GROUP_LIMIT, and its ulp under 1 / GROUP_LIMIT. */
#define GROUP_SHIFT 27

/* The bit of a significand that a double does not store. */
#define LEADING_BIT (UINT64_C(1) << 52)

static const uint64_t POWERS_OF_TEN[MOST_DIGITS] = {1,
                                                    10,
                                                    100,
                                                    1000,
                                                    10000,
                                                    100000,
                                                    1000000,
                                                    10000000,
                                                    100000000,
                                                    1000000000,
                                                    10000000000,
                                                    100000000000,
                                                    1000000000000,
                                                    10000000000000,
                                                    100000000000000,
                                                    1000000000000000,
                                                    10000000000000000,
                                                    100000000000000000,
                                                    1000000000000000000};

/* A positive, normal double is significand / 2^shift. */
typedef struct Binary {
    uint64_t significand;
    int shift;
} Binary;

static uint64_t bits_of(double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static Binary binary_of(double number)
{
    return (Binary){bits_of(number) % LEADING_BIT + LEADING_BIT, 1075 - (int)(bits_of(number) / LEADING_BIT)};
}

/* Two words side by side, and the same bits in smaller lanes. */
typedef uint64_t Groups __attribute__((vector_size(16)));
typedef uint32_t Halves __attribute__((vector_size(16)));
typedef uint16_t Quarters __attribute__((vector_size(16)));

static inline uint64_t halves_of(uint32_t number)
{
    return number / 10000 | (uint64_t)(number % 10000) << 32;
}

/*
 * The digits of two numbers under GROUP_LIMIT, one to a byte, the first in the lowest. Each is split into
 * halves, quarters and eighths, all parts at once.
 */
static inline Groups groups_of(uint64_t first, uint64_t second)
{
    const Quarters halves = (Quarters)(Groups){halves_of((uint32_t)first), halves_of((uint32_t)second)};
    const Quarters hundreds = halves / 100;
    const Quarters quarters = hundreds | (Quarters)((Halves)(halves - hundreds * 100) << 16);
    const Quarters tens = quarters / 10;
    return (Groups)(tens | (quarters - tens * 10) << 8);
}

static inline void put_group(uint64_t group, char *digits)
{
    const uint64_t characters = group | ALL_ZEROS;
    ts_copy_reals(digits, &characters, 1, TS_LITTLE_ENDIAN);
}

static inline char *put_without_leading_zeros(uint64_t group, char *digits)
{
    const int zeros = __builtin_ctzll(group | UINT64_C(1) << 8 * (GROUP - 1)) / 8;
    put_group(group >> 8 * zeros, digits);
    return digits + GROUP - zeros;
}

char *ts_print_whole(uint64_t whole, char *digits)
{
    const Groups groups = groups_of(whole / GROUP_LIMIT, whole % GROUP_LIMIT);
    if (whole < GROUP_LIMIT)
        return put_without_leading_zeros(groups[1], digits);
    digits = put_without_leading_zeros(groups[0], digits);
    put_group(groups[1], digits);
    return digits + GROUP;
}

/* Puts `count` decimals, which are not all zeros, without those zeros that end them. */
static inline char *put_decimals(uint64_t decimals, int count, char *digits)
{
    for (; count > 2 * GROUP; count--) {
        *digits++ = (char)('0' + decimals / POWERS_OF_TEN[count - 1]);
        decimals %= POWERS_OF_TEN[count - 1];
        if (decimals == 0)
            return digits;
    }
    decimals *= POWERS_OF_TEN[2 * GROUP - count];
    const Groups groups = groups_of(decimals / GROUP_LIMIT, decimals % GROUP_LIMIT);
    const uint64_t first = groups[0];
    const uint64_t second = groups[1];
    put_group(first, digits);
    put_group(second, digits + GROUP);
    return digits + (second != 0 ? 2 * GROUP : GROUP) - __builtin_clzll(second != 0 ? second : first) / 8;
}

/* Multiplies a fraction, in units of 2^-64, and returns the whole part that it sheds. */
static inline uint64_t scale_fraction(uint64_t *fraction, uint64_t factor)
{
#ifdef __SIZEOF_INT128__
    const uint64_t whole = (uint64_t)((unsigned __int128)*fraction * factor >> 64);
#else
    const uint64_t lower =
        (*fraction >> 32) * (uint32_t)factor + ((*fraction & UINT32_MAX) * (uint32_t)factor >> 32);
    const uint64_t upper = (*fraction & UINT32_MAX) * (factor >> 32) + (uint32_t)lower;
    const uint64_t whole = (*fraction >> 32) * (factor >> 32) + (lower >> 32) + (upper >> 32);
#endif
    *fraction *= factor;
    return whole;
}

/* The fraction of a double, times a power of ten. */
typedef struct Scaled {
    uint64_t decimals;
    uint64_t rest;      /* in units of 2^-64 */
    uint64_t is_enough; /* 1 if the nearest whole number of decimals reads back as the double, else 0 */
} Scaled;

/* `is_enough` means something only if the last decimal is worth more than an ulp. */
static inline Scaled scaled_fraction(Binary binary, int count)
{
    Scaled scaled = {.rest = binary.significand << (64 - binary.shift)};
    scaled.decimals = scale_fraction(&scaled.rest, POWERS_OF_TEN[count]);
    const uint64_t half_ulp = POWERS_OF_TEN[count] << (63 - binary.shift);
    scaled.is_enough = scaled.rest + half_ulp < 2 * half_ulp;
    return scaled;
}

/*
 * What reads back as a double lies within half an ulp of it. Take the most decimals whose last is worth more
 * than an ulp: at most one number with so many is that near, and then no other is as short. If there is none,
 * one more decimal is always enough. The ends of the interval have more decimals than either, so it does not
 * matter which way they round; and a power of two, whose interval is lopsided, is printed exactly.
 */
static __attribute__((noinline)) char *put_shortest(Binary binary, char *digits)
{
    digits = ts_print_whole(binary.significand >> binary.shift, digits);
    if (binary.significand << (64 - binary.shift) == 0)
        return digits;
    *digits++ = '.';
    const int count = binary.shift * 1233 >> 12; /* times the logarithm of 2 */
    Scaled scaled = scaled_fraction(binary, count);
    const uint64_t shorter = 10 * (scaled.decimals + (scaled.rest >> 63));
    const uint64_t last = scale_fraction(&scaled.rest, 10);
    const bool rounds_up = scaled.rest > (UINT64_C(1) << 63) - last % 2; /* a tie goes to the even digit */
    const uint64_t longer = 10 * scaled.decimals + last + rounds_up;
    /* Which of the two it is, is as good as random, so there is no branch. */
    return put_decimals(longer ^ ((shorter ^ longer) & -scaled.is_enough), count + 1, digits);
}

char *ts_print_plain_decimal(double number, char *digits)
{
    const double size = fabs(number);
    if (!(size >= 0x1p-11 && size < 1e15))
        return NULL;
    const Binary binary = binary_of(size);
    *digits = '-';
    digits += number < 0;
    /* Most numbers that were typed or surveyed have one group on each side of the point. */
    const Scaled scaled = scaled_fraction(binary, GROUP);
    if (!scaled.is_enough || binary.shift < GROUP_SHIFT)
        return put_shortest(binary, digits);
    const Groups groups =
        groups_of(binary.significand >> binary.shift, scaled.decimals + (scaled.rest >> 63));
    digits = put_without_leading_zeros(groups[0], digits);
    if (groups[1] == 0)
        return digits;
    *digits++ = '.';
    put_group(groups[1], digits);
    return digits + GROUP - __builtin_clzll(groups[1]) / 8;
}

/* The number that has these digits. */
static inline uint64_t number_of(uint64_t group)
{
    const uint64_t quarters = (10 * group + (group >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    const uint64_t halves = (100 * quarters + (quarters >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    return (uint32_t)(10000 * halves + (halves >> 32));
}

/* Appends the digits at `at` to an integer, and returns where they end. */
static inline const char *take_digits(const char *at, const char *end, uint64_t *integer)
{
    for (; end - at >= GROUP; at += GROUP) {
        uint64_t group = 0;
        ts_copy_reals(&group, at, 1, TS_LITTLE_ENDIAN);
        group ^= ALL_ZEROS;
        /* The high bit is set in the first byte that is over 9. */
        const uint64_t others =
            ((group + UINT64_C(0x7676767676767676)) | group) & UINT64_C(0x8080808080808080);
        if (others != 0) {
            const int count = __builtin_ctzll(others) / 8;
            *integer = *integer * POWERS_OF_TEN[count] + number_of(group << 8 << 8 * (GROUP - 1 - count));
            return at + count;
        }
        *integer = *integer * GROUP_LIMIT + number_of(group);
    }
    for (; at < end && *at >= '0' && *at <= '9'; at++)
        *integer = *integer * 10 + (uint64_t)(*at - '0');
    return at;
}

/*
 * The quotient of an integer that no double holds is rounded twice, and can be an ulp off. The remainder
 * tells which way; it is small, so it comes out right although its two terms overflow. False at a tie, and
 * next to a power of two, where the ulp changes.
 */
static bool correct_quotient(uint64_t integer, uint64_t divisor, double *quotient)
{
    const Binary binary = binary_of(*quotient);
    if (binary.shift < 0 || binary.shift >= 64 || binary.significand <= LEADING_BIT + 1)
        return false;
    const int64_t twice_remainder = 2 * (int64_t)((integer << binary.shift) - binary.significand * divisor);
    const int64_t step = (twice_remainder > (int64_t)divisor) - (twice_remainder < -(int64_t)divisor);
    const int64_t left = twice_remainder - 2 * step * (int64_t)divisor;
    const uint64_t bits = bits_of(*quotient) + (uint64_t)step;
    memcpy(quotient, &bits, sizeof bits);
    return left < (int64_t)divisor && left > -(int64_t)divisor;
}

const char *ts_read_plain_decimal(const char *at, const char *end, double *number)
{
    const bool is_negative = at < end && *at == '-';
    const char *first = at + is_negative;
    /* A longer run of digits is declined without being read to its end. */
    const char *limit = end - first > MOST_DIGITS + GROUP ? first + MOST_DIGITS + GROUP : end;
    uint64_t integer = 0;
    const char *stop = take_digits(first, limit, &integer);
    const size_t wholes = (size_t)(stop - first);
    size_t decimals = 0;
    if (stop < limit && *stop == '.') {
        const char *fraction = stop + 1;
        stop = take_digits(fraction, limit, &integer);
        decimals = (size_t)(stop - fraction);
    }
    if (wholes == 0 || decimals >= MOST_DIGITS || wholes + decimals > MOST_DIGITS ||
        (stop < end && (*stop == 'e' || *stop == 'E')))
        return NULL;
    const uint64_t divisor = POWERS_OF_TEN[decimals];
    double size = (double)integer / (double)(int64_t)divisor;
    if (integer > 2 * LEADING_BIT && !correct_quotient(integer, divisor, &size))
        return NULL;
    *number = is_negative ? 0 - size : size;
    return stop;
}
