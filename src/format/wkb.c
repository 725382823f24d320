#include "format/wkb.h"

#define HAS_Z 0x80000000U
#define HAS_M 0x40000000U
#define HAS_SRID 0x20000000U

/* ISO adds this to the type once for Z, twice for M and three times for both. */
#define ISO_STEP 1000

/* A byte order, a type and a count. */
#define LEAST_SHAPE_SIZE 9

#define FAIL(source, place, ...)                                                                             \
    ts_source_fail(source, TS_ERROR_BINARY, (source)->scanner.headline, place, NULL, __VA_ARGS__)

static const char *take_bytes(TsSource *source, size_t size)
{
    TsScanner *scanner = &source->scanner;
    if ((size_t)(scanner->end - scanner->at) < size)
        FAIL(source, scanner->at, "The data ends before the %zu-byte field", size);
    scanner->at += size;
    return scanner->at - size;
}

static uint32_t take_word(TsSource *source, TsByteOrder order)
{
    uint32_t word = 0;
    ts_copy_words(&word, take_bytes(source, sizeof word), 1, order);
    return word;
}

static TsPoint take_point(TsSource *source, const TsShapeNode *node)
{
    TsPoint point;
    ts_copy_reals(&point, take_bytes(source, (size_t)node->dimensions * sizeof(double)), 2, node->order);
    return point;
}

static TsPoint read_point(TsSource *source, const TsShapeNode *node)
{
    return node->type == TS_POINT ? node->point : take_point(source, node);
}

static void read_header(TsSource *source, TsShapeNode *node)
{
    const unsigned char order = (unsigned char)*take_bytes(source, 1);
    if (order > TS_LITTLE_ENDIAN)
        ts_source_fail(source, TS_ERROR_BINARY, source->scanner.headline, node->place,
                       "If the data is text, such as hex or WKT, cast it from text to region.",
                       "Expected a byte order of 0 or 1, not %d,", order);
    node->order = (TsByteOrder)order;
    const uint32_t word = take_word(source, node->order);
    const uint32_t code = word & ~(HAS_Z | HAS_M | HAS_SRID);
    const uint32_t type = code % ISO_STEP;
    const uint32_t extras = code / ISO_STEP;
    if (extras > 3 || type >= TS_SHAPE_TYPES || ts_shape_rules[type].name == NULL)
        FAIL(source, node->place + 1, "There is an unknown geometry type %u", code);
    node->type = (TsShapeType)type;
    node->dimensions = 2 + ((word & HAS_Z) || (extras & 1)) + ((word & HAS_M) || (extras & 2));
    if (word & HAS_SRID) {
        const int32_t srid = (int32_t)take_word(source, node->order);
        if (srid < -1)
            FAIL(source, node->place + 1 + sizeof word, "There is a negative SRID %d", srid);
        source->srid = ts_common_srid(source->scanner.ctx, source->srid, srid < 0 ? 0 : srid);
    }
}

/* The rings of these have a count but no header. */
static bool has_bare_members(TsShapeType type)
{
    return type == TS_POLYGON || type == TS_TRIANGLE;
}

static size_t least_item_size(const TsShapeNode *node)
{
    if (ts_shape_rules[node->type].members == 0)
        return (size_t)node->dimensions * sizeof(double);
    return has_bare_members(node->type) ? sizeof(uint32_t) : LEAST_SHAPE_SIZE;
}

static TsShapeNode open_shape(TsSource *source, const TsShapeNode *parent)
{
    TsShapeNode node = {.type = TS_LINESTRING, .place = source->scanner.at};
    if (parent != NULL && has_bare_members(parent->type)) {
        node.order = parent->order;
        node.dimensions = parent->dimensions;
    } else {
        read_header(source, &node);
    }
    if (node.type == TS_POINT) {
        node.point = take_point(source, &node);
        node.count = !(isnan(node.point.x) && isnan(node.point.y));
        return node;
    }
    const char *place = source->scanner.at;
    node.count = take_word(source, node.order);
    if (node.count > TS_MAX_COUNT)
        ts_source_fail(source, TS_ERROR_LIMIT, "geometry has too many parts", place, NULL,
                       "A %s claims %lld items, above the limit of %d,", ts_shape_rules[node.type].name,
                       (long long)node.count, TS_MAX_COUNT);
    const size_t left = (size_t)(source->scanner.end - source->scanner.at);
    if ((uint64_t)node.count > left / least_item_size(&node))
        FAIL(source, place, "A %s claims %lld items, with only %zu bytes left,",
             ts_shape_rules[node.type].name, (long long)node.count, left);
    return node;
}

static bool next_item(TsSource *source, TsShapeNode *node)
{
    (void)source;
    return node->taken < node->count;
}

/* The count of points has been checked against the bytes that are left. */
static void read_lines(TsSource *source, TsShapeNode *node, TsOutline *outline)
{
    TsContext *ctx = source->scanner.ctx;
    TS_RESERVE(ctx, outline->strokes, node->count - node->taken + 1);
    const size_t size = least_item_size(node);
    TsStroke *stroke = outline->strokes.items + outline->strokes.count;
    const char *at = source->scanner.at;
    const char *end = at + (size_t)(node->count - node->taken) * size;
    TsPoint pen = outline->pen;
    for (; at < end; at += size) {
        TsPoint point;
        ts_tick(ctx, 1);
        ts_copy_reals(&point, at, 2, node->order);
        if (!ts_in_range(point))
            break;
        point = ts_add(point, (TsPoint){0, 0});
        *stroke = (TsStroke){.from = pen, .to = point, .path = outline->paths.count - 1};
        stroke += !ts_same_point(pen, point);
        pen = point;
    }
    node->taken += (at - source->scanner.at) / (ptrdiff_t)size;
    source->scanner.at = at;
    outline->strokes.count = (int32_t)(stroke - outline->strokes.items);
    outline->pen = pen;
}

TsSource ts_wkb_source(TsContext *ctx, const char *bytes, size_t length)
{
    return (TsSource){.scanner = ts_scanner(ctx, bytes, length, "invalid WKB for type region"),
                      .is_binary = true,
                      .open = open_shape,
                      .next = next_item,
                      .point = read_point,
                      .read_lines = read_lines};
}

/* One more than the value of each hex digit, and 0 for other bytes. */
static const uint8_t HEX_VALUES[256] = {['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
                                        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};

/* -1 if the byte is no hex digit. */
static int hex_value(int byte)
{
    return byte < 0 ? -1 : HEX_VALUES[byte] - 1;
}

static void skip_hex_prefix(TsScanner *scanner)
{
    (void)(ts_accept(scanner, "\\x") || ts_accept(scanner, "0x"));
}

/* A formula can start with such digits too, but only a formula compares. */
bool ts_looks_like_hex(TsScanner scanner)
{
    if (ts_is_letter(ts_peek(&scanner)))
        return false;
    skip_hex_prefix(&scanner);
    if (!ts_accept(&scanner, "00") && !ts_accept(&scanner, "01"))
        return false;
    for (size_t i = 0; i < 2 * sizeof(uint32_t); i++, scanner.at++)
        if (hex_value(ts_peek(&scanner)) < 0)
            return false;
    const size_t left = (size_t)(scanner.end - scanner.at);
    return memchr(scanner.at, '<', left) == NULL && memchr(scanner.at, '>', left) == NULL;
}

static int take_hex_digit(TsScanner *scanner)
{
    const int value = hex_value(ts_peek(scanner));
    if (value < 0)
        ts_scan_fail(scanner, scanner->at, "WKB in hex has two digits for each byte.",
                     "Expected a hex digit");
    scanner->at++;
    return value;
}

TsSource ts_hex_source(TsScanner scanner)
{
    skip_hex_prefix(&scanner);
    char *bytes = TS_NEW(scanner.ctx, char, (scanner.end - scanner.at) / 2);
    size_t length = 0;
    /* Nearly all hex is one run of digits. */
    for (; scanner.end - scanner.at >= 2; scanner.at += 2) {
        const int high = HEX_VALUES[(unsigned char)scanner.at[0]] - 1;
        const int low = HEX_VALUES[(unsigned char)scanner.at[1]] - 1;
        if ((high | low) < 0)
            break;
        bytes[length++] = (char)(high << 4 | low);
    }
    ts_tick(scanner.ctx, (int64_t)length / 16);
    while (ts_peek(&scanner) != TS_END) {
        const int high = take_hex_digit(&scanner);
        const int low = take_hex_digit(&scanner);
        bytes[length++] = (char)(high << 4 | low);
        ts_tick(scanner.ctx, 1);
    }
    return ts_wkb_source(scanner.ctx, bytes, length);
}

static void write_word(TsWriter *writer, uint32_t word, TsByteOrder order)
{
    ts_copy_words(ts_write_room(writer, sizeof word), &word, 1, order);
}

static void write_header(TsWriter *writer, TsShapeType type, int32_t srid, TsByteOrder order)
{
    *ts_write_room(writer, 1) = (char)order;
    write_word(writer, type | (srid != 0 ? HAS_SRID : 0), order);
    if (srid != 0)
        write_word(writer, (uint32_t)srid, order);
}

static void write_body(TsWriter *writer, const TsShape *shape, TsByteOrder order)
{
    const size_t count = (size_t)shape->count;
    write_word(writer, (uint32_t)count, order);
    if (shape->points != NULL) {
        ts_copy_reals(ts_write_room(writer, count * sizeof(TsPoint)), shape->points, 2 * count, order);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (!has_bare_members(shape->type))
            write_header(writer, shape->members[i].type, 0, order);
        write_body(writer, &shape->members[i], order);
    }
}

void ts_write_wkb(TsWriter *writer, const TsRegion *region, TsByteOrder order)
{
    const TsShape shape = ts_curved_shape(writer->ctx, region, "WKB");
    write_header(writer, shape.type, region->srid, order);
    write_body(writer, &shape, order);
}
