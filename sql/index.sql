-- The index finds what a scan finds, for every operator, and the planner knows how to reach it.
\pset format unaligned
SET client_min_messages = warning;
SELECT setseed(0.25);

-- Shapes on a lattice touch, repeat and nest. A few are empty, unbounded, NULL, tiny, or beyond any float4.
CREATE TABLE item AS
SELECT id, CASE WHEN id % 97 = 0 THEN 'empty' WHEN id % 101 = 0 THEN NULL WHEN id % 499 = 0 THEN 'plane'
                WHEN id % 211 = 0 THEN ~ plain WHEN id % 223 = 0 THEN scale(plain, 1e60, -1e60)
                WHEN id % 227 = 0 THEN scale(plain, 1e-60, 1e-60) ELSE plain END AS r
FROM (SELECT id, CASE id % 4 WHEN 0 THEN region_disc(point(x, y), size / 2)
                             WHEN 1 THEN rotate(rect(x, y, x + size, y + 0.1), x, point(x, y))
                             ELSE rect(x, y, x + size, y + size) END AS plain
      FROM (SELECT id, floor(random() * 40) / 10 AS x, floor(random() * 40) / 10 AS y,
                   ceil(random() ^ 4 * 8) / 10 AS size
            FROM generate_series(1, 3000) id) lattice) shapes;

-- The last probe is large enough to be stored out of line.
CREATE TABLE probe AS
SELECT id, r, point(id % 41 / 10.0, id % 37 / 10.0) AS p FROM item
WHERE id % 60 = 1 OR id IN (97, 101, 211, 223, 227, 499)
UNION ALL SELECT 0, regular(2000), NULL;

CREATE TABLE test (condition text);
INSERT INTO test VALUES ('i.r && q.r'), ('i.r &&& q.r'), ('i.r -|- q.r'), ('i.r ~= q.r'), ('i.r @> q.r'),
    ('i.r <@ q.r'), ('q.r @> i.r'), ('i.r @> q.p'), ('q.p <@ i.r'), ('region_intersects(q.r, i.r)'),
    ('region_overlaps(i.r, q.r)'), ('region_touches(i.r, q.r)'), ('region_same(q.r, i.r)'),
    ('region_covers(q.r, i.r)'), ('region_covered_by(q.r, i.r)'), ('region_covers(i.r, q.p)'),
    ('region_covered_by(q.p, i.r)'), ('region_dwithin(i.r, q.r, 0.2)'), ('region_dwithin(q.r, i.r, 0)'),
    ('region_dwithin(i.r, q.p, q.id / 1000.0)');

CREATE FUNCTION plan_of(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
    RETURN plan;
END $$;

CREATE FUNCTION answer_of(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE answer text;
BEGIN
    EXECUTE query INTO answer;
    RETURN answer;
END $$;

CREATE TABLE question AS
SELECT condition, format('SELECT string_agg(q.id || '':'' || i.id, '','' ORDER BY q.id, i.id) FROM probe q, '
                         'LATERAL (SELECT id FROM item i WHERE %s OFFSET 0) i', condition) AS query
FROM test
UNION ALL
SELECT distance, format('SELECT string_agg(q.id || '':'' || d, '','' ORDER BY q.id, d) FROM probe q, '
                        'LATERAL (SELECT %s AS d FROM item i ORDER BY 1 LIMIT %s) i WHERE q.id < 500', distance, most)
FROM (VALUES ('i.r <-> q.r', 100), ('i.r <-> q.p', 3000)) v (distance, most);

CREATE TABLE scanned AS SELECT *, answer_of(query) AS answer FROM question;
SELECT count(*) AS questions, count(answer) AS with_rows FROM scanned;

CREATE VIEW disagreement AS
SELECT condition FROM scanned
WHERE answer_of(query) IS DISTINCT FROM answer OR plan_of(query) !~ '"(Index Cond|Order By)"';

SET enable_seqscan = off;
SET jit = off;

-- Built by sorting, and then row by row.
CREATE INDEX ON item USING gist (r);
TABLE disagreement;
CREATE TEMP TABLE saved AS TABLE item;
TRUNCATE item;
INSERT INTO item TABLE saved;
TABLE disagreement;

-- A small table gets more and emptier pages, and loses no row however many are left for the last of them.
CREATE FUNCTION pages_and_rows(size int, OUT pages bigint, OUT hits bigint) LANGUAGE plpgsql AS $$
BEGIN
    CREATE TABLE tile AS SELECT rect(i % 50, i / 50, i % 50 + 0.5, i / 50 + 0.5) AS r FROM generate_series(1, size) i;
    CREATE INDEX ON tile USING gist (r);
    pages := pg_relation_size('tile_r_idx') / current_setting('block_size')::int;
    hits := count(*) FROM generate_series(1, size) i, tile WHERE r @> point(i % 50 + 0.25, i / 50 + 0.25);
    DROP TABLE tile;
END $$;
SELECT size, hits, pages > size / 150 OR current_setting('server_version_num')::int < 150000 AS is_sparse
FROM unnest(ARRAY[292, 294, 330, 1164, 1165, 1460, 5000]) size, pages_and_rows(size);

-- A row deep inside a window is not rechecked, unless the window has an SRID that might clash.
CREATE TABLE marked AS SELECT region_set_srid(rect(1, 1, 2, 2), 4326) AS r;
CREATE INDEX ON marked USING gist (r);
SELECT count(*) FROM marked WHERE r && rect(0, 0, 3, 3);
SELECT refusal('count(*) FROM marked WHERE r && region_set_srid(rect(0, 0, 3, 3), 27700)');

-- Regions find their points through an index on the points.
CREATE TABLE spot AS SELECT point(x / 10.0, y / 10.0) AS p FROM generate_series(0, 40) x, generate_series(0, 40) y;
CREATE TABLE spotted AS
SELECT query, answer_of(query) AS answer
FROM unnest(ARRAY['q.r @> s.p', 's.p <@ q.r', 'region_covers(q.r, s.p)', 'region_dwithin(q.r, s.p, 0.3)']) condition,
     format('SELECT count(*) FROM probe q JOIN spot s ON %s', condition) query;
CREATE INDEX ON spot USING gist (p);
SELECT bool_and(answer_of(query) = answer AND plan_of(query) ~ 'spot_p_idx.*"Index Cond"|"Index Cond.*region_reach')
FROM spotted;
RESET enable_seqscan;

SELECT region_reach('empty'::region) IS NULL AS none, region_reach('plane'::region),
       region_reach(rect(0, 0, 1, 1), 2) @> box '(-2,-2),(3,3)' AS holds, rect(0, 0, 1, 1) ~& box '(1,1),(2,2)' AS meets;
SELECT '(0,0),(1,1)'::region_key;

DROP VIEW disagreement;
DROP TABLE item, probe, test, question, scanned, marked, spot, spotted;
DROP FUNCTION plan_of, answer_of, pages_and_rows;
