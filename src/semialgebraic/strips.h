/*
 * strips.h: the critical values of a condition's factors and the projections of their crossings cut an axis
 * into strips, in each of which one line across shows all that happens.
 */
#ifndef TS_SEMIALGEBRAIC_STRIPS_H
#define TS_SEMIALGEBRAIC_STRIPS_H

#include "algebra/isolate.h"
#include "base/sort.h"
#include "semialgebraic/condition.h"

/*
 * Ascending, with a double strictly between each and the next. A key is an interval of doubles, from x to y,
 * that holds a cut. Strip number i lies before cut number i.
 */
typedef TS_ARRAY(TsKeyed) TsCuts;

TsCuts ts_find_cuts(TsContext *ctx, const TsCondition *condition, TsAxis axis);

/* The double nearest a cut. Its index says whether that is above the start of its interval. */
static inline double ts_cut_value(TsKeyed cut)
{
    return cut.index ? nextafter(cut.key.x, INFINITY) : cut.key.x;
}

/* Whether doubles have room for the outermost strips. */
static inline bool ts_cuts_are_in_range(const TsCuts *cuts)
{
    const double far = 0x1p1000;
    return cuts->count == 0 || (cuts->items[0].key.x >= -far && cuts->items[cuts->count - 1].key.y <= far);
}

/* As ts_find_cuts, but fails if they have not. */
TsCuts ts_cuts_in_range(TsContext *ctx, const TsCondition *condition, TsAxis axis);

/* A number of few bits in the strip. */
const arf_struct *ts_strip_sample(TsContext *ctx, const TsCuts *cuts, int32_t strip);

/* What a line across a strip meets. */
typedef struct TsSection {
    bool *negative;    /* by factor: its sign above all crossings */
    TsRoots crossings; /* ascending, each labelled with its factor */
} TsSection;

TsSection ts_section_at(TsContext *ctx, const TsCondition *condition, TsAxis axis, const arf_t sample);

/* Passes down over the highest crossing that is left. False if there is none. */
static inline bool ts_section_descend(TsSection *section)
{
    if (section->crossings.count == 0)
        return false;
    section->negative[section->crossings.items[--section->crossings.count].label] ^= true;
    return true;
}

#endif
