-- Joining loose edges, cutting parts out of a drawing, healing and simplifying.
\pset format unaligned
\pset tuples_only on
-- A slot whose ends miss by up to 0.002, with one side drawn twice and a speck beside it. The lines stay put.
\set slot '''MULTICURVE((0 0, 4 0), CIRCULARSTRING(4.001 0, 5 1, 4 2.002), (4 2, 0 2), (0 2, 4 2), CIRCULARSTRING(0 0.001, -1 1, 0 2), (9 9, 9 9.001))'''
SELECT near(area(r), 8 + pi(), 1e-3), box(r * rect(1, -9, 3, 9)), (SELECT string_agg(DISTINCT kind, ' ') FROM region_edges(r))
FROM region_from_edges(:slot, 0.01) r;
SELECT refusal(format('region_from_edges(%L, 0.0015)', :slot));
SELECT (region_stats(region_from_edges(:slot, 0.0021))).faces;
SELECT refusal($$region_from_edges('MULTILINESTRING((0 0, 2 2, 2 0, 0 2, 0 0.001))', 0.01)$$);
SELECT refusal($$region_from_edges('MULTILINESTRING((0 0, 2 0, 2 2, 0 0), (2 2, 5 5))', 0.01)$$);
SELECT refusals($$region_from_edges('LINESTRING(0 0, 1 0, 0 1, 0 0)', %L)$$, '-1', 'NaN');
-- The two sides of a cusp cross once its ends are joined, which makes no second face.
SELECT faces, holes, near(area(r), 1 - pi() / 4, 1e-3)
FROM region_from_edges('M 0 1e-4 L 1 1e-4 L 1 1 M 1 1 A 1 1 0 0 0 0 -1e-4', 0.001) r, region_stats(r);

-- A plate with a hole, a part in the hole, two parts with a common cut, and a line that leads nowhere.
SELECT source, round(area(part)::numeric, 2), loose_end, gap
FROM region_parts(ARRAY['M 0 0 H 10 V 10 H 0 V 0.001', 'POLYGON((2 2, 8 2, 8 8, 2 8, 2 2))', NULL, 'CIRCULARSTRING(4 5, 6 5, 4 5)',
                        'M 20 0 H 24 V 1 H 20 Z M 21 0 V 1', 'LINESTRING(30 0, 33 4)'], 0.01) ORDER BY 1, 2;
-- Three corners of a triangle touch and enclose its middle: a piece to a cutter, but not of the area that they bound.
SELECT evenodd, count(*), sum(area(part))
FROM unnest(ARRAY[false, true]) evenodd,
     region_parts(ARRAY['M 0 0 H 4 L 0 4 Z M 2 0 L 2 2 L 0 2 Z'], 0, evenodd) GROUP BY 1 ORDER BY 1;
SELECT sum(area(part))
FROM unnest(ARRAY['M 0 0 H 4 V 4 H 0 Z', 'M 3 0 H 7 V 4 H 3 Z', 'M 6 6 H 10 V 10 H 6 Z']) notch,
     region_parts(ARRAY['M 0 0 H 10 V 10 H 0 Z', notch], 0.01, true) GROUP BY notch;

-- A crack, a pinhole, a hair and a speck go; a slot wider than the tolerance and a sharp tip stay.
CREATE TEMP VIEW plate AS
SELECT region_disc('(0,0)', 5) - rect(-9, 3, 0, 3.1) + 'POLYGON((4 0, 30 0, 4 0.5, 4 0))'::region AS good;
SELECT near(area(healed # good), 0, 1e-6), faces, holes, region_heal(good, 0.01) = good
FROM plate, region_heal(good - rect(1, -9, 1.001, 9) - region_disc('(-2,0)', 0.002)
                        + rect(-9, -1, -4, -0.999) + rect(7, 7, 7.005, 7.005), 0.01) healed, region_stats(healed);
SELECT region_heal('empty', 1) = 'empty', region_heal(~rect(0, 0, 0.1, 9), 1) = 'plane',
       region_srid(region_heal('SRID=5;POLYGON((0 0, 9 0, 0 9, 0 0))', 1));

-- Chords give their arcs back.
SELECT near(area(r), 8 + 12 * 0.5 + pi() / 4, 1e-9), (SELECT string_agg(kind, ' ' ORDER BY kind) FROM region_edges(r))
FROM region_simplify(region_flatten(region_buffer(rect(0, 0, 4, 2), 0.5), 1e-3), 2e-3) r;
SELECT name, (SELECT bool_and(kind IN ('line', 'circle')) FROM region_edges(r)),
       area(r # shape) <= 0.001 * region_perimeter(shape),
       ((region_stats(r)).faces, (region_stats(r)).holes) = ((region_stats(shape)).faces, (region_stats(shape)).holes)
FROM sample, region_simplify(shape, 0.001) r ORDER BY name;
-- An island in a bay keeps the bay, however coarse the tolerance.
SELECT faces, holes
FROM region_stats(region_simplify(rect(0, 0, 100, 100) - rect(50, 98, 53, 101) + rect(51, 98.5, 52, 99.5), 10));
SELECT refusals($$region_simplify('x^4 + y^4 <= 1', %L)$$, '-1', '0', 'NaN');
-- A jog far below the tolerance leaves no edge: between curves, at the end of a ring, and in a ring of few sides.
SELECT path, min(tail.point <-> head.point) > 0.05
FROM unnest(ARRAY['M0 0H8Q5 3 4 7L3.999 6.998Q3 3 0 0Z', 'M0 0L0.002 -0.001H9Q7 5 3 6C2 5 1 3 0 0Z',
                  'M0 0A9 9 0 0 1 8 0L8.001 0.002A9 9 0 0 1 0 0Z']) path,
     region_simplify(region_from_svg(path), 0.05) s, region_edges(s) e, region_vertices(s) tail, region_vertices(s) head
WHERE tail.id = e.tail AND head.id = e.head GROUP BY 1 ORDER BY 1;
-- Nor does one that a long line only just fails to take in, or a tiny fillet.
SELECT min(tail.point <-> head.point) > 0.1
FROM region_simplify(region_from_svg('M0 0H20V5H1L0.14 2.6L0.02 0.01Z'), 0.1) s,
     region_edges(s) e, region_vertices(s) tail, region_vertices(s) head
WHERE tail.id = e.tail AND head.id = e.head;
SELECT (region_stats(region_simplify(region_flatten(region_buffer(rect(0, 0, 1, 3), 0.005), 0.0001), 0.05))).edges;

-- The arc dips under the line that it should touch. The sliver between them is no hole, but a wide hole is.
SELECT evenodd, holes, near(area(part), 32 - (4 - pi()) - 1, 1e-3)
FROM unnest(ARRAY[false, true]) evenodd,
     region_parts(ARRAY['M0 0H2M2 2V4H-2V-4H2V0', 'CIRCULARSTRING(0 0, 1.415 0.585, 2 2)', 'M-1 -2h1v1h-1z'], 0.01, evenodd),
     region_stats(part);
-- The arc passes its upright tangent by less than rounding, so for a short way it is one edge with the line.
\set horn '''MULTICURVE(CIRCULARSTRING(8.50507 8.81386, 9.817354 9.357426, 10.360919 10.669709), (8.50507 8.81386, 10.360919 8.81386, 10.360919 10.669709))'''
SELECT count(*), count(part), (region_stats(region_from_edges(:horn, 0.01))).faces FROM region_parts(ARRAY[:horn], 0.01);
-- Ends cut the lines that they lie on if that shows a ring to be drawn twice, but not if it would open a ring.
SELECT area(region_from_edges('M0 0H4V4H0Z M2 0H4V2V4H2H0V2V0Z', 0.01)),
       (region_stats(region_from_edges('M0 0H4V1H0Z M1 1.001H3V2H1Z', 0.01))).faces;
-- A tilted oval and a ring go just if they are narrower than the tolerance.
SELECT side, (region_stats(region_heal(rect(-9, -9, 9, 9) - rotate(region_ellipse('(0,0)', side, side / 2), 0.7), 1))).holes
FROM unnest(ARRAY[0.98, 1.02]) side;
SELECT wall, isempty(region_heal(region_disc('(0,0)', 3 + wall) - region_disc('(0,0)', 3), 1)) FROM unnest(ARRAY[0.98, 1.02]) wall;
-- A hair and a crack that are each a single curve, whose ends are next to each other.
SELECT region_heal(region_from_svg('M0 0H3Q3.002 -9 3.004 0H8V6H5.003C5.002 1 5.001 1 5 6H0Z'), 0.01) ~= rect(0, 0, 8, 6);
-- Two discs that should touch overlap by a hair. One of them takes the lens, so no pinhole lies between them.
SELECT evenodd, count(*), (region_stats(region_union(part))).cells
FROM unnest(ARRAY[false, true]) evenodd,
     region_parts(ARRAY['CIRCULARSTRING(0 1, 0 -1, 0 1)', 'CIRCULARSTRING(1.999 1, 1.999 -1, 1.999 1)'], 0.01, evenodd)
GROUP BY 1 ORDER BY 1;
