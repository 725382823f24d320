/* wkt.h: well-known text, with the curved types of SQL/MM. */
#ifndef TS_FORMAT_WKT_H
#define TS_FORMAT_WKT_H

#include "format/source.h"
#include "text/writer.h"

/* Passes a leading "SRID=n;" and gives n, or 0. */
int32_t ts_accept_srid(TsScanner *scanner);

/* Whether the name of a geometry type comes next. */
bool ts_looks_like_wkt(TsScanner scanner);

TsSource ts_wkt_source(TsScanner scanner);

/* With lines and circular arcs as they are, and other curves flattened. It leaves out the SRID. */
void ts_write_wkt(TsWriter *writer, const TsRegion *region);

/* The same with no more decimals than so many. */
void ts_write_decimal_wkt(TsWriter *writer, const TsRegion *region, int32_t decimals);

/* A line as ts_path_shape gives it, or with no stroke a point. */
void ts_write_path(TsWriter *writer, TsPoint start, const TsStroke *strokes, int32_t count, double tolerance);

#endif
