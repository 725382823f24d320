#include "format/geojson.h"

#include "format/json.h"

typedef enum Key {
    TYPE,
    COORDINATES,
    GEOMETRIES,
    GEOMETRY,
    FEATURES,
    CRS,
    KEY_COUNT
} Key;

static const char *const keys[KEY_COUNT] = {"type",     "coordinates", "geometries",
                                            "geometry", "features",    "crs"};

/* A Feature is read as a collection of its one geometry, or of none. */
static const struct {
    const char *name;
    TsShapeType type;
    Key content;
} types[] = {{"Polygon", TS_POLYGON, COORDINATES},
             {"MultiPolygon", TS_MULTIPOLYGON, COORDINATES},
             {"Feature", TS_COLLECTION, GEOMETRY},
             {"FeatureCollection", TS_COLLECTION, FEATURES},
             {"GeometryCollection", TS_COLLECTION, GEOMETRIES},
             {"LineString", TS_LINESTRING, COORDINATES},
             {"MultiLineString", TS_MULTILINESTRING, COORDINATES},
             {"Point", TS_POINT, COORDINATES},
             {"MultiPoint", TS_MULTIPOINT, COORDINATES}};

/* Moves to the value of one member, if an object comes next and has it. */
static bool enter_member(TsSource *source, const char *key)
{
    const char *value = NULL;
    if (ts_peek(&source->scanner) == '{')
        ts_json_members(source, &key, 1, &value);
    if (value != NULL)
        source->scanner.at = value;
    return value != NULL;
}

/* 0 unless the text ends in one to nine digits. */
static int32_t final_number(const char *text)
{
    const char *digit = text + strlen(text);
    while (digit > text && ts_is_digit(digit[-1]))
        digit--;
    int32_t number = 0;
    for (const bool fits = strlen(digit) <= 9; fits && *digit != '\0'; digit++)
        number = number * 10 + (*digit - '0');
    return number;
}

/* From names such as EPSG:27700, urn:ogc:def:crs:EPSG::27700 and urn:ogc:def:crs:OGC:1.3:CRS84. */
static int32_t srid_named(TsJsonName name)
{
    for (char *at = name.text; *at != '\0'; at++)
        *at = (char)ts_lower(*at);
    if (strstr(name.text, "crs84") != NULL)
        return 4326;
    char *code = strstr(name.text, "epsg");
    if (code == NULL)
        return 0;
    code[strcspn(code, ",+")] = '\0'; /* a compound name gives the horizontal system first */
    return final_number(code);
}

static int32_t read_code(TsScanner *scanner)
{
    if (ts_peek(scanner) == '"')
        return final_number(ts_json_name(scanner).text);
    const double code = ts_is_digit(ts_peek(scanner)) ? ts_expect_number(scanner) : 0;
    return code <= INT32_MAX && code == floor(code) ? (int32_t)code : 0;
}

/* The GeoJSON of 2008 gives a system by name; its drafts, which some servers still write, by code or URN. */
static int32_t srid_of_crs(TsSource *source)
{
    TsScanner *scanner = &source->scanner;
    const char *crs = scanner->at;
    TsJsonName type = {""};
    if (enter_member(source, "type") && ts_peek(scanner) == '"')
        type = ts_json_name(scanner);
    scanner->at = crs;
    if (!enter_member(source, "properties"))
        return ts_peek(scanner) == '"' ? srid_named(ts_json_name(scanner)) : 0;
    const char *properties = scanner->at;
    if (ts_json_name_is(&type, "EPSG") && enter_member(source, "code"))
        return read_code(scanner);
    scanner->at = properties;
    if (!enter_member(source, ts_json_name_is(&type, "OGC") ? "urn" : "name") || ts_peek(scanner) != '"')
        return 0;
    return srid_named(ts_json_name(scanner));
}

static int32_t read_crs(TsSource *source)
{
    if (ts_accept_word(&source->scanner, "null"))
        return 0;
    const int32_t srid = srid_of_crs(source);
    if (srid == 0)
        ts_notice(source->scanner.ctx, "GeoJSON names an unknown reference system",
                  "Its \"crs\" has no EPSG code, and gives no SRID.");
    return srid;
}

static size_t read_type(TsScanner *scanner)
{
    const char *place = scanner->at;
    const TsJsonName name = ts_json_name(scanner);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (ts_json_name_is(&name, types[i].name))
            return i;
    ts_scan_fail(scanner, place,
                 "The areas are Polygon, MultiPolygon, GeometryCollection, Feature and FeatureCollection.",
                 "There is an unknown GeoJSON type");
}

static void go_to_member(TsScanner *scanner, const TsShapeNode *node, const char *const *values, Key key)
{
    if (values[key] == NULL)
        ts_scan_fail(scanner, node->place, NULL, "The member \"%s\" is missing from the object", keys[key]);
    scanner->at = values[key];
}

static void open_array(TsScanner *scanner)
{
    if (!ts_accept_char(scanner, '['))
        ts_scan_fail(scanner, scanner->at,
                     "A Polygon's coordinates are three arrays deep, and a MultiPolygon's four.",
                     "Expected \"[\"");
}

static TsPoint read_position(TsSource *source)
{
    TsScanner *scanner = &source->scanner;
    const char *place = ts_skip_space(scanner);
    double numbers[4];
    int count = 0;
    for (open_array(scanner); ts_json_array_goes_on(scanner, count); count++) {
        if (count == 4)
            ts_scan_fail(scanner, place, "Write decimals with a point.",
                         "A position has more than 4 numbers");
        numbers[count] = ts_expect_number(scanner);
    }
    if (count < 2)
        ts_scan_fail(scanner, place, NULL, "A position has fewer than 2 numbers");
    return (TsPoint){numbers[0], numbers[1]};
}

static TsPoint read_point(TsSource *source, const TsShapeNode *node)
{
    return node->type == TS_POINT ? node->point : read_position(source);
}

/* The array of a point is its position, or empty. */
static void open_content(TsSource *source, TsShapeNode *node)
{
    const char *place = source->scanner.at;
    open_array(&source->scanner);
    if (node->type != TS_POINT)
        return;
    node->count = !ts_accept_char(&source->scanner, ']');
    if (node->count == 1) {
        source->scanner.at = place;
        node->point = read_position(source);
    }
}

static TsShapeNode open_object(TsSource *source)
{
    TsScanner *scanner = &source->scanner;
    TsShapeNode node = {.place = ts_skip_space(scanner), .count = -1};
    const char *values[KEY_COUNT];
    ts_json_members(source, keys, KEY_COUNT, values);
    node.resume = scanner->at;
    if (values[CRS] != NULL) {
        scanner->at = values[CRS];
        source->srid = ts_common_srid(scanner->ctx, source->srid, read_crs(source));
    }
    go_to_member(scanner, &node, values, TYPE);
    const size_t type = read_type(scanner);
    node.type = types[type].type;
    go_to_member(scanner, &node, values, types[type].content);
    if (types[type].content == GEOMETRY)
        node.count = ts_accept_word(scanner, "null") ? 0 : 1;
    else
        open_content(source, &node);
    return node;
}

static TsShapeNode open_shape(TsSource *source, const TsShapeNode *parent)
{
    if (parent == NULL || parent->type == TS_COLLECTION)
        return open_object(source);
    TsShapeNode node = {.type = ts_shape_rules[parent->type].plain_member,
                        .place = ts_skip_space(&source->scanner),
                        .count = -1};
    open_content(source, &node);
    return node;
}

static bool next_item(TsSource *source, TsShapeNode *node)
{
    const bool more =
        node->count < 0 ? ts_json_array_goes_on(&source->scanner, node->taken) : node->taken < node->count;
    if (!more && node->resume != NULL)
        source->scanner.at = node->resume;
    return more;
}

TsSource ts_geojson_source(TsScanner scanner)
{
    return (TsSource){.scanner = scanner, .open = open_shape, .next = next_item, .point = read_point};
}

static void write_coordinates(TsWriter *writer, const TsShape *shape)
{
    ts_write(writer, "[");
    for (int32_t i = 0; i < shape->count; i++) {
        if (i > 0)
            ts_write(writer, ",");
        if (shape->points == NULL) {
            write_coordinates(writer, &shape->members[i]);
            continue;
        }
        ts_write(writer, "[");
        ts_write_point(writer, shape->points[i], ",");
        ts_write(writer, "]");
    }
    ts_write(writer, "]");
}

void ts_write_geojson(TsWriter *writer, const TsRegion *region, double tolerance)
{
    const TsShape shape = ts_polygonal_shape(writer->ctx, region, tolerance, "GeoJSON");
    ts_write(writer, shape.type == TS_POLYGON ? "{\"type\":\"Polygon\"" : "{\"type\":\"MultiPolygon\"");
    ts_write(writer, ",\"coordinates\":");
    write_coordinates(writer, &shape);
    ts_write(writer, "}");
}
