/*
 * allocator.h: the memory of GMP and FLINT.
 *
 * Both allocate through hooks that belong to the whole process, and another extension may have pointed those
 * at memory that it resets. FLINT keeps freed integers for later calls, so it needs memory that lasts. Hence
 * all exact algebra runs with our own hooks in place, and the former ones are put back after it.
 *
 * Neither library can be refused memory or left by a jump. So a request past the limit is granted, and one
 * that the system refuses is met from a reserve; either way the operation fails at its next cancel check.
 */
#ifndef TS_ALGEBRA_ALLOCATOR_H
#define TS_ALGEBRA_ALLOCATOR_H

#include "base/context.h"

/* A scratch context. Until it is closed or fails, the libraries use our hooks and count against ctx's limit,
 * and an abort in FLINT is an error. */
TsContext *ts_exact_open(TsContext *ctx);

/* Fails if memory ran short since the last cancel check. */
void ts_exact_close(TsContext *scratch);

/* For a few small numbers, with nothing that can fail in between. Such pairs may nest. */
void ts_borrow_allocator(void);
void ts_return_allocator(void);

#endif
