-- The job of scripts/demo, on the table part (name, shape).
\pset footer off

-- Twelve significant digits.
CREATE FUNCTION figure(x float8) RETURNS numeric
    RETURN CASE WHEN x = 'Infinity' THEN x::numeric ELSE trim_scale(to_char(x, '9.99999999999EEEE')::numeric) END;

SELECT count(*) AS parts FROM part \gset
\echo Stored :parts regions. The largest, by area(shape):
SELECT name, figure(area(shape)) AS area, faces, holes, edges
FROM part, region_stats(shape) ORDER BY area(shape) DESC, name LIMIT 5;

CREATE TABLE pair AS
SELECT a.name, b.name AS other, area(a.shape * b.shape) AS shared_area
FROM part a JOIN part b ON a.ctid < b.ctid AND a.shape && b.shape;
SELECT count(*) AS pairs FROM pair \gset
\echo :pairs 'pairs meet, by a.shape && b.shape. The first, with area(a.shape * b.shape):'
SELECT name, other, figure(shared_area) AS shared_area
FROM pair ORDER BY pair.shared_area DESC, name, other LIMIT 5;

CREATE TABLE whole AS SELECT region_union(shape) AS shape FROM part;
\echo 'The union, by region_union(shape), before and after rotate(shape, radians(30)):'
SELECT stage, faces, holes, figure(area(r)) AS area
FROM whole, LATERAL (VALUES ('before', shape), ('after', rotate(shape, radians(30)))) stages (stage, r),
     region_stats(r);

SELECT region_plot(shape, name) FROM part \g (format=unaligned tuples_only) :picture
\echo 'region_plot(shape, name) drew the regions in' :picture
