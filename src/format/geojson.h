/* geojson.h: GeoJSON, as RFC 7946 defines it. */
#ifndef TS_FORMAT_GEOJSON_H
#define TS_FORMAT_GEOJSON_H

#include "format/source.h"
#include "text/writer.h"

/* A geometry, Feature or FeatureCollection. It has an SRID only if a `crs` member of old names one. */
TsSource ts_geojson_source(TsScanner scanner);

/* A Polygon or MultiPolygon within `tolerance` of the region. */
void ts_write_geojson(TsWriter *writer, const TsRegion *region, double tolerance);

#endif
