#include "support/recipe.h"

#include "support/chain.h"
#include "support/commute.h"
#include "support/forms.h"
#include "support/host.h"
#include "support/offsets.h"

#include <stdlib.h>
#include <string.h>

#define MOST_LINES 256
#define MOST_ARGUMENTS 7

typedef struct Step {
    const char *command, *rest;
    double numbers[MOST_ARGUMENTS];
} Step;

static bool is(const Step *step, const char *command)
{
    return strcmp(step->command, command) == 0;
}

static const Specimen *operand(const Specimen *lines, const Step *step, int index)
{
    return &lines[(int)step->numbers[index]];
}

static Specimen moved(Chain *chain, const Specimen *specimen, Move move)
{
    return chain->unit > 0 ? chain_mapped(chain, specimen, move)
                           : mapped_specimen(chain->ctx, specimen, move);
}

static void judge(Chain *chain, const Specimen *lines, const Step *step)
{
    const double *n = step->numbers;
    const char *fault = "the command is unknown";
    if (is(step, "place")) {
        chain->center = (TsPoint){n[0], n[1]};
        chain->unit = n[2];
        chain->magnitude = n[0] + 8 * n[2];
        chain->has_slivers = n[3] != 0;
        return;
    }
    if (is(step, "export")) {
        chain_export(chain, operand(lines, step, 0));
        return;
    }
    const Specimen pair[] = {*operand(lines, step, 0), *operand(lines, step, 1)};
    if (is(step, "commute"))
        fault = commute_difference(chain->ctx, pair,
                                   (Specimen[]){*operand(lines, step, 2), *operand(lines, step, 3)});
    for (OffsetKind kind = 0; kind < OFFSET_KINDS; kind++)
        if (is(step, OFFSET_NAMES[kind]))
            fault = offset_fault(
                chain->ctx,
                &(OffsetCall){kind, pair[0], pair[1], n[2], n[3], {(TsCorner)n[4], (TsCap)n[5], n[6]}});
    chain_expect(chain, fault == NULL, fault, 0);
}

static Specimen result_of(Chain *chain, const Specimen *lines, const Step *step)
{
    static const char OPERATORS[] = "+*-#";
    const double *n = step->numbers;
    const char *sign = strchr(OPERATORS, step->command[0]);
    if (is(step, "shape"))
        return literal_specimen(chain->ctx, (TsText){step->rest, strlen(step->rest)});
    if (sign != NULL && chain->unit > 0)
        return chain_combined(chain, (TsOperation)(sign - OPERATORS), operand(lines, step, 0),
                              operand(lines, step, 1));
    if (sign != NULL)
        return combined_specimen(chain->ctx, (TsOperation)(sign - OPERATORS), operand(lines, step, 0),
                                 operand(lines, step, 1));
    if (is(step, "~"))
        return complement_specimen(chain->ctx, operand(lines, step, 0));
    if (is(step, "exact"))
        return exact_specimen(chain->ctx, operand(lines, step, 0));
    if (is(step, "affine"))
        return moved(chain, operand(lines, step, 0), affine(n[1], n[2], n[3], n[4], n[5], n[6]));
    if (is(step, "rotate"))
        return moved(chain, operand(lines, step, 0), rotation(n[1], (TsPoint){n[2], n[3]}));
    if (is(step, "scale"))
        return moved(chain, operand(lines, step, 0), scaling(n[1], n[2], (TsPoint){n[3], n[4]}));
    judge(chain, lines, step);
    return (Specimen){0};
}

static void follow(Chain *chain, TsText recipe)
{
    Specimen *lines = TS_NEW_ZEROED(chain->ctx, Specimen, MOST_LINES);
    for (TsText line; chain->fault == NULL && take_line(&recipe, &line);) {
        char *at = memcpy(TS_NEW_ZEROED(chain->ctx, char, line.length + 2), line.bytes, line.length);
        chain->step = (int)strtol(at, &at, 10);
        Step step = {.command = ++at};
        at += strcspn(at, " ");
        *at++ = '\0';
        step.rest = at;
        for (int i = 0; i < MOST_ARGUMENTS; i++)
            step.numbers[i] = strtod(at, &at);
        lines[chain->step] = result_of(chain, lines, &step);
        chain_expect(chain, chain->tally->fallbacks == 0, test_host.report.headline, 0);
    }
}

const char *recipe_fault(TsText recipe)
{
    static SoakTally tally;
    static Chain chain;
    tally = (SoakTally){0};
    chain = (Chain){.ctx = test_context(), .tally = &tally};
    if (TEST_FAILS(follow(&chain, recipe)))
        chain_expect(&chain, false, test_host.report.detail, 0);
    return chain.fault;
}
