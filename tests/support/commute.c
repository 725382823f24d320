#include "support/commute.h"

#include "query/distance.h"
#include "query/relate.h"
#include "query/validate.h"
#include "region/faces.h"
#include "support/host.h"
#include "support/specimen.h"

#include <stdio.h>

#define MOST_MOVES 6
#define QUARTER_TURN 1.5707963267948966

static char phrase[2 * TS_DETAIL_SIZE];

typedef struct Moves {
    Move maps[MOST_MOVES];
    int count;
} Moves;

/* Chains end upright, a hair off upright, far away and back at home about as often as anywhere. */
static Moves random_moves(Random *random)
{
    static const TsPoint PLACES[] = {{0, 0}, {100.1, 50.3}, {2600000, 1200000}, {0.1, 0}};
    Moves moves = {.count = 1 + random_index(random, MOST_MOVES)};
    TsPoint center = {0, 0};
    double turned = 0;
    for (int i = 0; i < moves.count; i++) {
        const int choice = random_index(random, 8);
        const TsPoint place = PLACES[random_index(random, 4)];
        double angle = QUARTER_TURN / 90 * random_index(random, 360);
        if (choice == 0 || choice == 1)
            angle = QUARTER_TURN * random_index(random, 4) - turned +
                    choice * pow(10, random_between(random, -17, -4));
        if (choice < 4) {
            moves.maps[i] = rotation(angle, center);
            turned += angle;
        } else if (choice < 7) {
            moves.maps[i] = affine(1, 0, 0, 1, place.x - center.x, place.y - center.y);
            center = place;
        } else {
            const double factor = random_between(random, 0.3, 3);
            moves.maps[i] = scaling(random_index(random, 2) == 0 ? factor : -factor,
                                    random_index(random, 2) == 0 ? factor : 1, center);
        }
    }
    return moves;
}

static Specimen after(TsContext *ctx, Specimen specimen, const Moves *moves)
{
    for (int i = 0; i < moves->count; i++)
        specimen = mapped_specimen(ctx, &specimen, moves->maps[i]);
    return specimen;
}

static bool differs(const char *what, int which, int before, int now)
{
    if (before != now)
        (void)snprintf(phrase, sizeof phrase, "%s %d went from %d to %d", what, which, before, now);
    return before != now;
}

static int straight_edges(const TsRegion *region)
{
    int count = 0;
    for (int32_t i = 0; i < region->graph.edge_count; i++)
        count += ts_edge_is_straight(&region->graph.edges[i]);
    return count;
}

/* Curves gain and lose turning points, so only the straight edges are counted. */
static bool answers_differ(TsContext *ctx, const TsRegion *before, const TsRegion *now)
{
    for (int relation = TS_INTERSECTS; relation <= TS_SAME; relation++)
        for (int first = 0; first < 2; first++)
            if (differs("relation", relation, ts_relate(ctx, relation, &before[first], &before[!first]),
                        ts_relate(ctx, relation, &now[first], &now[!first])))
                return true;
    if (differs("distance", 0, ts_region_distance(ctx, &before[0], &before[1]) == 0,
                ts_region_distance(ctx, &now[0], &now[1]) == 0))
        return true;
    for (int operation = TS_UNION; operation <= TS_SYMDIFFERENCE; operation++) {
        const TsRegion results[] = {ts_combine(ctx, operation, &before[0], &before[1]),
                                    ts_combine(ctx, operation, &now[0], &now[1])};
        const TsStats stats[] = {ts_region_stats(ctx, &results[0]), ts_region_stats(ctx, &results[1])};
        if (differs("validity of operation", operation, true, ts_region_check(ctx, &results[1]) == NULL) ||
            differs("faces of operation", operation, stats[0].faces, stats[1].faces) ||
            differs("holes of operation", operation, stats[0].holes, stats[1].holes) ||
            (straight_edges(&results[1]) > straight_edges(&results[0]) &&
             differs("straight edges of operation", operation, straight_edges(&results[0]),
                     straight_edges(&results[1]))))
            return true;
    }
    return false;
}

const char *commute_difference(TsContext *ctx, const Specimen before[2], const Specimen now[2])
{
    (void)note_in_recipe("commute %d %d %d %d", before[0].line, before[1].line, now[0].line, now[1].line);
    return answers_differ(ctx, (TsRegion[]){before[0].region, before[1].region},
                          (TsRegion[]){now[0].region, now[1].region}) ||
                   differs("notices", 0, 0, test_host.notices)
               ? phrase
               : NULL;
}

static const char *change_of(TsContext *ctx, Random *random)
{
    const int kinds =
        (int[]){STRAIGHT_KINDS, SHAPE_ELLIPSE, SHAPE_POLYNOMIAL, SHAPE_KINDS}[random_index(random, 4)];
    Specimen pieces[3];
    for (int i = 0; i < 3; i++)
        pieces[i] = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds));
    const TsOperation operation = (TsOperation)random_index(random, 4);
    const Moves moves = random_moves(random);
    /* The second shape is a new one or a part of the first, which is put together before the moves or after.
     */
    const Specimen before[] = {combined_specimen(ctx, operation, &pieces[0], &pieces[1]),
                               pieces[random_index(random, 4) == 0 ? 1 : 2]};
    Specimen now[] = {after(ctx, before[0], &moves), after(ctx, before[1], &moves)};
    if (random_index(random, 2) == 0) {
        const Specimen parts[] = {after(ctx, pieces[0], &moves), after(ctx, pieces[1], &moves)};
        now[0] = combined_specimen(ctx, operation, &parts[0], &parts[1]);
    }
    return commute_difference(ctx, before, now);
}

const char *commute_fault(uint64_t seed)
{
    static const char *change;
    Random random = {seed};
    TsContext *ctx = test_context();
    return TEST_FAILS(change = change_of(ctx, &random)) ? test_host.report.detail : change;
}
