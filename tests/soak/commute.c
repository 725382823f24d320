/* commute.c: usage: commute PAIRS [FIRST_SEED]. Prints each pair whose answers a move changes, and a summary.
 * A run of 1 also prints its recipe.
 */
#include "support/commute.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    const long pairs = count > 1 ? strtol(arguments[1], NULL, 10) : 100000;
    if (pairs == 1)
        start_recipe();
    const long first = count > 2 ? strtol(arguments[2], NULL, 10) : 1;
    long failures = 0;
    for (long seed = first; seed < first + pairs; seed++) {
        const char *fault = commute_fault((uint64_t)seed);
        if (fault != NULL)
            printf("seed %ld, %s\n", seed, fault);
        failures += fault != NULL;
    }
    printf("%ld pairs, %ld changed\n", pairs, failures);
    return failures != 0;
}
