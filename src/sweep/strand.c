#include "sweep/strand.h"

#include "base/heap.h"

TsMember *ts_new_member(TsSweep *sweep, TsCursor *input, int32_t edge, const TsPiece *piece)
{
    TsMember *member = sweep->spare_members;
    if (member != NULL)
        sweep->spare_members = member->next;
    else
        member = TS_NEW(sweep->scratch, TsMember, 1);
    member->input = input;
    member->strand = member->arrived = NULL;
    member->next = NULL;
    member->piece = *piece;
    ts_enter_edge(member, edge);
    return member;
}

TsStrand *ts_new_strand(TsSweep *sweep, TsStrand *lower, TsMember *member)
{
    TsStrand *strand = sweep->spare_strands;
    if (strand != NULL)
        sweep->spare_strands = strand->up[TS_RIGHT];
    else
        strand = TS_NEW(sweep->scratch, TsStrand, 1);
    strand->members = member;
    strand->inputs = member != NULL ? member->input->bit : 0;
    strand->due = INFINITY;
    strand->edge = TS_NONE;
    strand->involved = false;
    strand->down[TS_RIGHT] = lower;
    strand->up[TS_RIGHT] = lower->up[TS_RIGHT];
    lower->up[TS_RIGHT]->down[TS_RIGHT] = strand;
    lower->up[TS_RIGHT] = strand;
    strand->slot = ts_status_insert(sweep->scratch, &sweep->status, lower->slot, strand);
    if (member != NULL)
        member->strand = strand;
    return strand;
}

void ts_remove_strand(TsSweep *sweep, TsStrand *strand)
{
    strand->down[TS_RIGHT]->up[TS_RIGHT] = strand->up[TS_RIGHT];
    strand->up[TS_RIGHT]->down[TS_RIGHT] = strand->down[TS_RIGHT];
    ts_status_remove(&sweep->status, strand->slot);
    strand->slot = NULL;
    strand->due = INFINITY;
}

void ts_involve_strand(TsSweep *sweep, TsStrand *strand)
{
    if (strand->involved)
        return;
    strand->involved = true;
    strand->round = 0;
    strand->arriving = strand->edge != TS_NONE ? strand->members : NULL;
    strand->high_site = TS_NONE;
    strand->low_site = INT32_MAX;
    strand->passing_y = NAN;
    strand->slack = TS_EXACT;
    strand->crosses = false;
    TS_PUSH(sweep->scratch, sweep->involved, strand);
    for (TsMember *member = strand->arriving; member != NULL; member = member->next) {
        member->arrived = strand;
        TS_PUSH(sweep->scratch, sweep->members, member);
    }
}

bool ts_strand_holds(const TsStrand *strand, const TsCursor *input)
{
    if ((strand->inputs & input->bit) == 0)
        return false;
    const TsMember *member = strand->members;
    while (member != NULL && member->input != input)
        member = member->next;
    return member != NULL;
}

bool ts_find_shared_input(const TsStrand *a, const TsStrand *b)
{
    const TsMember *member = a->members;
    while (member != NULL && !ts_strand_holds(b, member->input))
        member = member->next;
    return member != NULL;
}

static inline bool is_earlier(TsSweepEvent a, TsSweepEvent b)
{
    return a.x < b.x;
}

TS_DEFINE_HEAP(events, TsSweepEvent, is_earlier)

void ts_push_event(TsSweep *sweep, TsStrand *strand, double x)
{
    TS_RESERVE(sweep->scratch, sweep->events, 1);
    events_rise(sweep->events.items, sweep->events.count++, (TsSweepEvent){x, strand});
}

void ts_pop_event(TsSweep *sweep)
{
    const int32_t count = --sweep->events.count;
    events_settle(sweep->events.items, count, 0, sweep->events.items[count]);
}
