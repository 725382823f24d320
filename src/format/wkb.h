/* wkb.h: well-known binary, in ISO's dialect and in PostGIS's extended one, as bytes or as hex. */
#ifndef TS_FORMAT_WKB_H
#define TS_FORMAT_WKB_H

#include "format/source.h"
#include "text/writer.h"

TsSource ts_wkb_source(TsContext *ctx, const char *bytes, size_t length);

/* Whether what comes next starts as WKB in hex does, with or without \x or 0x before it. */
bool ts_looks_like_hex(TsScanner scanner);

TsSource ts_hex_source(TsScanner scanner);

/* The geometry of ts_write_wkt. It is extended WKB if the region has an SRID, and ISO's if not. */
void ts_write_wkb(TsWriter *writer, const TsRegion *region, TsByteOrder order);

#endif
