/* accuracy.h: how well an arrangement of fitted segments agrees with their polynomials. */
#ifndef BENCH_ACCURACY_H
#define BENCH_ACCURACY_H

#include "bench/fitting.h"
#include "region/outline.h"
#include "sweep/sweep.h"

typedef struct Arranged {
    const Segments *segments;
    TsSoup soup;
    TsArrangement arrangement; /* with its sources */
} Arranged;

/* The stroke that arrangement.sources[source] is a part of. */
static inline int32_t stroke_of_source(const Arranged *arranged, int32_t source)
{
    return arranged->soup.origins[arranged->arrangement.sources[source].edge];
}

/* The largest distances. Near a curve F = 0 a distance is |F| / |grad F|, with F in 113-bit arithmetic. */
typedef struct Accuracy {
    double incidence; /* of a vertex from the curve of a segment that passes it */
    double order;     /* of a vertex, or the middle of an edge, into the wrong side of a neighbouring edge */
} Accuracy;

Accuracy measure_accuracy(TsContext *ctx, const Arranged *arranged, const TsOrder *order);

#endif
