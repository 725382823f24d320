/* input.h: regions and linework from UTF-8 text or WKB: the readers as SQL offers them. */
#ifndef TS_FORMAT_INPUT_H
#define TS_FORMAT_INPUT_H

#include "endless/set.h"
#include "linework/geometry.h"
#include "offset/buffer.h"
#include "region/build.h"
#include "text/byte_order.h"

/* Bytes that need no terminator. */
typedef struct TsText {
    const char *bytes;
    size_t length;
} TsText;

/* strict, evenodd, nonzero or repair, in any letter case. */
TsFill ts_read_fill(TsContext *ctx, TsText name);

/* By the names of ST_Buffer, likewise. */
TsCorner ts_read_corner(TsContext *ctx, TsText name);
TsCap ts_read_cap(TsContext *ctx, TsText name);

/* ndr for little-endian or xdr for big-endian, in any letter case. */
TsByteOrder ts_read_byte_order(TsContext *ctx, TsText name);

/* The text form, EMPTY, PLANE, WKT, hex WKB, GeoJSON or a formula; any of them after "SRID=n;". */
TsSet ts_read_set(TsContext *ctx, TsText text);

/* The same, but it refuses a boundary with no end. */
TsRegion ts_read_region(TsContext *ctx, TsText text);

/* WKT or EWKT; or hex WKB, which is what PostGIS makes of a geometry where text is wanted. */
TsRegion ts_region_from_wkt(TsContext *ctx, TsText text, TsFill fill);

TsRegion ts_region_from_wkb(TsContext *ctx, TsText bytes, TsFill fill);
TsRegion ts_region_from_geojson(TsContext *ctx, TsText text, TsFill fill);
TsRegion ts_region_from_svg(TsContext *ctx, TsText text, TsFill fill);

/* Appends the lines of WKT, hex WKB, GeoJSON, an SVG path or a region's own text, and gives the SRID or 0. */
int32_t ts_read_edges(TsContext *ctx, TsText text, TsOutline *outline);

/* The region that those bound. */
TsRegion ts_region_from_linework(TsContext *ctx, TsText text);

/* Such lines and points, or the boundary of anything else that ts_read_region takes. */
TsOutline ts_read_linework(TsContext *ctx, TsText text, int32_t *srid);

/* Such lines and points, but an area is that area and not its boundary. */
TsGeometry ts_read_geometry(TsContext *ctx, TsText text);

/* Appends such lines, or the curve of an equation, and gives the SRID or 0. */
int32_t ts_read_curves(TsContext *ctx, TsText text, const TsBox *clip, TsOutline *outline);

/* Whether ts_read_region would read it as the form of text.h. */
bool ts_is_lossless_text(TsContext *ctx, TsText text);

#endif
