/* layer.h: the arrangement of a layer's boundaries, with the rows that cover each cell. See README.md. */
#ifndef TS_LAYER_LAYER_H
#define TS_LAYER_LAYER_H

#include "layer/draft.h"
#include "sweep/sweep.h"

typedef struct TsLayer {
    TsArrangement arrangement; /* its weights and winding numbers mean nothing */
    TsLabels cells;
    const int32_t *first_row; /* cell c has rows[first_row[c]] up to rows[first_row[c + 1]], ascending */
    const int32_t *rows;
    int32_t row_count;
    bool keeps_vertices; /* even at a straight angle, since rows that are not in the layer may meet there */
} TsLayer;

/* The sweep of a draft, with its sources. */
typedef struct TsSweptDraft {
    TsSoup soup;
    TsArrangement arrangement;
} TsSweptDraft;

TsSweptDraft ts_sweep_draft(TsContext *ctx, const TsDraft *draft, TsSweepOptions options);

/* The stroke of one of the arrangement's sources. */
static inline int32_t ts_source_stroke(const TsSweptDraft *swept, int32_t source)
{
    return swept->soup.origins[swept->arrangement.sources[source].edge];
}

/* A row covers the cells that its strokes wind around counter-clockwise. */
TsLayer ts_layer_of_draft(TsContext *ctx, const TsDraft *draft, const TsSweptDraft *swept);

/* A layer of one row, which may be unbounded. It points into the region. */
TsLayer ts_layer_of_region(TsContext *ctx, const TsRegion *region);

static inline int32_t ts_cover_count(const TsLayer *layer, int32_t cell)
{
    return layer->first_row[cell + 1] - layer->first_row[cell];
}

/* The rows that lie on just one side of an edge, taken one by one. */
typedef struct TsFlankWalk {
    const int32_t *above, *above_end, *below, *below_end;
} TsFlankWalk;

static inline TsFlankWalk ts_flank_walk(const TsLayer *layer, int32_t edge)
{
    const int32_t *over = &layer->first_row[layer->cells.above[edge]];
    const int32_t *under = &layer->first_row[layer->cells.below[edge]];
    return (TsFlankWalk){layer->rows + over[0], layer->rows + over[1], layer->rows + under[0],
                         layer->rows + under[1]};
}

/* In the order of the rows. Above an edge is its left. False at the end. */
static inline bool ts_next_flank(TsFlankWalk *walk, TsFlank *flank)
{
    for (; walk->above < walk->above_end && walk->below < walk->below_end && *walk->above == *walk->below;
         walk->below++)
        walk->above++;
    const bool is_above =
        walk->above < walk->above_end && (walk->below == walk->below_end || *walk->above < *walk->below);
    if (!is_above && walk->below == walk->below_end)
        return false;
    *flank = (TsFlank){is_above ? *walk->above++ : *walk->below++, is_above ? 1 : -1, TS_NONE};
    return true;
}

/* Whether the edge is on the boundary of a row. */
static inline bool ts_parts_rows(const TsLayer *layer, int32_t edge)
{
    TsFlankWalk walk = ts_flank_walk(layer, edge);
    return ts_next_flank(&walk, &(TsFlank){0});
}

/* By vertex: the number of its edges that part rows. With more than two it is a *node*. */
int32_t *ts_border_degrees(TsContext *ctx, const TsLayer *layer);

#endif
