/* chain.h: operations on specimens, each with the checks of the soak. */
#ifndef TEST_CHAIN_H
#define TEST_CHAIN_H

#include "support/soak.h"
#include "support/specimen.h"

typedef struct Chain {
    TsContext *ctx;
    Random random;
    SoakTally *tally;
    int kinds;
    bool has_slivers;
    TsPoint center; /* the shapes lie within a few units of it */
    double unit, magnitude;
    int step;
    const char *fault; /* the first */
} Chain;

void chain_expect(Chain *chain, bool holds, const char *what, double value);

Specimen chain_mapped(Chain *chain, const Specimen *specimen, Move move);
Specimen chain_combined(Chain *chain, TsOperation operation, const Specimen *a, const Specimen *b);
void chain_export(Chain *chain, const Specimen *specimen);

#endif
