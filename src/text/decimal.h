/*
 * decimal.h: doubles of everyday size to and from plain decimals, in integer arithmetic.
 *
 * Both directions are exact. Each declines what it does not cover, and leaves that to the general method.
 */
#ifndef TS_TEXT_DECIMAL_H
#define TS_TEXT_DECIMAL_H

#include <stdint.h>

/* Room for any printed double, and for what printing writes past its end. */
#define TS_NUMBER_SIZE 40

/* Prints a whole number under 1e16, and returns its end. */
char *ts_print_whole(uint64_t whole, char *digits);

/*
 * Prints the shortest decimal that reads back as the number, and of those the nearest, and returns its end.
 * NULL unless the number's size is from 2^-11 up to 1e15.
 */
char *ts_print_plain_decimal(double number, char *digits);

/*
 * Reads the nearest double, which is never -0, and returns the end of the decimal. NULL unless the text
 * starts with one like 12 or -1.5, of at most 19 digits and with no exponent, and for a few that are hard to
 * round.
 */
const char *ts_read_plain_decimal(const char *at, const char *end, double *number);

#endif
