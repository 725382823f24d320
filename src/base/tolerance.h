/*
 * tolerance.h: every distance at which the engine takes two things for one. docs/guarantees.md has the model.
 *
 * Each edge has a tolerance: how far, in x and in y, it may lie from the edge that was meant. It is zero for
 * a line between given doubles, TS_CONTACT of the coordinates for a curve, and what the value remembers
 * (algebra/rounding.h) for an edge that has been rounded. Two things are in contact if they are within the
 * larger of their tolerances. Everything below is a multiple of that, or of the coordinates' size, so there
 * is no absolute distance anywhere.
 */
#ifndef TS_BASE_TOLERANCE_H
#define TS_BASE_TOLERANCE_H

#include "base/point.h"

/* The half-widths of a box around a point. They differ as much as the scales of the two axes do. */
typedef TsPoint TsTolerance;

#define TS_EXACT ((TsTolerance){0, 0})

/* Parts of the size of the coordinates, from small to large. */

/* One unit in the last place, at most: the error of a correctly rounded result, with as much to spare. */
#define TS_ULP 0x1p-52
/* The error of a product and a sum of correctly rounded numbers. */
#define TS_STEP_ERROR (2 * TS_ULP)
/* The error of a short formula, such as a cross product or a point of a curve. */
#define TS_FORMULA_ERROR (4 * TS_ULP)
/*
 * The tolerance of a curve, and the first one of a rounded edge. Evaluating a curve, or working out a
 * coordinate with a few decimals and operations, is off by two or three ulps; this is eight.
 */
#define TS_CONTACT 0x1p-49
/* The finest tolerance or grid for polygonal output, which must be well clear of any contact. */
#define TS_FINEST_STEP (8 * TS_CONTACT)
/* Vertices this close in x can be in either order after rounding. A transformation may put them in one
 * column. */
#define TS_COLUMN_WIDTH 0x1p-45
/* How far a transformation may raise an x to keep the topology. Each nudge is one ulp, so many can add up. */
#define TS_LONGEST_NUDGE 0x1p-42
/* The nudge near x = 0, where an ulp is as good as nothing. */
#define TS_LEAST_NUDGE 0x1p-64
/*
 * A region's box is grown by this before it rules out a contact. It exceeds TS_SHALLOW * TS_CONTACT and
 * TS_LONGEST_NUDGE. Indexes on disk hold boxes that were grown by it, so it must never become larger.
 */
#define TS_REACH_MARGIN 0x1p-40
/* A vertex this far off its edge is no longer put down to rounding. */
#define TS_GROSS_ERROR 0x1p-30
/*
 * No remembered rounding counts for more than this of the smaller of two edges. A line between far corners is
 * uncertain by more than a small disc is wide, and must cut the disc where it lies, not swallow it.
 */
#define TS_MOST_BLUR 0x1p-17
/* Nor does it grow a region's box by more than this part of the box's longer side, which indexes rely on. */
#define TS_MOST_MARGIN 0x1p-10

/* Where two errors add up, such as a fit and the rounding of its output, each gets this share of the budget.
 */
#define TS_EVEN_SHARE 0.5

/* Output that stands in for a curve is by default within this part of the shape's own size. */
#define TS_DEFAULT_PART 1e-6

/* Rounding leaves the origin where it is, but a rounded vertex there must not pass for an exact one. */
#define TS_LEAST_TOLERANCE (TS_MIN_MAGNITUDE * TS_ULP * TS_ULP)

/* Multiples of a tolerance. */

/*
 * A vertex this near is welded to an edge, or an edge led through it. It is over 1 so that whatever the
 * crossing module finds in contact can be given a common vertex.
 */
#define TS_SLACK 1.5
/* Two things that are each within the tolerance of a third are this near to each other. */
#define TS_BOTH_OFF 2
/* What is this far across a curve's tangent is surely clear of the curve itself, without a closer look. */
#define TS_CLEAR 16
/* A vertex that was welded lies off its edges, whose tolerance grows to cover that, but at most this much. */
#define TS_MOST_DRIFT 16
/* How far rounding moves a crossing along its edges, if they meet at an angle of a degree or more. */
#define TS_SHALLOW 64

/* The same down to a hundredth of a degree: crossings this near are asked whether they are one. */
#define TS_SCATTER 4096

/* A shape counts as stretched along an axis, and gets a tolerance of its own shape, past this ratio. */
#define TS_STRETCHED 16

static inline TsTolerance ts_wider(TsTolerance a, TsTolerance b)
{
    return (TsTolerance){ts_max(a.x, b.x), ts_max(a.y, b.y)};
}

static inline bool ts_is_exact(TsTolerance tolerance)
{
    return tolerance.x == 0 && tolerance.y == 0;
}

static inline bool ts_within(TsPoint a, TsPoint b, TsTolerance tolerance)
{
    return fabs(a.x - b.x) <= tolerance.x && fabs(a.y - b.y) <= tolerance.y;
}

/* The size of an offset in tolerances. */
static inline double ts_in_tolerances(TsPoint offset, TsTolerance tolerance)
{
    return ts_max(offset.x == 0 ? 0 : fabs(offset.x) / tolerance.x,
                  offset.y == 0 ? 0 : fabs(offset.y) / tolerance.y);
}

/* The largest cross product of a direction with an offset that is within the tolerance. */
static inline double ts_across(TsPoint direction, TsTolerance tolerance)
{
    return fabs(direction.x) * tolerance.y + fabs(direction.y) * tolerance.x;
}

/* Whether a direction gains at least as many tolerances in x as in y. */
static inline bool ts_is_flat(TsPoint direction, TsTolerance tolerance)
{
    return direction.x != 0 && fabs(direction.x) * tolerance.y >= fabs(direction.y) * tolerance.x;
}

static inline bool ts_is_stretched(TsPoint size)
{
    return size.x > TS_STRETCHED * size.y || size.y > TS_STRETCHED * size.x;
}

/* The tolerance as far as it counts against something whose coordinates have this size. */
static inline TsTolerance ts_blur_limited(TsTolerance tolerance, double size)
{
    return (TsTolerance){ts_min(tolerance.x, TS_MOST_BLUR * size), ts_min(tolerance.y, TS_MOST_BLUR * size)};
}

static inline TsBox ts_box_blurred(TsBox box, TsTolerance tolerance)
{
    return (TsBox){ts_sub(box.low, tolerance), ts_add(box.high, tolerance)};
}

#endif
