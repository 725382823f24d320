/* offsets.h: buffers, strokes, sums and hulls of random shapes, judged by true distances to the operands. */
#ifndef TEST_OFFSETS_H
#define TEST_OFFSETS_H

#include "offset/pen.h"
#include "support/specimen.h"

typedef enum OffsetKind {
    OFFSET_BUFFER,
    OFFSET_STROKE,
    OFFSET_SUM,
    OFFSET_HULL,
    OFFSET_KINDS
} OffsetKind;

extern const char *const OFFSET_NAMES[OFFSET_KINDS];

typedef struct OffsetCall {
    OffsetKind kind;
    Specimen a, b; /* both have edges; b counts only in a sum */
    double tolerance, distance;
    TsPenStyle style;
} OffsetCall;

/* NULL, or a phrase for how the result breaks its definition. */
const char *offset_fault(TsContext *ctx, const OffsetCall *call);

/* Runs the trial that the seed names. NULL, or a phrase for what went wrong. */
const char *offset_trial(uint64_t seed);

#endif
