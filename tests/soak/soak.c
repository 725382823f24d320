/* soak.c: usage: soak OPERATIONS [FIRST_SEED]. Prints each chain that fails, and a summary. A run of 1 also
 * prints its recipe. */
#include "support/soak.h"

#include "support/specimen.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    const long operations = count > 1 ? strtol(arguments[1], NULL, 10) : 1000000;
    if (operations == 1)
        start_recipe();
    SoakTally tally = {0};
    long failures = 0;
    for (long seed = count > 2 ? strtol(arguments[2], NULL, 10) : 1; tally.operations < operations; seed++) {
        const char *fault = soak_chain((uint64_t)seed, &tally);
        if (fault != NULL) {
            printf("seed %ld, %s\n", seed, fault);
            (void)fflush(stdout);
            failures++;
        }
    }
    printf("%ld operations, %ld failed chains; %ld of %ld transformations fell back, and %ld may; worst "
           "relative error %.2g\n",
           tally.operations, failures, tally.fallbacks, tally.transformations, fallback_ceiling(&tally),
           tally.worst_error);
    return failures != 0 || tally.fallbacks > fallback_ceiling(&tally);
}
