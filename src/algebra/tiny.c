#include "algebra/tiny.h"

#include "algebra/allocator.h"
#include "algebra/exact.h"

/* Adds (a - b) times the factor. */
static void add_multiple(arf_t sum, double a, double b, const arf_t factor)
{
    arf_t term;
    arf_init(term);
    arf_set_d(term, a);
    arf_addmul(sum, term, factor, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_set_d(term, b);
    arf_submul(sum, term, factor, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(term);
}

/* Adds (a - b) (c - d). */
static void add_product(arf_t sum, double a, double b, double c, double d)
{
    arf_t factor;
    arf_init(factor);
    arf_set_d(factor, c);
    add_multiple(sum, a, b, factor);
    arf_set_d(factor, d);
    add_multiple(sum, b, a, factor);
    arf_clear(factor);
}

/* Initializes `cross` to (b - a) x (d - c). */
static void init_cross(arf_t cross, TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    arf_init(cross);
    add_product(cross, b.x, a.x, d.y, c.y);
    add_product(cross, a.y, b.y, d.x, c.x);
}

int ts_tiny_turn(TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    ts_borrow_allocator();
    arf_t cross;
    init_cross(cross, a, b, c, d);
    const int sign = arf_sgn(cross);
    arf_clear(cross);
    ts_return_allocator();
    return sign;
}

/* start + (end - start) numerator / denominator. */
static double coordinate(double start, double end, const arf_t numerator, const arf_t denominator)
{
    arf_t total;
    arf_init(total);
    add_multiple(total, start, 0, denominator);
    add_multiple(total, end, start, numerator);
    arf_div(total, total, denominator, 53, ARF_RND_NEAR);
    const double rounded = arf_get_d(total, ARF_RND_NEAR);
    arf_clear(total);
    return rounded + 0.0;
}

TsPoint ts_tiny_crossing(TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    ts_borrow_allocator();
    arf_t numerator;
    arf_t denominator;
    init_cross(numerator, a, c, c, d);
    init_cross(denominator, a, b, c, d);
    const TsPoint crossing = {coordinate(a.x, b.x, numerator, denominator),
                              coordinate(a.y, b.y, numerator, denominator)};
    arf_clear(numerator);
    arf_clear(denominator);
    ts_return_allocator();
    return crossing;
}
