/*
 * source.h: one walk over shapes, which WKT, WKB and GeoJSON feed. The rules of rings and strings are here.
 */
#ifndef TS_FORMAT_SOURCE_H
#define TS_FORMAT_SOURCE_H

#include "format/shape.h"
#include "linework/geometry.h"
#include "region/build.h"
#include "text/byte_order.h"
#include "text/scanner.h"

/* The deepest that collections, or JSON's arrays and objects, may nest. */
#define TS_MAX_SHAPE_DEPTH 100

/* A shape that is being read. The members after `place` are the format's own. */
typedef struct TsShapeNode {
    TsShapeType type;
    const char *place;
    int64_t count;      /* how many items it has; negative if only the text will tell */
    int64_t taken;      /* how many were begun */
    int dimensions;     /* numbers in a point; 0 if not declared */
    TsByteOrder order;  /* WKB */
    TsPoint point;      /* WKB and GeoJSON: of a POINT, which is read when it is opened */
    const char *resume; /* GeoJSON: the end of its object, or NULL if it is a bare array */
} TsShapeNode;

typedef struct TsSource TsSource;

struct TsSource {
    TsScanner scanner;
    bool is_binary;

    /* Begins a member of `parent`, or the outermost shape if that is NULL. */
    TsShapeNode (*open)(TsSource *source, const TsShapeNode *parent);

    /* Whether another member or point follows. If not, it passes the end of the shape. */
    bool (*next)(TsSource *source, TsShapeNode *node);

    TsPoint (*point)(TsSource *source, const TsShapeNode *node);

    /* NULL, or a faster way to draw the next points of a line string. It stops before one that is out of
     * range. */
    void (*read_lines)(TsSource *source, TsShapeNode *node, TsOutline *outline);
    int32_t srid;
    int dimensions; /* WKT: numbers in a point of the current geometry; 0 until known */
};

/* Strict filling takes the members of a collection one by one and unites them. */
TsRegion ts_source_region(TsSource *source, TsFill fill);

/* The areas by strict filling, and the lines and points beside them. */
TsGeometry ts_source_geometry(TsSource *source);

/* Appends every curve and ring as a path; and if it `takes_points`, every point as a path with no stroke. */
void ts_source_linework(TsSource *source, bool takes_points, TsOutline *outline);

/* Like ts_scan_fail_as, but it counts bytes if the source is binary. */
_Noreturn void ts_source_fail(const TsSource *source, TsErrorKind kind, const char *headline,
                              const char *place, const char *hint, const char *cause, ...) TS_PRINTF(6, 7);

/* Fails if `depth` is past TS_MAX_SHAPE_DEPTH. */
void ts_require_depth(const TsSource *source, int depth);

#endif
