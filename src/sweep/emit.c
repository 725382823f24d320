/*
 * emit.c: a column's vertices and edges.
 *
 * Its distinct heights are the vertices. Every member is led from where it arrives, or its tail, to where
 * it leaves, or its head, by vertical edges; so each input's edges still join up and winding numbers hold.
 */
#include "sweep/emit.h"

#include "base/search.h"
#include "sweep/output.h"
#include "sweep/strand.h"

static void add_vertical_part(TsSweep *sweep, const TsMember *member, double from, double to)
{
    ts_tick(sweep->ctx, 1);
    if (from != to)
        TS_PUSH(sweep->scratch, sweep->vertical_parts, (TsVerticalPart){from, to, member});
}

static void add_height(TsSweep *sweep, double y)
{
    if (sweep->keys.count == 0 || sweep->keys.items[sweep->keys.count - 1].key.x != y)
        TS_PUSH(sweep->scratch, sweep->keys, (TsKeyed){{y, 0}, 0});
}

static TsLevel *level_at(const TsSweep *sweep, double y)
{
    int32_t above = 1;
    TS_BISECT(above, sweep->levels.count, sweep->levels.items[probe].y <= y)
    return &sweep->levels.items[above - 1];
}

/* The arc of a member's run between two heights, so that a curve stays one where it is upright; or NULL. */
static const TsArc *upright_arc(TsSweep *sweep, const TsMember *member, double low, double high)
{
    const TsPiece *piece = &member->piece;
    if (piece->tail.x == piece->head.x) {
        const TsEdge *edge = &member->input->graph->edges[member->edge];
        return ts_edge_is_straight(edge) || (low == piece->tail.y && high == piece->head.y) ? edge->arc
                                                                                            : NULL;
    }
    const TsPoint ends[] = {{sweep->x, low}, {sweep->x, high}};
    if (!ts_piece_is_curved(piece) || !ts_loosely_on(piece, ends[0], piece->tolerance) ||
        !ts_loosely_on(piece, ends[1], piece->tolerance))
        return NULL;
    return ts_arc_part(sweep->ctx, piece->arc, ts_piece_parameter(piece, ends[0]),
                       ts_piece_parameter(piece, ends[1]));
}

/* Lets the member lead each vertical edge between two levels on which it is the finest so far. */
static void offer_lead(TsSweep *sweep, const TsMember *member, TsLevel *low, const TsLevel *high)
{
    ts_tick(sweep->ctx, high - low);
    for (TsLevel *level = low; level < high; level++) {
        if (level->leader != NULL && !ts_member_is_finer(member, level->leader))
            continue;
        if (level->leader != NULL)
            level->arc = high == low + 1 ? upright_arc(sweep, member, low->y, high->y) : NULL;
        level->leader = member;
    }
}

static void find_parts_and_levels(TsSweep *sweep)
{
    sweep->vertical_parts.count = sweep->keys.count = sweep->levels.count = 0;
    for (int32_t i = 0; i < sweep->members.count; i++) {
        const TsMember *member = sweep->members.items[i];
        const double from = member->arrived != NULL ? member->arrived->y[TS_LEFT] : member->piece.tail.y;
        const double to = member->strand != NULL ? member->strand->y[TS_RIGHT] : member->piece.head.y;
        add_height(sweep, from);
        add_height(sweep, to);
        add_vertical_part(sweep, member, from, to);
    }
    for (int32_t i = 0; i < sweep->verticals.count; i++) {
        const TsMember *member = sweep->verticals.items[i];
        add_height(sweep, member->piece.tail.y);
        add_height(sweep, member->piece.head.y);
        add_vertical_part(sweep, member, member->piece.tail.y, member->piece.head.y);
    }
    ts_sort(sweep->scratch, sweep->keys.items, sweep->keys.count);
    for (int32_t i = 0; i < sweep->keys.count; i++)
        if (i == 0 || sweep->keys.items[i].key.x != sweep->keys.items[i - 1].key.x)
            TS_PUSH(sweep->scratch, sweep->levels,
                    (TsLevel){sweep->keys.items[i].key.x, 0, 0, 0, NULL, NULL, TS_NONE});
    for (int32_t i = 0; i < sweep->vertical_parts.count; i++) {
        const TsVerticalPart *part = &sweep->vertical_parts.items[i];
        ts_tick(sweep->ctx, 2);
        TsLevel *from = level_at(sweep, part->from);
        TsLevel *to = level_at(sweep, part->to);
        from->weight += part->member->weight;
        to->weight -= part->member->weight;
        TsLevel *low = from < to ? from : to;
        TsLevel *high = from < to ? to : from;
        if (sweep->lists_leaders)
            offer_lead(sweep, part->member, low, high);
        if (high == low + 1 && low->arc == NULL && (low->leader == NULL || low->leader == part->member))
            low->arc = upright_arc(sweep, part->member, low->y, high->y);
        low->cover++;
        high->cover--;
        low->exact_cover += !ts_member_is_rounded(part->member);
        high->exact_cover -= !ts_member_is_rounded(part->member);
    }
}

static void open_edge(TsSweep *sweep, TsStrand *strand, int32_t under)
{
    int32_t weight = strand->members->weight;
    for (const TsMember *member = strand->members->next; member != NULL; member = member->next)
        weight += member->weight;
    strand->edge = ts_emit_edge(sweep, under, weight, ts_member_is_rounded(strand->members), strand->members);
    const TsPiece *piece = ts_strand_piece(strand);
    const TsPoint start = {sweep->x, strand->y[TS_RIGHT]};
    strand->is_whole = ts_same_point(start, piece->tail);
    if (ts_piece_is_curved(piece))
        strand->start_parameter = strand->is_whole ? piece->arc->from : ts_piece_parameter(piece, start);
    if (sweep->options.list_sources)
        ts_list_sources(sweep, strand);
}

/* Ends the arriving edges at the vertices that the levels from `level` on are about to become. */
static void close_stretch(TsSweep *sweep, const TsStretch *stretch, const TsLevel *level,
                          int32_t first_vertex)
{
    TsStrand *strand = stretch->floor->up[TS_LEFT];
    for (int32_t vertex = first_vertex; strand->involved; level++, vertex++) {
        ts_tick(sweep->ctx, 1);
        for (; strand->involved && strand->y[TS_LEFT] == level->y; strand = strand->up[TS_LEFT])
            ts_close_edge(sweep, strand, strand->arriving, (TsPoint){sweep->x, level->y}, vertex);
    }
}

/* Returns the first level above the stretch. */
static TsLevel *emit_stretch(TsSweep *sweep, const TsStretch *stretch, TsLevel *level)
{
    close_stretch(sweep, stretch, level, sweep->points.count);
    const TsLevel *end = sweep->levels.items + sweep->levels.count;
    TsStrand *strand = stretch->floor->up[TS_RIGHT];
    int32_t under = stretch->floor->edge;
    int32_t cover = 0;
    int32_t exact_cover = 0;
    int32_t weight = 0;
    for (; level < end && level->y <= stretch->high; level++) {
        ts_tick(sweep->ctx, 1);
        const int32_t vertex = ts_emit_vertex(sweep, level->y, under);
        for (; strand->involved && strand->y[TS_RIGHT] == level->y; strand = strand->up[TS_RIGHT]) {
            open_edge(sweep, strand, under);
            under = strand->edge;
        }
        cover += level->cover;
        exact_cover += level->exact_cover;
        weight += level->weight;
        if (cover > 0) {
            level->vertical = ts_emit_edge(sweep, under, weight, exact_cover == 0, level->leader);
            sweep->edges.items[level->vertical].head = vertex + 1;
            sweep->edges.items[level->vertical].arc = level->arc;
        }
    }
    for (strand = stretch->floor; strand != stretch->ceiling; strand = strand->up[TS_RIGHT])
        ts_agree_sides(strand);
    return level;
}

static void list_vertical_sources(TsSweep *sweep)
{
    for (int32_t i = 0; i < sweep->vertical_parts.count; i++) {
        const TsVerticalPart *part = &sweep->vertical_parts.items[i];
        const double top = ts_max(part->from, part->to);
        for (const TsLevel *level = level_at(sweep, ts_min(part->from, part->to)); level->y < top; level++)
            ts_list_source(sweep, level->vertical, part->member);
    }
}

static void recycle_members(TsSweep *sweep, TsMembers *members)
{
    for (int32_t i = 0; i < members->count; i++)
        if (members->items[i]->strand == NULL)
            ts_spare_member(sweep, members->items[i]);
    members->count = 0;
}

static void clear_column(TsSweep *sweep)
{
    for (int32_t i = 0; i < sweep->involved.count; i++) {
        TsStrand *strand = sweep->involved.items[i];
        strand->involved = false;
        if (strand->slot == NULL)
            ts_spare_strand(sweep, strand);
    }
    recycle_members(sweep, &sweep->members);
    recycle_members(sweep, &sweep->verticals);

    sweep->involved.count = sweep->started.count = sweep->sites.count = sweep->owners.count = sweep->round =
        0;
}

void ts_emit_column(TsSweep *sweep)
{
    for (int32_t i = 0; i < sweep->involved.count; i++) {
        TsStrand *strand = sweep->involved.items[i];
        if (strand->members == NULL && strand->slot != NULL)
            ts_remove_strand(sweep, strand);
    }
    find_parts_and_levels(sweep);
    TsLevel *level = sweep->levels.items;
    for (int32_t i = 0; i < sweep->stretches.count; i++)
        level = emit_stretch(sweep, &sweep->stretches.items[i], level);
    if (sweep->options.list_sources)
        list_vertical_sources(sweep);
    clear_column(sweep);
}
