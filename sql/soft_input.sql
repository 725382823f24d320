-- From PostgreSQL 16 on, a caller can ask whether text is a region without an error.
\pset format unaligned
\pset tuples_only

CREATE TEMP TABLE literal (kind text, good text, bad text);
INSERT INTO literal VALUES
    ('formula', 'x^2 + y^2 <= 1', 'x^2 + y^2 <= ?'),
    ('degree', 'x^4 + y^4 <= 1', 'x^18 + y^18 <= 1'),
    ('WKT', 'POLYGON((0 0, 2 0, 0 2, 0 0))', 'POLYGON((0 0, 2 0, 0 2'),
    ('validity', 'POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))', 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))'),
    ('range', 'POLYGON((0 0, 1e9 0, 0 2, 0 0))', 'POLYGON((0 0, 1e999 0, 0 2, 0 0))'),
    ('hex WKB', encode(region_to_wkb(rect(0, 0, 1, 1)), 'hex'), left(encode(region_to_wkb(rect(0, 0, 1, 1)), 'hex'), 60)),
    ('GeoJSON', region_to_geojson(rect(0, 0, 1, 1)), '{"type":"Polygon","coordinates":[[[0,0],[1]]]}'),
    ('lossless', region_disc('(0,0)', 1)::text, left(region_disc('(0,0)', 1)::text, -3)),
    ('SVG', 'empty', 'M 0 0 L 1 0 L 0 1 Z'),
    ('blank', 'EMPTY', '');

-- The report is the one that a cast raises.
SELECT kind, pg_input_is_valid(good, 'region'), pg_input_is_valid(bad, 'region'), sql_error_code,
       concat_ws(E'\n    ', sql_error_code || ' ' || message, detail, hint) = refusal(format('%L::region', bad))
FROM literal, pg_input_error_info(bad, 'region');

-- The SRID of a column, also within an array or a domain.
CREATE DOMAIN pg_temp.swiss AS region(2056);
SELECT pg_input_is_valid('SRID=2056;EMPTY', 'region(2056)'), pg_input_is_valid('EMPTY', 'region(2056)');
SELECT message, detail FROM pg_input_error_info('SRID=4326;EMPTY', 'region(2056)');
SELECT pg_input_is_valid('{EMPTY,SRID=2056;EMPTY}', 'region(2056)[]'), pg_input_is_valid('{EMPTY,SRID=4326;EMPTY}', 'region(2056)[]');
SELECT pg_input_is_valid('SRID=2056;EMPTY', 'pg_temp.swiss'), pg_input_is_valid('SRID=4326;EMPTY', 'pg_temp.swiss');

-- A lack of memory and a cancel say nothing of the text, and stay errors.
CREATE TEMP TABLE long_text AS SELECT region_to_wkt(regular(20000)) AS wkt;
SET tisets.work_mem = '256kB';
SELECT refusal($$pg_input_is_valid(wkt, 'region') FROM long_text$$);
RESET tisets.work_mem;
SELECT pg_input_is_valid(wkt, 'region') FROM long_text;

-- The cancel is pending when the reader starts, since PostgreSQL checks for none within an expression.
SELECT pg_input_is_valid(CASE WHEN pg_cancel_backend(pg_backend_pid()) THEN '(x^2 + y^2 - 1)^3 <= x^2 y^3' END, 'region');
