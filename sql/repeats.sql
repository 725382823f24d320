-- An argument that repeats is prepared once. However it is stored and ordered, the answers stay right.
\pset format unaligned

-- Polygons of one size in bytes, each at its own place: short, inline, compressed and out of line.
CREATE TEMP TABLE plot (x int, corners int, shape region);
INSERT INTO plot SELECT 3 * i, corners, translate(regular(corners), 3 * i, 0)
FROM generate_series(0, 3) i, unnest('{40, 4000}'::int[]) corners;
INSERT INTO plot SELECT 3 * i, 0, 'empty' FROM generate_series(0, 1) i;
CREATE TEMP TABLE probe AS
SELECT point(i * 0.25, j * 0.25) AS p FROM generate_series(-5, 41) i, generate_series(-5, 5) j;

-- No probe is near a boundary but those on the circle itself, which are left out.
CREATE TEMP VIEW trial AS
SELECT x, corners, shape, p, corners > 0 AND p <-> point(x, 0) < 1 AS inside FROM plot, probe
WHERE p <-> point(x, 0) <> 1;
SELECT count(*) FILTER (WHERE inside) AS inside, bool_and(shape @> p = inside) AS in_runs
FROM (SELECT * FROM trial ORDER BY x, corners) t;
SELECT bool_and(shape @> p = inside AND (region_locate(shape, p) IS NOT NULL) = inside) AS in_turn
FROM (SELECT * FROM trial ORDER BY p[0], p[1], x) t;
SELECT count(*) FILTER (WHERE a.shape && b.shape) AS pairs FROM plot a, plot b;

-- Values with one box and size that differ in one far vertex, passed through one call site of PL/pgSQL.
CREATE FUNCTION pg_temp.holds(r region, p point) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN r @> p;
EXCEPTION WHEN program_limit_exceeded THEN
    RETURN NULL;
END $$;
CREATE TEMP VIEW notched AS
SELECT depth, regular(1000) - rect(depth, -0.001, 0.9, 0.001) AS r FROM unnest('{0.7, 0.8}'::float8[]) depth;
WITH n AS MATERIALIZED (SELECT * FROM notched)
SELECT depth, array_agg(pg_temp.holds(r, '(0.75,0)')) FROM n, generate_series(1, 3) GROUP BY depth ORDER BY depth;

-- The call site outlives an error that strikes while it prepares a value.
BEGIN;
CREATE TEMP TABLE large AS SELECT regular(20000) AS r;
SET LOCAL tisets.work_mem = '768kB';
SELECT bool_or(pg_temp.holds(r, '(0,0)') IS NULL) AS failed FROM large, generate_series(1, 3);
SET LOCAL tisets.work_mem = '1GB';
SELECT pg_temp.holds(r, '(0,0)') FROM large, generate_series(1, 3);
ROLLBACK;

-- More distinct values than the cache keeps track of.
SELECT count(*) FROM generate_series(1, 20000) i, generate_series(1, 2) j WHERE rect(0, 0, i, 1) @> point(j * 5000, 1);

-- One value is prepared once, however many partitions ask, and all values together keep to the limit.
CREATE TEMP TABLE site (part int, p point) PARTITION BY LIST (part);
DO $$ BEGIN FOR i IN 1..12 LOOP
    EXECUTE format('CREATE TEMP TABLE site_%s PARTITION OF site FOR VALUES IN (%1$s)', i);
END LOOP; END $$;
INSERT INTO site SELECT i, point(j / 4.0, 0.1) FROM generate_series(1, 12) i, generate_series(1, 5) j;
CREATE TEMP TABLE zone AS SELECT i, translate(regular(10000), i * 1e-3, 0) AS r FROM generate_series(1, 30) i;
CREATE FUNCTION pg_temp.cache_kb() RETURNS numeric
    RETURN (SELECT coalesce(sum(total_bytes), 0) / 1024 FROM pg_backend_memory_contexts WHERE name = 'tisets cache');
BEGIN;
SELECT count(*) FROM site_1 WHERE p <@ (SELECT r FROM zone WHERE i = 1);
SELECT pg_temp.cache_kb() AS one_value \gset
SELECT count(*) FROM site WHERE p <@ (SELECT r FROM zone WHERE i = 1);
SELECT :one_value > 200 AS was_prepared, pg_temp.cache_kb() = :one_value AS only_once;
SET LOCAL tisets.cache_mem = '4MB';
SELECT sum((SELECT count(*) FROM site WHERE p <@ r)) FROM zone;
SELECT pg_temp.cache_kb() BETWEEN 2 * :one_value AND 4096 AS keeps_to_the_limit;
SET LOCAL tisets.cache_mem = 0;
SELECT count(*) FILTER (WHERE a.r @> b.r) FROM zone a, zone b WHERE a.i <= 4 AND b.i <= 4;
COMMIT;
SELECT pg_temp.cache_kb();

-- Values with the same graph and digest, of which one remembers a rounding, are not taken for each other.
WITH twin AS MATERIALIZED (
    SELECT is_rounded, CASE WHEN is_rounded THEN r ELSE region_to_wkt(r)::region END AS r
    FROM (SELECT rotate(rotate(regular(400) * rect(-2, -2, 0.5, 2), 1), -1)) t (r), unnest('{t,f}'::bool[]) is_rounded)
SELECT is_rounded, array_agg(r @> point(0.5 + 8e-16 + i * 0, 0)) FROM twin, generate_series(1, 4) i GROUP BY 1 ORDER BY 1;

-- A value is the same whether it is plain, compressed in its row or compressed outside it.
CREATE TEMP TABLE packed (teeth int, plain region, inside region, outside region);
ALTER TABLE packed ALTER plain SET STORAGE external, ALTER outside SET STORAGE extended;
INSERT INTO packed SELECT teeth, r, r, r
FROM unnest('{1, 50, 5000}'::int[]) teeth,
     LATERAL (SELECT region_union(rect(2 * i, 0, 2 * i + 1, i)) FROM generate_series(1, teeth) i) t (r);
SELECT teeth, pg_column_compression(inside) AS method, region_perimeter(inside) = teeth * (teeth + 3) AS is_measured,
       region_send(inside) = region_send(plain) AND region_send(outside) = region_send(plain) AS is_whole,
       inside ~= outside AND plain @> inside AND plain &&& outside AND NOT inside -|- inside
           AND inside <-> plain = 0 AS is_itself
FROM packed ORDER BY teeth;
SELECT r ~= r AS same, r @> r AS covers, r && r AS meets, r -|- r AS touches, r <-> r AS distance
FROM unnest('{empty, plane}'::text[]) t, CAST(t AS region) r;

-- A very large value is kept from its first use, and indexed at its second. No distance depends on that.
CREATE TEMP TABLE shore AS SELECT regular(60000) AS r;
SELECT count(DISTINCT r <-> point(3 + 0 * i, 4)) AS to_a_point, min(r <-> point(3 + 0 * i, 4)) BETWEEN 4 AND 4 + 1e-8 AS is_right,
       count(DISTINCT r <-> rect(3 + 0 * i, 4, 5, 6)) AS to_a_box, bool_and(r @> point(0.1 * i, 0)) AS covers
FROM shore, generate_series(1, 3) i;
