-- The window functions on layers as SQL sees them: rows that pass through, partitions, errors and notices.
\pset format unaligned
\pset tuples_only on
CREATE TEMP TABLE strip (id, part, r) AS VALUES
    (1, 'a', rect(0, 0, 4, 3)), (2, 'a', NULL), (3, 'a', 'SRID=2056;EMPTY'), (4, 'a', rect(3, 0, 9, 3)),
    (5, 'b', rect(0, 0, 4, 3)), (6, 'b', rect(4.001, 0, 9, 3)), (7, 'c', NULL);
SELECT id, region_to_ewkt(region_coverage_clean(r, 0.01) OVER w), region_to_wkt(region_coverage_faults(r, 0.01) OVER w),
       region_coverage_simplify(r, 0.1) OVER w ~= r
FROM strip WINDOW w AS (PARTITION BY part ORDER BY id) ORDER BY id;
-- The order decides, and the frame does not.
SELECT id, area(region_coverage_clean(r, 0) OVER (ORDER BY id DESC ROWS CURRENT ROW)) FROM strip WHERE part = 'a' ORDER BY id;
-- An argument may be a call of ours that needs much memory, and a subquery may run the window again.
SELECT step, (SELECT round(sum(area(s))::numeric, 6) FROM (
                  SELECT region_coverage_clean(translate(regular(4000) + rect(-1, -1, 1, 1), step * i, 0), 0) OVER () s
                  FROM generate_series(0, 2) i) cleaned)
FROM generate_series(1, 2) step;
SELECT region_coverage_clean(rect(0, 0, 1, 1), NULL) OVER () IS NULL,
       region_coverage_simplify(rect(0, 0, 1, 1), 1, NULL) OVER () IS NULL, region_simplify(rect(0, 0, 1, 1), 1, NULL) IS NULL;

SELECT refusals('region_coverage_clean(r, %L) OVER () FROM strip', '-1', 'NaN', 'Infinity');
SELECT refusals('region_coverage_clean(r, 0, %L) OVER () FROM strip', '0', 'NaN', '1e-20');
SELECT refusals('%s OVER (ORDER BY id) FROM strip', 'region_coverage_faults(r, id / 4)', 'region_coverage_clean(r, nullif(id, 2) * 0)',
                'region_coverage_clean(r, 0, id)', 'region_coverage_simplify(r, 1, id < 3)', 'region_coverage_simplify(r, -1)',
                'region_coverage_faults(CASE WHEN id = 4 THEN ~r ELSE r END, 1)',
                'region_coverage_clean(region_set_srid(r, id), 1)');
SET tisets.work_mem = '100kB';
SELECT refusal('region_coverage_clean(rect(i, 0, i + 1, 1), 0) OVER () FROM generate_series(1, 5000) i');
RESET tisets.work_mem;

-- No row is lost in silence: to a grid, to an earlier row, or to the tolerance.
SELECT area(region_coverage_clean(r, 0, 1) OVER ()) FROM unnest(ARRAY[rect(0, 0, 4, 3), rect(4, 0, 4.3, 3)]) r;
SELECT area(region_coverage_clean(r, 0.5) OVER ())
FROM unnest(ARRAY[rect(0, 0, 4, 3), NULL, rect(1, 1, 2, 2), rect(9, 0, 9.1, 3)]) r;

-- Decimals. The middle point of an arc is a point of the grid that lies close to it.
SELECT region_to_ewkt('SRID=2056;CURVEPOLYGON(COMPOUNDCURVE((0.004 0, 2.996 0), CIRCULARSTRING(2.996 0, 1.5 1.496, 0.004 0)))', 2);
SELECT region_to_wkt(rect(14, 14, 36, 251), -1), region_to_wkt(rect(0, 0, 1 / 3.0, 1), 99), region_to_wkt('empty', 1);
SELECT region_to_wkt(rect(0, 0, 0.04, 1), 1);
SELECT refusal($$region_to_wkt('plane', 1)$$), refusal($$region_to_wkt('empty', -16)$$);

-- Without arcs a disc becomes a polygon. A chord of the unit circle that is 0.1 off spans 0.9 radians, so seven are the fewest.
SELECT (region_stats(s)).edges BETWEEN 7 AND 12, region_to_wkt(s) LIKE 'POLYGON%', s @> region_disc('(0,0)', 0.9)
FROM region_simplify(region_disc('(0,0)', 1), 0.1, arcs => false) s;
