-- The argument keeps its released name, though PostgreSQL 17 has made that a keyword.
COMMENT ON FUNCTION region_from_geojson(text, text) IS
    'reads a GeoJSON geometry, Feature or FeatureCollection; pass it by position, or as "json" => with the quotes';
COMMENT ON FUNCTION region_from_geojson(json, text) IS
    'reads GeoJSON from a json value; pass it by position, or as "json" => with the quotes';
COMMENT ON FUNCTION region_from_geojson(jsonb, text) IS
    'reads GeoJSON from a jsonb value; pass it by position, or as "json" => with the quotes';
