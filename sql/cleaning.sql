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
-- A narrow tooth stands on a stretch that is drawn twice. It goes, and that stretch closes the outline.
SELECT region_validate(r), region_to_wkt(r) FROM region_from_edges('M0 0H4V4H0H1V5Z', 0.3) r;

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

-- Each row below fails without the rule that it is named after.
SELECT name, faces, edges, round(area(r)::numeric, 2) FROM (VALUES
    ('short sides are no doubles, and keep their corners', 'M0 0l0.05 0.02l0.05 -0.02l0.05 0.02l0.05 -0.02l0.05 0.02l0.05 -0.02H2V2H0Z'),
    ('a tiny side between long ones goes', 'M0 0H2L2.03 0.03V2H0Z'),
    ('a short stroke does not join itself', 'M0 0H2M2.05 0H2.09M2.15 0V2L0 0'),
    ('ends whose nearest are taken try again', 'M0.07 0L1 3H2L0.11 0 M0 0L1 -3H-1L-0.08 0 M-0.15 0L-1 3H-2L-0.19 0'),
    ('pairs of loose ends become one junction', 'M0 0L1.99 1M1.99 1.01L0 2V0M4 0L2.04 1M2.04 1.01L4 2V0'),
    ('a line drawn there and back', 'M0 0H2V2H0Z M2 2Q3 2 4 4Q3 2 2 2'),
    ('a speck of a loop', 'M0 0H2V2H0Z M5 5c0.05 0 0 0.05 0 0'),
    ('a nearly whole circle is moved by halves', 'M0 0A5 5 0 1 1 0.2 0M0.25 0L0.1 -0.3L-0.04 0'),
    ('a circle drawn twice from two starts', 'MULTICURVE(CIRCULARSTRING(1 0, -1 0, 1 0), CIRCULARSTRING(0.6 0.81, -0.6 -0.79, 0.6 0.81))'),
    ('a cut leaves no stub', 'M0 0H2.07M2 0.09V2H0V0'),
    ('a line that is a double once it is joined', 'M0 0H2M2 0V2H0V0M0 0.07L2 0 M0 -0.07L2 0'),
    ('a narrow gap beside a half side drawn again', 'M0 0H4V1H0Z M1 1.01H3V2H1Z M0 0H2'),
    ('a side drawn again, and on past its corner', 'M0 0H2V2H0Z M3 0H0M2 0H3'),
    ('a tip whose sides are joined', 'M0 0L0.5 0.04M0.51 0.04L2 1V-1L0.51 -0.03M0.5 -0.03L0 -0.01'),
    ('a narrow neck whose sides pass for doubles', 'M-2 -1V1L0 0.02M0 0.03H2M2 0.02L4 1V-1L2 -0.02M2 -0.03H0M0 -0.02L-2 -1'),
    ('a sound boundary that joining would spoil', 'M0 0H4V2H3V1H1V2H0Z M1 2H3V2.02H1Z')) t (name, linework),
    region_from_edges(linework, 0.1) r, region_stats(r);
-- The sides of a tip are no doubles if the line that leads to one cannot reach the other.
SELECT round(area(part)::numeric, 2), loose_end
FROM region_parts(ARRAY['M0 0L2 0.045M0 0L2 -0.045M2 0.08L4 1V-1L2 -0.08'], 0.1);
-- Loose ends go to the corners that they miss, and to the middle of a side, which all stay where they are.
SELECT count(part), sum(area(part))
FROM unnest(ARRAY['M0.03 0.04L1.96 1.97', 'M1 0.05V1.95']) cut, region_parts(ARRAY[cut || 'M0 0H2V2H0Z'], 0.1) GROUP BY cut;

-- A crack is closed from its corners.
SELECT name, faces, round(area(r)::numeric, 2) FROM (VALUES
    ('a turning point is none', region_disc('(0,0)', 1) + rect(1.01, -2, 2, 0.1)),
    ('a curve that meets itself has one', region_from_svg('M0 0C4 0 4 3 0 0Z') + rect(-1, -1, 0.3, -0.01)),
    ('a junction looks past its own edges', region_from_svg('M0 0L-2 2H-1ZM0 0H3L2 2Z') + rect(-5, -1, 5, -0.01)),
    ('a corner looks outwards, not at a pinhole', rect(0, 0, 3, 2) - region_disc('(0.02,0.02)', 0.01) + rect(-5, -1, 5, -0.04)))
    t (name, shape), region_heal(shape, 0.05) r, region_stats(r);

-- Stroked fillets come back exactly: if they are short beside the lines, and wherever the ring starts.
SELECT name, near(area(region_simplify(region_flatten(shape, 0.001), tolerance)), area(shape), 1e-9) FROM (VALUES
    ('a true fit is nearly as long', region_buffer(rect(0, 0, 4, 2), 0.5), 0.01),
    ('a true arc is much shorter', region_buffer(scale(regular(5), 4, 4), 0.5), 0.05),
    ('the ring starts in an arc', rotate(region_buffer(rect(0, 0, 4, 2), 0.5), 1), 0.01)) t (name, shape, tolerance);
SELECT name, region_simplify(shape, tolerance) = shape FROM (VALUES
    ('two sides are no arc', region_from_svg('M2 1L0 0L5 2Z'), 1),
    ('a small ring does not collapse', rect(0, 0, 1, 2), 10),
    ('a fit that saves no edge is not taken', region_from_svg('M1 0L0 1L4 6L3 2Z'), 0.5)) t (name, shape, tolerance);
SELECT name, bool_and(kind = 'line') FROM (VALUES
    ('no arc is tighter than its deviation', region_from_svg('M0 5L6 1L4 0L1 0Z'), 2)) t (name, shape, tolerance),
    region_edges(region_simplify(shape, tolerance)) GROUP BY 1;
-- No arc goes the long way round, far from the sides that it stands for.
SELECT area(region_simplify(region_from_svg('M1 2C4 4 2 3 0 3L2 3Z'), 0.5)) < 1;
-- The first biarcs of a thin ring cross, and finer ones do not.
SELECT faces, holes FROM region_ellipse('(0,0)', 3, 1) e, region_stats(region_simplify(e - scale(e, 0.999, 0.999), 0.1));
