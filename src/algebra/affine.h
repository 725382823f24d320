/* affine.h: affine maps of the plane, applied with a single rounding. */
#ifndef TS_ALGEBRA_AFFINE_H
#define TS_ALGEBRA_AFFINE_H

#include "algebra/wide.h"
#include "base/point.h"

#include <stdint.h>

/* (x, y) goes to (xx x + xy y + dx, yx x + yy y + dy). */
typedef struct TsAffine {
    TsWide xx, xy, yx, yy, dx, dy;
    double angle_error; /* of a rotation: how far its angle may be from the one that was meant; else 0 */
    TsPoint center;     /* of a rotation or a scaling */
} TsAffine;

TsAffine ts_affine(double xx, double xy, double yx, double yy, double dx, double dy);

/* Counter-clockwise, in radians. The double nearest a multiple of pi/2 is that exact turn. */
TsAffine ts_rotation(double angle, TsPoint center);

TsAffine ts_scaling(double x_factor, double y_factor, TsPoint center);

TsPoint ts_map_point(const TsAffine *map, TsPoint point);
/* Whether it only swaps the coordinates or changes their signs, which never rounds. */
bool ts_only_permutes(const TsAffine *map);

void ts_map_points(const TsAffine *map, const TsPoint *points, TsPoint *images, int32_t count);
TsPoint ts_map_vector(const TsAffine *map, TsPoint vector);

/* The exact sign of the determinant: -1 for a map that mirrors, 0 for a singular one. */
int ts_affine_orientation(const TsAffine *map);

/* Whether a number was surely meant as it is: it has few bits, as whole numbers and halves do and rounded
 * decimals do not. */
bool ts_is_round_number(TsWide number);
/* Whether all the map's entries are. */
bool ts_affine_is_round(const TsAffine *map);

/* Whether the image of a point, or of a vector, is a pair of doubles. */
bool ts_maps_exactly(const TsAffine *map, TsPoint point, bool is_vector);

#endif
