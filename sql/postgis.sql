-- Round trips through a real PostGIS, to which tisets has no link.
\pset format unaligned
SET client_min_messages = warning;
CREATE EXTENSION postgis;

-- Every dialect that PostGIS writes gives one region, and comes back as the geometry that it was.
SELECT GeometryType(g) AS type, count(DISTINCT region_set_srid(r, 0)) AS regions, count(*) AS dialects,
       bool_and(ST_Equals(ST_SetSRID(region_to_wkb(r)::geometry, 27700), ST_UnaryUnion(g))) AS equal,
       count(*) FILTER (WHERE ST_SRID(region_to_wkb(r, 'xdr')::geometry) = 27700) AS with_srid
FROM unnest(ARRAY['POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (0 0, 1 2, 2 1, 0 0))',
                  'MULTIPOLYGON(((0 0, 1 0, 1 1, 0 0)), ((1 1, 2.1 1, 2 2, 1 1)))',
                  'GEOMETRYCOLLECTION(POLYGON((0 0, 2 0, 2 2, 0 2, 0 0)), POLYGON((1 1, 3 1, 3 3, 1 3, 1 1)))']) wkt,
     ST_GeomFromText(wkt, 27700) g,
     unnest(ARRAY[g, ST_Force3DZ(g), ST_Force3DM(g), ST_Force4D(g)]) lifted,
     unnest(ARRAY[region_from_wkb(lifted), region_from_wkb(ST_AsEWKB(lifted, 'XDR')), region_from_wkb(ST_AsBinary(lifted)),
                  region_from_wkb(ST_AsBinary(lifted, 'XDR')), lifted::text::region, region_from_wkt(lifted),
                  ST_AsEWKT(lifted)::region, ST_AsText(lifted)::region, ST_AsGeoJSON(lifted)::region]) r
GROUP BY 1 ORDER BY 1;

-- A parcel with an arc goes in, is cut, and comes out with its arc and its SRID.
SELECT ST_AsEWKT(region_to_wkb(region_from_wkb(parcel) * box '(400001,99990),(400020,100020)')::geometry)
FROM ST_GeomFromEWKT('SRID=27700;CURVEPOLYGON(COMPOUNDCURVE((400000 100000, 400002 100000),
    CIRCULARSTRING(400002 100000, 400003 100001, 400002 100002), (400002 100002, 400000 100002, 400000 100000)))') parcel;

-- PostGIS reads all that tisets writes, and finds the polygons valid.
SELECT name, ST_AsEWKB(region_to_ewkt(r)::geometry) = region_to_wkb(r) AS wkt_is_wkb,
       near(ST_Area(ST_CurveToLine(region_to_wkb(r)::geometry, 1000)), area(r), 1e-4) AS area,
       ST_IsValid(ST_GeomFromGeoJSON(region_to_geojson(r, 0.001))) AS valid,
       ST_IsPolygonCCW(ST_GeomFromGeoJSON(region_to_geojson(r, 0.001))) AS right_handed
FROM sample, LATERAL (SELECT shape # rotate(shape, 0.3)) turned (r) WHERE name <> 'empty';
SELECT ST_AsEWKT(region_to_wkb('SRID=4326;EMPTY')::geometry), region_from_wkb('POINT EMPTY'::geometry),
       area(region_from_wkb('TRIANGLE((0 0, 2 0, 0 1, 0 0))'::geometry)),
       area(region_from_edges(ST_Boundary(ST_MakeEnvelope(0, 0, 2, 3)))),
       area(region_from_svg(ST_AsSVG(ST_MakeEnvelope(0, 0, 2, 3), 1)));

-- Corners, caps and hulls agree with those of PostGIS, which are exact where nothing is round.
SELECT corners, d, area(region_buffer(g::text::region, d, corners, 1.5) # region_from_wkb(
           ST_Buffer(g, d, format('join=%s mitre_limit=1.5', corners)))) < 1e-12 AS buffers_agree
FROM (SELECT 'POLYGON((0 0, 9 1, 4 3, 8 8, 1 6, 0 0), (1.5 2, 3 3, 2 4.5, 1.5 2))'::geometry) t (g),
     unnest('{mitre, bevel}'::text[]) corners, unnest('{0.3, -0.3}'::float8[]) d;
SELECT caps, corners, area(region_stroke(g, 0.5, caps, corners) # region_from_wkb(
           ST_Buffer(g, 0.5, format('endcap=%s join=%s', caps, corners)))) < 1e-12 AS strokes_agree,
       region_convex_hull(region_stroke(g, 0.5, caps, corners))
           @> region_from_wkb(ST_ConvexHull(ST_Buffer(g, 0.49, format('endcap=%s join=%s', caps, corners)))) AS hull_covers
FROM (SELECT 'LINESTRING(0 0, 5 1, 3 4, 8 6, 2 -3)'::geometry) t (g),
     unnest('{flat, square}'::text[]) caps, unnest('{mitre, bevel}'::text[]) corners;
SELECT area(region_minkowski_difference(g::text::region, region_disc('(0,0)', 0.4)) # region_from_wkb(
           ST_Buffer(g, -0.4, 512))) < 1e-6 AS differences_agree
FROM (SELECT 'POLYGON((0 0, 9 1, 4 3, 8 8, 1 6, 0 0))'::geometry) t (g);

-- Repair agrees with ST_MakeValid by structure, and takes an intersection with a stray line in it.
SELECT region_from_wkb(g, 'repair') ~= region_from_wkb(ST_MakeValid(g, 'method=structure'))
FROM unnest(ARRAY['MULTIPOLYGON(((0 0, 3 0, 3 2, 0 2, 0 0)), ((0 0, 3 0, 3 2, 0 2, 0 0)), ((2 1, 5 1, 5 4, 2 1)))',
                  'POLYGON((0 0, 4 4, 4 0, 0 4, 0 0), (3 1.5, 5 1.5, 5 2.5, 3 2.5, 3 1.5))']::geometry[]) g;
SELECT GeometryType(g), area(region_from_wkb(g, 'repair'))
FROM ST_Intersection(ST_MakeEnvelope(0, 0, 4, 1), 'POLYGON((0 0, 1 0, 1 2, 3 2, 3 1, 4 1, 4 3, 0 3, 0 0))'::geometry) g;

-- Lines agree with those of PostGIS.
SELECT region_meets(g::text::region, l) = ST_Intersects(g, l) AS meets,
       near((SELECT coalesce(sum(length), 0) FROM region_clip(g::text::region, l) WHERE inside), ST_Length(ST_Intersection(g, l))) AS clip,
       (SELECT count(*) FROM region_split(g::text::region, l)) = ST_NumGeometries(ST_Split(g, l)) AS split, count(*)
FROM (SELECT 'POLYGON((0 0, 9 1, 4 3, 8 8, 1 6, 0 0), (1.5 2, 3 3, 2 4.5, 1.5 2))'::geometry) t (g), generate_series(1, 200) i,
     ST_MakeLine(ARRAY[ST_Point(i % 11 - 1, i % 7), ST_Point(i % 13, i % 5 + 0.5), ST_Point(14, i % 17 - 3)]) l
GROUP BY 1, 2, 3;

-- The casts apply on assignment, and no query of PostGIS resolves otherwise for them.
CREATE EXTENSION tisets_postgis;
CREATE TEMP TABLE twin (shape region(2056), geom geometry);
INSERT INTO twin VALUES ('SRID=2056;CURVEPOLYGON(CIRCULARSTRING(-1 0, 1 0, -1 0))'::geometry, region_set_srid(rect(0, 0, 1, 2), 2056));
SELECT near(area(shape), pi()), ST_AsEWKT(geom), GeometryType(shape::geometry), area(geom::region) FROM twin;
SELECT geom && 'SRID=2056;POINT(0 0)', geom <-> 'SRID=2056;POINT(4 0)', geom ~= geom, ST_Area('POLYGON((0 0, 1 0, 0 2, 0 0))'), pg_typeof(box(geom)) FROM twin;
SELECT refusal('shape && geom FROM twin');
DROP TABLE twin;
DROP EXTENSION tisets_postgis;


-- Simplifying a buffer of PostGIS gives its arcs back.
SELECT near(area(r), 2 * 10 + pi(), 1e-9), (SELECT count(*) FROM region_edges(r) WHERE kind = 'line')
FROM region_simplify(region_from_wkb(ST_Buffer('LINESTRING(0 0, 8 6)'::geometry, 1)), 0.01) r;
DROP EXTENSION postgis;
