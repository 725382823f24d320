#include "cleaning/join.h"

#include "base/boxtree.h"
#include "base/partition.h"
#include "cleaning/cuts.h"
#include "cleaning/move.h"
#include "offset/contour.h"

#include <float.h>

typedef struct Network {
    TsDrawnStrokes strokes;
    TsJoints joints;
    int32_t *degrees; /* by joint: how many ends of remaining strokes it has */
    /* By joint: the XOR of the numbers of those ends. So if one end remains, this is its number; and if two
     * remain, either number gives the other. */
    int32_t *links;
    bool *is_gone; /* by stroke */
} Network;

/* Leaves out the strokes that have an original. */
static Network network_without(TsContext *ctx, const TsOutline *linework, const int32_t *originals,
                               double tolerance)
{
    Network network = {
        .strokes = ts_without_doubles(ctx, linework->strokes.items, linework->strokes.count, originals)};
    network.joints = ts_find_joints(ctx, &network.strokes, tolerance);
    return network;
}

/* The ends that met no other. */
static TsIndexes lone_ends(TsContext *ctx, const Network *network)
{
    int32_t *degrees = TS_NEW_ZEROED(ctx, int32_t, network->joints.count);
    TsIndexes ends = {0};
    for (int32_t end = 0; end < 2 * network->strokes.count; end++)
        degrees[network->joints.of_end[end]]++;
    for (int32_t end = 0; end < 2 * network->strokes.count; end++)
        if (degrees[network->joints.of_end[end]] == 1)
            TS_PUSH(ctx, ends, end);
    return ends;
}

/*
 * The two sides of a narrow tip pass for doubles, but the one that stays may be out of reach of the line that
 * led to the other. This gives `originals` without the pairs beside which such a line was left with a lone
 * end, or NULL if there are none.
 */
static const int32_t *without_tips(TsContext *ctx, const TsOutline *linework, const int32_t *originals,
                                   const Network *network, double tolerance)
{
    const TsIndexes lone = lone_ends(ctx, network);
    TS_ARRAY(TsBox) boxes = {0};
    for (int32_t i = 0; i < lone.count; i++) {
        const TsPoint point = network->joints.points[network->joints.of_end[lone.items[i]]];
        if (!network->strokes.items[lone.items[i] / 2].has_double)
            TS_PUSH(ctx, boxes, (TsBox){point, point});
    }
    if (boxes.count == 0)
        return NULL;
    const TsBoxTree tree = ts_box_tree(ctx, boxes.items, boxes.count);
    int32_t *remaining = TS_NEW(ctx, int32_t, linework->strokes.count);
    bool any = false;
    for (int32_t i = 0; i < linework->strokes.count; i++) {
        remaining[i] = originals[i];
        for (int end = 0; end < 4 && remaining[i] != TS_NONE; end++) {
            const TsStroke *stroke = &linework->strokes.items[end < 2 ? i : originals[i]];
            TsTreeWalk walk;
            ts_start_walk(&walk, &tree, end % 2 == 0 ? stroke->from : stroke->to);
            if (ts_next_within(ctx, &walk, tolerance) != TS_NONE) {
                remaining[i] = TS_NONE;
                any = true;
            }
        }
    }
    return any ? remaining : NULL;
}

static Network network_of(TsContext *ctx, const TsOutline *linework, double tolerance, bool keeps_doubles)
{
    const int32_t count = linework->strokes.count;
    const int32_t *originals = keeps_doubles
                                   ? ts_new_indexes(ctx, count)
                                   : ts_find_doubles(ctx, linework->strokes.items, count, tolerance);
    Network network = network_without(ctx, linework, originals, tolerance);
    if (network.strokes.count < count) {
        const int32_t *fewer = without_tips(ctx, linework, originals, &network, tolerance);
        if (fewer != NULL)
            network = network_without(ctx, linework, fewer, tolerance);
    }
    ts_cut_at_joints(ctx, &network.strokes, &network.joints, tolerance, keeps_doubles);
    return network;
}

static void count_end(Network *network, int32_t end, int change)
{
    network->degrees[network->joints.of_end[end]] += change;
    network->links[network->joints.of_end[end]] ^= end;
}

static void drop_vanishing(TsContext *ctx, Network *network, double tolerance)
{
    const TsJoints *joints = &network->joints;
    network->degrees = TS_NEW_ZEROED(ctx, int32_t, joints->count);
    network->links = TS_NEW_ZEROED(ctx, int32_t, joints->count);
    network->is_gone = TS_NEW(ctx, bool, network->strokes.count);
    for (int32_t end = 0; end < 2 * network->strokes.count; end++) {
        const int32_t joint = joints->of_end[end];
        ts_tick(ctx, 1);
        network->is_gone[end / 2] =
            joint == joints->of_end[end ^ 1] &&
            (network->strokes.items[end / 2].stroke.arc == NULL ||
             ts_stroke_reach(&network->strokes.items[end / 2].stroke, joints->points[joint]) <= tolerance);
        if (!network->is_gone[end / 2])
            count_end(network, end, 1);
    }
}

/* Takes the last stroke of a joint away, and gives the joint at its other end. */
static int32_t take_last_stroke(Network *network, int32_t joint)
{
    const int32_t end = network->links[joint];
    network->is_gone[end / 2] = true;
    count_end(network, end, -1);
    count_end(network, end ^ 1, -1);
    return network->joints.of_end[end ^ 1];
}

/* Whether the whole line from a loose end to the next fork or end was drawn twice. */
static bool is_retraced(TsContext *ctx, const Network *network, int32_t joint)
{
    for (int32_t end = network->links[joint]; network->strokes.items[end / 2].has_double;) {
        ts_tick(ctx, 1);
        joint = network->joints.of_end[end ^ 1];
        if (network->degrees[joint] != 2)
            return true;
        end = network->links[joint] ^ end ^ 1;
    }
    return false;
}

static void prune_retraced_lines(TsContext *ctx, Network *network, TsJoined *joined)
{
    for (int32_t start = 0; start < network->joints.count; start++) {
        if (network->degrees[start] != 1 || !is_retraced(ctx, network, start))
            continue;
        TS_PUSH(ctx, joined->retraced,
                (TsOpenLine){network->strokes.items[network->links[start] / 2].stroke.path,
                             network->joints.points[start], INFINITY});
        for (int32_t joint = start; network->degrees[joint] == 1;)
            joint = take_last_stroke(network, joint);
    }
}

/* Takes strokes away from each loose end on, and gives the sets of joints that went together. */
static int32_t *prune(TsContext *ctx, Network *network)
{
    int32_t *lines = ts_singletons(ctx, network->joints.count);
    for (int32_t start = 0; start < network->joints.count; start++) {
        for (int32_t joint = start; network->degrees[joint] == 1;) {
            ts_tick(ctx, 1);
            joint = take_last_stroke(network, joint);
            (void)ts_unite(lines, start, joint);
        }
    }
    return lines;
}

static double gap_at(TsContext *ctx, const TsBoxTree *tree, const TsBox *ends, int32_t own)
{
    double gap = INFINITY;
    TsTreeWalk walk;
    ts_start_walk(&walk, tree, ends[own].low);
    for (int32_t other; (other = ts_next_within(ctx, &walk, ts_min(gap, DBL_MAX))) != TS_NONE;)
        gap = other != own ? ts_min(gap, ts_distance(ends[own].low, ends[other].low)) : gap;
    return gap;
}

static void prune_open_lines(TsContext *ctx, TsContext *scratch, Network *network, TsJoined *joined)
{
    TS_ARRAY(TsBox) ends = {0};
    TsIndexes stroke_ends = {0};
    for (int32_t joint = 0; joint < network->joints.count; joint++) {
        if (network->degrees[joint] == 1) {
            TS_PUSH(scratch, ends, (TsBox){network->joints.points[joint], network->joints.points[joint]});
            TS_PUSH(scratch, stroke_ends, network->links[joint]);
        }
    }
    int32_t *lines = prune(scratch, network);
    const TsBoxTree tree = ts_box_tree(scratch, ends.items, ends.count);
    int32_t *numbers = ts_new_indexes(scratch, network->joints.count);
    for (int32_t i = 0; i < ends.count; i++) {
        const int32_t end = stroke_ends.items[i];
        const TsOpenLine line = {network->strokes.items[end / 2].stroke.path, ends.items[i].low,
                                 gap_at(ctx, &tree, ends.items, i)};
        int32_t *number = &numbers[ts_set_of(lines, network->joints.of_end[end])];
        if (*number == TS_NONE) {
            *number = joined->open.count;
            TS_PUSH(ctx, joined->open, line);
        } else if (line.gap > joined->open.items[*number].gap) {
            joined->open.items[*number] = line;
        }
    }
}

TsJoined ts_join_ends(TsContext *ctx, const TsOutline *linework, double tolerance, bool keeps_doubles)
{
    TsJoined joined = {.closed = {.rounding = linework->rounding}};
    TsContext *scratch = ts_scratch_open(ctx);
    Network network = network_of(scratch, linework, tolerance, keeps_doubles);
    drop_vanishing(scratch, &network, tolerance);
    prune_retraced_lines(ctx, &network, &joined);
    prune_open_lines(ctx, scratch, &network, &joined);
    for (int32_t end = 0; end < 2 * network.strokes.count; end += 2)
        if (!network.is_gone[end / 2])
            ts_add_moved_stroke(ctx, &joined.closed, network.strokes.items[end / 2].stroke,
                                network.joints.points[network.joints.of_end[end]],
                                network.joints.points[network.joints.of_end[end + 1]], tolerance);
    ts_scratch_close(scratch);
    return joined;
}

double ts_gap_tolerance(TsContext *ctx, const TsOutline *linework, const double *asked)
{
    if (asked != NULL && *asked == 0)
        return 0;
    const TsBox box = ts_outline_bounds(linework);
    return ts_chosen_tolerance(ctx, asked,
                               ts_box_is_empty(box) ? 0 : ts_magnitude(ts_sub(box.high, box.low)));
}
