/*
 * Between two events, which are the critical values of u and those where the curve meets the top or the
 * bottom of the window, the curve is a stack of disjoint graphs. Each event is enclosed in a slab, whose
 * two walls are ordinary columns. The slab is thinned until ball arithmetic proves that within it each
 * root of either wall stays in a box below the resolution. That box is an event point, where the graphs join.
 *
 * So nothing is assumed about the position of the curve, or about the kinds of its singular points.
 */
#include "analysis/decompose.h"

#include "algebra/divisor.h"

#include <stdlib.h>

/* Enough at an ordinary fold. A point of multiplicity m needs about m times the resolution. */
#define FIRST_SLAB_BITS (2 * TS_RESOLUTION_BITS + 24)
#define MAX_SLAB_BITS 16384

/* An event point is a smooth point if its tangent is known this well. */
#define SMOOTH_BITS 16

/* All curves with no more events than this have their windows' sides on one grid. */
#define FEW_EVENTS 127

typedef struct Section Section;

typedef struct EventPoint {
    TsExactPoint place;
    int arrivals, departures;
    Section *departure;
} EventPoint;

/* One graph between two events. Its exact points run from `first` to `last`, which stands for its end. */
struct Section {
    EventPoint *start, *end;
    TsExactPoint first, last;
    bool taken;
};

typedef struct Wall {
    arf_struct *u;
    TsRoots column;
    EventPoint **event_points; /* of each root */
} Wall;

typedef struct Slab {
    Wall left, right; /* at a side of the window, one has no roots */
    TS_ARRAY(EventPoint *) event_points;
} Slab;

/* The roots of a slab's walls that share a box, ending before these ranks. */
typedef struct RootCluster {
    const arf_struct *low, *high;
    int32_t left_end, right_end;
} RootCluster;

typedef struct Decomposer {
    TsContext *ctx;
    const TsFramed *curve;
    const fmpz_poly_struct *polynomials[2]; /* of the critical events, and of the others */
    TsDyadics near_misses;
    TS_ARRAY(Section *) sections;
    arb_struct *u_ball, *v_ball, *value;
    arf_struct *number;
} Decomposer;

static int sign_at(const Decomposer *decomposer, const fmpz_poly_t polynomial, const arf_t point)
{
    arb_set_arf(decomposer->u_ball, point);
    arb_fmpz_poly_evaluate_arb_horner(decomposer->value, polynomial, decomposer->u_ball, ARF_PREC_EXACT);
    return arf_sgn(arb_midref(decomposer->value));
}

static int bottom_sign(const Decomposer *decomposer, const fmpz_poly_t fibre)
{
    arf_set_si(decomposer->number, -1);
    return sign_at(decomposer, fibre, decomposer->number);
}

static Wall wall_at(const Decomposer *decomposer, const arf_t u, slong offset, slong exponent)
{
    TsContext *ctx = decomposer->ctx;
    Wall wall = {.u = ts_new_dyadic(ctx)};
    ts_dyadic_step(wall.u, u, offset, exponent);
    wall.column = ts_column(ctx, decomposer->curve, wall.u);
    wall.event_points = TS_NEW(ctx, EventPoint *, wall.column.count);
    for (int32_t i = 0; i < wall.column.count; i++)
        ts_root_refine(ctx, &wall.column.items[i], -TS_RESOLUTION_BITS - 2);
    return wall;
}

/* Moves `cluster` on to the next one up; false if there is none. */
static bool next_cluster(const Slab *slab, RootCluster *cluster)
{
    const TsRoots *left = &slab->left.column;
    const TsRoots *right = &slab->right.column;
    cluster->low = cluster->high = NULL;
    while (cluster->left_end < left->count || cluster->right_end < right->count) {
        const bool on_left =
            cluster->right_end == right->count ||
            (cluster->left_end < left->count &&
             arf_cmp(left->items[cluster->left_end].low, right->items[cluster->right_end].low) < 0);
        const TsRoot *root = on_left ? &left->items[cluster->left_end] : &right->items[cluster->right_end];
        if (cluster->low == NULL)
            cluster->low = root->low;
        else if (ts_gap_exponent(cluster->high, root->low) > 1 - TS_RESOLUTION_BITS)
            break;
        if (cluster->high == NULL || arf_cmp(root->high, cluster->high) > 0)
            cluster->high = root->high;
        cluster->left_end += on_left;
        cluster->right_end += !on_left;
    }
    return cluster->low != NULL;
}

/* Whether the curve surely avoids the slab at the height of v plus or minus the resolution. */
static bool is_fence(const Decomposer *decomposer, const arf_t v, int side, slong precision)
{
    ts_dyadic_step(decomposer->number, v, side, -TS_RESOLUTION_BITS);
    if (arf_cmpabs_2exp_si(decomposer->number, 0) >= 0)
        return true;
    arb_set_arf(decomposer->v_ball, decomposer->number);
    ts_bivariate_enclose(decomposer->value, &decomposer->curve->polynomial, decomposer->u_ball,
                         decomposer->v_ball, precision);
    return !arb_contains_zero(decomposer->value);
}

static bool is_thin_enough(const Decomposer *decomposer, const Slab *slab, slong precision)
{
    arb_set_interval_arf(decomposer->u_ball, slab->left.u, slab->right.u, precision);
    for (RootCluster cluster = {0}; next_cluster(slab, &cluster);)
        if (!is_fence(decomposer, cluster.low, -1, precision) ||
            !is_fence(decomposer, cluster.high, 1, precision))
            return false;
    return true;
}

/* Rounding to a coarser grid makes a coordinate such as 0 or 1/2 exact. */
static TsWide event_point_coordinate(const Decomposer *decomposer, const arb_t ball)
{
    arf_set(decomposer->number, arb_midref(ball));
    ts_dyadic_round(decomposer->number, 4 - TS_RESOLUTION_BITS);
    return ts_dyadic_to_wide(decomposer->number);
}

static void place_event_points(const Decomposer *decomposer, Slab *slab, slong precision)
{
    TsContext *ctx = decomposer->ctx;
    int32_t left = 0;
    int32_t right = 0;
    arb_set_interval_arf(decomposer->u_ball, slab->left.u, slab->right.u, precision);
    for (RootCluster cluster = {0}; next_cluster(slab, &cluster);) {
        EventPoint *event_point = TS_NEW_ZEROED(ctx, EventPoint, 1);
        TS_PUSH(ctx, slab->event_points, event_point);
        arb_set_interval_arf(decomposer->v_ball, cluster.low, cluster.high, precision);
        arb_add_error_2exp_si(decomposer->v_ball, -TS_RESOLUTION_BITS);
        event_point->place.u = event_point_coordinate(decomposer, decomposer->u_ball);
        event_point->place.v = event_point_coordinate(decomposer, decomposer->v_ball);
        event_point->place.tangent =
            ts_tangent_in(decomposer->curve, decomposer->u_ball, decomposer->v_ball, precision, SMOOTH_BITS);
        for (; left < cluster.left_end; left++)
            slab->left.event_points[left] = event_point;
        for (; right < cluster.right_end; right++)
            slab->right.event_points[right] = event_point;
    }
}

/* The slab stays within 2^clearance of the event's interval. */
static Slab event_slab(const Decomposer *decomposer, const TsRoot *event, slong clearance)
{
    const bool is_critical = event->polynomial == decomposer->polynomials[0];
    for (slong bits = is_critical ? FIRST_SLAB_BITS : FIRST_SLAB_BITS - TS_RESOLUTION_BITS;
         bits <= MAX_SLAB_BITS; bits *= 2) {
        const slong exponent = FLINT_MIN(-bits, clearance);
        ts_root_refine(decomposer->ctx, event, exponent);
        Slab slab = {.left = wall_at(decomposer, event->low, -1, exponent)};
        slab.right = wall_at(decomposer, event->high, 1, exponent);
        if (is_thin_enough(decomposer, &slab, bits + 24)) {
            place_event_points(decomposer, &slab, bits + 24);
            return slab;
        }
    }
    ts_fail(decomposer->ctx, TS_ERROR_LIMIT, "polynomial curve is too intricate", NULL,
            "One of its points is not resolved at a precision of %d bits.", MAX_SLAB_BITS);
}

static Slab side_slab(const Decomposer *decomposer, const arf_t u)
{
    const Wall wall = wall_at(decomposer, u, 0, 0);
    const Wall outside = {.u = wall.u};
    Slab slab = {.left = arf_sgn(u) < 0 ? outside : wall, .right = arf_sgn(u) < 0 ? wall : outside};
    place_event_points(decomposer, &slab, FIRST_SLAB_BITS);
    return slab;
}

static Section *new_section(Decomposer *decomposer, const Wall *from, const Wall *to, int32_t rank)
{
    Section *section = TS_NEW(decomposer->ctx, Section, 1);
    *section = (Section){.start = from->event_points[rank], .end = to->event_points[rank]};
    section->first = section->start->place;
    section->last = section->end->place;
    section->first.next = &section->last;
    section->first.leave = from->u;
    section->first.reach = to->u;
    section->first.rank = rank;
    section->first.root_count = from->column.count;
    section->start->departures++;
    section->start->departure = section;
    section->end->arrivals++;
    TS_PUSH(decomposer->ctx, decomposer->sections, section);
    return section;
}

/*
 * A graph can have a spike, or swerve past its neighbour, only near a complex critical value that is almost
 * real. An exact point there keeps the fitting of spans from stepping over it.
 */
static void fill_strip(Decomposer *decomposer, const Wall *left, const Wall *right)
{
    TsContext *ctx = decomposer->ctx;
    const int32_t count = left->column.count;
    if (count == 0)
        return;
    const int sign_at_bottom = bottom_sign(decomposer, left->column.items->polynomial);
    TsExactPoint **before_next = TS_NEW(ctx, TsExactPoint *, count);
    for (int32_t rank = 0; rank < count; rank++) {
        const bool rightward = (sign_at_bottom > 0) == (rank % 2 == 0);
        before_next[rank] =
            &new_section(decomposer, rightward ? left : right, rightward ? right : left, rank)->first;
    }
    for (int32_t i = 0; i < decomposer->near_misses.count; i++) {
        const arf_struct *u = decomposer->near_misses.items[i];
        if (arf_cmp(u, left->u) <= 0 || arf_cmp(u, right->u) >= 0 ||
            (i > 0 && arf_equal(u, decomposer->near_misses.items[i - 1])))
            continue;
        for (int32_t rank = 0; rank < count; rank++) {
            TsExactPoint *added = ts_exact_point_insert(ctx, decomposer->curve, before_next[rank], u);
            if (arf_cmp(added->reach, u) > 0)
                before_next[rank] = added;
        }
    }
}

static bool is_smooth(const EventPoint *event_point)
{
    return event_point->arrivals == 1 && event_point->departures == 1 && ts_has_tangent(&event_point->place);
}

static TsChain follow(Section *section)
{
    TsChain chain = {&section->first, NULL, is_smooth(section->start)};
    for (section->taken = true; is_smooth(section->end) && !section->end->departure->taken;) {
        Section *next = section->end->departure;
        section->last = next->first;
        section = next;
        section->taken = true;
    }
    chain.last = &section->last;
    return chain;
}

static void link_chains(const Decomposer *decomposer, TsDecomposition *result)
{
    for (int closed = 0; closed <= 1; closed++)
        for (int32_t i = 0; i < decomposer->sections.count; i++) {
            Section *section = decomposer->sections.items[i];
            if (!section->taken && is_smooth(section->start) == closed)
                TS_PUSH(decomposer->ctx, result->chains, follow(section));
        }
}

static void add_border_crossing(TsContext *ctx, TsDecomposition *result, const EventPoint *event_point,
                                int side)
{
    if (event_point->arrivals != event_point->departures)
        TS_PUSH(ctx, result->border_crossings, (TsBorderCrossing){&event_point->place, side});
}

static void add_level_border_crossing(TsContext *ctx, TsDecomposition *result, const Slab *slab, bool top)
{
    if (slab->event_points.count == 0)
        return;
    const EventPoint *event_point = slab->event_points.items[top ? slab->event_points.count - 1 : 0];
    if ((event_point->place.v.hi > 0) == top)
        add_border_crossing(ctx, result, event_point, top ? 2 : 0);
}

static void list_border_crossings(TsContext *ctx, TsDecomposition *result, const Slab *slabs, int32_t last)
{
    for (int32_t i = 1; i < last; i++)
        add_level_border_crossing(ctx, result, &slabs[i], false);
    for (int32_t i = 0; i < slabs[last].event_points.count; i++)
        add_border_crossing(ctx, result, slabs[last].event_points.items[i], 1);
    for (int32_t i = last - 1; i > 0; i--)
        add_level_border_crossing(ctx, result, &slabs[i], true);
    for (int32_t i = slabs->event_points.count - 1; i >= 0; i--)
        add_border_crossing(ctx, result, slabs->event_points.items[i], 3);
}

/* Whose roots are the events at the top and the bottom that are not critical. */
static const fmpz_poly_struct *level_polynomial(TsContext *ctx, const TsBivariate *f,
                                                const fmpz_poly_t critical)
{
    fmpz_poly_struct *events = ts_new_univariate(ctx);
    fmpz_poly_struct *top = ts_new_univariate(ctx);
    fmpz_poly_struct *bottom = ts_new_univariate(ctx);
    for (int j = f->degree; j >= 0; j--) {
        fmpz_poly_add(top, top, f->rows[j]);
        fmpz_poly_sub(bottom, f->rows[j], bottom);
    }
    fmpz_poly_mul(events, top, bottom);
    ts_make_squarefree(ctx, events);
    ts_divide_out(ctx, events, critical);
    return events;
}

static bool is_event(const Decomposer *decomposer, const arf_t u)
{
    const fmpz_poly_struct *critical = decomposer->polynomials[0];
    ts_tick_exact(decomposer->ctx, critical, 4 * critical->length);
    return sign_at(decomposer, critical, u) == 0 || sign_at(decomposer, decomposer->polynomials[1], u) == 0;
}

/* The window's sides, as roots of no width. They step in past events, by less than 1/16 in all. */
static void choose_sides(const Decomposer *decomposer, TsRoot sides[2])
{
    arf_struct *left = ts_new_dyadic(decomposer->ctx);
    arf_struct *right = ts_new_dyadic(decomposer->ctx);
    const slong most_events = decomposer->polynomials[0]->length + decomposer->polynomials[1]->length;
    const slong step = -4 - (slong)FLINT_BIT_COUNT(FLINT_MAX(most_events, FEW_EVENTS));
    for (arf_one(right);; ts_dyadic_step(right, right, -1, step)) {
        arf_neg(left, right);
        if (!is_event(decomposer, left) && !is_event(decomposer, right))
            break;
    }
    sides[0] = (TsRoot){.low = left, .high = left};
    sides[1] = (TsRoot){.low = right, .high = right};
}

static int ascending(const void *a, const void *b)
{
    return arf_cmp(*(arf_struct *const *)a, *(arf_struct *const *)b);
}

/* Ascending and apart, with the window's sides first and last. */
static TsRoots find_events(Decomposer *decomposer, const fmpz_poly_t critical)
{
    TsContext *ctx = decomposer->ctx;
    decomposer->polynomials[0] = critical;
    decomposer->polynomials[1] = level_polynomial(ctx, &decomposer->curve->polynomial, critical);
    TsDyadics *misses = &decomposer->near_misses;
    TsRoot sides[2];
    choose_sides(decomposer, sides);
    TsRoots events = {0};
    for (int kind = 0; kind < 2; kind++) {
        const TsRoots roots = ts_isolate(ctx, decomposer->polynomials[kind], sides[1].low, misses);
        for (int32_t i = 0; i < roots.count; i++)
            TS_PUSH(ctx, events, roots.items[i]);
        TS_PUSH(ctx, events, sides[kind]);
    }
    ts_roots_separate(ctx, &events);
    if (misses->count > 1)
        qsort(misses->items, (size_t)misses->count, sizeof(arf_struct *), ascending);
    return events;
}

TsDecomposition ts_decompose(TsContext *ctx, const TsFramed *curve, const fmpz_poly_t critical)
{
    Decomposer decomposer = {.ctx = ctx, .curve = curve, .number = ts_new_dyadic(ctx)};
    decomposer.u_ball = ts_new_ball(ctx);
    decomposer.v_ball = ts_new_ball(ctx);
    decomposer.value = ts_new_ball(ctx);
    const TsRoots events = find_events(&decomposer, critical);
    const int32_t last = events.count - 1;
    Slab *slabs = TS_NEW(ctx, Slab, events.count);
    slabs[0] = side_slab(&decomposer, events.items[0].low);
    for (int32_t i = 1; i <= last; i++) {
        const TsRoot *event = &events.items[i];
        if (i == last) {
            slabs[i] = side_slab(&decomposer, event->low);
        } else {
            const slong gap = FLINT_MIN(ts_gap_exponent(slabs[i - 1].right.u, event->low),
                                        ts_gap_exponent(event->high, event[1].low));
            slabs[i] = event_slab(&decomposer, event, gap - 3);
        }
        fill_strip(&decomposer, &slabs[i - 1].right, &slabs[i].left);
    }

    TsDecomposition result = {.half_width = arf_get_d(events.items[last].low, ARF_RND_NEAR)};
    const fmpz_poly_struct *left_side = ts_fibre(ctx, &curve->polynomial, events.items[0].low);
    result.negative_at_corner = bottom_sign(&decomposer, left_side) < 0;
    link_chains(&decomposer, &result);
    list_border_crossings(ctx, &result, slabs, last);
    return result;
}
