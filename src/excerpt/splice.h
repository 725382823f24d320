/* splice.h: a boundary in which one upright strip has been replaced, and the rest is copied. */
#ifndef TS_EXCERPT_SPLICE_H
#define TS_EXCERPT_SPLICE_H

#include "excerpt/window.h"

/*
 * The window's box has no top and no bottom. `changed` has been selected from its arrangement, and has all
 * edges that leave the strip, with their weights multiplied by `sign`; so does the result, which gets
 * `rounding` if it has a rounded edge. It points to the curves of both graphs, and to the arcs of `changed`.
 * False if the sweep has changed something outside the strip, as it may if a stored order is at odds with the
 * coordinates.
 */
bool ts_splice(TsContext *ctx, TsContext *scratch, const TsWindow *strip, const TsGraph *changed, int sign,
               TsRounding rounding, TsGraph *spliced);

#endif
