-- Lines against regions, points of regions, and arguments without a type.
\pset format unaligned
\pset tuples_only on
SELECT * FROM region_clip(rect(0, 0, 4, 4) - rect(1, 1, 2, 2), 'LINESTRING(-1 1.5, 3 1.5, 3 4, 5 4)');
-- A line that crosses itself or only touches is not cut there, and a point is a piece.
SELECT * FROM region_clip(rect(0, 0, 4, 4), 'SRID=3;GEOMETRYCOLLECTION(LINESTRING(1 1, 3 3, 3 1, 1 3), LINESTRING(3 5, 5 3), POINT(4 2))');
SELECT inside, split_part(piece, '(', 1), round(length::numeric, 12)
FROM region_clip(rect(0, -9, 9, 9), 'COMPOUNDCURVE(CIRCULARSTRING(-2 0, 2 0, -2 0), (-2 0, 1 0), CIRCULARSTRING(1 0, 2 1, 3 0))');
SELECT inside, near(length, (sqrt(5) + asinh(2) / 2) / 2) FROM region_clip(rect(0, -9, 9, 9), 'M -1 1 Q 0 -1 1 1');
SELECT inside, length FROM region_clip(~rect(0, 0, 1, 1), 'LINESTRING(0.5 3, 0.5 0.5)');
SELECT count(*) FROM region_clip('plane', 'LINESTRING EMPTY');

-- A region's own boundary lies in it, and in what abuts it, after any move.
SELECT name, bool_and(inside), near(sum(length), region_perimeter(r), 1e-11)
FROM sample, rotate(translate(shape, 0.1, 0.7), 0.4) r, region_clip(~r, r::text) GROUP BY name, r ORDER BY name;

SELECT line, region_meets(rect(0, 0, 4, 4) - region_disc('(2,2)', 1), line)
FROM unnest(ARRAY['LINESTRING(1.5 2, 2.5 2)', 'LINESTRING(2 2, 3 2)', 'LINESTRING(3 5, 5 3)', 'LINESTRING(3 5.1, 5 3.1)',
                  'MULTIPOINT(2 2, 9 9)', 'POINT(4 4)', 'POLYGON((-1 -1, 9 -1, -1 9.5, -1 -1))', 'POINT EMPTY']) line;
SELECT refusal($$region_meets('SRID=1;PLANE', 'SRID=2;POINT(0 0)')$$);

-- A line that ends inside cuts nothing.
SELECT region_to_ewkt(part) FROM region_split(rect(0, 0, 4, 2), 'SRID=3;MULTILINESTRING((1 -1, 1 3), (3 -1, 3 1))') part;
SELECT area(region_split(~rect(1, 1, 2, 2), 'POLYGON((0 0, 3 0, 3 3, 0 3, 0 0))'));

CREATE TEMP TABLE lot AS SELECT region_disc(point(i % 50, i / 50), 0.4) AS shape FROM generate_series(0, 2499) i;
CREATE INDEX ON lot USING gist (shape);
ANALYZE lot;
EXPLAIN (COSTS OFF) SELECT count(*) FROM lot, unnest(ARRAY['LINESTRING(0 0, 3 3)']) road WHERE region_meets(shape, road);
SELECT count(*) FROM lot WHERE region_meets(shape, 'LINESTRING(0 0, 3 3)');
PREPARE nearby AS SELECT count(*) FROM lot WHERE region_dwithin(shape, $1, $2);
EXECUTE nearby('(5.5, 5.5)', 0.4);
EXECUTE nearby('(x - 5)^2 + (y - 5)^2 <= 1', 0.1);
EXPLAIN (COSTS OFF) EXECUTE nearby('(5.5, 5.5)', 0.4);
SELECT region_extent(shape) FROM (SELECT shape FROM lot UNION ALL VALUES (NULL::region), ('empty')) rows;
SELECT region_extent('empty') IS NULL, region_extent(~rect(0, 0, 1, 1));

SELECT name, shape @> p AND (~shape <-> p) > sqrt(area) / 10 FROM sample, region_point_on_surface(shape) p ORDER BY name;
SELECT region_point_on_surface(rect(0, 0, 1, 1) + rect(2, 0, 6, 2)), ~rect(0, 0, 1, 1) @> region_point_on_surface(~rect(0, 0, 1, 1));
SELECT region_closest_points(rect(0, 0, 4, 1), b)
FROM unnest(ARRAY['POLYGON((2 3, 3 5, 1 5, 2 3))', rect(4, 1, 5, 2), rect(2, 0, 9, 9), 'empty']) b;

-- A column with an SRID.
CREATE TEMP TABLE plot (shape region(2056), others region(2056)[]);
INSERT INTO plot VALUES (rect(0, 0, 1, 1), ARRAY[rect(0, 0, 1, 1)]), ('SRID=2056;EMPTY', NULL);
COPY plot FROM stdin;
PLANE	{PLANE}
\.
SELECT region_srid(shape), region_srid(others[1]) FROM plot;
SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'plot'::regclass AND attnum > 0;
INSERT INTO plot VALUES ('SRID=4326;EMPTY');
COPY plot (shape) FROM stdin;
SRID=4326;PLANE
\.
SELECT refusal($$'empty'::region(1, 2)$$);

-- Repair keeps a part that is given twice, and an overlap.
SELECT area(region_from_wkt(wkt, 'repair')) FROM unnest(ARRAY[
    'MULTIPOLYGON(((0 0, 3 0, 3 1, 0 1, 0 0)), ((0 0, 0 1, 3 1, 3 0, 0 0)), ((2 0, 4 0, 4 1, 2 1, 2 0)))',
    'POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 2, 1 2, 1 1), (2 1, 6 1, 6 2, 2 2, 2 1))',
    'GEOMETRYCOLLECTION(POINT(1 1), MULTILINESTRING((0 0, 1 1)), POLYGON((0 0, 1 0, 0 0)))']) wkt;

-- A straight curve that runs past its end keeps that part as linework, but bounds no area with it.
SELECT line, (SELECT round(sum(length)::numeric, 9) FROM region_clip('plane', line))
FROM unnest(ARRAY['M0 0Q6 8 0 0', 'M0 0Q0 6 0 3', 'M0 0C8 0 8 0 0 0', 'M0 0C12 0 -12 0 0 0', 'M1 1C1 1 4 5 4 5',
                  'CIRCULARSTRING(0 0, 5 0, 2 0)']) line;
SELECT region_meets(rect(2, 3, 9, 9), 'M0 0Q6 8 0 0'), (SELECT count(*) FROM region_split(rect(1, 1, 2, 2), 'M0 0Q6 8 0 0')),
       area(region_from_svg('M0 0Q6 0 3 0V2H0Z', 'strict'));
-- One that only comes to rest at its end has no turn.
SELECT piece FROM region_clip('plane', 'M0 0C1.3 0 1.5 0 1.5 0');
-- A subpath that is closed at once is a dot. A bare move is nothing, and so is closing twice.
SELECT path, round(area(region_stroke(path, 1, 'square'))::numeric, 9), region_meets(rect(6, 6, 8, 8), path)
FROM unnest(ARRAY['M7 7Z', 'M0 0zm7 7z', 'M7 7']) path;
SELECT count(*) FROM region_clip('plane', 'M0 0H1V1ZZ');
