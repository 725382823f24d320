-- GeoJSON in and out.
\pset format unaligned

SELECT count(*), count(*) FILTER (WHERE region_from_geojson(format(template, '[[[0,0],[2,0],[0,1],[0,0]]]'))
                                        = 'POLYGON((0 0, 2 0, 0 1, 0 0))') AS right
FROM unnest(ARRAY[
    '{"type":"Polygon","coordinates":%s}',
    U&'\FEFF{\000D\000A "coordinates"\00A0: %s , "bbox": [0, 0, 2, 1], "TYPE": "polygon" }',
    '{"\u0074ype":"MultiPolygon","Type":"field","coordinates":[[],%s]}',
    '{"type":"Polygon","coordinates":[[[0,0,9],[2e0,0.0,9],[0,1],[0,0,9]]]}',
    '{"properties":{"type":"Point","geometry":"\"}]","size":1e999,"ok":[true,false,null,{}]},"id":1,
      "geometry":{"coordinates":%s,"type":"Polygon"},"type":"Feature"}',
    '{"features":[{"type":"Feature","geometry":null},{"type":"Feature","geometry":{"type":"Polygon","coordinates":%1$s}},
      {"type":"Feature","geometry":{"type":"Polygon","coordinates":%1$s}}],"type":"FeatureCollection"}',
    '{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[]},{"type":"Polygon","coordinates":%s}]}'
]) template;

SELECT name, region_srid(format('{"type":"Polygon","coordinates":[],"crs":{"type":"name","properties":{"name":"%s"}}}', name)::region)
FROM unnest(ARRAY['EPSG:27700', 'urn:ogc:def:crs:EPSG::3857', 'urn:ogc:def:crs:OGC:1.3:CRS84', 'local 5',
    'EPSG:2393+5717', 'urn:ogc:def:crs,crs:EPSG::2393,crs:EPSG::5717']) name;
SELECT area(region_from_geojson("json" => '{"type":"Polygon","coordinates":[[[0,0],[2,2],[2,0],[0,2],[0,0]]]}', fill => 'evenodd'));
SELECT area(region_from_geojson(j::json)) AS json, area(region_from_geojson(j::jsonb, 'nonzero')) AS jsonb,
       area(region_from_geojson('{"type":"Polygon","coordinates":[]}')) AS literal
FROM region_to_geojson(rect(0, 0, 2, 3)) j;

\pset tuples_only
SELECT region_to_geojson(shape) FROM sample WHERE name IN ('empty', 'frame');
SELECT region_to_geojson(rect(0, 0, 1, 1) + rect(2, 0, 3, 1e-7)), region_to_geojson(NULL) IS NULL;
SELECT name, near(area(region_to_geojson(shape)::jsonb::text::region), area, 1e-5),
       abs(area(region_to_geojson(shape, 0.01)::region) - area) <= 0.01 * region_perimeter(shape) FROM sample;

SELECT refusals('region_from_geojson(%L)', '[]', '{}', $${'type':'Polygon'}$$, '{"type":"Polygon', '{"type":"\x"}',
    '{"type":"Topology"}', '{"type":"Polygon"}', '{"type":"Polygon" "coordinates":[]}',
    '{"type":"Polygon","coordinates":[],"coordinates":[]}', '{"type":"Polygon","coordinates":[]} x',
    '{"type":"Polygon","coordinates":[[0,0],[1,0],[0,1],[0,0]]}',
    '{"type":"Polygon","coordinates":[[[0,0],[1,NaN],[0,1],[0,0]]]}',
    '{"type":"Polygon","coordinates":[[[0,0],["1","0"],[0,1],[0,0]]]}',
    '{"type":"Polygon","coordinates":[[[0,0],[1],[0,1],[0,0]]]}',
    '{"type":"Polygon","coordinates":[[[0,0],[1,5,0,5,1],[0,1],[0,0]]]}',
    '{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}', '{"type":"Point","coordinates":[1,2]}',
    '{"a":' || repeat('[', 200000));
SELECT refusals('%s', $$region_to_geojson('plane')$$, 'region_to_geojson(rect(0, 0, 1, 1), 0)');

-- The older ways to name a system, and foreign members that differ from ours only in case.
SELECT crs, region_srid(format('{"type":"Polygon","coordinates":[],"crs":%s}', crs)::region)
FROM unnest(ARRAY['{"type":"EPSG","properties":{"code":27700}}', '{"properties":{"code":"2056"},"type":"epsg"}',
    '{"type":"OGC","properties":{"urn":"urn:ogc:def:crs:OGC:1.3:CRS84"}}', '"EPSG:3857"', 'null',
    '{"type":"link","properties":{"href":"data.crs"}}']) crs;
SELECT area('{"TYPE":1,"Type":2,"type":"Polygon","COORDINATES":0,"coordinates":[[[0,0],[2,0],[0,1],[0,0]]]}'::region);
SELECT refusal($$'{"TYPE":"Polygon","Type":"Point","coordinates":[]}'::region$$);
