// Intersects the half-planes a x + b y <= c on standard input, a line each, as CGAL's Nef polygons.
#include "bench/meter.h"

#include <CGAL/Filtered_extended_homogeneous.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Nef_polyhedron_2.h>

#include <array>
#include <iostream>
#include <vector>

using Nef = CGAL::Nef_polyhedron_2<CGAL::Filtered_extended_homogeneous<CGAL::Gmpz>>;
using HalfPlane = std::array<long, 3>;

// By halves, which takes n log n time.
static Nef common_part(const HalfPlane *planes, size_t count)
{
    if (count == 1)
        return Nef(Nef::Line(CGAL::Gmpz(-(*planes)[0]), CGAL::Gmpz(-(*planes)[1]), CGAL::Gmpz((*planes)[2])), Nef::INCLUDED);
    return common_part(planes, count / 2) * common_part(planes + count / 2, count - count / 2);
}

int main()
{
    std::vector<HalfPlane> planes;
    for (HalfPlane plane; std::cin >> plane[0] >> plane[1] >> plane[2];)
        planes.push_back(plane);

    const double start = cpu_seconds();
    const Nef common = common_part(planes.data(), planes.size());
    print_cost(cpu_seconds() - start);

    const Nef::Explorer explorer = common.explorer();
    size_t vertices = 0;
    for (auto vertex = explorer.vertices_begin(); vertex != explorer.vertices_end(); ++vertex)
        vertices += explorer.is_standard(vertex);
    print_figure("vertices", vertices);
}
