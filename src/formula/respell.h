/* respell.h: the words of LaTeX, Wolfram and numpy, in the plain spelling of a formula. */
#ifndef TS_FORMULA_RESPELL_H
#define TS_FORMULA_RESPELL_H

#include "text/scanner.h"

/*
 * A scanner over a copy in which each byte keeps its place, and whose errors quote the original. The only
 * commands that are left are \frac and \sqrt. Nothing is touched that a plain formula can hold.
 */
TsScanner ts_respelled(TsScanner original);

#endif
