-- What the extension tells PostgreSQL about itself.
\pset format unaligned

-- Objects without a comment: none. The array types are PostgreSQL's own work.
SELECT pg_describe_object(classid, objid, 0) AS uncommented
FROM pg_depend
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'tisets') AND deptype = 'e'
  AND objid NOT IN (SELECT typarray FROM pg_type)
  AND NOT EXISTS (SELECT FROM pg_description WHERE (classoid, objoid) = (classid, objid));

SELECT DISTINCT provolatile, proparallel FROM pg_proc WHERE probin = '$libdir/tisets' OR proname LIKE 'region\_%';

-- Names of functions and arguments that a call must quote on this server: none, but for json from 17 on.
SELECT DISTINCT word AS keyword
FROM pg_depend JOIN pg_proc p ON (classid, objid) = (p.tableoid, p.oid)
JOIN pg_get_keywords() ON word = ANY (proargnames || proname::text)
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'tisets') AND catcode IN ('C', 'R') AND word <> 'json';

-- Operators that were named as a commutator or negator but never defined: none.
SELECT oprname FROM pg_operator WHERE oprcode = 0;

SELECT amname, amvalidate(c.oid) FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod
WHERE opcintype = 'region'::regtype ORDER BY 1;

-- It moves to another schema, and works there off the search path.
BEGIN;
CREATE SCHEMA elsewhere;
ALTER EXTENSION tisets SET SCHEMA elsewhere;
SET LOCAL search_path = pg_catalog;
SELECT elsewhere.area(elsewhere.rotate(box '(0,0),(2,3)', pi() / 2) OPERATOR(elsewhere.*) 'plane');
ROLLBACK;

-- The built-in functions and operators whose names it shares still mean what they did.
SELECT translate('abc', 'b', 'x'), scale(1.50), area(box '(0,0),(2,2)'), box '(0,0),(1,1)' + '(1,1)' AS moved,
       isempty(int4range(1, 1));

-- Working memory has a limit, and a call after one that failed is right.
SHOW tisets.work_mem;
CREATE TEMP TABLE large AS SELECT regular(20000) AS r;
SET tisets.work_mem = '256kB';
SELECT refusal('r # rotate(r, 1) FROM large');
SELECT area(rect(0, 0, 2, 2) * rect(1, 1, 3, 3));
RESET tisets.work_mem;

-- Long work can be cancelled: these combs cross 64 million times.
CREATE TEMP TABLE comb AS SELECT region_union(rect(i, 0, i + 0.5, 4000)) AS r FROM generate_series(0, 3999) i;
SET statement_timeout = '100ms';
SELECT isempty(r # rotate(r, 1.5, '(2000,2000)')) FROM comb;
RESET statement_timeout;
