/* compat.h: PostgreSQL's headers, and all that differs between its versions 14 to 18. Include it first. */
#ifndef TS_PG_COMPAT_H
#define TS_PG_COMPAT_H

#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"

#if PG_VERSION_NUM < 140000
#error "tisets needs PostgreSQL 14 or later"
#endif

#if PG_VERSION_NUM < 150000
#define MarkGUCPrefixReserved EmitWarningsOnPlaceholders

#include "utils/sortsupport.h"

static inline int ssup_datum_unsigned_cmp(Datum a, Datum b, SortSupport support pg_attribute_unused())
{
    return (a > b) - (a < b);
}
#endif

#if PG_VERSION_NUM < 160000
/* The module is built with hidden symbols, which PostgreSQL expects only from 16. */
#undef PGDLLEXPORT
#define PGDLLEXPORT __attribute__((visibility("default")))
PGDLLEXPORT void _PG_init(void); /* NOLINT(bugprone-reserved-identifier) */

/* No caller asks for soft errors before 16. */
#define errsave(context, ...)                                                                                \
    do {                                                                                                     \
        (void)(context);                                                                                     \
        ereport(ERROR, __VA_ARGS__);                                                                         \
    } while (0)

static inline bool wants_soft_errors(FunctionCallInfo fcinfo pg_attribute_unused())
{
    return false;
}
#else
#include "nodes/miscnodes.h"
#include "varatt.h"

static inline bool wants_soft_errors(FunctionCallInfo fcinfo)
{
    return fcinfo->context != NULL && IsA(fcinfo->context, ErrorSaveContext);
}
#endif

#endif
