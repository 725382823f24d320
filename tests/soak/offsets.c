/* offsets.c: usage: offsets TRIALS [FIRST_SEED]. Prints each trial that fails, and a summary. A run of 1 also
 * prints its recipe. */
#include "support/offsets.h"

#include "support/specimen.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    const long trials = count > 1 ? strtol(arguments[1], NULL, 10) : 100000;
    if (trials == 1)
        start_recipe();
    const long first = count > 2 ? strtol(arguments[2], NULL, 10) : 1;
    long failures = 0;
    for (long seed = first; seed < first + trials; seed++) {
        const char *fault = offset_trial((uint64_t)seed);
        if (fault != NULL) {
            printf("seed %ld, %s\n", seed, fault);
            failures++;
        }
    }
    printf("%ld of %ld trials failed\n", failures, trials);
    return failures != 0;
}
