/*
 * encoding.h: text between the server's encoding and the engine's UTF-8.
 *
 * ASCII is the same in every server encoding and is not converted, so it works even in MULE_INTERNAL, which
 * has no conversion to UTF-8.
 */
#ifndef TS_PG_ENCODING_H
#define TS_PG_ENCODING_H

#include "pg/compat.h"

#include "format/input.h"

/* Raises an error unless converts_to_utf8. */
TsText utf8_of(const char *bytes, size_t length);
bool converts_to_utf8(const char *bytes, size_t length);

const char *server_text_of(const char *utf8);

#endif
