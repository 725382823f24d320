-- Buffers, strokes, sums and hulls, against closed forms.
\pset format unaligned

CREATE FUNCTION pg_temp.counts(r region) RETURNS text
    RETURN (SELECT format('%s faces, %s holes, %s edges', faces, holes, edges) FROM region_stats(r));
CREATE TEMP VIEW named (box, ell, frame, triangle, rounded) AS
SELECT rect(0, 0, 4, 2), rect(0, 0, 4, 4) - rect(1, 1, 5, 5), rect(0, 0, 6, 6) - rect(2, 2, 4, 4),
       'POLYGON((0 0, 4 0, 0 3, 0 0))'::region,
       'CURVEPOLYGON(COMPOUNDCURVE((1 0, 3 0), CIRCULARSTRING(3 0, 3.6 0.2, 4 1), (4 1, 4 3, 0 3, 0 1),
                                   CIRCULARSTRING(0 1, 0.2 0.4, 1 0)))'::region;

SELECT name, near(area(r), wanted) AS right_area, pg_temp.counts(r)
FROM named, LATERAL (VALUES
    ('round', region_buffer(box, 1), 20 + pi()),
    ('mitre', region_buffer(box, 1, 'mitre'), 24),
    ('bevel', region_buffer(box, 1, 'BEVEL'), 22),
    ('cut mitre', region_buffer(box, 1, 'miter', 1), 24 - 4 * (sqrt(2) - 1) ^ 2),
    ('mitre limit of 0', region_buffer(box, 1, 'mitre', 0), 22),
    ('thin notch', region_buffer('POLYGON((0 0, 6 0, 6 4, 3.0005 4, 3 0.5, 2.9995 4, 0 4, 0 0))'::region, 1, 'mitre'), 48),
    ('concave cusp', region_buffer(rect(-2, -0.5, 2, 0) + region_disc('(-1,0)', 1) * rect(-2, 0, 2, 1)
                                   + region_disc('(1,0)', 1) * rect(-2, 0, 2, 1), 0.5, 'mitre') * rect(-9, -9, 9, 0), 5),
    ('convex cusp', region_buffer(rect(0, 0, 1, 1) - region_disc('(1,1)', 1), 0.25, 'mitre', 2) * rect(1, -9, 9, 9), 0.25),
    ('ellipse eroded away', region_buffer(region_ellipse('(0,0)', 3, 1), -4, 'bevel'), 0),
    ('eroded ell', region_buffer(ell, -0.25), 3.25 + (1 - pi() / 4) / 16),
    ('eroded ell, mitred', region_buffer(ell, -0.25, 'mitre'), 3.25),
    ('half a strip', region_buffer(box, -1), 0),
    ('half a turned strip', region_buffer(rotate(box, 0.3), -1), 0),
    ('hole just closed', region_buffer(frame, 1), 60 + pi()),
    ('hole just open', region_buffer(frame, 0.75), 54 + 0.5625 * pi() - 0.25),
    ('radius of the fillets', region_buffer(rounded, -1), 2),
    ('inradius', region_buffer(triangle, -1), 0),
    ('over-eroded disc', region_buffer(region_disc('(0,0)', 1), -3), 0),
    ('far above the size', region_buffer(triangle, 1e6), 6 + 12e6 + 1e12 * pi()),
    ('outside', ~region_buffer(~box, 0.5), 3),
    ('stroke', region_stroke('LINESTRING(0 0, 3 4)', 1), 10 + pi()),
    ('flat', region_stroke('LINESTRING(0 0, 3 4)', 1, 'flat'), 10),
    ('square', region_stroke('M0 0 3 4', 1, 'square'), 14),
    ('flat, mitred', region_stroke('LINESTRING(0 0, 4 0, 4 4)', 1, 'flat', 'mitre'), 16),
    ('closed, mitred', region_stroke('LINESTRING(0 0, 4 0, 4 4, 0 4, 0 0)', 1, 'flat', 'mitre'), 32),
    ('not closed for you', region_stroke('M0 0h4v4h-4', 0.5, 'flat', 'mitre'), 12),
    ('flat arc', region_stroke('CIRCULARSTRING(2 0, 0 2, -2 0)', 1, 'flat'), 4 * pi()),
    ('flat arc past its centre', region_stroke('CIRCULARSTRING(1 0, 0 1, -1 0)', 2, 'flat'), 5 * pi()),
    ('points', region_stroke('MULTIPOINT(0 0, 5 0)', 1), 2 * pi()),
    ('square point', region_stroke('{"type":"Point","coordinates":[1,2]}', 1, 'square'), 4),
    ('boundary', region_stroke(region_disc('(0,0)', 3)::text, 1), 12 * pi()),
    ('sum of boxes', region_minkowski_sum(box, rect(1, 1, 2, 2)), 15),
    ('sum with its mirror image', region_minkowski_sum(triangle, scale(triangle, -1, -1)), 36),
    ('sum of arcs', region_minkowski_sum(rounded, rounded), 4 * (10 + pi() / 2)),
    ('sum over a hole', region_minkowski_sum(frame, rect(0, 0, 3, 3)), 81),
    ('inner fit', region_minkowski_difference(frame, rect(0, 0, 1, 1)), 16),
    ('inner fit of a disc', region_minkowski_difference(box, region_disc('(1,1)', 0.5)), 3),
    ('exact fit', region_minkowski_difference(box, rect(0, 0, 1, 2)), 0),
    ('hull', region_convex_hull(ell), 11.5),
    ('hull of discs', region_convex_hull(region_disc('(0,0)', 1) + region_disc('(3,4)', 1)), 10 + pi()),
    ('hull of a convex shape', region_convex_hull(rounded), 10 + pi() / 2)) t (name, r, wanted);

-- Growing and shrinking gives a convex shape back, and small steps add no edges.
SELECT bool_and(region_buffer(region_buffer(r, d), -d) ~= r) AS comes_back
FROM named, unnest(ARRAY[box, triangle, rounded, rotate(rounded, 1), translate(rotate(triangle, 2), 2600000, 1200000)]) r,
     unnest('{0.1, 1, 37.3}'::float8[]) d;
WITH RECURSIVE step (n, r) AS (
    SELECT 0, rotate(rounded, 0.4) FROM named UNION ALL SELECT n + 1, region_buffer(r, 0.1) FROM step WHERE n < 10)
SELECT pg_temp.counts(r) = pg_temp.counts(once) AS same_edges, r ~= once AS same_set
FROM step, named, region_buffer(rotate(rounded, 0.4), 1) once WHERE n = 10;

-- Other curves become arcs. A convex shape grows by Steiner's formula.
SELECT tolerance, abs(area(b) - (area(r) + region_perimeter(r) + pi())) < tolerance * region_perimeter(b) AS within,
       (SELECT string_agg(DISTINCT kind, ',') FROM region_edges(b)) AS kinds,
       (region_stats(b)).edges < 6 / cbrt(tolerance) AS grows_with_the_cube_root
FROM region_ellipse('(0,0)', 5, 2, 1) r, unnest('{1e-2, 1e-5, 1e-8}'::float8[]) tolerance,
     region_buffer(r, 1, tolerance => tolerance) b;

-- A smooth curve has no corners, however tight its bends, so every style gives the round result.
SELECT corners, d, area(b # region_buffer(r, d, tolerance => 1e-4)) < 2e-4 * region_perimeter(b) AS as_round,
       (region_stats(b)).cells
FROM region_ellipse('(1,2)', 9, 3, 0.5) r, unnest('{mitre, bevel}'::text[]) corners, unnest('{-2, 2}'::float8[]) d,
     region_buffer(r, d, corners, tolerance => 1e-4) b;

-- A cusp inside one curve is still a corner when a shear has rounded it.
SELECT bool_and(region_buffer(r, 0.125, 'mitre', tolerance => 0.001) @> point(k * y, y)) AS mitred
FROM generate_series(1, 40) i, float8(i / 37.0) k, float8(0.75 + 0.5 / sqrt(1 + k * k)) y,
     region_affine(region_from_svg('M-1 0C1 1 -1 1 1 0Z'), 0.9, k, 0, 1, 0, 0) r;

-- So is one that is nearly upright, where a turning point lies within rounding of it.
SELECT bool_and(region_buffer(rotate(translate(r, -1.6, 1.2), i * 1e-5), 4, 'mitre', 5, 1e-4) @> point(-1.6, 15)) AS mitred
FROM generate_series(1, 60) i, region_from_svg('M-3 -2C3 3.75 -3 3.75 3 -2Z') r;

-- The normals of arcs that were meant to be one circle miss each other at the centre, and leave no pinhole there.
SELECT bool_and((region_stats(region_stroke(line, 2.5, 'flat'))).holes = 0) AS whole
FROM (SELECT format('CIRCULARSTRING(%s)', string_agg(round((2 * cos(t))::numeric, 11) || ' ' || round((2 * sin(t))::numeric, 11), ',' ORDER BY j))
      FROM generate_series(1, 20) i, generate_series(0, 16) j, float8(i + j / 3.0) t GROUP BY i) arcs (line);

-- The sum of two cusps that point the same way ends in a whisker, which is no gap in its boundary.
SELECT bool_and((region_stats(s)).cells = 2 AND abs(((box(s))[0])[1] - 1.5) < 1e-6) AS whole
FROM generate_series(1, 30) i, region_from_svg('M-2 -1.5C2 1.5 -2 1.5 2 -1.5Z') r,
     region_minkowski_sum(r, r * rotate(rect(-3, -0.5, 3, 3), i / 41.0), 0.005) s;

-- A flat cap lays the evolute bare. That of y = x^2 is (-4 t^3, 1/2 + 3 t^2), here for t = 0.1.
SELECT point(-0.004, 0.53) <-> s < 1e-7 AND point(-0.004, 0.53) <-> (~s) < 1e-7 AS on_the_evolute, (region_stats(s)).cells
FROM region_stroke('M0 0Q0.125 0 0.25 0.0625', 1, 'flat', tolerance => 1e-7) s;

-- Where the distance spans many features, the result is united from stretches.
CREATE TEMP VIEW dots AS SELECT point(i + sin(i * j) / 4, j + cos(i + 3 * j) / 4) AS p
FROM generate_series(1, 12) i, generate_series(1, 12) j;
SELECT region_buffer(region_union(region_disc(p, 0.125)), 5) ~= region_union(region_disc(p, 5.125)) AS round,
       region_buffer(region_union(translate(rect(0, 0, 0.25, 0.25), p[0], p[1])), 5, 'mitre')
           ~= region_union(translate(rect(-5, -5, 5.25, 5.25), p[0], p[1])) AS mitred,
       region_minkowski_sum(region_union(translate(rect(0, 0, 0.25, 0.25), p[0], p[1])), rect(0, 0, 9, 9) - rect(4, 4, 5, 5))
           ~= region_union(translate(rect(0, 0, 9.25, 9.25) - rect(4.25, 4.25, 5, 5), p[0], p[1])) AS sum
FROM dots;

SELECT DISTINCT kind FROM region_edges(region_convex_hull('(x^2 + y^2 - 1)^3 <= x^2 y^3')) ORDER BY 1;

SELECT region_buffer(box, 0) = box AS zero, region_buffer(translate(box, 1, 1), 1e-17) = translate(box, 1, 1) AS below_an_ulp,
       region_buffer('empty', 1), region_buffer('plane', -1), region_stroke('LINESTRING(0 0, 1 1)', 0),
       region_stroke('LINESTRING EMPTY', 1), region_minkowski_sum(box, 'empty'), region_minkowski_sum(~box, ~box),
       region_minkowski_difference(box, 'empty'), region_convex_hull(~box), region_buffer(NULL, 1) IS NULL AS is_null,
       region_tolerance(region_minkowski_sum(triangle, ell)) AS exact_sum
FROM named;
SELECT region_srid(region_buffer(r, -1)), region_srid(region_minkowski_sum(rect(0, 0, 1, 1), r)),
       region_srid(region_convex_hull(r)), region_srid(region_stroke('SRID=2056;POINT(1 2)', 1))
FROM region_set_srid(rect(0, 0, 4, 4), 2056) r;

SELECT refusals('%s', $$region_buffer(rect(0, 0, 1, 1), 'NaN')$$, $$region_buffer(rect(0, 0, 1, 1), 1e101)$$,
    $$region_buffer(rect(0, 0, 1, 1), 1, 'sharp')$$, $$region_buffer(rect(0, 0, 1, 1), 1, 'mitre', -1)$$,
    $$region_buffer(rect(0, 0, 1, 1), 1, tolerance => -1)$$, $$region_stroke('POINT(0 0)', 1, 'pointed')$$,
    $$region_stroke('POINT(0 0, 1 1)', 1)$$,
    $$region_minkowski_sum('SRID=1;EMPTY', 'SRID=2;EMPTY')$$);

-- The loose end of a line is not welded back to where a curve touches it.
SELECT count(*) AS cells
FROM region_cells(ARRAY['M-1 0.1H0.2', 'CIRCULARSTRING(0 0.1, 0.6 0.3, 1 1.1)', 'M0.15 0V1'], box '(-2,-2),(2,2)');

-- Each row below fails without the rule that it is named after.
CREATE FUNCTION pg_temp.shortest_edge(r region) RETURNS float8
    RETURN (SELECT min(t.point <-> h.point) FROM region_edges(r) e, region_vertices(r) t, region_vertices(r) h
            WHERE t.id = e.tail AND h.id = e.head);
SELECT name, holds FROM region_ellipse('(0,0)', 3, 1) oval, region_from_svg('M1 1L8 4L1 6Z') wedge, LATERAL (VALUES
    ('a curve smaller than the tolerance keeps its sides',
     near(area(region_buffer(scale(oval, 0.001, 0.001), 0.5, tolerance => 0.01)), pi() / 4, 0.01)),
    ('the tip of a needle is no cusp',
     near(area(region_buffer(rotate(region_ellipse('(0,0)', 1, 1e-7), 1.5), 0.5, 'bevel', tolerance => 1e-6)), 2 + pi() / 4, 1e-5)),
    ('a step that is lost in rounding is a line',
     near(area(region_buffer(rotate(region_ellipse('(0,0)', 1, 1e-7), 2.3), 0.5, tolerance => 0.01)), 2 + pi() / 4, 0.01)),
    ('so is an arc that is flat to rounding',
     (SELECT bool_and(kind = 'line') FROM region_edges(region_stroke('M1 1Q2 1.3333333333333333 4 2', 1, 'flat')))),
    ('a flat arc is not given by its far centre',
     near(area(region_stroke('CIRCULARSTRING(0 0, 1 1e-15, 2 0)', 1)), 4 + pi())),
    ('no tolerance is finer than rounding',
     near(area(region_buffer(translate(oval, 1e8, 0), 1, tolerance => 1e-12)), 4 * pi() + region_perimeter(oval), 1e-4)),
    ('nor are normals held closer than it',
     (region_stats(region_stroke('M1000000 0q1 0 1 1', 2, 'flat', tolerance => 1e-7))).faces = 1),
    ('arcs follow a curve within the distance', region_buffer(oval, 0.001, tolerance => 0.05) @> oval),
    ('a distance far within the tolerance moves no curve', region_buffer(oval, 1e-13) = oval),
    ('one below an ulp moves no circle', region_buffer(region_disc('(3,3)', 1), 1e-17)::text = region_disc('(3,3)', 1)::text),
    ('a small erosion gets the tolerance of its own size',
     (SELECT max(abs((point <-> ~e) - 0.98)) < 3.8e-6 FROM region_ellipse('(0,0)', 10, 1) e, region_vertices(region_buffer(e, -0.98)))),
    ('a side as short as rounding cuts no mitre',
     near(area(region_buffer(rotate(region_from_svg('M0 0H4l1e-13 1e-13L4 4H0Z'), 1.2), 2, 'mitre')), 64, 1e-12)),
    ('a short piece of a line has its heading',
     near(area(region_buffer(wedge * rect(0, 0, 1 + 1e-12, 9), 1, 'mitre')),
          area(region_buffer(wedge * rect(0, 0, 1 + 1e-6, 9), 1, 'mitre')), 1e-6)),
    ('a side of whole length has an exact offset',
     region_stroke('M0 0L7 24', 25, 'flat') = 'POLYGON((24 -7, 31 17, -17 31, -24 7, 24 -7))'),
    ('a radius that is left from rounding is none',
     (region_stats(region_stroke('M1 0A1 1 0 0 1 0.6 0.8A1 1 0 0 1 0 1L-1 1.00000000001', 1, 'flat', 'mitre'))).edges = 5),
    ('offsets that miss by rounding share an end',
     (region_stats(region_stroke('M4 3L4 6C1 4 5 4 0 1', 2, 'square', 'bevel'))).holes = 0),
    ('so do those at a tiny corner', pg_temp.shortest_edge(region_stroke('M0 0H2L4 1e-9', 1)) > 0.1),
    ('a flat cap lays bare the strip of the side before',
     region_stroke('M0 0H5l0.42 0.56', 1, 'flat') @> point(4.99, 0.99)),
    ('a hole that just closes leaves no speck',
     (region_stats(region_buffer(rotate(rect(-1, -1, 6, 6) - region_from_svg('M0 0H4L0 3Z'), 0.6), 1 - 1e-13, 'bevel'))).holes = 0),
    ('parallel sides of a sum meet despite rounding',
     (SELECT area(region_minkowski_sum(r, r)) = 20 FROM region_from_svg('M4 5L2 1L2 6Z') r)),
    ('a rounded cusp of a summand is convex',
     (region_stats(region_minkowski_sum(translate(rotate(rect(0, 0, 2, 2) - region_disc('(2,2)', 2), 0.5), 1e8, 0),
                                        region_from_svg('M0 5L5 4L1 1L1 3L4 3Z')))).faces = 1),
    ('arcs of a summand that are nearly tangent add no side',
     (SELECT (region_stats(region_minkowski_sum(r, r))).edges <= 10
      FROM translate(rotate(region_buffer(regular(3), 1), 0.9), 1e6, 0) r)),
    ('a whisker in a hole does not fill it',
     (SELECT (region_stats(region_minkowski_sum(r + (rect(-20, -20, 20, 20) - rect(-19, -19, 19, 19)),
                                                r * rotate(rect(-3, -0.5, 3, 3), 0.1), 0.005))).holes = 1
      FROM region_from_svg('M-2 -1.5C2 1.5 -2 1.5 2 -1.5Z') r)),
    ('a cell as small as rounding is filled',
     (region_stats(region_buffer(rotate(rect(0, 0, 6, 6) - rect(2, 2, 4, 4), 0.7), 1 - 1e-13))).holes = 0),
    ('a ring as large as the distance is no speck',
     NOT isempty(region_buffer(rect(1e6, 0, 1e6 + 1e-6, 1e-6), 1e-6, 'bevel')))) t (name, holds);
