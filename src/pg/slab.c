#include "pg/slab.h"

#include "utils/freepage.h"
#include "utils/memutils.h"

#include <sys/mman.h>

/* Only the pages that are used become resident. */
#define SLAB_SIZE ((size_t)64 << 20)

/* Small work stays on small pages, which are quicker to clear. The first huge page begins just after them. */
#define SMALL_PAGES_SIZE (HUGE_PAGE_SIZE / 4)

/* A block starts with its number of pages. */
#define BLOCK_HEADER MAXALIGN(sizeof(size_t))

/* The page manager keeps itself in the first page. */
_Static_assert(sizeof(FreePageManager) <= FPM_PAGE_SIZE, "the manager fits a page");

static char *slab;
static bool has_pages;
static MemoryContextCallback end_of_transaction;

static void forget_slab(void *unused pg_attribute_unused())
{
    slab = NULL;
    has_pages = false;
}

void prefer_huge_pages(char *start pg_attribute_unused(), size_t size pg_attribute_unused())
{
#ifdef MADV_HUGEPAGE
    (void)madvise(start, size, MADV_HUGEPAGE);
#endif
}

static bool open_slab(void)
{
    if (TopTransactionContext == NULL)
        return false;
    char *const block =
        MemoryContextAllocExtended(TopTransactionContext, SLAB_SIZE + HUGE_PAGE_SIZE, MCXT_ALLOC_NO_OOM);
    if (block == NULL)
        return false;
    slab =
        block + (TYPEALIGN(HUGE_PAGE_SIZE, block + SMALL_PAGES_SIZE) - (uintptr_t)block) - SMALL_PAGES_SIZE;
    end_of_transaction.func = forget_slab;
    MemoryContextRegisterResetCallback(TopTransactionContext, &end_of_transaction);
    prefer_huge_pages(slab + SMALL_PAGES_SIZE, SLAB_SIZE - HUGE_PAGE_SIZE);
    return true;
}

void slab_reset(void)
{
    has_pages = false;
}

void *slab_allocate(size_t size)
{
    if (size > SLAB_SIZE / 2 || (slab == NULL && !open_slab()))
        return NULL;
    FreePageManager *manager = (FreePageManager *)slab;
    if (!has_pages) {
        FreePageManagerInitialize(manager, slab);
        FreePageManagerPut(manager, 1, SLAB_SIZE / FPM_PAGE_SIZE - 1);
        has_pages = true;
    }
    const size_t pages = fpm_size_to_pages(size + BLOCK_HEADER);
    Size first = 0;
    if (!FreePageManagerGet(manager, pages, &first))
        return NULL;
    *(size_t *)(slab + first * FPM_PAGE_SIZE) = pages;
    return slab + first * FPM_PAGE_SIZE + BLOCK_HEADER;
}

bool slab_release(void *block)
{
    const size_t offset = (uintptr_t)block - (uintptr_t)slab;
    if (slab == NULL || offset >= SLAB_SIZE)
        return false;
    FreePageManagerPut((FreePageManager *)slab, offset / FPM_PAGE_SIZE,
                       *(size_t *)((char *)block - BLOCK_HEADER));
    return true;
}
