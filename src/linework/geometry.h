/* geometry.h: points, lines and areas together, as in a GEOMETRYCOLLECTION, and the distance to them. */
#ifndef TS_LINEWORK_GEOMETRY_H
#define TS_LINEWORK_GEOMETRY_H

#include "region/outline.h"
#include "region/region.h"

typedef struct TsGeometry {
    TsRegion area;    /* it has the SRID of the whole */
    TsOutline lines;  /* a path with no stroke is a point */
    const char *rule; /* NULL, or what makes `area` a patch (endless/set.h). The distances here need NULL. */
} TsGeometry;

/* As ts_reach, of all its parts. */
TsBox ts_geometry_reach(TsContext *ctx, const TsGeometry *geometry);

/* Infinity if either is empty; never below the distance between their reaches. */
double ts_geometry_distance(TsContext *ctx, const TsRegion *region, const TsGeometry *geometry);

/* Whether neither is empty and that distance is at most `limit`. It stops as soon as it knows. */
bool ts_geometry_within(TsContext *ctx, const TsRegion *region, const TsGeometry *geometry, double limit);

#endif
