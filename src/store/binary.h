/*
 * binary.h: the binary form, for binary COPY and replication.
 *
 * It is the stored format in network byte order, less what follows from the rest: a byte each for the
 * version and the flags, 32 bits each for the SRID and the counts of vertices, edges and words, and then
 * the points, the words without padding, the reals and the annexes, which are 64-bit numbers too.
 */
#ifndef TS_STORE_BINARY_H
#define TS_STORE_BINARY_H

#include "store/stored.h"
#include "text/writer.h"

void ts_write_binary(TsWriter *writer, const TsStored *value, size_t size);

/* Takes any bytes. */
TsSet ts_read_binary(TsContext *ctx, const char *bytes, size_t length);

#endif
