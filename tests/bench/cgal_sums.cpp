// Sums pairs of polygons by CGAL's reduced convolution. Each polygon on standard input is a count and the
// points.
#include "bench/meter.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/minkowski_sum_2.h>

#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;

int main()
{
    std::vector<CGAL::Polygon_2<Kernel>> polygons;
    for (int count; std::cin >> count;) {
        polygons.emplace_back();
        for (double x, y; count-- > 0 && std::cin >> x >> y;)
            polygons.back().push_back(Kernel::Point_2(x, y));
    }

    const double start = cpu_seconds();
    std::vector<CGAL::Polygon_with_holes_2<Kernel>> sums;
    for (size_t i = 0; i + 1 < polygons.size(); i += 2)
        sums.push_back(CGAL::minkowski_sum_by_reduced_convolution_2(polygons[i], polygons[i + 1]));
    print_cost(cpu_seconds() - start);

    double area = 0;
    for (const auto &sum : sums) {
        area += CGAL::to_double(sum.outer_boundary().area().exact());
        for (const auto &hole : sum.holes())
            area += CGAL::to_double(hole.area().exact());
    }
    print_figure("area", area);
}
