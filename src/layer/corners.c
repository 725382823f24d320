#include "layer/corners.h"

#include "base/boxtree.h"
#include "base/search.h"

/* How many corners of other rows each one is offered. A larger cluster forms through those of the others. */
#define MOST_PARTNERS 4

typedef TS_ARRAY(TsKeyed) Keys;

static TsPoint end_point(const TsDraft *draft, int32_t end)
{
    const TsStroke *stroke = &draft->outline.strokes.items[end / 2];
    return end % 2 == 0 ? stroke->from : stroke->to;
}

static void list_corners(TsCorners *corners, const bool *is_misfit)
{
    TsContext *scratch = ts_scratch_open(corners->ctx);
    const int32_t end_count = 2 * corners->draft->outline.strokes.count;
    Keys keys = {0};
    TS_RESERVE(scratch, keys, end_count);
    for (int32_t end = 0; end < end_count; end++) {
        ts_tick(scratch, 1);
        TS_PUSH(scratch, keys, (TsKeyed){end_point(corners->draft, end), end});
    }
    ts_sort(scratch, keys.items, keys.count);
    for (int32_t first = 0, last = 0; first < keys.count; first = last) {
        bool is_corner = false;
        for (; last < keys.count && ts_same_point(keys.items[last].key, keys.items[first].key); last++)
            is_corner |= is_misfit[keys.items[last].index / 2];
        const int32_t number = corners->list.count;
        ts_tick(scratch, 2 * (int64_t)(last - first));
        for (int32_t at = first; at < last; at++) {
            corners->of_end[keys.items[at].index] = is_corner ? number : TS_NONE;
            corners->next_end[keys.items[at].index] = at + 1 < last ? keys.items[at + 1].index : TS_NONE;
        }
        if (is_corner)
            TS_PUSH(corners->ctx, corners->list,
                    (TsCorner){keys.items[first].key, keys.items[first].index, number, number});
    }
    ts_scratch_close(scratch);
}

void ts_stamp_stroke(TsCorners *corners, int32_t stroke)
{
    const TsDraft *draft = corners->draft;
    for (int32_t at = draft->outline.strokes.items[stroke].path; at != TS_NONE;
         at = draft->flanks.items[at].next) {
        ts_tick(corners->ctx, 1);
        corners->stamps[draft->flanks.items[at].row] = corners->stamp;
    }
}

bool ts_has_stamped_row(const TsCorners *corners, int32_t stroke)
{
    const TsDraft *draft = corners->draft;
    for (int32_t at = draft->outline.strokes.items[stroke].path; at != TS_NONE;
         at = draft->flanks.items[at].next) {
        ts_tick(corners->ctx, 1);
        if (corners->stamps[draft->flanks.items[at].row] == corners->stamp)
            return true;
    }
    return false;
}

void ts_stamp_cluster(TsCorners *corners, int32_t corner)
{
    corners->stamp++;
    int32_t member = corner;
    do {
        for (int32_t end = corners->list.items[member].first_end; end != TS_NONE;
             end = corners->next_end[end])
            ts_stamp_stroke(corners, end / 2);
        member = corners->list.items[member].next;
    } while (member != corner);
}

int32_t ts_first_flank_row(const TsDraft *draft, int32_t stroke)
{
    int32_t row = INT32_MAX;
    for (int32_t at = draft->outline.strokes.items[stroke].path; at != TS_NONE;
         at = draft->flanks.items[at].next)
        row = draft->flanks.items[at].row < row ? draft->flanks.items[at].row : row;
    return row;
}

/* Whether a whole cluster is within the tolerance of a point, and has no stamped row. */
static bool may_join(const TsCorners *corners, int32_t corner, TsPoint point, double tolerance)
{
    int32_t member = corner;
    do {
        if (!(ts_distance(corners->list.items[member].point, point) <= tolerance))
            return false;
        for (int32_t end = corners->list.items[member].first_end; end != TS_NONE;
             end = corners->next_end[end])
            if (ts_has_stamped_row(corners, end / 2))
                return false;
        member = corners->list.items[member].next;
    } while (member != corner);
    return true;
}

/* The lower leads: a corner that rows agree on already, then the end of a curve, then that of the earlier
 * row. */
static TsPoint rank_of(const TsCorners *corners, int32_t corner)
{
    const TsDraft *draft = corners->draft;
    int32_t flanks = 0;
    int32_t row = INT32_MAX;
    bool has_curve = false;
    for (int32_t end = corners->list.items[corner].first_end; end != TS_NONE; end = corners->next_end[end]) {
        const TsStroke *stroke = &draft->outline.strokes.items[end / 2];
        for (int32_t at = stroke->path; at != TS_NONE; at = draft->flanks.items[at].next, flanks++)
            row = draft->flanks.items[at].row < row ? draft->flanks.items[at].row : row;
        has_curve |= stroke->arc != NULL;
    }
    ts_tick(corners->ctx, flanks);
    return (TsPoint){-2 * (flanks > 2) - has_curve, row};
}

/* Each key has the distance and one corner, and its index is the other. */
static void add_partners(TsContext *ctx, TsCorners *corners, const TsBoxTree *tree, int32_t corner,
                         double tolerance, Keys *pairs)
{
    const TsPoint point = corners->list.items[corner].point;
    TsKeyed nearest[MOST_PARTNERS + 1];
    int count = 0;
    ts_stamp_cluster(corners, corner);
    TsTreeWalk walk;
    ts_start_walk(&walk, tree, point);
    for (int32_t other;
         (other = ts_next_within(
              ctx, &walk, count == MOST_PARTNERS ? nearest[count - 1].key.x : tolerance)) != TS_NONE;) {
        if (!may_join(corners, other, point, tolerance))
            continue;
        nearest[count] = (TsKeyed){{ts_distance(point, corners->list.items[other].point), corner}, other};
        ts_sort(ctx, nearest, count + 1);
        count += count < MOST_PARTNERS;
    }
    for (int i = 0; i < count; i++)
        TS_PUSH(ctx, *pairs, nearest[i]);
}

static void try_merge(TsCorners *corners, int32_t first, int32_t second, double tolerance)
{
    TsCorner *list = corners->list.items;
    const bool first_leads =
        !ts_precedes(rank_of(corners, list[second].leader), rank_of(corners, list[first].leader));
    const int32_t leader = list[first_leads ? first : second].leader;
    const int32_t other = list[first_leads ? second : first].leader;
    ts_stamp_cluster(corners, leader);
    if (!may_join(corners, other, list[leader].point, tolerance))
        return;
    for (int32_t member = other; list[member].leader != leader; member = list[member].next)
        list[member].leader = leader;
    const int32_t next = list[leader].next;
    list[leader].next = list[other].next;
    list[other].next = next;
    corners->has_merged = true;
}

TsCorners ts_cluster_corners(TsContext *ctx, const TsDraft *draft, const bool *is_misfit, double tolerance)
{
    const int32_t end_count = 2 * draft->outline.strokes.count;
    TsCorners corners = {.ctx = ctx,
                         .draft = draft,
                         .of_end = TS_NEW(ctx, int32_t, end_count),
                         .next_end = TS_NEW(ctx, int32_t, end_count),
                         .stamps = TS_NEW_ZEROED(ctx, int32_t, draft->row_count)};
    list_corners(&corners, is_misfit);
    TsContext *scratch = ts_scratch_open(ctx);
    TsBox *boxes = TS_NEW(scratch, TsBox, corners.list.count);
    for (int32_t i = 0; i < corners.list.count; i++) {
        ts_tick(ctx, 1);
        boxes[i] = (TsBox){corners.list.items[i].point, corners.list.items[i].point};
    }
    const TsBoxTree tree = ts_box_tree(scratch, boxes, corners.list.count);
    Keys pairs = {0};
    for (int32_t i = 0; i < corners.list.count; i++)
        add_partners(scratch, &corners, &tree, i, tolerance, &pairs);
    ts_sort(scratch, pairs.items, pairs.count);
    for (const TsKeyed *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        ts_tick(ctx, 1);
        if (corners.list.items[(int32_t)pair->key.y].leader != corners.list.items[pair->index].leader)
            try_merge(&corners, (int32_t)pair->key.y, pair->index, tolerance);
    }
    ts_scratch_close(scratch);
    return corners;
}
