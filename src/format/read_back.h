/* read_back.h: what a reader will make of an area that is about to be written. It must not be empty. */
#ifndef TS_FORMAT_READ_BACK_H
#define TS_FORMAT_READ_BACK_H

#include "format/shape.h"

TsOutline ts_shape_as_read(TsContext *ctx, const TsShape *shape);

/* True only if strict filling would take that outline. It needs no sweep, and false proves nothing. */
bool ts_is_clearly_valid(TsContext *ctx, const TsShape *shape);

#endif
