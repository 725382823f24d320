/* target.h: one input through a family of readers, and what they accept through the rest of the engine. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include "support/forms.h"

#define MAX_READERS 5

typedef struct Target {
    const char *name;
    bool is_binary; /* its file of inputs is in hex */
    Read readers[MAX_READERS];
} Target;

/* It ends with a target that has no name. */
extern const Target targets[];

/*
 * Gives how many readers accepted the input. At a finding it prints the cause and aborts. Unless it is
 * `thorough` it uses one reader, which the input chooses, and only some of the calls, which the value does.
 */
int run_target(const Target *target, TsText input, bool thorough);

#endif
