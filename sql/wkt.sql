-- WKT in and out.
\pset format unaligned

-- As people type it: each is the same triangle.
SELECT count(*), count(*) FILTER (WHERE wkt::region ~= 'POLYGON((0 0,-2 0,0 1,0 0))' AND region_from_wkt(wkt) = wkt::region) AS right
FROM unnest(ARRAY[
    E'polygon (\r\n\t( 0 0 ,\r\n -2 0, 0 1, 0 0 )\r\n)\r\n',
    U&'\FEFFPolygon((0\00A00,\00A0\22122 0, 0 1, 0 0))',
    'POLYGON((0. .0, -2e0 +0, 0 10E-1, -0 0))',
    'POLYGONZ((0 0 5, -2 0 6, 0 1 7, 0 0 8))', 'POLYGON M ((0 0 5, -2 0 6, 0 1 7, 0 0 8))',
    'POLYGON ZM((0 0 5 1, -2 0 6 1, 0 1 7 1, 0 0 5 1))', 'POLYGON((0 0 5, -2 0 6, 0 1 7, 0 0 5))',
    'POLYGON((0 0, 0 0, -2 0, 0 1, 0 1, 0 0), EMPTY)', 'SRID=3857;TRIANGLE((0 0, -2 0, 0 1, 0 0))',
    'MULTIPOLYGON(EMPTY, ((0 0, -2 0, 0 1, 0 0)))', 'CURVEPOLYGON(LINESTRING(0 0, -2 0, 0 1, 0 0))',
    'MULTISURFACE(CURVEPOLYGON EMPTY, CURVEPOLYGON(COMPOUNDCURVE((0 0, -2 0), (-2 0, 0 1, 0 0))))',
    'TIN(((0 0, -1 0, 0 1, 0 0)), ((-1 0, -2 0, 0 1, -1 0)))', 'POLYHEDRALSURFACE(((0 0, -2 0, 0 1, 0 0)))',
    'GEOMETRYCOLLECTION(POINT EMPTY, POLYGON Z EMPTY, GEOMETRYCOLLECTION(POLYGON((0 0, -2 0, 0 1, 0 0))))']) wkt;
SELECT region_srid('SRID=4326;POLYGON EMPTY'), region_srid(region_from_wkt('SRID=-1;MULTIPOLYGON EMPTY'));

-- Two squares of area 4 that share 1. Strict filling unites a collection; the others take all rings together.
SELECT fill, area(region_from_wkt('GEOMETRYCOLLECTION(POLYGON((0 0, 2 0, 2 2, 0 2, 0 0)),
                                                      POLYGON((1 1, 3 1, 3 3, 1 3, 1 1)))', fill)) AS same_way,
       area(region_from_wkt('GEOMETRYCOLLECTION(POLYGON((0 0, 2 0, 2 2, 0 2, 0 0)),
                                                POLYGON((1 1, 1 3, 3 3, 3 1, 1 1)))', fill)) AS opposed
FROM unnest(ARRAY['strict', 'EvenOdd', 'nonzero']) fill;
SELECT near(area('CURVEPOLYGON(CIRCULARSTRING(0 0, 4 0, 0 0), (1 0, 2 1, 3 0, 1 0))'::region), 4 * pi() - 1);

SELECT area(region_from_edges('MULTILINESTRING((4 4, 0 4), (1 1, 2 1, 1 2, 1 1), (0 0, 4 0, 4 4), (0 0, 0 4))')),
       near(area(region_from_edges('MULTICURVE((-1 0, 1 0), CIRCULARSTRING(-1 0, 0 1, 1 0))')), pi() / 2),
       region_srid(region_from_edges('SRID=5;LINESTRING(0 0, 1 0, 0 1, 0 0)'));

\pset tuples_only
SELECT region_to_ewkt(shape) FROM sample WHERE name IN ('empty', 'frame', 'ring', 'plate');
SELECT region_to_wkt(region_set_srid(rect(0, 0, 1, 1) + rect(1, 1, 2, 2), 4326));
SELECT region_to_wkt(rect(5, 0, 6, 1) + region_disc('(0,0)', 1) * rect(0, -1, 1, 1));
SELECT name, near(area(region_to_ewkt(shape)::region), area, 1e-5) FROM sample;

SELECT refusals('region_from_wkt(%L)', 'POLYGN((0 0, 1 0, 0 1, 0 0))', 'POLYGON', 'POLYGON(0 0, 1 0, 0 1, 0 0)',
    'POLYGON((0 0, 1 0, 0 1, 0 0)', 'POLYGON((0 0, 1 0, 0 1, 0 0)))', 'POLYGON((0 0, 1 0, 0 1, 0 0,))',
    'POLYGON((0 0, 1,5 0, 0 1, 0 0))', 'POLYGON((0 0, 1 0 0 1, 0 0))', 'POLYGON((0 0 1 0 0 1 0 0))',
    'POLYGON Z((0 0, 1 0, 0 1, 0 0))', 'POLYGON((0 0, 1.2.3, 0 1, 0 0))', 'POLYGON((0 0, 1 NaN, 0 1, 0 0))',
    U&'POLYGON((0\00A00, 1\00A00, \00E9 1, 0 0))', 'POLYGON((0 0, 1e999999999 0, 0 1, 0 0))',
    'POLYGON((0 0, 1e101 0, 0 1, 0 0))', 'POLYGON((0 0, 1 0, 1 1, 0 1))', 'POLYGON((0 0, 1 0, 0 0))',
    'POLYGON(EMPTY, (0 0, 1 0, 0 1, 0 0))', 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))',
    'POLYGON((0 0, 1 0, 0 1, 0 0), (5 5, 6 5, 5 6, 5 5))', 'POINT(1 2)',
    'GEOMETRYCOLLECTION(POLYGON EMPTY, LINESTRING(0 0, 1 1))', 'POLYGON(CIRCULARSTRING(0 0, 2 0, 0 0))',
    'CURVEPOLYGON(CIRCULARSTRING(0 0, 1 1, 2 0, 0 0))', 'CURVEPOLYGON(COMPOUNDCURVE((0 0, 1 0), (1 1, 0 0)))',
    repeat('GEOMETRYCOLLECTION(', 200000));
SELECT refusal($$region_from_wkt('POLYGON EMPTY', 'odd')$$);
SELECT refusals('region_from_edges(%L)', 'x^2 + y^2 = 1', 'MULTIPOINT(1 2)', 'LINESTRING(0 0)',
    'LINESTRING(0 0, 1 0, 0 1, 0 0, -1 -1)', 'LINESTRING(0 0, 2 2, 2 0, 0 2, 0 0)',
    'MULTILINESTRING((0 0, 1 0, 1 1, 0 1, 0 0), (0 0, 1 1))');
SELECT refusal('region_to_wkt(~rect(0, 0, 1, 1))');
SELECT refusal($$'TRIANGLE((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))'::region$$);
SELECT isempty('GEOMETRYCOLLECTION(MULTILINESTRING(EMPTY, EMPTY), MULTIPOINT(EMPTY), MULTICURVE(COMPOUNDCURVE EMPTY))'::region);
SELECT refusals('%L::region', 'MULTIPOINT(EMPTY, 1 2)', 'MULTILINESTRING(EMPTY, (0 0, 1 1))');

-- A Z or a measure may be unknown; an x or a y may not. A triangle has three sides.
SELECT area('POLYGON M ((0 0 NaN, 2 0 -nan, 0 1 1, 0 0 NaN))'::region),
       area('POLYGON ZM ((0 0 Infinity 1, 2 0 -inf 1, 0 1 1 NaN, 0 0 0 0))'::region),
       area(region_from_wkt('TRIANGLE((0 0, 1 0, 1 1, 0 1, 0 0))', 'evenodd'));
SELECT refusals('%L::region', 'POLYGON((0 0, NaN 0, 0 1, 0 0))', 'TRIANGLE((0 0, 1 0, 1 1, 0 1, 0 0))',
                'TIN(((0 0, 1 0, 1 1, 0 1, 0 0)))');
