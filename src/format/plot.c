#include "format/plot.h"

#include "store/digest.h"

#include <stdio.h>

/* In pixels. */
#define LONGER_SIDE 760
#define MARGIN 20
#define PADDING 8
#define LEFT_MARGIN 84
#define BOTTOM_MARGIN 36
#define TICK 5
#define LEAST_TICK_SPACING 70
#define LINE_HEIGHT 18
#define LETTER_WIDTH 7
#define TOLERANCE 0.02

#define MOST_LEGEND_LINES 24
#define MOST_LEGEND_LETTERS 32

/* Open addressing, at most half full. */
static void assign_colours(TsPlot *plot, int32_t count)
{
    TsContext *ctx = plot->writer->ctx;
    int32_t *colours = TS_NEW(ctx, int32_t, count);
    const uint64_t size = 2 * (uint64_t)count + 1;
    int32_t *first_rows = ts_new_indexes(ctx, (int32_t)size);
    for (int32_t row = 0, used = 0; row < count; row++) {
        const char *label = plot->labels[row];
        uint64_t at = 0;
        for (const char *letter = label; label != NULL && *letter != '\0'; letter++)
            at = ts_mix(at, (unsigned char)*letter);
        for (at %= size;
             label != NULL && first_rows[at] != TS_NONE && strcmp(plot->labels[first_rows[at]], label) != 0;
             at = (at + 1) % size)
            ts_tick(ctx, 1);
        ts_tick(ctx, 4);
        if (label != NULL && first_rows[at] == TS_NONE) {
            first_rows[at] = row;
            TS_PUSH(ctx, plot->legend, row);
        }
        colours[row] = label == NULL || first_rows[at] == row ? used++ : colours[first_rows[at]];
    }
    plot->colours = colours;
}

/* The bytes of at most `most` letters. */
static size_t shown_bytes(const char *label, int most, int *letters)
{
    size_t length = 0;
    for (*letters = 0; label[length] != '\0'; length++)
        if (((unsigned char)label[length] & 0xC0) != 0x80 && ++*letters > most)
            break;
    return length;
}

static int32_t legend_lines(const TsPlot *plot)
{
    return plot->legend.count <= MOST_LEGEND_LINES ? plot->legend.count : MOST_LEGEND_LINES;
}

static double legend_width(const TsPlot *plot)
{
    int most = plot->legend.count > MOST_LEGEND_LINES ? MOST_LEGEND_LETTERS / 2 : 0;
    for (int32_t i = 0; i < legend_lines(plot); i++) {
        int letters = 0;
        (void)shown_bytes(plot->labels[plot->legend.items[i]], MOST_LEGEND_LETTERS, &letters);
        most = letters > most ? letters : most;
    }
    return plot->legend.count > 0 ? MARGIN + LINE_HEIGHT + LETTER_WIDTH * most : 0;
}

/* Writes the text, with the next of the pair's two numbers in place of each "%". */
static void write_with(TsWriter *writer, const char *text, TsPoint pair)
{
    for (int used = 0; *text != '\0'; text++) {
        if (*text == '%')
            ts_write_number(writer, round(10 * (used++ % 2 == 0 ? pair.x : pair.y)) / 10);
        else
            *ts_write_room(writer, 1) = *text;
    }
}

TsPlot ts_plot_begin(TsWriter *writer, TsBox extent, const char *const *labels, int32_t count)
{
    if (ts_box_is_empty(extent))
        extent = (TsBox){{0, 0}, {1, 1}};
    const TsPoint span = ts_sub(extent.high, extent.low);
    const double scale = LONGER_SIDE / ts_max(ts_magnitude(span), 1e-300);
    TsPlot plot = {.writer = writer,
                   .view = {{extent.low.x, extent.high.y}, {scale, -scale}, 100, TOLERANCE / scale},
                   .extent = extent,
                   .size = {round(span.x * scale), round(span.y * scale)},
                   .labels = labels};
    assign_colours(&plot, count);
    const TsPoint whole = {LEFT_MARGIN + plot.size.x + 2 * MARGIN + legend_width(&plot),
                           MARGIN + ts_max(plot.size.y, LINE_HEIGHT * (legend_lines(&plot) + 1)) +
                               BOTTOM_MARGIN};
    write_with(writer,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%\" height=\"%\" viewBox=\"0 0 % %\">\n"
               "<rect width=\"%\" height=\"%\" fill=\"#fff\"/>\n",
               whole);
    write_with(writer,
               "<g transform=\"translate(% %)\" fill-rule=\"evenodd\" fill-opacity=\"0.62\" "
               "stroke-linejoin=\"round\">\n",
               (TsPoint){LEFT_MARGIN, MARGIN});
    return plot;
}

/* Hues a golden angle apart never repeat, and keep neighbours in the order far apart. */
static void write_colour(TsWriter *writer, const char *before, int32_t index, double brightness)
{
    const double turn = 6.283185307179586;
    const double hue = turn * (0.58 + 0.3819660112501051 * index);
    const double grey = 0.60 + 0.06 * (index % 3 - 1);
    ts_write(writer, before);
    for (int channel = 0; channel < 3; channel++) {
        const int level = (int)(255 * brightness * (grey + 0.33 * cos(hue - turn * channel / 3)));
        char *digits = ts_write_room(writer, 2);
        digits[0] = "0123456789abcdef"[level / 16];
        digits[1] = "0123456789abcdef"[level % 16];
    }
}

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static void write_escaped(TsWriter *writer, const char *text, size_t length)
{
    for (const char *end = text + length; text < end; text++) {
        if (*text == '<' || *text == '>' || *text == '&') {
            ts_write(writer, *text == '&' ? "&amp;" : *text == '<' ? "&lt;" : "&gt;");
        } else if (strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0) {
            text += 2;
        } else {
            *ts_write_room(writer, 1) = (char)((unsigned char)*text < ' ' ? ' ' : *text);
        }
    }
}

TsBox ts_plot_frame(const TsPlot *plot)
{
    return ts_box_grown(plot->extent, PADDING / plot->view.scale.x);
}

/* The frame of the picture. As a ring, the even-odd rule cuts an unbounded region's holes from it. */
static void write_frame(const TsPlot *plot)
{
    write_with(plot->writer, "M % % ", (TsPoint){-PADDING, -PADDING});
    write_with(plot->writer, "H % V % ", ts_add(plot->size, (TsPoint){PADDING, PADDING}));
    write_with(plot->writer, "H % Z ", (TsPoint){-PADDING, 0});
}

static void write_paint(const TsPlot *plot, const char *element, int32_t row)
{
    ts_write(plot->writer, element);
    write_colour(plot->writer, " fill=\"#", plot->colours[row], 1);
    write_colour(plot->writer, "\" stroke=\"#", plot->colours[row], 0.55);
}

void ts_plot_region(TsPlot *plot, const TsRegion *region)
{
    const int32_t row = plot->drawn++;
    if (ts_region_is_empty(region))
        return;
    TsWriter *writer = plot->writer;
    write_paint(plot, "<path", row);
    ts_write(writer, "\" d=\"");
    if (region->unbounded)
        write_frame(plot);
    ts_write_rings(writer, region, &plot->view);
    if (plot->labels[row] == NULL) {
        ts_write(writer, "\"/>\n");
        return;
    }
    ts_write(writer, "\"><title>");
    write_escaped(writer, plot->labels[row], strlen(plot->labels[row]));
    ts_write(writer, "</title></path>\n");
}

static void write_legend(const TsPlot *plot)
{
    TsWriter *writer = plot->writer;
    TsPoint place = {plot->size.x + 2 * MARGIN, 0};
    for (int32_t i = 0; i < legend_lines(plot); i++, place.y += LINE_HEIGHT) {
        const char *label = plot->labels[plot->legend.items[i]];
        const size_t length = shown_bytes(label, MOST_LEGEND_LETTERS, &(int){0});
        write_paint(plot, "<rect", plot->legend.items[i]);
        write_with(writer, "\" fill-opacity=\"0.62\" x=\"%\" y=\"%\" width=\"12\" height=\"12\"/>", place);
        write_with(writer, "<text x=\"%\" y=\"%\">", ts_add(place, (TsPoint){LINE_HEIGHT, 10}));
        write_escaped(writer, label, length);
        ts_write(writer, label[length] != '\0' ? "...</text>\n" : "</text>\n");
    }
    if (plot->legend.count > MOST_LEGEND_LINES) {
        write_with(writer, "<text x=\"%\" y=\"%\">and ", ts_add(place, (TsPoint){0, 10}));
        ts_write_integer(writer, plot->legend.count - MOST_LEGEND_LINES);
        ts_write(writer, " more</text>\n");
    }
}

/* Both axes have one step, which is 1, 2 or 5 times a power of ten. */
static double tick_step(const TsPlot *plot)
{
    const double least =
        ts_max(LEAST_TICK_SPACING / plot->view.scale.x, 1e-13 * ts_box_magnitude(plot->extent));
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void write_axis(const TsPlot *plot, TsAxis axis)
{
    const double step = tick_step(plot);
    const double slack = 1 / plot->view.scale.x;
    const int64_t last = (int64_t)floor((ts_along(plot->extent.high, axis) + slack) / step);
    for (int64_t tick = (int64_t)ceil((ts_along(plot->extent.low, axis) - slack) / step); tick <= last;
         tick++) {
        const double pixel =
            ((double)tick * step - ts_along(plot->view.origin, axis)) * ts_along(plot->view.scale, axis);
        const TsPoint foot =
            axis == TS_X ? (TsPoint){pixel, plot->size.y + PADDING} : (TsPoint){-PADDING, pixel};
        write_with(plot->writer, "<line stroke=\"#888\" x1=\"%\" y1=\"%\"", foot);
        write_with(plot->writer, " x2=\"%\" y2=\"%\"/>",
                   ts_add(foot, axis == TS_X ? (TsPoint){0, TICK} : (TsPoint){-TICK, 0}));
        write_with(plot->writer,
                   axis == TS_X ? "<text x=\"%\" y=\"%\" text-anchor=\"middle\">"
                                : "<text x=\"%\" y=\"%\" text-anchor=\"end\">",
                   ts_add(foot, axis == TS_X ? (TsPoint){0, LINE_HEIGHT} : (TsPoint){-PADDING, 4}));
        char number[TS_NUMBER_SIZE];
        (void)snprintf(number, sizeof number, "%.14g", (double)tick * step);
        ts_write(plot->writer, number);
        ts_write(plot->writer, "</text>\n");
    }
}

void ts_plot_end(TsPlot *plot)
{
    write_with(
        plot->writer,
        "</g>\n<g transform=\"translate(% %)\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#333\">\n",
        (TsPoint){LEFT_MARGIN, MARGIN});
    write_with(plot->writer, "<rect x=\"%\" y=\"%\"", (TsPoint){-PADDING, -PADDING});
    write_with(plot->writer, " width=\"%\" height=\"%\" fill=\"none\" stroke=\"#888\"/>\n",
               ts_add(plot->size, (TsPoint){2 * PADDING, 2 * PADDING}));
    write_axis(plot, TS_X);
    write_axis(plot, TS_Y);
    write_legend(plot);
    ts_write(plot->writer, "</g>\n</svg>\n");
}
