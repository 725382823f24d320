\echo Use "CREATE EXTENSION tisets_postgis" to load this file. \quit

-- The casts apply on assignment only, so they take no part in choosing a function or an operator.

CREATE FUNCTION region_from_geometry(g geometry) RETURNS region
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 500 RETURN region_from_wkb(g::bytea);
COMMENT ON FUNCTION region_from_geometry(geometry) IS 'a valid area of PostGIS as a region, with its arcs and SRID';

CREATE CAST (geometry AS region) WITH FUNCTION region_from_geometry(geometry) AS ASSIGNMENT;
COMMENT ON CAST (geometry AS region) IS 'a valid area of PostGIS as a region, with its arcs and SRID';

CREATE FUNCTION region_to_geometry(r region) RETURNS geometry
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 500 RETURN region_to_wkb(r)::geometry;
COMMENT ON FUNCTION region_to_geometry(region) IS 'a region as a geometry, with its circular arcs and SRID';

CREATE CAST (region AS geometry) WITH FUNCTION region_to_geometry(region) AS ASSIGNMENT;
COMMENT ON CAST (region AS geometry) IS 'a region as a geometry, with its circular arcs and SRID';
