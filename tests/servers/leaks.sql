-- A soft error aborts no transaction, so nothing but tisets itself frees what the failed call took.
CREATE EXTENSION tisets;
SET jit = off;

CREATE FUNCTION private_kb() RETURNS int
    RETURN substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::int;

-- One fails in the exact algebra, with large integers in hand, and one after the reader has built a ring.
CREATE FUNCTION refuse(times int) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    bad text[] := ARRAY['(x + 1e40 y)^3 <= ?', 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))'];
    refused bigint := 0;
BEGIN
    FOR i IN 1..times LOOP
        refused := refused + (NOT pg_input_is_valid(bad[1 + i % 2], 'region'))::int;
    END LOOP;
    RETURN refused;
END $$;

-- One block of malloc, the least that can leak, for each error of one kind would be 640 kB.
DO $$
DECLARE
    before int;
BEGIN
    PERFORM refuse(1000), private_kb();
    before := private_kb();
    ASSERT refuse(40000) = 40000;
    ASSERT private_kb() - before < 320, format('the backend has grown by %s kB', private_kb() - before);
END $$;
