-- Shared boundaries, cuts that were snapped, strips on one side, and distances to lines.
\pset format unaligned
\pset tuples_only on

-- A line has the first region on its left, and goes on where a ring happens to start, and through a junction.
SELECT * FROM region_shared_boundary(region_set_srid(rect(0, 0, 2, 2), 5), rect(2, 1, 4, 5));
SELECT * FROM region_shared_boundary(rect(0, 0, 2, 2), rect(-1, -1, 1, 1) - rect(0, 0, 2, 2));
SELECT * FROM region_shared_boundary(rect(0, 0, 2, 2), ~rect(0, 0, 2, 2));
SELECT * FROM region_shared_boundary(rect(0, 0, 1, 1) + rect(1, 1, 2, 2), rect(1, 0, 2, 1));
SELECT * FROM region_shared_boundary(rect(0, 0, 4, 4), rect(1, 0, 2, 4));
SELECT count(*) FROM unnest(ARRAY[rect(2, 2, 3, 3), rect(1, 1, 3, 3), rect(7, 7, 8, 8), 'empty', 'plane']) b,
                     region_shared_boundary(rect(0, 0, 2, 2), b);
-- Curves that touch share no line, at whatever angle and place.
SELECT count(*)
FROM unnest(ARRAY[region_disc('(3,0)', 2), region_disc('(-1,0)', 2), rect(1, -1, 2, 2), region_ellipse('(2,0)', 1, 3)]) b,
     unnest('{0, 1e-12, 1e-9, 3e-8, 1e-7, 1e-4, 1}'::float8[]) angle, unnest('{0, 700000.1}'::float8[]) far,
     region_shared_boundary(translate(rotate(region_disc('(0,0)', 1), angle), far, far), translate(rotate(b, angle), far, far));
SELECT name, count(*), near(sum(length), region_perimeter(shape), 1e-9)
FROM sample, region_shared_boundary(rotate(translate(shape, 0.1, 70), 0.4), rotate(translate(rect(-9, -9, 9, 9) - shape, 0.1, 70), 0.4))
GROUP BY name, shape ORDER BY name;
SELECT refusal($$region_shared_boundary('SRID=1;PLANE', 'SRID=2;PLANE')$$);

-- The areas of the pieces of a square of side 10, at a tolerance of 0.01.
SELECT name, array_agg(round(area(piece)::numeric, 1) ORDER BY area(piece)), region_union(piece) ~= rect(0, 0, 10, 10)
FROM (VALUES ('both ends short', 'M 4 0.003 V 9.991'),
             ('short by just the tolerance', 'M 4 0.01 V 9.99'),
             ('too short', 'M 4 0.0101 V 10'),
             ('short at a flat angle', 'M 0 1 L 6 0.009'),
             ('within the tolerance on each axis only', 'M 2 -1 V 3 M 2.008 3.008 L 11 3.008'),
             ('two ends', 'M 2 -1 V 3 M 2.007 3.007 L 11 3.007'),
             ('short of a cut', 'M 4 0 V 10 M 4.005 5 H 10'),
             ('past a cut', 'M 4 0 V 10 M 3.995 5 H 10'),
             ('past a cut at a flat angle', 'M 4 0 V 10 M 3.995 2 L 5 10'),
             ('crossing just inside', 'M 0 10 L 5.003 -0.001 M 10 10 L 4.997 -0.001'),
             ('meeting just inside', 'M 0 10 L 5 0.004 M 10 10 L 5 0.004'),
             ('an arc', 'CIRCULARSTRING(3 0.002, 5 2, 7 0.002)'),
             ('a ring that is not closed', 'M 2 2 H 5 V 5 H 2 V 2.004'),
             ('beside the boundary', 'M 1 0 L 5 0.004 L 9 0'),
             ('a thin strip away from the ends', 'M 4 -1 V 11 M 4.008 -1 V 11')) cuts (name, linework),
     region_split(rect(0, 0, 10, 10), linework, 0.01) piece
GROUP BY name ORDER BY name;
-- A straight cut gets no new corner, and still passes through the corner of a hole.
SELECT region_to_ewkt(piece) FROM region_split(rect(0, 0, 4, 2), 'SRID=3;LINESTRING(1 0.001, 1 1.999)', 0.002) piece;
SELECT junctions
FROM region_split(rect(0, 0, 9, 3) - 'POLYGON((3 1, 4 2, 2 2, 3 1))', 'M 0.0029296875 0.0009765625 L 9 3', 0.01) piece, region_stats(piece);
SELECT area(region_split(~rect(0, 0, 4, 1), 'M 1 1.001 V 3 H 3 V 1.001', 0.002));
SELECT t, (SELECT count(*) FROM region_split(rect(0, 0, 4, 2), 'M 1 0.001 V 2', t)) FROM unnest('{0, 0.002, 1e300, NULL}'::float8[]) t;
SELECT count(*) FROM unnest('{empty, plane}'::region[]) r, unnest('{POINT(1 1), M 0 0 H 1}'::text[]) cut, region_split(r, cut, 0.1);
SELECT refusals($$region_split('plane', 'M 0 0 H 1', %L)$$, '-1', 'NaN', 'Infinity');

SELECT linework, distance, corners, near(area(region_stroke_side(linework, distance, corners)), wanted)
FROM (VALUES ('M 0 0 H 5', 2, 'round', 10), ('M 0 0 H 5 V 4', 1, 'round', 8), ('M 0 0 H 5 V 4', -1, 'round', 9 + pi() / 4),
             ('M 0 0 H 5 V 4', -1, 'mitre', 10), ('M 0 0 H 5 V 4', -1, 'bevel', 9.5),
             ('CIRCULARSTRING(6 0, 0 6, -6 0)', 2, 'round', 10 * pi()), ('CIRCULARSTRING(6 0, 0 6, -6 0)', -2, 'round', 14 * pi()),
             ('CIRCULARSTRING(6 0, 0 6, -6 0)', 6, 'round', 18 * pi()), ('CIRCULARSTRING(-1 0, 1 0, -1 0)', 5, 'round', pi()),
             ('POLYGON((0 0, 12 0, 0 5, 0 0))', 1, 'round', 22.5), ('POLYGON((0 0, 12 0, 0 5, 0 0))', -1, 'round', 30 + pi()),
             ('M 0 0 H 5', 0, 'round', 0), ('POINT(1 1)', 1, 'round', 0), ('LINESTRING EMPTY', 1, 'round', 0))
     strips (linework, distance, corners, wanted);
SELECT region_to_ewkt(region_stroke_side('SRID=7;LINESTRING(0 0, 5 0)', 2)), region_stroke_side(NULL, 1) IS NULL;
-- The sides of this cusp run together for a while, and its headings differ only by rounding.
SELECT near(area(region_stroke_side(r::text, 16.5) # r), 0),
       near(area(region_stroke_side(r::text, -16.5) # (region_buffer(r, 16.5) - r)), 0)
FROM rotate(region_from_svg('M -4 0 A 4 4 0 0 1 4 0 A 1.90625 1.90625 0 0 0 0.1875 0 A 2.09375 2.09375 0 0 0 -4 0 Z'),
            1.0789897989513982e-07) r;
-- The arcs that follow the branches of this one cross each other.
SELECT area(region_stroke_side(r::text, -0.3, tolerance => t) * r) < t * region_perimeter(r)
FROM rotate(region_from_svg('M -1.5 -2 C 1.5 1.84375 -1.5 1.84375 1.5 -2 L 4 4 L -4 4 Z')
            * region_disc('(-1.2288093638689825,0.9680275512391616)', 1.703125), 0.00013817799212555485) r,
     unnest('{1e-2, 1e-3, 1e-6}'::float8[]) t;
-- No strip comes through a side that is upright to within rounding.
SELECT count(*) FILTER (WHERE region_stroke_side(r::text, 1e-4) &&& ~region_buffer(r, 1e-9))
FROM generate_series(-60, 60) i, rotate('POLYGON((-1.75 -2, -1.75 0.7, -2.25 -0.5, -1.75 -2))'::region, i * 1e-15) r;
SELECT refusals($$region_stroke_side('M 0 0 H 1', %s)$$, $$'NaN'$$, '-1e200', $$1, 'sharp'$$, $$1, 'mitre', -1$$, '1, tolerance => 0');

SELECT linework, round(region_distance(rect(0, 0, 2, 2), linework)::numeric, 12), region_dwithin(rect(0, 0, 2, 2), linework, 3)
FROM unnest(ARRAY['LINESTRING(5 -9, 5 9)', 'LINESTRING(-1 1, 9 1)', 'LINESTRING(0.5 1, 1 1)', 'CIRCULARSTRING(1 9, 5 5, 9 9)',
                  'M -1 7 Q 1 3 3 7', 'MULTIPOINT(9 9, 5 6)', '(5,6)', ' 5e0, 6 ', 'POLYGON((-9 -9, 30 -9, -9 30, -9 -9))',
                  'x^2 + y^2 >= 0.25', 'plane', 'GEOMETRYCOLLECTION(POINT(2 9), LINESTRING(6 0, 6 1), POLYGON((8 0, 9 0, 9 1, 8 0)))']) linework;
SELECT region_distance(a, b), region_dwithin(a, b, 'Infinity')
FROM (VALUES ('empty'::region, 'M 0 0 H 1'), ('plane', 'M 0 0 H 1'), ('plane', 'LINESTRING EMPTY'), ('plane', 'empty')) pairs (a, b);
SELECT region_distance(regular(100), 'MULTIPOINT(' || string_agg(i || ' 0', ',') || ')') FROM generate_series(99, 3, -1) i;
SELECT region_dwithin(r, linework => 'M 3 0 V 4', distance => 2), region_dwithin(r, other => '(3,0)', distance => 2),
       region_dwithin(r, 'M 0 0 H 1', -1), region_distance(r, linework => 'M 3 0 V 4'),
       region_distance(r, 'x^2 + 2y^2 >= 9') = r <-> 'x^2 + 2y^2 >= 9'
FROM rect(0, 0, 1, 1) r;
SELECT refusals($$region_dwithin('SRID=1;PLANE', %L, 1)$$, 'SRID=2;POINT(0 0)', 'POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))', 'LINESTRING(0 0)', '(1,)');
SELECT refusal($$region_dwithin('plane', 'M 0 0 H 1', 'NaN')$$);

-- An index finds the same rows as a scan, for texts that change from row to row.
CREATE TEMP TABLE lot AS SELECT region_disc(point(i % 50, i / 50), 0.25) AS shape FROM generate_series(0, 2499) i;
CREATE TEMP VIEW nearby AS
SELECT road, count(*) FROM unnest(ARRAY['M 1 1.5 H 3', '(7,7)', 'x^2 + y^2 >= 4700', 'POLYGON((1 1, 5 1, 5 5, 1 5, 1 1))']) road, lot
WHERE region_dwithin(shape, road, 0.25) GROUP BY road ORDER BY road;
TABLE nearby;
CREATE INDEX ON lot USING gist (shape);
ANALYZE lot;
TABLE nearby;
EXPLAIN (COSTS OFF) TABLE nearby;
EXPLAIN (COSTS OFF) SELECT FROM lot WHERE region_dwithin(shape, linework => 'M 1 1 H 3', distance => 1);
