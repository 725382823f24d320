/* settings.h: the limits on memory that users and administrators set. */
#ifndef TS_PG_SETTINGS_H
#define TS_PG_SETTINGS_H

#include "pg/compat.h"

/* In bytes, for one operation: tisets.work_mem under the ceiling tisets.max_work_mem. 0 for no limit. */
size_t working_memory_limit(void);

/* In bytes, for all prepared operands: tisets.cache_mem under the same ceiling. */
size_t cache_memory_limit(void);

#endif
