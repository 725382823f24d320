/* shapes.h: fast paths to make regions and to ask about them. */
#ifndef TEST_SHAPES_H
#define TEST_SHAPES_H

#include "format/input.h"
#include "query/measure.h"
#include "query/relate.h"
#include "query/validate.h"
#include "region/faces.h"
#include "region/overlay.h"
#include "region/transform.h"
#include "support/check.h"

#include <string.h>

#define PI 3.14159265358979323846

static inline TsText text_of(const char *text)
{
    return (TsText){text, strlen(text)};
}

/* Whatever '...'::region takes. */
static inline TsRegion shape(TsContext *ctx, const char *text)
{
    return ts_read_region(ctx, text_of(text));
}

static inline TsRegion path_shape(TsContext *ctx, const char *path)
{
    return ts_region_from_svg(ctx, text_of(path), TS_FILL_EVENODD);
}

static inline TsRegion combine(TsContext *ctx, TsOperation operation, TsRegion a, TsRegion b)
{
    return ts_combine(ctx, operation, &a, &b);
}

static inline bool relate(TsContext *ctx, TsRelation relation, TsRegion a, TsRegion b)
{
    return ts_relate(ctx, relation, &a, &b);
}

static inline TsRegion moved(TsContext *ctx, TsRegion region, TsAffine map)
{
    return ts_transform(ctx, &region, &map);
}

static inline TsRegion turned(TsContext *ctx, TsRegion region, double angle)
{
    return moved(ctx, region, ts_rotation(angle, (TsPoint){0, 0}));
}

static inline double area_of(TsContext *ctx, TsRegion region)
{
    return ts_area(ctx, &region);
}

static inline TsStats stats_of(TsContext *ctx, TsRegion region)
{
    const char *fault = ts_region_check(ctx, &region);
    if (fault != NULL)
        fail_msg("%s", fault);
    return ts_region_stats(ctx, &region);
}

#define assert_counts(ctx, region, wanted_faces, wanted_holes, wanted_junctions)                             \
    do {                                                                                                     \
        const TsStats stats_ = stats_of(ctx, region);                                                        \
        assert_int_equal(stats_.faces, wanted_faces);                                                        \
        assert_int_equal(stats_.holes, wanted_holes);                                                        \
        assert_int_equal(stats_.junctions, wanted_junctions);                                                \
    } while (0)

#endif
