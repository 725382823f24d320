/*
 * reorder.c: the order right of a column, by the rules of Milenkovic and Sacks. Members that end are removed,
 * strands whose crossing is due are swapped, new members are inserted, and every pair that has become
 * adjacent is *checked*: the crossing module is asked, and the pair is swapped, joined into one strand, or
 * given its next event.
 *
 * Rounding can make the verdicts on three strands form a cycle, so that no order satisfies them all. But only
 * neighbours ever swap, and only towards their verdict, which stays the same throughout a column. So each
 * pair swaps at most once, and the checks come to an end. A join can change a strand's leader, and so its
 * verdicts; but it leaves one strand fewer. Two strands that share an ordered input are never compared, so
 * that input's order survives.
 */
#include "sweep/reorder.h"

#include "base/search.h"

/* How many edges that start at a site are tried as the twin of another one. */
#define TWINS_TRIED 8

/* So many strands are tried one by one before the search tree is. */
#define SHORT_WALK 4

/* How many strands ts_find_place looks past on each side. More would be quadratic where many edges meet. */
#define MOST_UNCLEAR 16

/* Queues a check of the strand against whichever is above it when its turn comes. */
static void recheck(TsSweep *sweep, TsStrand *lower)
{
    TS_PUSH(sweep->scratch, sweep->unchecked, lower);
}

/* Notes that a member of the strand ends or starts at the site. */
static void attach(TsStrand *strand, int32_t site)
{
    strand->low_site = site < strand->low_site ? site : strand->low_site;
    strand->high_site = site > strand->high_site ? site : strand->high_site;
}

static void end_member(TsSweep *sweep, TsMember *member, int32_t site)
{
    TsStrand *strand = member->strand;
    ts_involve_strand(sweep, strand);
    attach(strand, site);
    member->strand = NULL;
    strand->inputs = 0;
    for (TsMember **link = &strand->members; *link != NULL;) {
        if (*link == member) {
            *link = member->next;
        } else {
            strand->inputs |= (*link)->input->bit;
            link = &(*link)->next;
        }
    }
    ts_tick(sweep->ctx, 1);
    recheck(sweep, strand->down[TS_RIGHT]);
    if (strand->members == NULL)
        ts_remove_strand(sweep, strand);
    else
        recheck(sweep, strand);
}

static TsSite *site_at(TsSweep *sweep, double y)
{
    if (sweep->sites.count == 0 || sweep->sites.items[sweep->sites.count - 1].y != y)
        TS_PUSH(sweep->scratch, sweep->sites, (TsSite){y, TS_EXACT, y, y, sweep->owners.count, false});
    return &sweep->sites.items[sweep->sites.count - 1];
}

static void note_at_site(TsSite *site, const TsPiece *piece, TsPoint end)
{
    if (piece->tail.x == piece->head.x) {
        site->high = ts_max(site->high, piece->head.y);
        return;
    }
    site->attached = true;
    site->play = ts_wider(site->play, ts_end_play(piece, end));
}

void ts_take_vertex(TsSweep *sweep, TsCursor *input, int32_t vertex)
{
    const TsGraph *graph = input->graph;
    TsSite *site = site_at(sweep, graph->points[vertex].y);
    TS_PUSH(sweep->scratch, sweep->owners, input);
    TsMember *place = ts_own_place(input, vertex);
    for (TsMember *member = input->ending[vertex]; member != NULL; member = member->next_ending) {
        note_at_site(site, &member->piece, graph->points[vertex]);
        if (member->strand != NULL)
            end_member(sweep, member, sweep->sites.count - 1);
        place = ts_unlink_own(member);
    }
    for (int32_t edge = graph->first_out[vertex]; edge < graph->first_out[vertex + 1]; edge++) {
        const TsPiece piece = ts_input_piece(sweep, input, edge);
        TsMember *member = ts_new_member(sweep, input, edge, &piece);
        note_at_site(site, &member->piece, graph->points[vertex]);
        if (member->piece.head.x == sweep->x)
            TS_PUSH(sweep->scratch, sweep->verticals, member);
        else
            TS_PUSH(sweep->scratch, sweep->started, member);
        place = ts_link_own(place, member);
    }
}

/*
 * A member of the strand has ended here. The others were each only known to run with that one, or as far as
 * it went, and may part from here on. So each is compared with the new leader, and gets a strand of its own
 * unless they still run together.
 */
static void split_off_strays(TsSweep *sweep, TsStrand *strand)
{
    strand->inputs = strand->members->input->bit;
    for (TsMember **link = &strand->members->next; *link != NULL;) {
        TsMember *member = *link;
        ts_tick(sweep->ctx, 1);
        if (ts_compare_pieces(sweep, ts_strand_piece(strand), &member->piece).order == 0) {
            strand->inputs |= member->input->bit;
            link = &member->next;
            continue;
        }
        *link = member->next;
        member->next = NULL;
        TsStrand *stray = ts_new_strand(sweep, strand, member);
        ts_involve_strand(sweep, stray);
        attach(stray, strand->low_site);
        recheck(sweep, stray);
    }
}

/*
 * Adds a list of members. The leader's curve is the one that the output edge gets, so a finer member takes
 * the lead from a coarser one; but not in a strand that came from the left, whose edge would then change
 * curves.
 */
static void enrol(TsStrand *strand, TsMember *members)
{
    TsMember *last = members;
    for (;; last = last->next) {
        last->strand = strand;
        strand->inputs |= last->input->bit;
        if (last->next == NULL)
            break;
    }
    const bool leads = strand->arriving == NULL && ts_member_is_finer(members, strand->members);
    TsMember **link = leads ? &strand->members : &strand->members->next;
    last->next = *link;
    *link = members;
}

/*
 * Makes two strands that run together one. If only one came from the left its leader stays, so that its edge
 * keeps its curve; else the lower one's does, unless both are new and the upper is finer.
 */
static void join(TsSweep *sweep, TsStrand *lower, TsStrand *upper)
{
    recheck(sweep, lower->down[TS_RIGHT]);
    TsStrand *kept = lower->arriving == NULL && upper->arriving != NULL ? upper : lower;
    TsStrand *absorbed = kept == lower ? upper : lower;
    enrol(kept, absorbed->members);
    if (absorbed->high_site != TS_NONE) {
        attach(kept, absorbed->high_site);
        attach(kept, absorbed->low_site);
    }
    absorbed->members = NULL;
    ts_remove_strand(sweep, absorbed);
    recheck(sweep, kept);
}

static void swap(TsSweep *sweep, TsStrand *lower, TsStrand *upper)
{
    TsStrand *floor = lower->down[TS_RIGHT];
    TsStrand *ceiling = upper->up[TS_RIGHT];
    floor->up[TS_RIGHT] = lower->down[TS_RIGHT] = upper;
    ceiling->down[TS_RIGHT] = upper->up[TS_RIGHT] = lower;
    upper->down[TS_RIGHT] = floor;
    lower->up[TS_RIGHT] = ceiling;
    TsStatusNode *slot = lower->slot;
    lower->slot = upper->slot;
    upper->slot = slot;
    lower->slot->strand = lower;
    upper->slot->strand = upper;
    recheck(sweep, floor);
    recheck(sweep, lower);
    recheck(sweep, upper);
}

/* Involves two neighbours that meet in this column, and lets each be led as far as their contact allows. */
static void note_contact(TsSweep *sweep, TsStrand *lower, TsStrand *upper)
{
    const TsPiece *a = ts_strand_piece(lower);
    const TsPiece *b = ts_strand_piece(upper);
    const TsTolerance tolerance =
        ts_piece_is_curved(a) || ts_piece_is_curved(b) ? ts_pair_tolerance(a, b) : TS_EXACT;
    TsStrand *pair[] = {lower, upper};
    for (int i = 0; i < 2; i++) {
        ts_involve_strand(sweep, pair[i]);
        pair[i]->crosses = true;
        pair[i]->slack = ts_wider(pair[i]->slack, tolerance);
    }
}

static void check(TsSweep *sweep, TsStrand *lower)
{
    if (lower->slot == NULL || lower == &sweep->bottom)
        return;
    TsStrand *upper = lower->up[TS_RIGHT];
    if (upper == &sweep->top || ts_share_input(sweep, lower, upper)) {
        lower->due = INFINITY;
        return;
    }
    const TsVerdict verdict = ts_compare_pieces(sweep, ts_strand_piece(lower), ts_strand_piece(upper));
    if (verdict.order >= 0 || verdict.contact) {
        sweep->inconsistencies +=
            verdict.order > 0 && !verdict.contact && !(lower->involved && upper->involved);
        note_contact(sweep, lower, upper);
    }
    if (verdict.order == 0)
        join(sweep, lower, upper);
    else if (verdict.order > 0)
        swap(sweep, lower, upper);
    else
        ts_schedule(sweep, lower, &verdict);
}

static void check_all(TsSweep *sweep)
{
    while (sweep->unchecked.count > 0) {
        ts_tick(sweep->ctx, 1);
        check(sweep, sweep->unchecked.items[--sweep->unchecked.count]);
    }
}

/* A search for the place of a point, at which `piece` starts unless that is NULL. */
typedef struct Search {
    TsSweep *sweep;
    const TsPiece *piece;
    TsPoint point;
    bool has_met_unclear; /* a strand that passes through the piece's tail, to within rounding */
} Search;

static int side_of_point(const Search *search, const TsStrand *strand)
{
    return ts_piece_side(ts_strand_piece(strand), search->point,
                         search->piece != NULL ? ts_end_play(search->piece, search->point) : TS_EXACT);
}

/* If a strand passes through the tail its side means nothing, and the crossing module says which is lower
 * from there on. */
static bool is_under(Search *search, const TsStrand *strand)
{
    const int side = strand->members != NULL ? side_of_point(search, strand) : 1;
    if (side != 0 || search->piece == NULL)
        return side >= 0;
    search->has_met_unclear = true;
    return ts_compare_pieces(search->sweep, ts_strand_piece(strand), search->piece).order <= 0;
}

static TsStrand *bisect(Search *search, TsStrand *floor, const TsStrand *ceiling)
{
    const TsSweep *sweep = search->sweep;
    /* Between neighbours in a stored order there are seldom more than a few strands. */
    for (int step = 0; step < SHORT_WALK && (floor != &sweep->bottom || ceiling != &sweep->top ||
                                             sweep->status.root->size <= SHORT_WALK);
         step++) {
        if (floor->up[TS_RIGHT] == ceiling || !is_under(search, floor->up[TS_RIGHT]))
            return floor;
        floor = floor->up[TS_RIGHT];
    }
    const int32_t floor_rank = floor == &sweep->bottom ? 0 : ts_slot_rank(floor->slot);
    const int32_t ceiling_rank =
        ceiling == &sweep->top ? sweep->status.root->size - 1 : ts_slot_rank(ceiling->slot);
    TsStrand *place = floor;
    int32_t passed = 0;
    for (const TsStatusNode *slot = sweep->status.root; slot != NULL;) {
        const int32_t rank = passed + ts_slot_size(slot->children[0]);
        const bool under = rank <= floor_rank || (rank < ceiling_rank && is_under(search, slot->strand));
        if (under) {
            place = slot->strand;
            passed = rank + 1;
        }
        slot = slot->children[under];
    }
    return place;
}

/*
 * A steep strand can pass through a piece's tail and also through a flat strand that is well above or below
 * that. Its verdicts on the two may then form a cycle with theirs, and lead the search to the wrong side of
 * the flat one. No check would mend that, since the steep one keeps them from being neighbours. So the
 * strands that are clear of the tail have the last word.
 */
TsStrand *ts_find_place(TsSweep *sweep, TsStrand *floor, const TsStrand *ceiling, const TsPiece *piece,
                        TsPoint point)
{
    Search search = {sweep, piece, point, false};
    TsStrand *const place = bisect(&search, floor, ceiling);
    TsStrand *found = place;
    for (int direction = 1; direction >= -1 && search.has_met_unclear && found == place; direction -= 2) {
        TsStrand *strand = direction > 0 ? place->up[TS_RIGHT] : place;
        for (int seen = 0, side = 0;
             side != -direction && strand != ceiling && strand != floor && seen < MOST_UNCLEAR; seen++) {
            side = side_of_point(&search, strand);
            if (side == direction)
                found = direction > 0 ? strand : strand->down[TS_RIGHT];
            strand = direction > 0 ? strand->up[TS_RIGHT] : strand->down[TS_RIGHT];
        }
    }
    return found;
}

/*
 * The strand between floor and ceiling that another input has just started at the same point, on the member's
 * own curve; or NULL.
 *
 * Take a region with a sliver, overlaid with itself. The two sides of the sliver are within rounding of each
 * other, so a search that asks the crossing module may pair an edge of the second copy with the wrong side of
 * the first. Comparing the curves' definitions cannot. `index` is the member's place in `started`, near which
 * its twin is.
 */
static TsStrand *find_twin(const TsSweep *sweep, const TsMember *member, const TsStrand *floor,
                           const TsStrand *ceiling, int32_t index)
{
    TsStrand *near = floor->up[TS_RIGHT];
    for (int tried = 0; tried < TWINS_TRIED && near != ceiling && near->involved; tried++) {
        if (ts_same_point(ts_strand_piece(near)->tail, member->piece.tail) &&
            ts_same_carrier(ts_strand_piece(near), &member->piece))
            return near;
        near = near->up[TS_RIGHT];
    }
    for (int32_t at = index - 1; at >= 0 && at >= index - TWINS_TRIED; at--) {
        const TsMember *other = sweep->started.items[at];
        if (other->piece.tail.y != member->piece.tail.y)
            break;
        if (other->input != member->input && other->strand != NULL &&
            ts_same_carrier(&other->piece, &member->piece)) {
            const int32_t rank = ts_slot_rank(other->strand->slot);
            if (ts_slot_rank(floor->slot) < rank && rank < ts_slot_rank(ceiling->slot))
                return other->strand;
        }
    }
    return NULL;
}

static int32_t site_of(const TsSweep *sweep, double y)
{
    int32_t above = 1;
    TS_BISECT(above, sweep->sites.count, sweep->sites.items[probe].y <= y)
    return above - 1;
}

static void place_member(TsSweep *sweep, TsMember *member, TsStrand *floor, const TsStrand *ceiling,
                         int32_t index)
{
    ts_tick(sweep->ctx, 2);
    /* There can be a twin only if two inputs share a site. */
    TsStrand *strand =
        sweep->owners.count > sweep->sites.count ? find_twin(sweep, member, floor, ceiling, index) : NULL;
    if (strand != NULL) {
        enrol(strand, member);
    } else {
        strand = ts_new_strand(
            sweep, ts_find_place(sweep, floor, ceiling, &member->piece, member->piece.tail), member);
        ts_involve_strand(sweep, strand);
    }
    attach(strand, site_of(sweep, member->piece.tail.y));
    TS_PUSH(sweep->scratch, sweep->members, member);
    recheck(sweep, strand->down[TS_RIGHT]);
    recheck(sweep, strand);
}

/*
 * Places a whole run of new members of an ordered input, from the bottom up. Each is sought only between the
 * strands of its neighbours in the stored order, so no rounding can put it on the wrong side of those.
 */
static void place_in_order(TsSweep *sweep, int32_t index)
{
    TsMember *member = sweep->started.items[index];
    const TsMember *ends = &member->input->ends;
    const TsMember *above = member;
    while (above != ends && above->strand == NULL)
        above = above->own_up;
    while (member->own_down != ends && member->own_down->strand == NULL)
        member = member->own_down;
    const TsStrand *ceiling = above == ends ? &sweep->top : above->strand;
    for (; member != above; member = member->own_up) {
        while (index + 1 < sweep->started.count && sweep->started.items[index] != member &&
               sweep->started.items[index]->piece.tail.y <= member->piece.tail.y)
            index++;
        place_member(sweep, member, member->own_down == ends ? &sweep->bottom : member->own_down->strand,
                     ceiling, index);
    }
}

/*
 * The event of a strand and its upper neighbour is due: they cross or touch here, at the height that the
 * verdict gave.
 */
static void fire(TsSweep *sweep, TsStrand *lower)
{
    TsStrand *pair[] = {lower, lower->up[TS_RIGHT]};
    note_contact(sweep, pair[0], pair[1]);
    for (int i = 0; i < 2; i++)
        if (isnan(pair[i]->passing_y))
            pair[i]->passing_y = lower->due_y;
    lower->due = INFINITY;
    recheck(sweep, lower);
}

void ts_fire_events(TsSweep *sweep)
{
    while (ts_next_event(sweep) == sweep->x)

        fire(sweep, sweep->events.items[0].strand);
}

void ts_reorder(TsSweep *sweep, bool fired)
{
    for (int32_t i = 0, count = sweep->involved.count; i < count; i++) {
        TsStrand *strand = sweep->involved.items[i];
        if (strand->high_site != TS_NONE && strand->members != NULL && strand->members->next != NULL)
            split_off_strays(sweep, strand);
    }
    /*
     * Swaps come before the searches, which expect a sorted list; other checks can wait for the new strands.
     */
    if (fired)
        check_all(sweep);
    for (int32_t i = 0; i < sweep->started.count; i++) {
        TsMember *member = sweep->started.items[i];
        if (member->input->bit == 0)
            place_member(sweep, member, &sweep->bottom, &sweep->top, i);
        else if (member->strand == NULL)
            place_in_order(sweep, i);
    }
    check_all(sweep);
}
