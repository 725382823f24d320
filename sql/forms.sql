-- The text and binary forms, and the order of stored values.
\pset format unaligned

SELECT 'empty'::region, ' Plane '::region, 'srid=4326; EMPTY'::region;
SELECT shape FROM sample WHERE name IN ('frame', 'cut lines', 'quadratic');
SELECT ~region_disc('(1,2)', 3) AS outside;
SELECT region_send('SRID=7;POLYGON((0 0, 1 0, 0 1, 0 0))');

-- Both forms lose nothing, whatever extra_float_digits is.
SET extra_float_digits = -10;
SELECT name, bool_and(r::text::region = r AND lower(r::text)::region = r) AS text,
       bool_and(region_from_binary(region_send(r)) = r) AS binary, bool_and(r::text !~ '\n') AS one_line
FROM sample, LATERAL (VALUES (shape), (~shape), (shape # rotate(shape, 0.3))) variants (r)
GROUP BY name ORDER BY name;
RESET extra_float_digits;

-- Binary COPY, through a file of the client's.
CREATE TEMP TABLE copied (name text, shape region);
\copy (SELECT name, shape FROM sample) TO 'results/regions.bin' (FORMAT binary)
\copy copied FROM 'results/regions.bin' (FORMAT binary)
SELECT count(*), bool_and(copied.shape = sample.shape) FROM copied JOIN sample USING (name);

-- Equal graphs are equal values: direction, start, -0 and repeated or unused curves make no difference.
SELECT count(DISTINCT r) AS by_order, count(DISTINCT region_hash(r)) AS by_hash
FROM unnest(ARRAY['POLYGON((0 0, 1 0, 0 1, 0 0))', 'POLYGON((1 0, -0 -0, 0 1, 1 0))',
                  'REGION/1 CURVES(LINE(5 5, 6 6)) VERTICES(0 0, 0 1, 1 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
                  scale('POLYGON((0 0, -1 0, 0 1, 0 0))', -1, 1)]::region[]) r;
SELECT 'REGION/1 CURVES(CIRCLE(0 0, 1 0), CIRCLE(0 0, 1 0)) VERTICES(-1 0, 1 0)
        EDGES(1 2 + ON 2 FROM -1 TO 1, 1 2 - ON 1 FROM 3 TO 1)'::region AS merged;

SELECT a = b AS eq, a <> b AS ne, a < b AS lt, a <= b AS le, a > b AS gt, a >= b AS ge, region_cmp(a, b)
FROM (VALUES (rect(0, 0, 1, 1), rect(0, 0, 1, 1)), (rect(0, 0, 1, 1), rect(0, 0, 2, 1)),
             (region_set_srid(rect(0, 0, 1, 1), 1), rect(0, 0, 1, 1)), ('plane', 'empty')) pairs (a, b);
SELECT bool_and(region_hash(shape)::bit(32) = region_hash_extended(shape, 0)::bit(32)) AS seed_0,
       bool_and(region_hash_extended(shape, 0) <> region_hash_extended(shape, 1)) AS seed_1 FROM sample;
SET enable_sort = off;
SELECT count(*) FROM (SELECT shape FROM sample UNION SELECT shape FROM copied) hashed;
RESET enable_sort;

\pset tuples_only
SELECT refusals('%L::region', '', 'empty set', 'M 0 0 H 1 V 1 Z', 'SRID=1.5;EMPTY', 'SRID=1 EMPTY', 'SRID=1; x <= z',
    'REGION/4 VERTICES(0 0)',
    'REGION/3 ROUNDING(1 0, 0 1, 0 0) VERTICES(0 0)',
    'REGION/3 ROUNDING(1 0, 0 1, 0 0) SKEW(0 0 0 0 0 0 0 0 0 1, 0 0 0) VERTICES(0 0, 0 1, 1 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
    'REGION/3 ROUNDING(1 0, 0 1, 0 0) SKEW(1 0 0 0 0 0 0 0 0 1, 0 -1e200 0) VERTICES(0 0, 0 1, 1 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
    'REGION/2 VERTICES(0 0)',
    'REGION/2 ROUNDING(1e-15 0, 0 -1, 0 0) VERTICES(0 0, 0 1, 1 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
    'REGION/2 ROUNDING(1 0, 0 1, 0 0) VERTICES(0 0, 0 1, 1 0) EDGES(1 3 + EXACT, 1 2 - EXACT, 2 3 - EXACT)',
    'REGION/1 EDGES(1 2 +)',
    'REGION/1 VERTICES(0 0; 0 1)',
    'REGION/1 VERTICES(0 0, 0 1, 1 0) EDGES(1 4 +)',
    'REGION/1 VERTICES(0 0, 0 1, 1 0) EDGES(2 3 -, 1 3 +)',
    'REGION/1 VERTICES(0 0, 0 1, 1 0) EDGES(1 3)',
    'REGION/1 VERTICES(0 0 OVER 4, 0 1, 1 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
    'REGION/1 VERTICES(0 0, 0 1, 1e200 0) EDGES(1 3 +, 1 2 -, 2 3 -)',
    'REGION/1 VERTICES(0 0, 0 1, 1 0) EDGES(1 3 +, 1 2 +, 2 3 -)',
    'REGION/1 CURVES(SPIRAL(0 0, 1 0))',
    'REGION/1 CURVES(CIRCLE(0 0, 1e200 0)) VERTICES(-1 0, 1 0) EDGES(1 2 + ON 1 FROM -1 TO 1, 1 2 - ON 1 FROM 3 TO 1)',
    'REGION/1 CURVES(CIRCLE(0 0, 1 0)) VERTICES(-1 0, 1 0) EDGES(1 2 + ON 1 FROM -1 TO 1e9, 1 2 - ON 1 FROM 3 TO 1)',
    'REGION/1 POLYNOMIALS((1, 2))',
    'REGION/1 POLYNOMIALS((' || repeat('1, ', 153) || '1))');

-- A disc's binary form with bytes replaced. Its words start at byte 51: four counts, a curve, two arcs, links.
CREATE TEMP VIEW disc AS SELECT region_send(region_disc('(0,0)', 1)) AS b;
SELECT refusals('region_from_binary(%s) FROM disc',
    'substr(b, 1, 17)', 'b || ''\x00''', 'b || ''\x0000000000000000''', 'substr(b, 1, length(b) - 8)',
    'set_byte(b, 0, 3)', 'set_byte(b, 1, 6)', 'set_byte(b, 2, 255)', 'set_byte(b, 6, 127)', 'set_byte(b, 13, 3)',
    'set_byte(b, 58, 127)', 'set_byte(b, 69, 9)', 'set_byte(b, 69, 129)', 'set_byte(b, 73, 1)',
    'set_byte(b, 80, 1)', 'set_byte(b, 93, 4)', 'set_byte(b, 88, 1)', 'set_byte(region_send(''empty''), 1, 2)');
