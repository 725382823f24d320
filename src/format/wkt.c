#include "format/wkt.h"

#define POINT_HINT "Write decimals with a point, a space between coordinates, and a comma between points."

int32_t ts_accept_srid(TsScanner *scanner)
{
    if (!ts_accept_word(scanner, "SRID"))
        return 0;
    ts_expect_char(scanner, '=');
    const char *place = ts_skip_space(scanner);
    const double srid = ts_expect_number(scanner);
    if (srid < -1 || srid > INT32_MAX || srid != floor(srid))
        ts_scan_fail(scanner, place, NULL, "Expected an SRID, a whole number from 0 to %d,", INT32_MAX);
    ts_expect_char(scanner, ';');
    return srid < 0 ? 0 : (int32_t)srid; /* PostGIS once wrote -1 for none */
}

/* The name of a type, and a tag for Z and M with or without a space before it. */
static bool accept_type(TsScanner *scanner, TsShapeNode *node)
{
    const char *start = ts_skip_space(scanner);
    if (!ts_is_letter(ts_peek(scanner)))
        return false;
    for (int type = 0; type < TS_SHAPE_TYPES; type++) {
        const char *name = ts_shape_rules[type].name;
        if (name == NULL || ts_lower(*name) != ts_lower(*start) || !ts_accept(scanner, name))
            continue;
        if (ts_accept_word(scanner, "ZM"))
            node->dimensions = 4;
        else if (ts_accept_word(scanner, "Z") || ts_accept_word(scanner, "M"))
            node->dimensions = 3;
        if (scanner->at == scanner->end || !ts_is_letter(*scanner->at) || !ts_is_letter(scanner->at[-1])) {
            node->type = (TsShapeType)type;
            return true;
        }
        scanner->at = start;
    }
    return false;
}

bool ts_looks_like_wkt(TsScanner scanner)
{
    TsShapeNode node = {0};
    return accept_type(&scanner, &node);
}

static TsShapeNode open_shape(TsSource *source, const TsShapeNode *parent)
{
    TsScanner *scanner = &source->scanner;
    TsShapeNode node = {.place = ts_skip_space(scanner),
                        .dimensions = parent == NULL ? 0 : parent->dimensions};
    if (!accept_type(scanner, &node) && parent != NULL)
        node.type = ts_shape_rules[parent->type].plain_member;
    if (node.type == TS_NO_SHAPE)
        ts_scan_fail(scanner, node.place,
                     "The areas are POLYGON, MULTIPOLYGON, TRIANGLE, CURVEPOLYGON, MULTISURFACE and "
                     "GEOMETRYCOLLECTION.",
                     "Expected a geometry type");
    if (parent == NULL || parent->type == TS_COLLECTION || node.dimensions != 0)
        source->dimensions = node.dimensions;
    /* A MULTIPOINT may list bare points. */
    if (ts_accept_char(scanner, '('))
        node.count = -1;
    else if (parent != NULL && parent->type == TS_MULTIPOINT && !ts_is_letter(ts_peek(scanner)))
        node.count = 1;
    else if (!ts_accept_word(scanner, "EMPTY"))
        ts_scan_fail(scanner, scanner->at,
                     node.type == TS_LINESTRING ? "Each ring or line needs parentheses of its own." : NULL,
                     "Expected \"(\" or EMPTY");
    return node;
}

static bool next_item(TsSource *source, TsShapeNode *node)
{
    TsScanner *scanner = &source->scanner;
    if (node->taken == 0 || node->count > 0)
        return node->count < 0 || node->taken < node->count;
    if (ts_accept_char(scanner, ','))
        return true;
    if (!ts_accept_char(scanner, ')'))
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \",\" or \")\"");
    return false;
}

/* Whether another number of the same point follows. 1-2 and 1.2.3 are mistakes, not two numbers. */
static bool point_goes_on(TsScanner *scanner)
{
    const char *end_of_number = scanner->at;
    const int next = ts_peek(scanner);
    if (next == ',' || next == ')' || next == '(' || next == TS_END)
        return false;
    if (scanner->at == end_of_number)
        ts_scan_fail(scanner, scanner->at, POINT_HINT, "Expected a space, \",\" or \")\" after a number");
    return true;
}

/* A Z or a measure is dropped, so it may be unknown, as PostGIS and GEOS write that. */
static void skip_extra_ordinate(TsScanner *scanner)
{
    const char *place = scanner->at;
    (void)(ts_accept_char(scanner, '+') || ts_accept_minus(scanner));
    if (ts_accept_word(scanner, "NaN") || ts_accept_word(scanner, "Infinity") ||
        ts_accept_word(scanner, "Inf"))
        return;
    scanner->at = place;
    (void)ts_expect_number(scanner);
}

static TsPoint read_point(TsSource *source, const TsShapeNode *node)
{
    (void)node;
    TsScanner *scanner = &source->scanner;
    const char *place = ts_skip_space(scanner);
    double numbers[2];
    int count = 0;
    do {
        if (count == 4)
            ts_scan_fail(scanner, place, POINT_HINT, "A point has more than 4 numbers");
        if (count < 2)
            numbers[count] = ts_expect_number(scanner);
        else
            skip_extra_ordinate(scanner);
        count++;
    } while (point_goes_on(scanner));
    if (count == 1)
        ts_scan_fail(scanner, place, POINT_HINT, "A point has only one number");
    if (source->dimensions == 0)
        source->dimensions = count;
    if (count != source->dimensions)
        ts_scan_fail(scanner, place, POINT_HINT, "In a geometry with %d numbers a point, one has %d",
                     source->dimensions, count);
    return (TsPoint){numbers[0], numbers[1]};
}

/* Takes the points that are spelled in the plainest way, ",x y" or ", x y". */
static void read_lines(TsSource *source, TsShapeNode *node, TsOutline *outline)
{
    TsScanner *scanner = &source->scanner;
    const char *end = scanner->end;
    while (source->dimensions == 2 && end - scanner->at > 1 && *scanner->at == ',') {
        TsPoint point;
        const char *at = ts_read_plain_decimal(scanner->at + 1 + (scanner->at[1] == ' '), end, &point.x);
        at = at != NULL && at != end && *at == ' ' ? ts_read_plain_decimal(at + 1, end, &point.y) : NULL;
        if (at == NULL || at == end || (*at != ',' && *at != ')'))
            return;
        ts_tick(scanner->ctx, 1);
        ts_outline_line(scanner->ctx, outline, point);
        scanner->at = at;
        node->taken++;
    }
}

TsSource ts_wkt_source(TsScanner scanner)
{
    return (TsSource){.scanner = scanner,
                      .open = open_shape,
                      .next = next_item,
                      .point = read_point,
                      .read_lines = read_lines};
}

static void write_shape(TsWriter *writer, const TsShape *shape, TsShapeType plain_type)
{
    if (shape->type != plain_type)
        ts_write(writer, ts_shape_rules[shape->type].name);
    for (int32_t i = 0; i < shape->count; i++) {
        ts_write(writer, i == 0 ? "(" : ",");
        if (shape->points != NULL)
            ts_write_point(writer, shape->points[i], " ");
        else
            write_shape(writer, &shape->members[i], ts_shape_rules[shape->type].plain_member);
    }
    ts_write(writer, shape->count == 0 ? " EMPTY" : ")");
}

void ts_write_wkt(TsWriter *writer, const TsRegion *region)
{
    const TsShape shape = ts_curved_shape(writer->ctx, region, "WKT");
    write_shape(writer, &shape, TS_NO_SHAPE);
}

void ts_write_decimal_wkt(TsWriter *writer, const TsRegion *region, int32_t decimals)
{
    const TsShape shape = ts_decimal_shape(writer->ctx, region, decimals, "WKT");
    write_shape(writer, &shape, TS_NO_SHAPE);
}

void ts_write_path(TsWriter *writer, TsPoint start, const TsStroke *strokes, int32_t count, double tolerance)
{
    TsContext *scratch = ts_scratch_open(writer->ctx);
    const TsShape shape =
        count > 0 ? ts_path_shape(scratch, strokes, count, tolerance) : (TsShape){TS_POINT, 1, &start, NULL};
    write_shape(writer, &shape, TS_NO_SHAPE);
    ts_scratch_close(scratch);
}
