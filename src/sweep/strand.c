/* strand.c: members, strands, and the heap of the events between neighbouring strands. */
#include "sweep/state.h"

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

void ts_push_event(TsSweep *sweep, TsStrand *strand, double x)
{
    TS_RESERVE(sweep->scratch, sweep->events, 1);
    TsSweepEvent *heap = sweep->events.items;
    int32_t at = sweep->events.count++;
    for (; at > 0 && heap[(at - 1) / 2].x > x; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = (TsSweepEvent){x, strand};
}

void ts_pop_event(TsSweep *sweep)
{
    TsSweepEvent *heap = sweep->events.items;
    const int32_t count = --sweep->events.count;
    int32_t at = 0;
    for (int32_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].x < heap[child].x;
        if (heap[child].x >= heap[count].x)
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = heap[count];
}
