#include "support/soak.h"

#include "support/chain.h"
#include "support/host.h"

#define POOL_SIZE 4
#define MOST_LEAVES 48
#define MOST_EDGES 400
#define QUARTER_TURN 1.5707963267948966

static Specimen fresh(Chain *chain)
{
    const Specimen specimen =
        random_specimen(chain->ctx, &chain->random, (ShapeKind)random_index(&chain->random, chain->kinds));
    return chain_mapped(chain, &specimen,
                        affine(chain->unit, 0, 0, chain->unit, chain->center.x, chain->center.y));
}

static double random_angle(Random *random)
{
    const int quarters = random_index(random, 4);
    const double angles[] = {quarters * QUARTER_TURN, QUARTER_TURN / 2, random_between(random, -3, 3),
                             quarters * QUARTER_TURN + pow(10, random_between(random, -17, -3))};
    return angles[random_index(random, 4)];
}

static Move random_map(Chain *chain)
{
    Random *random = &chain->random;
    const double step = random_index(random, 2) == 0 ? chain->unit / 2
                                                     : chain->unit * pow(10, random_between(random, -17, -6));
    const double dx = step * (random_index(random, 3) - 1);
    switch (random_index(random, 6)) {
    case 0:
        return affine(1, 0, 0, 1, dx, step * (random_index(random, 3) - 1));
    case 1:
        return random_index(random, 2) == 0 ? scaling(-1, 1, chain->center)
                                            : scaling(0.9, -1.1, chain->center);
    case 2:
        return affine(1, 0.25, 0, 1, -0.25 * chain->center.y, 0);
    default:
        return rotation(random_angle(random), chain->center);
    }
}

static Specimen next_specimen(Chain *chain, const Specimen *pool)
{
    Random *random = &chain->random;
    const Specimen *a = &pool[random_index(random, POOL_SIZE)];
    const Specimen *b = &pool[random_index(random, POOL_SIZE)];
    const TsOperation operation = (TsOperation)random_index(random, 4);
    const int choice = random_index(random, 12);
    if (choice < 4)
        return chain_combined(chain, operation, a, b);
    if (choice < 7)
        return chain_mapped(chain, a, random_map(chain));
    if (choice < 10) {
        const double angle = random_angle(random);
        Specimen twin =
            chain_mapped(chain, a, choice == 7 ? random_map(chain) : rotation(angle, chain->center));
        if (choice != 7)
            twin = chain_mapped(chain, &twin, rotation(-angle, chain->center));
        Specimen original = *a;
        if (chain->has_slivers) {
            original = exact_specimen(chain->ctx, &original);
            twin = exact_specimen(chain->ctx, &twin);
        }
        return chain_combined(chain, choice == 9 ? TS_SYMDIFFERENCE : operation, &original, &twin);
    }
    if (choice == 10)
        chain_export(chain, a);
    return random_index(random, 4) == 0 ? complement_specimen(chain->ctx, a) : fresh(chain);
}

static void run(Chain *chain)
{
    Random *random = &chain->random;
    chain->kinds =
        (int[]){STRAIGHT_KINDS, SHAPE_ELLIPSE, SHAPE_POLYNOMIAL, SHAPE_KINDS}[random_index(random, 4)];
    chain->has_slivers = random_index(random, 2) == 0;
    chain->unit = random_index(random, 2) == 0 ? 1 : pow(10, random_between(random, -9, 9));
    const double distance =
        random_index(random, 3) == 0 ? chain->unit * pow(10, random_between(random, 0, 7)) : 0;
    chain->center = (TsPoint){distance, -0.7 * distance};
    chain->magnitude = distance + 8 * chain->unit;
    (void)note_in_recipe("place %.17g %.17g %.17g %d", chain->center.x, chain->center.y, chain->unit,
                         chain->has_slivers);
    Specimen pool[POOL_SIZE];
    const long end = chain->tally->operations + 20 + random_index(random, 29);
    for (int i = 0; i < POOL_SIZE; i++)
        pool[i] = fresh(chain);
    for (; chain->tally->operations < end && chain->fault == NULL; chain->step++) {
        const Specimen next = next_specimen(chain, pool);
        if (next.leaves <= MOST_LEAVES && next.region.graph.edge_count <= MOST_EDGES &&
            next.region.graph.edge_count > 0)
            pool[random_index(random, POOL_SIZE)] = next;
    }
}

const char *soak_chain(uint64_t seed, SoakTally *tally)
{
    static Chain chain;
    chain = (Chain){.ctx = test_context(), .random = {seed}, .tally = tally};
    if (TEST_FAILS(run(&chain)))
        chain_expect(&chain, false, test_host.report.detail, 0);
    return chain.fault;
}
