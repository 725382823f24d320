/* factor.h: an irreducible polynomial, and where the moves of its value have taken it. */
#ifndef TS_ENDLESS_FACTOR_H
#define TS_ENDLESS_FACTOR_H

#include "algebra/affine.h"
#include "semialgebraic/condition.h"

/* No entry of a frame has more bits, in its numerator and denominator together. */
#define TS_MOST_FRAME_BITS 1024

/* From the plane to a polynomial's own coordinates: each is rows[i][0] x + rows[i][1] y + rows[i][2]. */
typedef struct TsFrame {
    fmpq *rows[2][3];
} TsFrame;

typedef struct TsPlacedFactor {
    TsBivariate own;
    const TsFrame *frame; /* NULL if `own` is in the plane's coordinates */
    TsBivariate placed;   /* a positive multiple of `own` after the frame, with a positive ts_leading_sign */
} TsPlacedFactor;

/* All zero, to be filled in. */
TsFrame *ts_new_frame(TsContext *ctx);

bool ts_frame_is_regular(TsContext *ctx, const TsFrame *frame);

/* Either may be NULL. */
bool ts_same_frame(const TsFrame *a, const TsFrame *b);

/* The frame that a regular map gives to a factor that has none. A short decimal counts as that decimal. */
const TsFrame *ts_frame_of_map(TsContext *ctx, const TsAffine *map);

/* Sets `is_negated` if the factor had to change its sign. */
TsPlacedFactor ts_place_factor(TsContext *ctx, const TsBivariate *own, const TsFrame *frame,
                               bool *is_negated);

/* Likewise. `is_turn` says that the move's angle is only as good as a double. */
TsPlacedFactor ts_move_factor(TsContext *ctx, const TsPlacedFactor *factor, const TsFrame *move, bool is_turn,
                              bool *is_negated);

/* Positive above `level`, along the axis. */
TsPlacedFactor ts_level_factor(TsContext *ctx, TsAxis axis, double level);

/* The sign that the factor surely has all over a box, or 0. */
int ts_sign_on_box(TsContext *ctx, const TsBivariate *f, TsBox box);

#endif
