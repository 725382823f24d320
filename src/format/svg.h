/* svg.h: SVG path data. */
#ifndef TS_FORMAT_SVG_H
#define TS_FORMAT_SVG_H

#include "region/outline.h"
#include "region/region.h"
#include "text/scanner.h"
#include "text/writer.h"

/* Whether a moveto comes next. */
bool ts_looks_like_svg(TsScanner scanner);

/* Appends the subpaths, with coordinates as written. Unless it is linework each is closed, as filling needs.
 */
void ts_read_svg(TsScanner *scanner, TsOutline *outline);

/* A point p is written as (p - origin) times scale, each coordinate by its own factor of equal size. */
typedef struct TsSvgView {
    TsPoint origin, scale;
    double steps;     /* written numbers are multiples of 1 / steps; 0 keeps every digit */
    double tolerance; /* for curves that SVG lacks, before scaling */
} TsSvgView;

/* Every ring, with the region on its left, so that both of SVG's fill rules agree if it is bounded. */
void ts_write_rings(TsWriter *writer, const TsRegion *region, const TsSvgView *view);

/* With coordinates as they are. Implicit curves become cubics; all others stay what they are. */
void ts_write_svg(TsWriter *writer, const TsRegion *region);

#endif
