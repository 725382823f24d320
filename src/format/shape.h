/* shape.h: the geometry types of OGC's simple features and SQL/MM, which WKT, WKB and GeoJSON all spell. */
#ifndef TS_FORMAT_SHAPE_H
#define TS_FORMAT_SHAPE_H

#include "region/outline.h"
#include "region/region.h"

/* The numbers are those of WKB. */
typedef enum TsShapeType {
    TS_NO_SHAPE = 0,
    TS_POINT = 1,
    TS_LINESTRING = 2,
    TS_POLYGON = 3,
    TS_MULTIPOINT = 4,
    TS_MULTILINESTRING = 5,
    TS_MULTIPOLYGON = 6,
    TS_COLLECTION = 7,
    TS_CIRCULARSTRING = 8,
    TS_COMPOUNDCURVE = 9,
    TS_CURVEPOLYGON = 10,
    TS_MULTICURVE = 11,
    TS_MULTISURFACE = 12,
    TS_POLYHEDRALSURFACE = 15,
    TS_TIN = 16,
    TS_TRIANGLE = 17
} TsShapeType;

#define TS_SHAPE_TYPES 18

typedef struct TsShapeRules {
    const char *name;         /* in WKT; NULL if the number is no type */
    int dimension;            /* -1 for a collection of anything */
    TsShapeType plain_member; /* the type of a member that is written without one */
    uint32_t members;         /* a bit for each type that a member may have; 0 if it holds points */
} TsShapeRules;

extern const TsShapeRules ts_shape_rules[TS_SHAPE_TYPES];

typedef struct TsShape {
    TsShapeType type;
    int32_t count;
    const TsPoint *points;         /* of a line string or circular string */
    const struct TsShape *members; /* of any other type */
} TsShape;

/* Fails, saying how to clip it, if the region is unbounded. `format` names what cannot hold it. */
void ts_require_bounded(TsContext *ctx, const TsRegion *region, const char *format);

/*
 * These give a region in the plainest type that holds it, with shells counter-clockwise and holes
 * clockwise. They fail if it is unbounded, naming `format`.
 */
TsShape ts_polygonal_shape(TsContext *ctx, const TsRegion *region, double tolerance, const char *format);

/* Circular arcs stay; other curves are flattened to ts_default_tolerance. */
TsShape ts_curved_shape(TsContext *ctx, const TsRegion *region, const char *format);

/* The same with no more decimals than so many. Other curves are flattened to those. */
TsShape ts_decimal_shape(TsContext *ctx, const TsRegion *region, int32_t decimals, const char *format);

/* Strokes that follow each other, at least one. Circular arcs stay; other curves become chords. */
TsShape ts_path_shape(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance);

#endif
