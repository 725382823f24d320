#include "format/svg.h"

#include <string.h>

/* What sums of decimals in 106 bits may be off by, as a part of all that was summed. */
#define WIDE_NOISE 0x1p-96

/*
 * Relative coordinates are summed from their decimals in wide numbers, so that two routes to one point
 * round to the same doubles.
 */
typedef struct PenPosition {
    TsWide x, y;
} PenPosition;

typedef struct Pen {
    TsScanner *scanner;
    TsOutline *outline;
    PenPosition at, start;
    PenPosition control; /* the last control point of the latest command */
    int control_degree;  /* 2 or 3 if that command drew a Bezier curve, or else 0 */
    bool is_drawing;     /* the outline has a path for this subpath */
    bool has_just_moved; /* the latest command was a move */
    bool is_relative;    /* the current command is */
    double summed;       /* the size of the subpath's relative sums, which bounds their rounding */
    bool is_rounded;     /* some number is a decimal that no double holds */
    bool allows_comma;   /* an argument came last, so a comma may come next */
} Pen;

static TsPoint rounded(PenPosition place)
{
    return (TsPoint){place.x.hi, place.y.hi};
}

static void skip_comma(Pen *pen)
{
    if (pen->allows_comma)
        (void)ts_accept_char(pen->scanner, ',');
    pen->allows_comma = false;
}

static TsWide read_number(Pen *pen)
{
    TsWide number = {0, 0};
    skip_comma(pen);
    if (!ts_accept_number(pen->scanner, &number))
        number.hi = ts_expect_number(pen->scanner);
    pen->is_rounded |= !ts_is_round_number(number);
    pen->allows_comma = true;
    return number;
}

/* One character, which the next number may follow directly. */
static bool read_flag(Pen *pen)
{
    skip_comma(pen);
    const bool flag = ts_accept_char(pen->scanner, '1');
    if (!flag && !ts_accept_char(pen->scanner, '0'))
        ts_scan_fail(pen->scanner, pen->scanner->at,
                     "An arc takes two radii, a rotation, two flags and its end point.",
                     "Expected a flag, 0 or 1,");
    pen->allows_comma = true;
    return flag;
}

/* Decimals that cancel leave a trace of their own rounding, which no double would hide as it hides others. */
static TsWide sum_of(const Pen *pen, TsWide a, TsWide b)
{
    const TsWide sum = ts_wide_add(a, b);
    return fabs(sum.hi) <= WIDE_NOISE * (pen->summed + fabs(a.hi)) && a.hi != 0 ? ts_wide(0) : sum;
}

static TsWide read_coordinate(Pen *pen, TsWide current)
{
    const TsWide number = read_number(pen);
    if (!pen->is_relative)
        return number;
    pen->summed += fabs(current.hi);
    return sum_of(pen, current, number);
}

static PenPosition read_place(Pen *pen)
{
    const TsWide x = read_coordinate(pen, pen->at.x);
    return (PenPosition){x, read_coordinate(pen, pen->at.y)};
}

/*
 * Begins a stroke and gives its end. Programs write relative steps that they worked out in doubles, so a
 * subpath that comes back to its start misses it by their rounding: that is no gap.
 */
static TsPoint step_to(Pen *pen, PenPosition end)
{
    const TsPoint start = rounded(pen->start);
    if (!pen->is_drawing)
        ts_outline_move(pen->scanner->ctx, pen->outline, start, false);
    pen->is_drawing = true;
    const double slack = TS_ULP * pen->summed;
    const bool returns = pen->is_relative && ts_magnitude(ts_sub(rounded(end), start)) <= slack &&
                         ts_magnitude(ts_sub(rounded(pen->at), start)) > slack;
    pen->at = returns ? pen->start : end;
    return rounded(pen->at);
}

static void end_subpath(Pen *pen, bool closed)
{
    if (pen->is_drawing && closed)
        ts_outline_close(pen->scanner->ctx, pen->outline);
    pen->is_drawing = false;
}

static void draw_line(Pen *pen, PenPosition end)
{
    ts_outline_line(pen->scanner->ctx, pen->outline, step_to(pen, end));
}

/* The first control point of a smooth curve mirrors the last of the curve before, if of the same degree. */
static PenPosition first_control(Pen *pen, int degree, bool smooth)
{
    if (!smooth)
        return read_place(pen);
    if (pen->control_degree != degree)
        return pen->at;
    return (PenPosition){sum_of(pen, ts_wide_times(pen->at.x, 2), ts_wide_negated(pen->control.x)),
                         sum_of(pen, ts_wide_times(pen->at.y, 2), ts_wide_negated(pen->control.y))};
}

static void draw_bezier(Pen *pen, int degree, bool smooth)
{
    const PenPosition first = first_control(pen, degree, smooth);
    pen->control = degree == 2 ? first : read_place(pen);
    const PenPosition written_end = read_place(pen);
    const TsPoint end = step_to(pen, written_end);
    const TsPoint last =
        ts_same_point(rounded(pen->control), rounded(written_end)) ? end : rounded(pen->control);
    if (degree == 2)
        ts_outline_quadratic(pen->scanner->ctx, pen->outline, last, end);
    else
        ts_outline_cubic(pen->scanner->ctx, pen->outline, rounded(first), last, end);
}

static void draw_arc(Pen *pen)
{
    const double x_radius = fabs(read_number(pen).hi);
    const double y_radius = fabs(read_number(pen).hi);
    const double degrees = read_number(pen).hi;
    const bool large = read_flag(pen);
    const bool sweep = read_flag(pen);
    const TsPoint end = step_to(pen, read_place(pen));
    ts_outline_elliptic(pen->scanner->ctx, pen->outline, (TsPoint){x_radius, y_radius}, degrees, large, sweep,
                        end);
}

/* One set of arguments of a command, given in lower case. */
static void obey(Pen *pen, int command)
{
    int degree = 0;
    switch (command) {
    case 'm':
        end_subpath(pen, !pen->outline->is_linework);
        pen->at = pen->start = read_place(pen);
        pen->summed = 0;
        break;
    case 'z':
        /* A subpath that is closed at once is a dot. */
        if (pen->has_just_moved && pen->outline->is_linework)
            draw_line(pen, pen->start);
        end_subpath(pen, true);
        pen->at = pen->start;
        break;
    case 'l':
        draw_line(pen, read_place(pen));
        break;
    case 'h':
        draw_line(pen, (PenPosition){read_coordinate(pen, pen->at.x), pen->at.y});
        break;
    case 'v':
        draw_line(pen, (PenPosition){pen->at.x, read_coordinate(pen, pen->at.y)});
        break;
    case 'a':
        draw_arc(pen);
        break;
    default:
        degree = command == 'q' || command == 't' ? 2 : 3;
        draw_bezier(pen, degree, command == 't' || command == 's');
    }
    pen->control_degree = degree;
    pen->has_just_moved = command == 'm';
}

bool ts_looks_like_svg(TsScanner scanner)
{
    TsWide number;
    return ts_accept(&scanner, "m") && ts_accept_number(&scanner, &number);
}

/* The next command, which is `repeated` if arguments follow with no letter. */
static int read_command(Pen *pen, int repeated)
{
    TsScanner *scanner = pen->scanner;
    const int letter = ts_peek(scanner);
    if (!ts_is_letter(letter) && repeated != 'z')
        return repeated;
    if (!ts_is_letter(letter) || strchr("mzlhvcsqta", ts_lower(letter)) == NULL)
        ts_scan_fail(scanner, scanner->at,
                     "The commands are M, L, H, V, C, S, Q, T, A and Z, in either case.",
                     "Expected a path command");
    scanner->at++;
    pen->is_relative = letter == ts_lower(letter);
    return ts_lower(letter);
}

void ts_read_svg(TsScanner *scanner, TsOutline *outline)
{
    if (ts_accept_word(scanner, "none"))
        ts_expect_end(scanner);
    if (ts_peek(scanner) != TS_END && ts_lower(ts_peek(scanner)) != 'm')
        ts_scan_fail(scanner, scanner->at, "Give the value of a path's d attribute, such as M 0 0 H 1 V 1 Z.",
                     "Expected the command M");
    const int32_t first_stroke = outline->strokes.count;
    Pen pen = {.scanner = scanner, .outline = outline};
    for (int command = 'z'; ts_peek(scanner) != TS_END; skip_comma(&pen)) {
        command = read_command(&pen, command == 'm' ? 'l' : command);
        obey(&pen, command);
        ts_tick(scanner->ctx, 1);
    }
    end_subpath(&pen, !outline->is_linework);
    if (pen.is_rounded)
        ts_outline_mark_rounded(outline, first_stroke);
}
