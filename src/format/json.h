/*
 * json.h: finding members in JSON text, in place.
 *
 * PostgreSQL's parser would do, but it knows no character positions or Unicode spaces, its interface changes
 * with each release, and this folder must build without it.
 */
#ifndef TS_FORMAT_JSON_H
#define TS_FORMAT_JSON_H

#include "format/source.h"

/* Longer strings are cut short, and so equal no name that a reader looks for. */
typedef struct TsJsonName {
    char text[80];
} TsJsonName;

/* A string with its escapes undone; characters beyond ASCII do not keep their values. */
TsJsonName ts_json_name(TsScanner *scanner);

/* Ignoring the case of letters. */
bool ts_json_name_is(const TsJsonName *name, const char *wanted);

/*
 * Checks and passes an object. For each of the keys it sets where that member's value starts, or NULL.
 * A key in another letter case counts if it is the only one. An exact key that repeats is an error.
 */
void ts_json_members(TsSource *source, const char *const *keys, int count, const char **values);

/* In an array that is open and has had `taken` items: whether another follows. If not, it passes the end. */
bool ts_json_array_goes_on(TsScanner *scanner, int64_t taken);

#endif
