/* endless.h: readers that put a set with no end through everything that takes one. */
#ifndef TEST_ENDLESS_H
#define TEST_ENDLESS_H

#include "support/forms.h"

/*
 * Each gives a bounded part of what it made, or an ordinary input as it is. A value that its own text or
 * binary form changes is an internal error.
 */
TsRegion combine_endless(TsContext *ctx, TsText text);
TsRegion measure_endless(TsContext *ctx, TsText text);
TsRegion combine_endless_binary(TsContext *ctx, TsText bytes);

#endif
