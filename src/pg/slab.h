/*
 * slab.h: working memory that the calls of one transaction share.
 *
 * malloc gives large blocks back to the kernel as soon as they are freed, and faulting them in again for
 * every row takes several times as long as an overlay.
 */
#ifndef TS_PG_SLAB_H
#define TS_PG_SLAB_H

#include "pg/compat.h"

#define HUGE_PAGE_SIZE ((size_t)2 << 20)

/* Asks for huge pages, which fault in far sooner for their size. The start and the size are multiples of one.
 */
void prefer_huge_pages(char *start, size_t size);

/* Frees all that an earlier call took, even one that ended in an error. */
void slab_reset(void);

/* NULL if there is no room. */
void *slab_allocate(size_t size);

/* False if the block is not from the slab. */
bool slab_release(void *block);

#endif
