#include "format/input.h"

#include "endless/combine.h"
#include "format/geojson.h"
#include "format/svg.h"
#include "format/wkb.h"
#include "format/wkt.h"
#include "formula/formula.h"
#include "region/trace.h"
#include "store/text.h"

#define BAD_TEXT "invalid input syntax for type region"
#define BAD_WKT "invalid WKT for type region"
#define BAD_GEOJSON "invalid GeoJSON for type region"
#define BAD_SVG "invalid SVG path for type region"

static TsScanner scanner_of(TsContext *ctx, TsText text, const char *headline)
{
    return ts_scanner(ctx, text.bytes, text.length, headline);
}

/* The index of the name among the choices, which end with NULL. */
static int read_choice(TsContext *ctx, TsText name, const char *const *choices, const char *headline,
                       const char *expected)
{
    TsScanner scanner = scanner_of(ctx, name, headline);
    for (int i = 0; choices[i] != NULL; i++) {
        if (ts_accept(&scanner, choices[i]) && ts_peek(&scanner) == TS_END)
            return i;
        scanner.at = scanner.start;
    }
    ts_scan_fail_as(&scanner, TS_ERROR_VALUE, headline, scanner.start, NULL, "Expected %s", expected);
}

TsFill ts_read_fill(TsContext *ctx, TsText name)
{
    static const char *const names[] = {[TS_FILL_STRICT] = "strict",
                                        [TS_FILL_EVENODD] = "evenodd",
                                        [TS_FILL_NONZERO] = "nonzero",
                                        [TS_FILL_REPAIR] = "repair",
                                        NULL};
    return (TsFill)read_choice(ctx, name, names, "unknown fill rule", "strict, evenodd, nonzero or repair");
}

TsCorner ts_read_corner(TsContext *ctx, TsText name)
{
    static const char *const names[] = {"round", "bevel", "mitre", "miter", NULL};
    static const TsCorner corners[] = {TS_CORNER_ROUND, TS_CORNER_BEVEL, TS_CORNER_MITRE, TS_CORNER_MITRE};
    return corners[read_choice(ctx, name, names, "unknown kind of corner", "round, mitre or bevel")];
}

TsCap ts_read_cap(TsContext *ctx, TsText name)
{
    static const char *const names[] = {"round", "square", "flat", "butt", NULL};
    static const TsCap caps[] = {TS_CAP_ROUND, TS_CAP_SQUARE, TS_CAP_FLAT, TS_CAP_FLAT};
    return caps[read_choice(ctx, name, names, "unknown kind of cap", "round, flat or square")];
}

TsByteOrder ts_read_byte_order(TsContext *ctx, TsText name)
{
    static const char *const names[] = {[TS_BIG_ENDIAN] = "xdr", [TS_LITTLE_ENDIAN] = "ndr", NULL};
    return (TsByteOrder)read_choice(ctx, name, names, "unknown byte order", "ndr or xdr");
}

/* A formula in LaTeX may start with a brace too, but has no quotation mark or colon. */
static bool looks_like_json(TsScanner scanner)
{
    if (ts_peek(&scanner) != '{')
        return false;
    const size_t left = (size_t)(scanner.end - scanner.at);
    return memchr(scanner.at, '"', left) != NULL || memchr(scanner.at, ':', left) != NULL ||
           (ts_accept_char(&scanner, '{') && (ts_peek(&scanner) == '}' || ts_peek(&scanner) == TS_END));
}

/* Whether the text goes on as WKT, hex WKB or GeoJSON. */
static bool recognize_source(TsScanner scanner, TsSource *source)
{
    if (ts_looks_like_wkt(scanner)) {
        scanner.headline = BAD_WKT;
        *source = ts_wkt_source(scanner);
    } else if (ts_looks_like_hex(scanner)) {
        *source = ts_hex_source(scanner);
    } else if (looks_like_json(scanner)) {
        scanner.headline = BAD_GEOJSON;
        *source = ts_geojson_source(scanner);
    } else {
        return false;
    }
    return true;
}

static TsRegion with_srid(TsContext *ctx, TsRegion region, int32_t srid)
{
    region.srid = ts_common_srid(ctx, region.srid, srid);
    return region;
}

/* The text with all that the scanner has passed made blank, so that another reader counts the same places. */
static TsText rest_of(const TsScanner *scanner)
{
    const size_t length = (size_t)(scanner->end - scanner->at);
    size_t passed = 0;
    for (const char *at = scanner->start; at < scanner->at; at++)
        passed += ((unsigned char)*at & 0xC0) != 0x80;
    char *copy = TS_NEW(scanner->ctx, char, passed + length);
    memset(copy, ' ', passed);
    memcpy(copy + passed, scanner->at, length);
    return (TsText){copy, passed + length};
}

bool ts_is_lossless_text(TsContext *ctx, TsText text)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_TEXT);
    (void)ts_accept_srid(&scanner);
    return ts_accept_word(&scanner, "REGION");
}

/* A formula compares, so text of nothing but numbers, commas and brackets is a literal of a built-in type. */
static void refuse_built_in_literal(TsScanner scanner)
{
    const char *start = ts_skip_space(&scanner);
    const bool is_circle = ts_accept_char(&scanner, '<');
    int numbers = 0;
    bool has_comma = false;
    while (ts_peek(&scanner) != TS_END) {
        ts_tick(scanner.ctx, 1);
        has_comma |= ts_peek(&scanner) == ',';
        if (strchr("(),+-", ts_peek(&scanner)) != NULL || (is_circle && ts_peek(&scanner) == '>'))
            scanner.at++;
        else if (ts_accept_decimal(&scanner, &(TsDecimal){0}))
            numbers++;
        else
            return;
    }
    if (!has_comma || numbers < 2)
        return;
    if (numbers == 2)
        ts_scan_fail(&scanner, start, "Name its type: write point '(1,2)', or $1::point for a parameter.",
                     "A point is not a region");
    ts_scan_fail(
        &scanner, start,
        "Name its type: write box '(0,0),(1,2)', or $1::box for a parameter; likewise circle and polygon.",
        "A %s is not read without its type",
        numbers == 3   ? "circle"
        : numbers == 4 ? "box"
                       : "polygon");
}

/* Reads the rest if it is in a form that a region prints itself in. */
static bool accept_own_text(TsScanner *scanner, int32_t srid, TsSet *set)
{
    if (ts_accept_word(scanner, "REGION")) {
        *set = ts_read_text(scanner, srid);
        return true;
    }
    const bool is_plane = ts_accept_word(scanner, "PLANE");
    if (!is_plane && !ts_accept_word(scanner, "EMPTY"))
        return false;
    ts_expect_end(scanner);
    *set = ts_ordinary(ts_region_trivial(is_plane, srid));
    return true;
}

TsSet ts_read_set(TsContext *ctx, TsText text)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_TEXT);
    const int32_t srid = ts_accept_srid(&scanner);
    TsSet set;
    if (accept_own_text(&scanner, srid, &set))
        return set;
    TsSource source;
    if (recognize_source(scanner, &source))
        return ts_ordinary(with_srid(ctx, ts_source_region(&source, TS_FILL_STRICT), srid));
    if (ts_looks_like_svg(scanner))
        ts_scan_fail(&scanner, scanner.at, "Use region_from_svg.", "An SVG path is not read as a literal");
    if (ts_peek(&scanner) == TS_END)
        ts_scan_fail(&scanner, scanner.at, "The empty region is written as EMPTY.",
                     "Expected a formula, WKT, hex WKB or GeoJSON");
    refuse_built_in_literal(scanner);
    const TsText formula = rest_of(&scanner);
    set = ts_set_of_formula(ctx, formula.bytes, formula.length);
    set.region.srid = srid;
    return set;
}

TsRegion ts_read_region(TsContext *ctx, TsText text)
{
    return ts_whole_region(ctx, ts_read_set(ctx, text));
}

TsRegion ts_region_from_wkt(TsContext *ctx, TsText text, TsFill fill)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_WKT);
    const int32_t srid = ts_accept_srid(&scanner);
    TsSource source = ts_looks_like_hex(scanner) ? ts_hex_source(scanner) : ts_wkt_source(scanner);
    return with_srid(ctx, ts_source_region(&source, fill), srid);
}

TsRegion ts_region_from_wkb(TsContext *ctx, TsText bytes, TsFill fill)
{
    TsSource source = ts_wkb_source(ctx, bytes.bytes, bytes.length);
    return ts_source_region(&source, fill);
}

TsRegion ts_region_from_geojson(TsContext *ctx, TsText text, TsFill fill)
{
    TsSource source = ts_geojson_source(scanner_of(ctx, text, BAD_GEOJSON));
    return ts_source_region(&source, fill);
}

TsRegion ts_region_from_svg(TsContext *ctx, TsText text, TsFill fill)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_SVG);
    TsOutline outline = {0};
    ts_read_svg(&scanner, &outline);
    return ts_region_fill(ctx, &outline, fill);
}

/* False, with the scanner after any SRID, if the text is in none of the formats that hold lines. */
static bool read_lines(TsScanner *scanner, bool takes_points, TsOutline *outline, int32_t *srid)
{
    *srid = ts_accept_srid(scanner);
    outline->is_linework = true;
    TsScanner own = *scanner;
    own.headline = BAD_TEXT;
    TsSet set;
    if (accept_own_text(&own, *srid, &set)) {
        const TsRegion region = ts_whole_region(own.ctx, set);
        const TsOutline boundary = ts_region_outline(own.ctx, &region);
        ts_outline_append(own.ctx, outline, &boundary, NULL);
        return true;
    }
    TsSource source;
    if (recognize_source(*scanner, &source)) {
        ts_source_linework(&source, takes_points, outline);
        *srid = ts_common_srid(scanner->ctx, *srid, source.srid);
        return true;
    }
    if (!ts_looks_like_svg(*scanner))
        return false;
    scanner->headline = BAD_SVG;
    ts_read_svg(scanner, outline);
    return true;
}

int32_t ts_read_edges(TsContext *ctx, TsText text, TsOutline *outline)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_WKT);
    int32_t srid = 0;
    if (!read_lines(&scanner, false, outline, &srid))
        ts_scan_fail(&scanner, scanner.at, "Gather the lines in a MULTILINESTRING or a MULTICURVE.",
                     "Expected a geometry type");
    return srid;
}

TsRegion ts_region_from_linework(TsContext *ctx, TsText text)
{
    TsOutline outline = {0};
    const int32_t srid = ts_read_edges(ctx, text, &outline);
    return with_srid(ctx, ts_region_from_edges(ctx, &outline), srid);
}

TsOutline ts_read_linework(TsContext *ctx, TsText text, int32_t *srid)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_TEXT);
    TsOutline outline = {0};
    if (read_lines(&scanner, true, &outline, srid))
        return outline;
    const TsRegion region = ts_read_region(ctx, text);
    *srid = region.srid;
    return ts_region_outline(ctx, &region);
}

TsGeometry ts_read_geometry(TsContext *ctx, TsText text)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_TEXT);
    const int32_t srid = ts_accept_srid(&scanner);
    TsGeometry geometry = {ts_region_trivial(false, srid), {.is_linework = true}, NULL};
    TsSet set;
    TsSource source;
    if (accept_own_text(&scanner, srid, &set)) {
        geometry = (TsGeometry){set.region, geometry.lines, set.rule};
    } else if (recognize_source(scanner, &source)) {
        geometry = ts_source_geometry(&source);
        geometry.area = with_srid(ctx, geometry.area, srid);
    } else if (ts_looks_like_svg(scanner)) {
        scanner.headline = BAD_SVG;
        ts_read_svg(&scanner, &geometry.lines);
    } else {
        set = ts_read_set(ctx, text);
        geometry = (TsGeometry){set.region, geometry.lines, set.rule};
    }
    return geometry;
}

int32_t ts_read_curves(TsContext *ctx, TsText text, const TsBox *clip, TsOutline *outline)
{
    TsScanner scanner = scanner_of(ctx, text, BAD_TEXT);
    int32_t srid = 0;
    if (!read_lines(&scanner, false, outline, &srid)) {
        const TsText equation = rest_of(&scanner);
        ts_read_equation(ctx, equation.bytes, equation.length, clip, outline);
    }
    return srid;
}
