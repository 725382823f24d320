/* bands.h: a first stitching of a large draft that is too dirty to be swept at once. */
#ifndef TS_LAYER_BANDS_H
#define TS_LAYER_BANDS_H

#include "layer/draft.h"

/* Strokes that no two rows share, and so may cross their copies, in one band. */
#define TS_BAND_STROKES 400000

/* Finds the misfits in upright bands of about so many such strokes, and stitches them. One band does nothing.
 */
void ts_stitch_by_bands(TsDraft *draft, double tolerance, int32_t band_strokes);

#endif
