-- Estimates are within a factor of 3 of the true counts, on even and on clustered data.
\pset format unaligned
SELECT setseed(0.5);

CREATE TABLE even AS
SELECT region_disc(point(1000 * random(), 1000 * random()), 1 + 2 * random()) AS r FROM generate_series(1, 20000);

-- Five towns of very different density, far from the origin, with a few large parcels among small ones.
CREATE TABLE clustered AS
SELECT rect(x, y, x + size, y + size) AS r
FROM (SELECT 2600000 + 200 * town + 10 * town * sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random()) AS x,
             1200000 + 300 * (town % 2) + 10 * town * sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random()) AS y,
             CASE WHEN random() < 0.02 THEN 5 ELSE 0.2 + 0.3 * random() END AS size
      FROM generate_series(1, 5) town, generate_series(1, 4000)) parcels;
CREATE TABLE cover AS
SELECT region_disc(point(2600000 + 1200 * random(), 1199900 + 500 * random()), 20) AS r FROM generate_series(1, 500);

-- Neighbours that touch and never overlap, which boxes cannot tell.
CREATE TABLE tiling AS SELECT rect(x, y, x + 1, y + 1) AS r FROM generate_series(1, 100) x, generate_series(1, 100) y;

CREATE INDEX ON tiling USING gist (r);
CREATE INDEX ON even USING gist (r);
CREATE INDEX ON clustered USING gist (r);
ANALYZE even, clustered, cover, tiling;

CREATE FUNCTION estimate_ratio(source text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE plan json; actual float8;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) SELECT FROM ' || source INTO plan;
    EXECUTE 'SELECT count(*) FROM ' || source INTO actual;
    RETURN (plan -> 0 -> 'Plan' ->> 'Plan Rows')::float8 / greatest(actual, 1);
END $$;

SET max_parallel_workers_per_gather = 0;
SELECT source, estimate_ratio(source) BETWEEN 1 / 3.0 AND 3 AS near FROM unnest(ARRAY[
    $$even WHERE r && box '(100,100),(130,130)'$$,
    $$even WHERE r && region_disc('(500,500)', 300)$$,
    $$even WHERE r <@ box '(0,0),(60,1000)'$$,
    $$even WHERE r && box '(5000,5000),(6000,6000)'$$,
    $$even WHERE region_dwithin(r, point '(300,700)', 40)$$,
    $$even WHERE region_dwithin(r, '(300,700)', 40)$$,
    $$even WHERE region_dwithin(r, 'LINESTRING(100 300, 900 300)', 10)$$,
    $$even WHERE region_dwithin(r, 'POLYGON((0 0, 1000 999, 999 1000, 0 0))', 5)$$,
    $$even WHERE region_intersects('plane', r)$$,
    $$even WHERE r && 'POLYGON((0 0, 1000 999, 999 1000, 0 0))'$$,
    $$clustered WHERE r && box '(2600195,1200295),(2600205,1200305)'$$,
    $$clustered WHERE r && box '(2600990,1200290),(2601010,1200310)'$$,
    $$clustered WHERE region_covers(box '(2600000,1199000),(2602000,1200100)', r)$$,
    $$even WHERE r -|- region_disc('(500,500)', 300)$$,
    $$even WHERE r && ~ region_disc('(500,500)', 650)$$,
    $$even WHERE r <@ ~ rect(0, 0, 1000, 950)$$,
    $$clustered WHERE r && 'POLYGON((2600100 1199900, 2601200 1199900, 2600100 1200120, 2600100 1199900))'$$,
    $$clustered WHERE r && rect(2599000, 1199000, 2602000, 1201000) - rect(2600100, 1199800, 2601040, 1200500)$$,
    $$tiling WHERE r -|- rect(10, 10, 20, 20)$$,
    $$tiling a JOIN tiling b ON a.r -|- b.r$$,
    $$tiling a JOIN tiling b ON a.r &&& b.r$$,
    $$tiling a JOIN tiling b ON a.r && b.r$$,
    $$even a JOIN even b ON a.r -|- b.r$$,
    $$clustered a JOIN clustered b ON a.r @> b.r$$,
    $$even a JOIN even b ON a.r && b.r$$,
    $$even a JOIN even b ON region_dwithin(a.r, b.r, 5)$$,
    $$even a JOIN even b ON a.r ~= b.r$$,
    $$even a JOIN clustered b ON a.r && b.r$$,
    $$clustered a JOIN clustered b ON a.r &&& b.r$$,
    $$cover a JOIN clustered b ON a.r @> b.r$$,
    $$cover a WHERE EXISTS (SELECT FROM clustered b WHERE a.r && b.r)$$]) source;

-- A layer: villages far apart, each of unequal plots side by side, and some rows that have no box.
CREATE TABLE layer AS
SELECT rect(x + i * i / 4.0, y + j, x + (i + 1) * (i + 1) / 4.0, y + j + 1) AS r
FROM (SELECT 100 * (v % 25) + floor(60 * random()) AS x, 100 * (v / 25) + floor(60 * random()) AS y
      FROM generate_series(0, 599) v) village, generate_series(0, 2) i, generate_series(0, 3) j
UNION ALL VALUES (NULL::region), ('empty');
CREATE INDEX ON layer USING gist (r);
ANALYZE layer;
SELECT test, estimate_ratio('layer a JOIN layer b ON ' || test) BETWEEN 0.8 AND 1.25 AS near
FROM unnest(ARRAY['a.r && b.r', 'a.r -|- b.r', 'a.r &&& b.r', 'region_dwithin(a.r, b.r, 0.01)']) test;
INSERT INTO layer VALUES ('plane');
ANALYZE layer;
SELECT estimate_ratio('layer a JOIN layer b ON a.r && b.r') BETWEEN 0.8 AND 1.25 AS near;

-- Statistics on an expression belong to no column, which does not make a constant its twin.
CREATE STATISTICS moved ON (translate(r, 1, 1)) FROM tiling;
ANALYZE tiling;
SELECT estimate_ratio($$tiling WHERE translate(r, 1, 1) && rect(10, 10, 60, 60)$$) BETWEEN 1 / 3.0 AND 3 AS is_close;

EXPLAIN (COSTS OFF) SELECT FROM even WHERE region_reach_meets(r, '(0,0),(5,5)');

-- Rows that cannot be compared with each other can still be analysed.
UPDATE tiling SET r = region_set_srid(r, 1 + (random() < 0.5)::int);
ANALYZE tiling;

DROP TABLE even, clustered, cover, tiling, layer;
DROP FUNCTION estimate_ratio;
