-- Small layers, each of which needs one rule of cleaning or rounding.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.cleaned(tolerance float8, VARIADIC rows region[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT region_to_wkt(region_coverage_clean(r, tolerance) OVER (ORDER BY n)) FROM unnest(rows) WITH ORDINALITY u (r, n)
$$;

-- A corner on which two rows agree leads, though the other one is of the first row.
SELECT pg_temp.cleaned(0.1, 'POLYGON((0 4.02,3.03 4.03,6 4.02,3 7,0 4.02))', 'POLYGON((0 0,3 0,3 4,0 4.02,0 0))',
                       'POLYGON((3 0,6 0,6 4.02,3 4,3 0))');
-- So does the end of an arc. The arc wins over its chords, whose corners do not cut it.
SELECT pg_temp.cleaned(0.3, 'POLYGON((-5.1 0,-4.1 3,-3 4.1,0 5.1,3 4,4 2.9,5.1 0,6 7,-6 7,-5.1 0))',
                       'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-5 0,0 5,5 0),(5 0,-5 0)))');
-- An arc that only has the same ends as a line is no copy of it, so the overlap goes to the first row.
SELECT pg_temp.cleaned(0.1, rect(-5, 0, 5, 7), 'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-5 0,0 5,5 0),(5 0,0 -3,-5 0)))');
-- An edge that is shorter than the tolerance stays, as both rows have it.
SELECT pg_temp.cleaned(0.1, 'POLYGON((0 0,8 0,8 3,4 3.06,4 3,0 3,0 0))', 'POLYGON((0 3.01,4 3.01,4 3.07,8 3.01,8 6,0 6,0 3.01))');
-- Of a short edge that leads away from a crack, only the nearer end is drawn to the other side.
SELECT pg_temp.cleaned(0.1, rect(0, 0, 10, 5), 'POLYGON((2 5.02,8 5.02,8 9,2 9,2.01 5.08,2 5.02))');
-- A narrow face that has received another is wide enough to stay.
SELECT pg_temp.cleaned(0.1, rect(0, 0, 8, 0.07), rect(0, 0.07, 9, 0.14), rect(0, 0.14, 9, 2));
-- Welding makes an edge that leaned left by an ulp lean right. Its row stays on the same side.
SELECT round(area(region_coverage_clean(r, 0) OVER (ORDER BY n))::numeric, 9)
FROM region_from_svg('M -4 -2 L 4 -2 L 4 2 L 0.009122561729174318 2 L -0.6875 -1.703125 L -0.009122561729174318 2 L -4 2 Z') notched,
     unnest(ARRAY[notched, rotate(rotate(notched, 1.1483754041481657), -1.1483754041481657)]) WITH ORDINALITY u (r, n);

-- A node in the middle of an arc is written.
SELECT pg_temp.cleaned(0, 'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-5 0,0 5,5 0),(5 0,-5 0)))', 'POLYGON((3 4,7 4,3 8,3 4))')
       ~ '[(,]3 4[,)]';
-- So are both nodes of a turned circle that its rows draw by different arcs.
SELECT count(*) FROM pg_temp.cleaned(0.01, VARIADIC ARRAY(SELECT rotate(t::region, 6.274959755218751) FROM unnest(ARRAY[
    'CURVEPOLYGON((-48 92,-40 92,-40 100,-48 100,-48 92),CIRCULARSTRING(-42 97.5,-46.5 96,-45.5 98,-43.64644660940672 98.47487373415292,-42 97.5))',
    'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-42 97.5,-43.64644660940672 98.47487373415292,-45.5 98,-46.236067977499786 97.1180339887499,-46.5 96),(-46.5 96,-42 97.5)))',
    'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-46.5 96,-45.76776695296637 94.23223304703363,-44 93.5,-41.763932022500214 94.8819660112501,-42 97.5),(-42 97.5,-46.5 96)))']) t)) wkt
WHERE wkt ~ '-41.196596881742\d* 97.84' AND wkt ~ '-45.708782837071\d* 96.37';
-- So is one in the middle of a line, with decimals too.
SELECT region_to_wkt(region_coverage_clean(r, 0, 0.1) OVER (ORDER BY n), 1)
FROM unnest(ARRAY[rect(0, 0, 4, 1), rect(0, 1, 1.53, 2), rect(1.53, 1, 4, 2)]) WITH ORDINALITY u (r, n);
-- A disc and the hole around it have the same points.
SELECT count(*), count(DISTINCT point[1])
FROM pg_temp.cleaned(0, region_disc('(1,2)', 3), region_disc('(1,2)', 4) - region_disc('(1,2)', 3)) wkt,
     regexp_matches(wkt, '[-\d.e]+ [-\d.e]+', 'g') point;

-- Rounding to whole numbers. The counts are of faces and of arcs, and the last column bounds the move.
SELECT name, (region_stats(back)).faces, (SELECT count(*) > 0 FROM region_edges(back) WHERE kind = 'circle'),
       back <@ region_buffer(r, 1) AND region_buffer(r, -1) <@ back
FROM (VALUES
    ('a crossing rounds to its cusp', 'CIRCULARSTRING(0.1 0,-2.9 -3.4,-4.9 -7.6),(-4.9 -7.6,-11.9 -10.4,0.1 0)'),
    ('a tip is pinched off', 'CIRCULARSTRING(0.9 0.2,17.8 24.2,18.3 53.5),(18.3 53.5,24.8 18.7,0.9 0.2)'),
    ('the nearest point is on the chord', 'CIRCULARSTRING(0.2 1,-0.5 2.1,0.4 3),(0.4 3,9.6 5.1,0.2 1)'),
    ('the nearest point is beside the ends', 'CIRCULARSTRING(0.2 0.6,1.1 1.5,2.4 1.4),(2.4 1.4,8 -6.2,0.2 0.6)'),
    ('an arc is nearly whole', 'CIRCULARSTRING(0.4 1.4,80.3 0.2,0.6 -1.4),(0.6 -1.4,0.4 1.4)')) cases (name, ring),
    region_from_wkt('CURVEPOLYGON(COMPOUNDCURVE(' || ring || '))', 'repair') r, region_from_wkt(region_to_wkt(r, 0), 'strict') back;
-- A row that has nothing but crumbs keeps them.
SELECT region_to_wkt('MULTIPOLYGON(((0.1 0,8 0.2,9 1.1,0.1 0)),((0 3,8 3,9 4,0 3)))', 0);
-- A narrow face that was on the grid already is no crumb.
SELECT region_to_wkt(rect(0, 2, 3, 5) + 'POLYGON((0 0,8 0,9 1,0 0))'::region, 0);
