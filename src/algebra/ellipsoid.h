/*
 * ellipsoid.h: ellipsoids about the origin, in up to four dimensions, as bounds on errors.
 *
 * A linear map takes an ellipsoid to an ellipsoid, with no loss. A box must be wrapped in a larger box after
 * each shear or turn, and so grows exponentially in a chain of them.
 *
 * The bounds below do not depend on the coordinates: mapping their operands maps their result.
 */
#ifndef TS_ALGEBRA_ELLIPSOID_H
#define TS_ALGEBRA_ELLIPSOID_H

#define TS_MOST_DIMENSIONS 4
#define TS_MOST_GENERATORS (2 * TS_MOST_DIMENSIONS)

/*
 * The points A z with |z| <= 1. A row of A belongs to a coordinate, and a column is a *generator*. The
 * quadratic form A A^T would lose the short axis of a thin, tilted ellipsoid at half as many digits.
 */
typedef struct TsEllipsoid {
    int dimensions, generators;
    double rows[TS_MOST_DIMENSIONS][TS_MOST_GENERATORS];
} TsEllipsoid;

/* How far it reaches along one coordinate. */
double ts_ellipsoid_reach(const TsEllipsoid *ellipsoid, int coordinate);

/* The same set from a square matrix with nothing above its diagonal. */
TsEllipsoid ts_ellipsoid_triangular(const TsEllipsoid *ellipsoid);

/* The operands of these two have at most TS_MOST_GENERATORS together. The results are triangular. */

/* One that holds the sum of any point of a and any point of b. */
TsEllipsoid ts_ellipsoid_sum(const TsEllipsoid *a, const TsEllipsoid *b);

/* The smallest that holds both. If one holds the other, it is that one, to within rounding. */
TsEllipsoid ts_ellipsoid_cover(const TsEllipsoid *a, const TsEllipsoid *b);

#endif
