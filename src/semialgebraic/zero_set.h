/*
 * zero_set.h: the curve of one irreducible factor, drawn into an outline.
 *
 * With `closing`, strokes outside the window close the paths, so that within the window the factor is
 * negative just on their even-odd filling or, if the function returns true, just off it. The paths run on
 * beyond the window, where they mean nothing.
 */
#ifndef TS_SEMIALGEBRAIC_ZERO_SET_H
#define TS_SEMIALGEBRAIC_ZERO_SET_H

#include "region/outline.h"
#include "semialgebraic/condition.h"

/* A frame or margin is at least this part of its distance from the origin, so that doubles can tell its sides
 * apart. */
#define TS_LEAST_FRAME_PART 0x1p-48
/* And at the origin at least this, which is far below TS_MIN_MAGNITUDE and has a cube that does not
 * underflow. */
#define TS_LEAST_FRAME 0x1p-300

/* Whether the factor has degree 1, or only one of the variables. */
bool ts_is_straight(const TsFactor *factor);

/*
 * Each line goes through doubles that are exactly on it, if it has such, and else is marked as rounded. With
 * `has_fine_detail` a rounded line gets a vertex near the origin, and so has no more error there than doubles
 * do.
 */
bool ts_draw_straight(TsContext *ctx, const TsFactor *factor, TsBox window, bool has_fine_detail,
                      bool closing, TsOutline *outline);

/* False if the factor is no ellipse with real points. Its centre and axes are correctly rounded. */
bool ts_as_ellipse(TsContext *ctx, const TsFactor *factor, TsCurve *ellipse);

/* How ts_draw_branches has drawn a curve. */
typedef struct TsDrawn {
    bool inverted;  /* what the other functions return */
    bool is_placed; /* else the outline is in the curve's own frame, and `placement` takes it to the window */
    TsAffine placement;
} TsDrawn;

/*
 * For a factor that is not straight. `critical` is its ts_critical_values in x, and `is_whole` says that the
 * window holds all of its curve. One that is far away or tilted is drawn round and at the origin, where its
 * cusps have the most digits.
 */
TsDrawn ts_draw_branches(TsContext *ctx, const TsFactor *factor, const fmpz_poly_t critical, TsBox window,
                         bool is_whole, bool closing, TsOutline *outline);

#endif
