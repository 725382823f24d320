-- A function that draws edges anew keeps the lines and curves that they were cut from.
\pset format unaligned
\pset tuples_only on
-- The cutters cross the triangle's sides at thirds and sevenths, which no double holds.
CREATE TEMP VIEW cut AS
SELECT name, a, a * b AS common, a - b AS rest
FROM (VALUES ('POLYGON((0 0, 7 1, 1 3, 0 0))'::region)) triangle (a),
     (VALUES ('box', rect(2, -1, 5, 9)), ('bite', rect(2, -1, 4, 1)), ('disc', region_disc('(5,1)', 3))) cutter (name, b);
SELECT name, region_convex_hull(common) ~= common, region_convex_hull(rest) <@ a, region_convex_hull(rest) @> rest
FROM cut ORDER BY name;
-- What is convex stays exact, and a side that bridges a bite is the side that was bitten.
SELECT name, region_tolerance(region_convex_hull(common)), region_to_wkt(region_convex_hull(rest))
FROM cut WHERE name <> 'disc' ORDER BY name;
-- Every place of a window on a lattice, for a triangle, and for a Bézier curve with its chord.
SELECT count(*), count(*) FILTER (WHERE hull <@ a AND hull @> (a * b))
FROM unnest(ARRAY['POLYGON((0 0, 7 1, 1 6, 0 0))', region_from_svg('M0 0L7 3Q1 9 0 0Z')]) a,
     generate_series(-1, 3) x, generate_series(-2, 2) y, rect(x, y, x + 3, y + 3) b, region_convex_hull(a * b) hull;
-- A corner lies just under the line y = x / 3, by less than the far ends of the hull's lower side are rounded.
SELECT region_convex_hull(r) @> r
FROM (SELECT 'POLYGON((-300 -100, 300 100, -300 100, -300 -100))'::region * (rect(-91, -99, -50, 99) + rect(50, -99, 91, 99))
             + 'POLYGON((0 -1e-16, 5 9, -5 9, 0 -1e-16))') t (r);
-- A sliver between two lines that share both its rounded corners has a hull.
SELECT (region_stats(r)).vertices, region_convex_hull(r) ~= r
FROM (SELECT 'POLYGON((0 0, 2.1 0.7, 0.9 0.3, 0 0))'::region * region_disc('(0.5,0)', 0.3)) t (r);

-- A region's own text is linework, on the same lines and curves.
SELECT name, region_from_edges(rest::text) ~= rest, region_from_edges(rest::text, 1e-6) ~= rest,
       (SELECT region_union(part) ~= rest FROM region_parts(ARRAY[rest::text])),
       (SELECT region_union(cell) ~= rest FROM region_cells(ARRAY[rest::text]) WHERE depth = 1),
       (SELECT bool_and(inside) FROM region_clip(a, rest::text))
FROM cut ORDER BY name;
SELECT name, region_from_edges(shape::text) ~= shape, region_from_edges(shape::text, 1e-9) ~= shape,
       region_srid(region_from_edges(shape::text)) = region_srid(shape),
       (SELECT coalesce(region_union(part), 'empty') ~= shape FROM region_parts(ARRAY[shape::text]))
FROM sample ORDER BY name;
SELECT region_from_edges('PLANE'), refusal($$region_from_edges('REGION/1 EDGES')$$);

-- Simplifying takes a dent out of one side, and leaves the others exactly where they were.
SELECT (region_stats(s)).edges, s ~= common, region_tolerance(s)
FROM cut, region_simplify(common - 'POLYGON((2 1, 2.001 1.25, 2 1.5, 2 1))', 0.01) s WHERE name = 'box';
SELECT region_flatten(common, 0.1) ~= common FROM cut WHERE name = 'box';
