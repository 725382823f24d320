-- Holds the database of fill.sql to what mathematics gives, and prints a digest of its stored regions.
SET enable_seqscan = off;
SET jit = off;

CREATE FUNCTION pg_temp.count_by(index_name text, source text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    plan json;
    found_rows bigint;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) SELECT FROM ' || source INTO plan;
    ASSERT plan::text LIKE '%' || index_name || '%', index_name || ' is not used';
    EXECUTE 'SELECT count(*) FROM ' || source INTO found_rows;
    RETURN found_rows;
END $$;

DO $$
BEGIN
    ASSERT (SELECT count(*) FROM kind WHERE near(area(shape), area, 1e-11)) = (SELECT count(*) + 1 FROM sample), 'kinds';
    ASSERT (SELECT count(*) FROM tile WHERE size = 0.25 AND region_srid(shape) = 2056) = 1600, 'tiles';
    ASSERT pg_temp.count_by('tile_gist', 'tile WHERE shape && rect(2.75, 2.75, 7.75, 5.75)') = 15, 'gist';
    ASSERT pg_temp.count_by('tile_moved', 'tile WHERE translate(shape, 100, 0) && rect(0, 0, 102.75, 50)') = 80, 'moved';
    ASSERT pg_temp.count_by('ordered_btree',
                            'tile t, LATERAL (SELECT FROM ordered WHERE shape = t.shape OFFSET 0) s') = 1600, 'btree';
    ASSERT pg_temp.count_by('hashed_hash',
                            'tile t, LATERAL (SELECT FROM hashed WHERE shape = t.shape OFFSET 0) s') = 1600, 'hash';
    ASSERT (SELECT near(area(shape), pi() / 64) FROM corner), 'view';
    ASSERT (SELECT count(*) FROM strip WHERE area(shape) = 10) = 40, 'materialized view';
END $$;

SELECT md5(string_agg(bytes, '' ORDER BY bytes))
FROM (SELECT shape FROM kind UNION ALL SELECT shape FROM tile) stored, region_send(shape) bytes;
