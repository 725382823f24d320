/*
 * recipe.h: a chain of operations on literal values, which no generator can change.
 *
 * Each line has a number, a command, and its arguments. N, M and so on are the numbers of earlier lines.
 *
 *   place X Y UNIT SLIVERS     where the shapes will lie; SLIVERS is 1 if the recipe has `exact`
 *   shape LITERAL              the operators + * - # N M, and ~ N
 *   affine N XX XY YX YY DX DY rotate N ANGLE X Y; scale N SX SY X Y
 *   exact N                    forgets the rounding
 *   export N                   writes it, flattens or snaps it, and reads it back
 *   commute N M P Q            P and Q must relate and combine as N and M do
 *   buffer N M TOLERANCE DISTANCE CORNER CAP LIMIT; likewise stroke, sum and hull
 *
 * After `place`, each step gets the checks of the soak.
 */
#ifndef TEST_RECIPE_H
#define TEST_RECIPE_H

#include "format/input.h"

/* NULL, or a phrase for what went wrong. A notice is a fault. */
const char *recipe_fault(TsText recipe);

#endif
