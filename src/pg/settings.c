#include "pg/settings.h"

#include <limits.h>

PG_MODULE_MAGIC;

#define DEFAULT_WORK_MEM_KB (1024 * 1024)
#define DEFAULT_CACHE_MEM_KB (128 * 1024)

static int work_mem_kb = DEFAULT_WORK_MEM_KB;
static int cache_mem_kb = DEFAULT_CACHE_MEM_KB;
static int max_work_mem_kb = 0;

void _PG_init(void) /* NOLINT(bugprone-reserved-identifier) */
{
    DefineCustomIntVariable("tisets.work_mem", "Sets the most working memory for one operation on regions.",
                            "An operation that needs more fails. Zero sets no limit.", &work_mem_kb,
                            DEFAULT_WORK_MEM_KB, 0, MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, NULL, NULL,
                            NULL);
    DefineCustomIntVariable(
        "tisets.cache_mem", "Sets the memory for regions that a transaction keeps prepared.",
        "Past it, those used least recently are dropped.", &cache_mem_kb, DEFAULT_CACHE_MEM_KB, 0,
        MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, NULL, NULL, NULL);
    DefineCustomIntVariable("tisets.max_work_mem",
                            "Sets a ceiling on tisets.work_mem and on tisets.cache_mem.",
                            "Zero sets no ceiling.", &max_work_mem_kb, 0, 0, MAX_KILOBYTES, PGC_SUSET,
                            GUC_UNIT_KB, NULL, NULL, NULL);
    MarkGUCPrefixReserved("tisets");
}

static size_t under_ceiling(int kilobytes)
{
    return (size_t)(max_work_mem_kb == 0 ? kilobytes : Min(kilobytes, max_work_mem_kb)) * 1024;
}

size_t working_memory_limit(void)
{
    return under_ceiling(work_mem_kb == 0 ? max_work_mem_kb : work_mem_kb);
}

size_t cache_memory_limit(void)
{
    return under_ceiling(cache_mem_kb);
}
