/*
 * pinch.c: the heights at which involved strands arrive at the column and leave it.
 *
 * Each strand has a height of its own here, computed in floating point. Two strands that cross near the
 * column, or run within rounding of each other, can get heights that contradict the order in which the sweep
 * holds them. Drawn so, their edges would cross with no vertex. The order is the truth, so the heights give
 * way: going up one side, each strand starts a *pool*, and a pool that is not above the one before merges
 * with it and takes one height. This is the pool-adjacent-violators method of isotonic regression, except
 * that the height is chosen, not averaged.
 *
 * Two distances appear. A piece's *play* is how far from it a point that was computed on it may lie. A
 * strand's *slack* is how far it may be moved for a contact in this column.
 *
 * Invariant on return: on each side the heights never descend along the order, and those of different
 * stretches are strictly apart. Stretches whose heights overlap become one, with all strands between them. So
 * the column can be drawn without a crossing, whatever the numbers were.
 */
#include "sweep/pinch.h"

#include "base/search.h"
#include "sweep/reorder.h"

#include <float.h>

/* Of the slack, in nearer_pool. After so many, neither height is any good, and the flatter piece wins. */
#define MOST_DOUBLINGS 8

static bool is_on(const TsStrand *strand, TsColumnSide side)
{
    return side == TS_LEFT ? strand->arriving != NULL : strand->slot != NULL;
}

static const TsPiece *piece_on(const TsStrand *strand, TsColumnSide side)
{
    const TsMember *leader = side == TS_LEFT ? strand->arriving : strand->members;
    return leader != NULL ? &leader->piece : NULL;
}

/*
 * Whether the piece passes the height in this column, to within its own play or the tolerance. A marker
 * passes any.
 */
static bool admits(const TsSweep *sweep, const TsPiece *piece, double y, TsTolerance tolerance)
{
    const TsPoint point = {sweep->x, y};
    return piece == NULL ||
           ts_piece_side(piece, point,
                         ts_times(ts_wider(ts_piece_play(piece, point), tolerance), TS_SLACK)) == 0;
}

/*
 * Vertical input edges are no strands, yet every strand that passes between their ends crosses them. So each
 * site learns how far the vertical edges that hang together with it reach, and its stretch will span that. An
 * outer end at which no strand starts or ends gets a marker, a strand without members, so that some stretch
 * holds it.
 */
static void link_verticals(TsSweep *sweep)
{
    TsSite *sites = sweep->sites.items;
    for (int32_t first = 0, last = 0; first < sweep->sites.count; first = ++last) {
        double high = sites[first].high;
        while (last + 1 < sweep->sites.count && sites[last + 1].y <= high)
            high = ts_max(high, sites[++last].high);
        for (int32_t site = first; site <= last; site++) {
            sites[site].low = sites[first].y;
            sites[site].high = high;
            if (sites[site].attached || (site != first && site != last))
                continue;
            const TsPoint point = {sweep->x, sites[site].y};
            TsStrand *marker =
                ts_new_strand(sweep, ts_find_place(sweep, &sweep->bottom, &sweep->top, NULL, point), NULL);
            ts_involve_strand(sweep, marker);
            marker->low_site = marker->high_site = site;
        }
    }
}

static TsStretch stretch_around(TsSweep *sweep, TsStrand *strand)
{
    TsStretch stretch = {strand, NULL, INT32_MAX, TS_NONE, INFINITY, -INFINITY};
    const TsColumnSide start_side = is_on(strand, TS_LEFT) ? TS_LEFT : TS_RIGHT;
    while (stretch.floor->involved)
        stretch.floor = stretch.floor->down[start_side];
    for (TsColumnSide side = TS_LEFT; side <= TS_RIGHT; side++) {
        for (strand = stretch.floor->up[side]; strand->involved; strand = strand->up[side]) {
            strand->round = sweep->round;
            stretch.low_site = strand->low_site < stretch.low_site ? strand->low_site : stretch.low_site;
            stretch.high_site = strand->high_site > stretch.high_site ? strand->high_site : stretch.high_site;
        }
    }
    stretch.ceiling = strand;
    return stretch;
}

/* Lists the stretches from the bottom up. `round` marks the strands that this pass has met. */
static void collect_stretches(TsSweep *sweep)
{
    sweep->round++;
    sweep->stretches.count = sweep->keys.count = 0;
    ts_tick(sweep->ctx, sweep->involved.count);
    for (int32_t i = 0; i < sweep->involved.count; i++) {
        TsStrand *strand = sweep->involved.items[i];
        if (strand->round != sweep->round && (is_on(strand, TS_LEFT) || is_on(strand, TS_RIGHT))) {
            const TsStretch stretch = stretch_around(sweep, strand);
            TS_PUSH(sweep->scratch, sweep->stretches, stretch);
        }
    }
    const int32_t count = sweep->stretches.count;
    if (count < 2)
        return;
    for (int32_t i = 0; i < count; i++)
        TS_PUSH(sweep->scratch, sweep->keys,
                (TsKeyed){{ts_slot_rank(sweep->stretches.items[i].floor->slot), 0}, i});
    ts_sort(sweep->scratch, sweep->keys.items, count);
    TS_RESERVE(sweep->scratch, sweep->stretches, count);
    TsStretch *stretches = sweep->stretches.items;
    for (int32_t i = 0; i < count; i++)
        stretches[count + i] = stretches[sweep->keys.items[i].index];
    for (int32_t i = 0; i < count; i++)
        stretches[i] = stretches[count + i];
}

/* The stretch's site nearest to y. It must have one. */
static int32_t nearest_site(const TsSweep *sweep, const TsStretch *stretch, double y)
{
    const TsSite *sites = sweep->sites.items;
    if (stretch->low_site == stretch->high_site)
        return stretch->low_site;
    int32_t above = stretch->low_site + 1;
    TS_BISECT(above, stretch->high_site, sites[probe].y <= y)
    return y - sites[above - 1].y <= sites[above].y - y ? above - 1 : above;
}

/*
 * Whether the edge that the strand makes on this side spans no more x than rounding can. Such an edge is as
 * good as vertical: any height between its ends is on it, and moving its end changes no area. So in a pool
 * its height counts for least.
 */
static bool is_narrow(const TsSweep *sweep, const TsStrand *strand, TsColumnSide side)
{
    const TsPiece *piece = piece_on(strand, side);
    if (piece == NULL)
        return true;
    const double far_end =
        side == TS_LEFT ? sweep->points.items[sweep->edges.items[strand->edge].tail].x : piece->head.x;
    return fabs(far_end - sweep->x) <=
           ts_max(ts_max(piece->tolerance.x, strand->slack.x),
                  TS_CONTACT * ts_min(ts_magnitude(piece->tail), ts_magnitude(piece->head)));
}

/* The height of the leader's own end, if that is in this column; else NaN. */
static double end_height(const TsSweep *sweep, const TsStrand *strand, TsColumnSide side)
{
    const TsPiece *piece = piece_on(strand, side);
    if (piece == NULL)
        return sweep->sites.items[strand->low_site].y;
    const TsPoint end = side == TS_LEFT ? piece->head : piece->tail;
    return end.x == sweep->x ? end.y : NAN;
}

/*
 * The pool of one strand. If its leader ends or starts in this column, the height is that vertex's. Other
 * members have no say: on a steep curve they may end far above or below where the strand passes. If the
 * leader only passes, its height is computed; and if it passes a site within their slack it takes the site's
 * height, so that a contact gives one vertex and not two that are an ulp apart.
 */
static TsPool pool_of(const TsSweep *sweep, const TsStretch *stretch, TsStrand *strand, TsColumnSide side)
{
    const TsPiece *piece = piece_on(strand, side);
    TsPool pool = {.first = strand,
                   .lowest = piece,
                   .highest = piece,
                   .flattest = piece,
                   .slack = strand->slack,
                   .y = end_height(sweep, strand, side),
                   .steepness = piece != NULL ? NAN : INFINITY,
                   .anchored = true,
                   .narrow = is_narrow(sweep, strand, side)};
    if (!isnan(pool.y))
        return pool;
    const bool keeps_leader = strand->arriving == strand->members;
    pool.y = keeps_leader && !isnan(strand->passing_y) ? strand->passing_y : ts_piece_height(piece, sweep->x);
    strand->passing_y = pool.y;
    /*
     * An exact line that merely passes has an exact height, so only a site that was itself computed may pull
     * it.
     */
    if (strand->crosses || ts_piece_is_curved(piece))
        pool.slack = ts_wider(pool.slack, ts_piece_play(piece, (TsPoint){sweep->x, pool.y}));
    const TsSite *site =
        stretch->high_site != TS_NONE ? &sweep->sites.items[nearest_site(sweep, stretch, pool.y)] : NULL;
    const TsTolerance slack = site != NULL ? ts_wider(pool.slack, site->play) : TS_EXACT;
    pool.anchored =
        site != NULL && (site->y == pool.y || (!ts_is_exact(slack) && admits(sweep, piece, site->y, slack)));
    pool.y = pool.anchored ? site->y : pool.y;
    return pool;
}

static double steepness(const TsSweep *sweep, TsPool *pool)
{
    if (isnan(pool->steepness))
        pool->steepness = ts_min(ts_piece_steepness(pool->flattest, sweep->x), DBL_MAX);
    return pool->steepness;
}

static bool pool_admits(const TsSweep *sweep, const TsPool *pool, double y, TsTolerance tolerance)
{
    return admits(sweep, pool->flattest, y, tolerance) &&
           (pool->lowest == pool->flattest || admits(sweep, pool->lowest, y, tolerance)) &&
           (pool->highest == pool->flattest || admits(sweep, pool->highest, y, tolerance));
}

/*
 * Two pools must merge. Doubles the slack until one passes the other's height, and gives the pool whose
 * height is then taken; so the edges are moved as little as can be, to within a factor of 2.
 */
static const TsPool *nearer_pool(const TsSweep *sweep, const TsPool *flatter, const TsPool *steeper,
                                 TsTolerance slack)
{
    if (flatter->flattest == NULL || steeper->flattest == NULL)
        return flatter;
    const TsPoint point = {sweep->x, flatter->y};
    TsTolerance tolerance = ts_wider(ts_wider(slack, ts_times(ts_absolute(point), TS_CONTACT)),
                                     ts_wider(flatter->flattest->tolerance, steeper->flattest->tolerance));
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++, tolerance = ts_times(tolerance, 2)) {
        if (pool_admits(sweep, steeper, flatter->y, tolerance))
            break;
        if (pool_admits(sweep, flatter, steeper->y, tolerance))
            return steeper;
    }
    return flatter;
}

/*
 * Merges `upper` into `lower`. It must if their heights defy the order. It also does if they are in order but
 * one passes the other's height within the slack, since they then meet here; two sites, though, stay two
 * vertices.
 *
 * The common height is one of the two. A site's is preferred, since input vertices should not move. Next
 * comes that of the flatter piece: an error in x changes a steep piece's height by much and a flat one's by
 * little. If the other pool does not pass the preferred height, pools that are in order stay apart, and for
 * others nearer_pool chooses.
 */
static bool merge_pools(TsSweep *sweep, TsPool *lower, TsPool *upper)
{
    const TsTolerance slack = ts_wider(lower->slack, upper->slack);
    if (lower->y < upper->y && ((lower->anchored && upper->anchored) || ts_is_exact(slack)))
        return false;
    const double lower_steepness = steepness(sweep, lower);
    const double upper_steepness = steepness(sweep, upper);
    const bool lower_is_flatter = lower->narrow != upper->narrow
                                      ? upper->narrow
                                      : lower_steepness < upper_steepness ||
                                            (lower_steepness == upper_steepness && lower->y <= upper->y);
    const TsPool *flatter = lower_is_flatter ? lower : upper;
    const TsPool *winner = flatter;
    if (lower->anchored != upper->anchored)
        winner = lower->anchored ? lower : upper;
    if (lower->y != upper->y && !pool_admits(sweep, winner == lower ? upper : lower, winner->y, slack)) {
        if (lower->y < upper->y)
            return false;
        winner = nearer_pool(sweep, flatter, flatter == lower ? upper : lower, slack);
        sweep->inconsistencies++;
    }
    *lower = (TsPool){lower->first, lower->lowest,      upper->highest,   flatter->flattest, slack,
                      winner->y,    flatter->steepness, winner->anchored, flatter->narrow};
    return true;
}

/* Whether every strand on the side ends or starts at one site, which leaves nothing to decide. */
static bool gather_at_site(const TsSweep *sweep, const TsStretch *stretch, TsColumnSide side)
{
    if (stretch->low_site != stretch->high_site)
        return false;
    for (TsStrand *strand = stretch->floor->up[side]; strand->involved; strand = strand->up[side]) {
        if (isnan(end_height(sweep, strand, side)))
            return false;
        strand->y[side] = sweep->sites.items[stretch->low_site].y;
    }
    return true;
}

/*
 * Sets the heights of the stretch's strands on one side. The pools so far are a stack, whose heights ascend.
 */
static void pool_side(TsSweep *sweep, TsStretch *stretch, TsColumnSide side)
{
    if (gather_at_site(sweep, stretch, side))
        return;
    sweep->pools.count = 0;
    for (TsStrand *strand = stretch->floor->up[side]; strand->involved; strand = strand->up[side]) {
        ts_tick(sweep->ctx, 2);
        const TsPool pool = pool_of(sweep, stretch, strand, side);
        TS_PUSH(sweep->scratch, sweep->pools, pool);
        TsPool *pools = sweep->pools.items;
        while (sweep->pools.count > 1 &&
               merge_pools(sweep, &pools[sweep->pools.count - 2], &pools[sweep->pools.count - 1]))
            sweep->pools.count--;
    }
    int32_t at = 0;
    for (TsStrand *strand = stretch->floor->up[side]; strand->involved; strand = strand->up[side]) {
        at += at + 1 < sweep->pools.count && sweep->pools.items[at + 1].first == strand;
        strand->y[side] = sweep->pools.items[at].y;
        stretch->low = ts_min(stretch->low, strand->y[side]);
        stretch->high = ts_max(stretch->high, strand->y[side]);
    }
}

static bool is_owned_by_site(const TsSweep *sweep, const TsStrand *strand, int32_t site)
{
    const int32_t end =
        site + 1 < sweep->sites.count ? sweep->sites.items[site + 1].first_owner : sweep->owners.count;
    for (int32_t owner = sweep->sites.items[site].first_owner; owner < end; owner++)
        if (ts_strand_holds(strand, sweep->owners.items[owner]))
            return true;
    return false;
}

/*
 * Whether the stretch's outermost point lies on or beyond a neighbouring strand that is not yet involved,
 * which must then get a vertex too; `direction` is 1 upwards. Within one input the stored order says on which
 * side the point lies, so that slivers stay open, unless the point defies that.
 */
static bool reaches(const TsSweep *sweep, const TsStretch *stretch, const TsStrand *strand, int direction)
{
    const TsPiece *piece = ts_strand_piece(strand);
    const TsPoint point = {sweep->x, direction > 0 ? stretch->high : stretch->low};
    const int32_t site = direction > 0 ? stretch->high_site : stretch->low_site;
    if (stretch->high_site != TS_NONE && sweep->sites.items[site].y == point.y)
        return is_owned_by_site(sweep, strand, site)
                   ? ts_defies_order(piece, point, direction)
                   : direction * ts_piece_side(piece, point, sweep->sites.items[site].play) >= 0;
    const int side = direction * ts_piece_side(piece, point, ts_piece_play(piece, point));
    if (side != 0)
        return side > 0;
    const TsStrand *outermost =
        direction > 0 ? stretch->ceiling->down[TS_RIGHT] : stretch->floor->up[TS_RIGHT];
    return ts_share_input(sweep, strand, outermost) ? ts_defies_order(piece, point, direction)
                                                    : direction * ts_piece_side(piece, point, TS_EXACT) >= 0;
}

static void grow(TsSweep *sweep, const TsStretch *stretch)
{
    for (TsStrand *strand = stretch->ceiling;
         strand != &sweep->top && !strand->involved && reaches(sweep, stretch, strand, 1);
         strand = strand->up[TS_RIGHT])
        ts_involve_strand(sweep, strand);
    for (TsStrand *strand = stretch->floor;
         strand != &sweep->bottom && !strand->involved && reaches(sweep, stretch, strand, -1);
         strand = strand->down[TS_RIGHT])
        ts_involve_strand(sweep, strand);
}

static void measure(TsSweep *sweep, TsStretch *stretch)
{
    if (stretch->high_site != TS_NONE) {
        stretch->low = sweep->sites.items[stretch->low_site].low;
        stretch->high = sweep->sites.items[stretch->high_site].high;
    }
    pool_side(sweep, stretch, TS_LEFT);
    pool_side(sweep, stretch, TS_RIGHT);
}

/*
 * Involving a strand can move heights, and so reach further strands. It ends, since none is involved twice.
 */
void ts_pinch(TsSweep *sweep)
{
    if (sweep->verticals.count > 0)
        link_verticals(sweep);
    for (int32_t known = 0; known != sweep->involved.count;) {
        known = sweep->involved.count;
        collect_stretches(sweep);
        TsStretch *stretches = sweep->stretches.items;
        for (int32_t i = 0; i < sweep->stretches.count; i++)
            measure(sweep, &stretches[i]);
        double high = -INFINITY;
        for (int32_t i = 0; i < sweep->stretches.count; i++) {
            if (stretches[i].low <= high)
                for (TsStrand *strand = stretches[i - 1].ceiling; strand != stretches[i].floor->up[TS_RIGHT];
                     strand = strand->up[TS_RIGHT])
                    ts_involve_strand(sweep, strand);
            high = ts_max(high, stretches[i].high);
        }
        for (int32_t i = 0; i < sweep->stretches.count; i++)
            grow(sweep, &stretches[i]);
    }
}
