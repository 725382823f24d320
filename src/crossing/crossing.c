/*
 * crossing.c: the verdict on two pieces: which is lower just right of x, and where that next changes.
 *
 * Two lines get exact predicates. For a pair with a curve, the first question makes a *crossing list* for all
 * the x that they share, and every later one reads it. So the answers on one pair can never contradict each
 * other. The list is not built from the roots that contact.c reports, which may be repeated or spurious near
 * a tangency. Those only cut the range into intervals, and the order on each interval is measured where the
 * pieces are clearly apart.
 */
#include "crossing/crossing.h"

#include "crossing/contact.h"
#include "curve/polish.h"

/*
 * Bounds the relative error of a product of three rounded differences, and of adding three such, twice over.
 */
#define PRODUCT_ERROR 0x1p-49

/* Pieces whose directions differ by a smaller angle than this may be running together. */
#define PARALLEL 0x1p-10

/* From x on the order is this. */
typedef struct OrderChange {
    double x, y; /* y is NaN unless it is that of a contact on both pieces */
    int order;
} OrderChange;

/* The crossing list of a pair, lower id first. Its first change is where both have started. */
typedef struct CrossingList {
    int32_t first_id, second_id;
    int32_t first_change, change_count; /* a count of 0 marks a free entry */
} CrossingList;

typedef struct Module {
    TsCrossingModule interface;
    TsContext *ctx;
    CrossingList *pairs; /* a hash table, at most half full */
    uint32_t pair_count, table_size;
    TS_ARRAY(OrderChange) changes;
    TsContacts contacts;
} Module;

/* The verdict on pieces that do not meet again. */
static TsVerdict final_verdict(int order)
{
    return (TsVerdict){order, false, INFINITY, NAN};
}

/* The sign of a's height less b's at x, or 0 if doubles cannot tell it. */
static inline int rough_order(const TsPiece *a, const TsPiece *b, double x)
{
    const TsPoint a_start = ts_support_start(a);
    const TsPoint b_start = ts_support_start(b);
    const TsPoint a_step = ts_sub(ts_support_end(a), a_start);
    const TsPoint b_step = ts_sub(ts_support_end(b), b_start);
    const double offset = (a_start.y - b_start.y) * a_step.x * b_step.x;
    const double a_rise = (x - a_start.x) * a_step.y * b_step.x;
    const double b_rise = (x - b_start.x) * b_step.y * a_step.x;
    const double gap = offset + a_rise - b_rise;
    const double error = PRODUCT_ERROR * (fabs(offset) + fabs(a_rise) + fabs(b_rise));
    return (gap > error) - (gap < -error);
}

static TsPoint supports_crossing(const TsPiece *a, const TsPiece *b)
{
    const TsPoint ends[] = {ts_support_start(a), ts_support_end(a), ts_support_start(b), ts_support_end(b)};
    for (int i = 0; i < 2; i++)
        if (ts_same_point(ends[i], ends[2]) || ts_same_point(ends[i], ends[3]))
            return ends[i];
    return ts_lines_crossing(ends[0], ends[1], ends[2], ends[3]);
}

/*
 * The lines are the whole ones that the pieces were cut from, so that every part of an edge gets the same
 * crossing. Right of their crossing the order is `later`, that of the slopes, and left of it the opposite.
 *
 * A welded vertex is only near its line, so the true crossing may lie a little inside the pieces. Lines cross
 * only once, so a vertex that they share is taken to be that crossing: from a shared tail on the order is
 * `later` at once, and up to a shared head it is still the opposite.
 */
static TsVerdict compare_lines(const TsPiece *a, const TsPiece *b, double x)
{
    const double end = ts_min(a->head.x, b->head.x);
    const bool is_cut = ts_follows_line(a) || ts_follows_line(b);
    const bool share_tail = is_cut && ts_same_point(a->tail, b->tail);
    const bool share_head = is_cut && ts_same_point(a->head, b->head);
    if (share_tail && share_head)
        return final_verdict(0);
    const int now = share_tail || share_head ? 0 : rough_order(a, b, x);
    if (now != 0 && now == rough_order(a, b, end))
        return final_verdict(now);

    const int later = ts_turn(ts_support_start(b), ts_support_end(b), ts_support_start(a), ts_support_end(a));
    if (later == 0)
        return final_verdict(ts_orientation(ts_support_start(b), ts_support_end(b), ts_support_start(a)));
    const TsPoint crossing = supports_crossing(a, b);
    const double start = ts_max(a->tail.x, b->tail.x);
    if (share_tail && crossing.x < end)
        return (TsVerdict){later, start == x, INFINITY, NAN};
    if (share_head && crossing.x > start)
        return (TsVerdict){-later, false, end, NAN};
    if (!(crossing.x > x))
        return final_verdict(later);
    return crossing.x < end ? (TsVerdict){-later, false, crossing.x, crossing.y} : final_verdict(-later);
}

/* Whether two arcs of one curve run the same way through some of the same parameters. */
static bool share_parameters(const TsArc *first, const TsArc *second)
{
    const double period = ts_curve_period(first->curve);
    double apart = ((first->from + first->to) - (second->from + second->to)) / 2;
    if (period != 0)
        apart -= period * rint(apart / period);
    return (first->from < first->to) == (second->from < second->to) &&
           fabs(apart) <= (fabs(first->to - first->from) + fabs(second->to - second->from)) / 2;
}

bool ts_same_carrier(const TsPiece *a, const TsPiece *b)
{
    if (ts_piece_is_curved(a) != ts_piece_is_curved(b))
        return false;
    if (!ts_piece_is_curved(a))
        return ts_orientation(ts_support_start(a), ts_support_end(a), ts_support_end(b)) == 0 &&
               ts_orientation(ts_support_start(a), ts_support_end(a), ts_support_start(b)) == 0;
    return ts_curve_equal(a->arc->curve, b->arc->curve) && share_parameters(a->arc, b->arc);
}

/* The order at x, or 0 if a point of either piece there is within the tolerance of the other. */
static int order_at(const TsPiece *a, const TsPiece *b, double x, TsTolerance tolerance)
{
    if (ts_piece_is_costly(a) && ts_piece_is_costly(b)) {
        const TsBox enclosures[] = {ts_piece_enclosure(a, x, tolerance), ts_piece_enclosure(b, x, tolerance)};
        if (!ts_boxes_meet(enclosures[0], enclosures[1]))
            return enclosures[0].low.y > enclosures[1].high.y ? 1 : -1;
    }
    const TsNode on_a = ts_piece_at(a, x);
    const TsNode on_b = ts_piece_at(b, x);
    const double rise = on_a.point.y - on_b.point.y;
    if (ts_is_clear_of(&on_a, rise, tolerance) && ts_is_clear_of(&on_b, rise, tolerance))
        return ts_sign(rise);
    if (fabs(rise) <= tolerance.y || ts_piece_side(b, (TsPoint){x, on_a.point.y}, tolerance) == 0 ||
        ts_piece_side(a, (TsPoint){x, on_b.point.y}, tolerance) == 0)
        return 0;
    return ts_sign(rise);
}

/*
 * The order on an interval with no contact inside, or 0 if the pieces are nowhere apart on it. Curves that
 * touch flatly at one end can still be within the tolerance at the middle, so places near both ends are tried
 * too.
 */
static int order_between(const TsPiece *a, const TsPiece *b, double low, double high, TsTolerance tolerance)
{
    static const double PLACES[] = {0.5, 1.0 / 16, 15.0 / 16};
    int order = 0;
    for (int i = 0; i < 3 && order == 0; i++)
        order = order_at(a, b, low + PLACES[i] * (high - low), tolerance);
    return order;
}

/* To the right, in a plane where the tolerance is square. */
static TsPoint heading_at(const TsPiece *piece, const TsNode *node, TsTolerance tolerance)
{
    const double sense = piece->arc != NULL && piece->arc->to < piece->arc->from ? -1 : 1;
    return ts_times((TsPoint){node->velocity.x, node->velocity.y * (tolerance.x / tolerance.y)}, sense);
}

/* The order where the first of two pieces ends, or the last starts, by that vertex; 0 if it is on the other.
 */
static int order_at_end(const TsPiece *a, const TsPiece *b, bool at_head, TsTolerance tolerance)
{
    const TsPoint ends[] = {at_head ? a->head : a->tail, at_head ? b->head : b->tail};
    int order = 0;
    if (at_head ? ends[0].x <= ends[1].x : ends[0].x >= ends[1].x)
        order = ts_piece_side(b, ends[0], tolerance);
    if (order == 0 && (at_head ? ends[1].x <= ends[0].x : ends[1].x >= ends[0].x))
        order = -ts_piece_side(a, ends[1], tolerance);
    return order;
}

static bool run_together_at(const TsPiece *a, const TsPiece *b, double x, TsTolerance tolerance)
{
    const TsNode on_a = ts_piece_at(a, x);
    const TsNode on_b = ts_piece_at(b, x);
    const TsPoint a_heading = heading_at(a, &on_a, tolerance);
    const TsPoint b_heading = heading_at(b, &on_b, tolerance);
    return fabs(ts_cross(a_heading, b_heading)) < PARALLEL * ts_dot(a_heading, b_heading) &&
           ts_piece_side(b, (TsPoint){x, on_a.point.y}, ts_times(tolerance, TS_BOTH_OFF)) == 0 &&
           ts_piece_side(a, (TsPoint){x, on_b.point.y}, ts_times(tolerance, TS_BOTH_OFF)) == 0;
}

static bool is_on_both(const TsPiece *a, const TsPiece *b, TsPoint point, TsTolerance tolerance)
{
    return ts_piece_side(a, point, tolerance) == 0 && ts_piece_side(b, point, tolerance) == 0;
}

static void add_change(Module *module, double x, double y, int order)
{
    TS_PUSH(module->ctx, module->changes, (OrderChange){x + 0.0, y + 0.0, order});
}

/* A line is known better than a curve, so their crossing is put on it, unless it is within half an ulp, as a
 * correctly rounded point is.
 */
static TsPoint on_line(const TsPiece *line, TsPoint point, TsTolerance tolerance)
{
    const bool is_on = ts_piece_side(line, point, ts_times(ts_absolute(point), TS_ULP / 2)) == 0;
    return is_on ? point : ts_piece_foot(line, point, tolerance);
}

static void find_contacts(Module *module, const TsPiece *a, const TsPiece *b, TsTolerance tolerance)
{
    module->contacts.count = 0;
    ts_find_contacts(module->ctx, a, b, tolerance, &module->contacts);
    for (int32_t i = 0; i < module->contacts.count; i++) {
        TsPoint *point = &module->contacts.items[i].key;
        *point = (TsPoint){ts_round_nearby(point->x, tolerance.x), ts_round_nearby(point->y, tolerance.y)};
        if (!ts_piece_is_curved(a) || !ts_piece_is_curved(b))
            *point = on_line(ts_piece_is_curved(a) ? b : a, *point, tolerance);
    }
    ts_sort(module->ctx, module->contacts.items, module->contacts.count);
}

/*
 * The list of a pair that no sample found apart. Mostly they run together. But they may only share a range of
 * x that is as narrow as the tolerance. Then a steep one is within the tolerance of the other at every
 * sample, though it runs far above or below it. That shows at their ends, or else in their directions. Those
 * are compared at two places, since a cubic has none at its one cusp.
 *
 * If both ends are clear, no vertex stands for their contact, as when two curves touch between their turning
 * points. It then gets an entry.
 */
static void list_when_never_apart(Module *module, const TsPiece *a, const TsPiece *b, TsTolerance tolerance)
{
    const double low = ts_max(a->tail.x, b->tail.x);
    const double high = ts_min(a->head.x, b->head.x);
    const double middle = low + (high - low) / 2;
    const TsTolerance slack = ts_times(tolerance, TS_SLACK);
    const int at_tail = order_at_end(a, b, false, slack);
    const int at_head = order_at_end(a, b, true, slack);
    int order = ts_sign(at_tail + at_head);
    if (order == 0 && !run_together_at(a, b, middle, tolerance) &&
        !run_together_at(a, b, low + (middle - low) / 2, tolerance))
        order = ts_piece_at(a, middle).point.y > ts_piece_at(b, middle).point.y ? 1 : -1;
    add_change(module, low, NAN, order);
    if (at_tail != 0 && at_tail == at_head && low < middle && middle < high &&
        order_at(a, b, middle, tolerance) == 0)
        add_change(module, middle, NAN, order);
}

/*
 * Makes the pair's crossing list. The contacts cut the shared range into intervals, and each has an order, or
 * 0 where the pieces are never apart.
 *
 * Between two intervals that have an order lies a run of contacts and of intervals with none. That is at most
 * one entry, near its middle: a crossing if the orders differ, and a touch if they agree and the pieces are
 * in contact there. A run at an end of the range needs no entry, since the vertex there is the contact. The
 * exception is a vertex that is clear of the other piece, as that of a steep one can be: then the pieces do
 * cross within the run.
 *
 * Being apart takes TS_SLACK tolerances and a contact only one, or a gap that hovers at the tolerance would
 * give many contacts.
 */
static void list_changes(Module *module, const TsPiece *a, const TsPiece *b, TsTolerance tolerance)
{
    const double low = ts_max(a->tail.x, b->tail.x);
    const double high = ts_min(a->head.x, b->head.x);
    const TsTolerance slack = ts_times(tolerance, TS_SLACK);
    find_contacts(module, a, b, tolerance);
    TS_PUSH(module->ctx, module->contacts, (TsKeyed){{high, 0}, 0});

    int last_order = 0;
    double run_start = low;
    TsPoint start = {low, NAN};
    for (int32_t i = 0; i < module->contacts.count; i++) {
        const double end = ts_min(module->contacts.items[i].key.x, high);
        if (!(end > start.x))
            continue;
        ts_tick(module->ctx, 20);
        const int order = order_between(a, b, start.x, end, slack);
        if (order != 0 && last_order == 0) {
            const int at_tail = start.x > low ? order_at_end(a, b, false, slack) : 0;
            add_change(module, low, NAN, at_tail != 0 ? at_tail : order);
            if (at_tail != 0)
                add_change(module, start.x, is_on_both(a, b, start, tolerance) ? start.y : NAN, order);
        } else if (order != 0) {
            const double x = run_start + (start.x - run_start) / 2;
            const bool is_sharp = run_start == x && start.x == x && is_on_both(a, b, start, tolerance);
            if (order != last_order || order_at(a, b, x, tolerance) == 0)
                add_change(module, x, is_sharp ? start.y : NAN, order);
        }
        if (order != 0) {
            last_order = order;
            run_start = end;
        }
        start = (TsPoint){end, module->contacts.items[i].key.y};
    }
    const int at_head = last_order != 0 && run_start < high ? order_at_end(a, b, true, slack) : 0;
    if (at_head != 0)
        add_change(module, run_start, NAN, at_head);
    if (last_order == 0)
        list_when_never_apart(module, a, b, tolerance);
}

static CrossingList *entry_for(const Module *module, int32_t first_id, int32_t second_id)
{
    const uint64_t hash = ((uint64_t)first_id << 32 | (uint32_t)second_id) * 0x9e3779b97f4a7c15U;
    for (uint32_t at = (uint32_t)(hash >> 32);; at++) {
        CrossingList *pair = &module->pairs[at & (module->table_size - 1)];
        if (pair->change_count == 0 || (pair->first_id == first_id && pair->second_id == second_id))
            return pair;
    }
}

static void enlarge_table(Module *module)
{
    const CrossingList *old = module->pairs;
    const uint32_t old_size = module->table_size;
    module->table_size = old_size == 0 ? 32 : 2 * old_size;
    module->pairs = TS_NEW_ZEROED(module->ctx, CrossingList, module->table_size);
    for (uint32_t i = 0; i < old_size; i++)
        if (old[i].change_count != 0)
            *entry_for(module, old[i].first_id, old[i].second_id) = old[i];
}

static TsVerdict compare_curves(Module *module, const TsPiece *a, const TsPiece *b, double x)
{
    if (ts_same_carrier(a, b))
        return final_verdict(0);
    if (2 * module->pair_count >= module->table_size)
        enlarge_table(module);

    CrossingList *pair = entry_for(module, a->id, b->id);
    if (pair->change_count == 0) {
        const int32_t first_change = module->changes.count;
        list_changes(module, a, b, ts_pair_tolerance(a, b));
        *pair = (CrossingList){a->id, b->id, first_change, module->changes.count - first_change};
        module->pair_count++;
    }
    const OrderChange *changes = &module->changes.items[pair->first_change];
    int32_t reached = 0;
    while (reached + 1 < pair->change_count && changes[reached + 1].x <= x)
        reached++;
    const OrderChange next =
        reached + 1 < pair->change_count ? changes[reached + 1] : (OrderChange){INFINITY, NAN, 0};
    return (TsVerdict){changes[reached].order, reached > 0 && changes[reached].x >= x, next.x, next.y};
}

static TsVerdict compare(TsCrossingModule *interface, const TsPiece *a, const TsPiece *b, double x)
{
    if (a->y_high < b->y_low || b->y_high < a->y_low)
        return final_verdict(a->y_high < b->y_low ? -1 : 1);
    /* Lines too are taken in a fixed order, as underflow could make their predicates lopsided. */
    const bool exchanged = a->id > b->id;
    const TsPiece *first = exchanged ? b : a;
    const TsPiece *second = exchanged ? a : b;
    TsVerdict verdict = ts_piece_is_curved(a) || ts_piece_is_curved(b)
                            ? compare_curves((Module *)interface, first, second, x)
                            : compare_lines(first, second, x);
    verdict.order = exchanged ? -verdict.order : verdict.order;
    return verdict;
}

TsCrossingModule *ts_crossing_module(TsContext *ctx)
{
    Module *module = TS_NEW(ctx, Module, 1);
    *module = (Module){.interface = {compare}, .ctx = ctx};
    return &module->interface;
}
