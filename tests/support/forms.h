/* forms.h: a region in its stored, binary and text forms, without PostgreSQL. */
#ifndef TEST_FORMS_H
#define TEST_FORMS_H

#include "format/input.h"
#include "text/writer.h"

typedef TsRegion (*Read)(TsContext *ctx, TsText input);
typedef void (*Write)(TsWriter *writer, const TsRegion *region);

/* It prints 17 digits where PostgreSQL prints the fewest that read back. */
TsWriter test_writer(TsContext *ctx);

TsText written(TsContext *ctx, Write write, const TsRegion *region);

/* The stored form, over memory that was not zero. */
TsText encoded(TsContext *ctx, const TsRegion *region);
TsText encoded_set(TsContext *ctx, const TsSet *set);
TsRegion decoded(TsContext *ctx, TsText value);

/* A copy, by way of that form, that points into nothing else. */
TsRegion copied(TsContext *ctx, const TsRegion *region);

void write_binary(TsWriter *writer, const TsRegion *region);
TsText binary_of_set(TsContext *ctx, const TsSet *set);
TsRegion read_binary(TsContext *ctx, TsText bytes);

/* With the defaults of SQL, but big-endian. */
void write_wkb(TsWriter *writer, const TsRegion *region);
void write_geojson(TsWriter *writer, const TsRegion *region);

bool same_text(TsText a, TsText b);

/* A copy that outlives every context, for free_text. */
TsText kept_text(TsText text);
void free_text(TsText text);

TsText from_hex(TsContext *ctx, TsText hex);

/* A whole file, by its path from the top folder, for free_text. */
TsText read_file(const char *path);

/* Takes the next line that is no # comment off the front of `rest`. False if there is none. */
bool take_line(TsText *rest, TsText *line);

#endif
