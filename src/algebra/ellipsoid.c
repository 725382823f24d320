#include "algebra/ellipsoid.h"

#include "base/tolerance.h"

/* Jacobi's method converges quadratically, and stopping it early only loosens a cover. */
#define MOST_SWEEPS 6
/* Unit rows whose product is this small count as perpendicular. */
#define NEGLIGIBLE 0x1p-40

static double dot(const double *a, const double *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Scales the row so that its squares neither overflow nor vanish, and returns its former size. */
static double normalize(const double *row, int count, double *scaled)
{
    double size = 0;
    for (int i = 0; i < count; i++)
        size = ts_max(size, fabs(row[i]));
    for (int i = 0; i < count; i++)
        scaled[i] = size > 0 ? row[i] / size : 0;
    return size;
}

double ts_ellipsoid_reach(const TsEllipsoid *ellipsoid, int coordinate)
{
    double scaled[TS_MOST_GENERATORS];
    const double size = normalize(ellipsoid->rows[coordinate], ellipsoid->generators, scaled);
    return size * sqrt(dot(scaled, scaled, ellipsoid->generators));
}

/*
 * A = L U, where L is triangular and the rows of U are orthonormal or zero. So U is the same set in the
 * coordinates in which it is a unit ball. This is Gram and Schmidt's method, run twice to keep U orthogonal.
 */
static TsEllipsoid factor(const TsEllipsoid *ellipsoid, TsEllipsoid *unit)
{
    const int count = ellipsoid->generators;
    TsEllipsoid lower = {.dimensions = ellipsoid->dimensions, .generators = ellipsoid->dimensions};
    *unit = (TsEllipsoid){.dimensions = ellipsoid->dimensions, .generators = count};
    for (int i = 0; i < ellipsoid->dimensions; i++) {
        double *row = unit->rows[i];
        const double size = normalize(ellipsoid->rows[i], count, row);
        for (int pass = 0; pass < 2; pass++) {
            for (int earlier = 0; earlier < i; earlier++) {
                const double along = dot(row, unit->rows[earlier], count);
                lower.rows[i][earlier] += size * along;
                for (int k = 0; k < count; k++)
                    row[k] -= along * unit->rows[earlier][k];
            }
        }
        /* What is left of a row that depends on the earlier ones is rounding, and has no direction. */
        const double rest = sqrt(dot(row, row, count));
        const double inverse = rest > TS_ULP ? 1 / rest : 0;
        lower.rows[i][i] = size * rest;
        for (int k = 0; k < count; k++)
            row[k] *= inverse;
    }
    return lower;
}

TsEllipsoid ts_ellipsoid_triangular(const TsEllipsoid *ellipsoid)
{
    TsEllipsoid unit;
    return factor(ellipsoid, &unit);
}

static TsEllipsoid side_by_side(const TsEllipsoid *a, double by_a, const TsEllipsoid *b, double by_b)
{
    TsEllipsoid both = {.dimensions = a->dimensions, .generators = a->generators + b->generators};
    for (int i = 0; i < a->dimensions; i++)
        for (int k = 0; k < both.generators; k++)
            both.rows[i][k] = k < a->generators ? by_a * a->rows[i][k] : by_b * b->rows[i][k - a->generators];
    return both;
}

/*
 * For any weights v + w = 1, the generators of a over the root of v and those of b over the root of w hold
 * the sum. The best weights are as the sizes of the two, here measured where together they make a ball.
 */
TsEllipsoid ts_ellipsoid_sum(const TsEllipsoid *a, const TsEllipsoid *b)
{
    TsEllipsoid both = side_by_side(a, 1, b, 1);
    TsEllipsoid unit;
    const TsEllipsoid unweighted = factor(&both, &unit);
    TsPoint squares = {0, 0};
    for (int i = 0; i < a->dimensions; i++) {
        const double *row = unit.rows[i];
        squares.x += dot(row, row, a->generators);
        squares.y += dot(row + a->generators, row + a->generators, b->generators);
    }
    if (!(squares.x > 0 && squares.y > 0))
        return unweighted;
    const double ratio = sqrt(squares.y) / sqrt(squares.x);
    both = side_by_side(a, sqrt(1 + ratio), b, sqrt(1 + 1 / ratio));
    return ts_ellipsoid_triangular(&both);
}

static void turn_pair(double *first, double *second, TsPoint turn)
{
    const double old = *first;
    *first = turn.x * old - turn.y * *second;
    *second = turn.y * old + turn.x * *second;
}

/*
 * One step of Jacobi's method: turns two rows of `unit` until their first `count` entries are perpendicular,
 * and two columns of `frame` so that the product of the two matrices stays. False if there was no need.
 */
static bool make_perpendicular(TsEllipsoid *frame, TsEllipsoid *unit, int count, int i, int j)
{
    double *first = unit->rows[i];
    double *second = unit->rows[j];
    const double product = dot(first, second, count);
    if (!(fabs(product) > NEGLIGIBLE))
        return false;
    const double cotangent = (dot(second, second, count) - dot(first, first, count)) / (2 * product);
    const double tangent = copysign(1, cotangent) / (fabs(cotangent) + sqrt(1 + cotangent * cotangent));
    const TsPoint turn = ts_unit((TsPoint){1, tangent});
    for (int k = 0; k < unit->generators; k++)
        turn_pair(&first[k], &second[k], turn);
    for (int k = 0; k < frame->dimensions; k++)
        turn_pair(&frame->rows[k][i], &frame->rows[k][j], turn);
    return true;
}

/* The square of a semi-axis that holds these generators along one coordinate, by Gershgorin's bound. */
static double squared_axis(const TsEllipsoid *unit, int coordinate, int first, int count)
{
    double sum = 0;
    for (int i = 0; i < unit->dimensions; i++)
        sum += fabs(dot(unit->rows[coordinate] + first, unit->rows[i] + first, count));
    return sum;
}

/* Where a and b together make a ball, they have the same axes. The cover has the longer of each pair. */
TsEllipsoid ts_ellipsoid_cover(const TsEllipsoid *a, const TsEllipsoid *b)
{
    const TsEllipsoid both = side_by_side(a, 1, b, 1);
    TsEllipsoid unit;
    TsEllipsoid frame = factor(&both, &unit);
    bool turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
        turned = false;
        for (int i = 0; i < a->dimensions; i++)
            for (int j = 0; j < i; j++)
                turned |= make_perpendicular(&frame, &unit, a->generators, i, j);
    }
    for (int k = 0; k < a->dimensions; k++) {
        const double axis = sqrt(ts_max(squared_axis(&unit, k, 0, a->generators),
                                        squared_axis(&unit, k, a->generators, b->generators)));
        for (int i = 0; i < a->dimensions; i++)
            frame.rows[i][k] *= axis;
    }
    return ts_ellipsoid_triangular(&frame);
}
