#include "curve/monotone.h"

void ts_cut_at_turns(TsContext *ctx, const TsArc *arc, const TsRounding *rounding, TsPoint from, TsPoint to,
                     TsNodeBuffers *cuts)
{
    cuts->nodes.count = cuts->parameters.count = 0;
    ts_curve_turns(ctx, arc->curve, ts_min(arc->from, arc->to), ts_max(arc->from, arc->to), TS_X,
                   &cuts->parameters);
    const int32_t count = cuts->parameters.count;
    if (count == 0)
        return;
    const double tolerance = ts_arc_tolerance(arc, rounding).x;
    double last_x = from.x;
    for (int32_t i = 0; i < count; i++) {
        const TsNode turn =
            ts_node_at(arc->curve, cuts->parameters.items[arc->from < arc->to ? i : count - 1 - i]);
        if (fabs(turn.point.x - last_x) > tolerance) {
            TS_PUSH(ctx, cuts->nodes, turn);
            last_x = turn.point.x;
        }
    }
    if (cuts->nodes.count > 0 && fabs(to.x - last_x) <= tolerance)
        cuts->nodes.count--;
}

void ts_cut_into_spans(TsContext *ctx, const TsArc *arc, TsNodeBuffers *cuts)
{
    const double high = ts_max(arc->from, arc->to);
    double t = ts_min(arc->from, arc->to);
    cuts->nodes.count = cuts->parameters.count = 0;
    ts_curve_turns(ctx, arc->curve, t, high, TS_Y, &cuts->parameters);
    TS_PUSH(ctx, cuts->nodes, ts_node_at(arc->curve, t));
    int32_t turn = 0;
    do {
        ts_tick(ctx, 4);
        t = ts_min(ts_curve_next_break(arc->curve, t), high);
        if (turn < cuts->parameters.count && cuts->parameters.items[turn] <= t)
            t = cuts->parameters.items[turn++];
        TS_PUSH(ctx, cuts->nodes, ts_node_at(arc->curve, t));
    } while (t < high);
    if (arc->from <= arc->to)
        return;
    for (int32_t low = 0, top = cuts->nodes.count - 1; low < top; low++, top--) {
        const TsNode held = cuts->nodes.items[low];
        cuts->nodes.items[low] = cuts->nodes.items[top];
        cuts->nodes.items[top] = held;
    }
}
