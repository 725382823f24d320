-- From PostgreSQL 17 on, COPY can pass over bad rows.
\pset format unaligned
CREATE TEMP TABLE lot (id int, shape region(2056));

COPY lot FROM STDIN (ON_ERROR ignore, LOG_VERBOSITY verbose);
1	POLYGON((0 0, 2 0, 0 2, 0 0))
2	POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))
3	SRID=4326;EMPTY
4	(x + 1e40)^3 <= ?
5	x^2 + y^2 <= 1
6	0103
7	{"type":
8	SRID=2056;EMPTY
\.
SELECT id, round(area(shape)::numeric, 6) AS area, region_srid(shape) FROM lot;

-- A row that needs more than the limit on memory is not passed over.
\copy (SELECT 9, region_to_wkt(regular(20000))) TO 'results/long_row.tsv'
SET tisets.work_mem = '256kB';
\set VERBOSITY terse
\copy lot FROM 'results/long_row.tsv' (ON_ERROR ignore)
