/* operand.h: a region argument that is unpacked only as far as a call needs, and only once if it repeats. */
#ifndef TS_PG_OPERAND_H
#define TS_PG_OPERAND_H

#include "pg/cache.h"

typedef struct Operand {
    TsStored header;
    FunctionCallInfo fcinfo;
    int argument;
    bool was_sought;
    Prepared *prepared; /* NULL unless the value is remembered */
} Operand;

/* For argument 0 or 1. It takes over fn_extra. */
void operand_open(TsContext *ctx, Operand *operand, FunctionCallInfo fcinfo, int argument);

/* Call one of these, once. The result is good for this call only. */
const TsRegion *operand_region(TsContext *ctx, Operand *operand);
TsSet operand_set(TsContext *ctx, Operand *operand);
TsLocator *operand_locator(TsContext *ctx, Operand *operand);
bool operand_covers_point(TsContext *ctx, Operand *operand, TsPoint point);

/* Likewise. Of a set with no end, these give what ts_set_around and ts_set_nearest_part do. */
const TsRegion *operand_around(TsContext *ctx, Operand *operand, TsBox box);
const TsRegion *operand_nearest_part(TsContext *ctx, Operand *operand, TsBox box);

static inline bool either_is_endless(const Operand *a, const Operand *b)
{
    return ts_stored_is_endless(&a->header) || ts_stored_is_endless(&b->header);
}

/* Whether the two arguments are the same value, tolerance and all. */
bool operands_are_identical(TsContext *ctx, const Operand *a, const Operand *b);

/* A quicker look at arguments 0 and 1, which need not be open. False means nothing. */
bool arguments_have_same_bytes(FunctionCallInfo fcinfo);

/* Some or all of its vertices, from the first on: as many as can be had without unpacking it. */
const TsPoint *operand_first_points(TsContext *ctx, Operand *operand, int32_t *count);

/* Opens argument 0, reads the linework in argument 1, and gives their common SRID. */
TsOutline operand_with_linework(TsContext *ctx, Operand *operand, FunctionCallInfo fcinfo, int32_t *srid);

/* Argument 1 as by geometry_of, with its reach. A text that repeats is read once. It is good for this call.
 */
const TsGeometry *operand_geometry(FunctionCallInfo fcinfo, TsBox *reach);

#endif
