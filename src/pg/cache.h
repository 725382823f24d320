/*
 * cache.h: the regions that a transaction keeps prepared, so that a constant, the outer side of a join or a
 * small table that is scanned again and again is detoasted, decoded and indexed once.
 *
 * There is one cache for all call sites. Past tisets.cache_mem it drops the values used least recently, but
 * never the last two, which a call may be working on.
 */
#ifndef TS_PG_CACHE_H
#define TS_PG_CACHE_H

#include "pg/datum.h"

#include "query/locate.h"

/* Fewer edges are read about as fast as an index of them, and decoded as fast as they are looked up. */
#define FEW_EDGES 32

typedef struct Prepared Prepared;

/* For argument 0 or 1. NULL if the value has not repeated, and is not likely to. It takes over fn_extra. */
Prepared *cache_recall(TsContext *ctx, FunctionCallInfo fcinfo, int argument);

const TsStored *prepared_header(const Prepared *prepared);

/* These do the work the first time, within the working memory of ctx. */
const TsRegion *prepared_region(TsContext *ctx, Prepared *prepared);
TsLocator *prepared_locator(TsContext *ctx, Prepared *prepared);

/* Where a call site keeps the text that it read last; see operand_geometry. It starts as NULL. */
typedef struct KnownGeometry KnownGeometry;
KnownGeometry **cache_site_geometry(FmgrInfo *site);

#endif
