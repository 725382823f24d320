/*
 * text.h: the text form, one line that spells out the stored order, so that a dump changes no region.
 *
 *   [SRID=n;] EMPTY | PLANE |
 *   [SRID=n;] REGION/1 [UNBOUNDED] [POLYNOMIALS(...)] [BRANCHES(...)] [CURVES(...)] VERTICES(...) EDGES(...)
 *   [SRID=n;] REGION/2 [UNBOUNDED] ROUNDING(...) and the same lists |
 *   [SRID=n;] REGION/3 [UNBOUNDED] [ROUNDING(...) [SKEW(...)]] and the same lists |
 *   [SRID=n;] REGION/3 a rule (endless/rule_text.h) [XOR and the REGION of its patch]
 *
 * docs/formats.md describes the items of each list.
 */
#ifndef TS_STORE_TEXT_H
#define TS_STORE_TEXT_H

#include "endless/set.h"
#include "text/scanner.h"
#include "text/writer.h"

void ts_write_text(TsWriter *writer, const TsRegion *region);
void ts_write_set(TsWriter *writer, const TsSet *set);

/* The curve of an edge as the text form writes it, with the equation in place of a branch's number. */
void ts_write_edge_curve(TsWriter *writer, const TsGraph *graph, int32_t edge);

/* Reads what follows the word REGION, up to the end of the text. */
TsSet ts_read_text(TsScanner *scanner, int32_t srid);

#endif
