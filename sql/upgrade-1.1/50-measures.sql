
-- Parts by formula, and measures.

CREATE FUNCTION region_where(r region, formula text) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION region_where(region, text) IS 'the part of the region in which the formula holds';

CREATE FUNCTION region_point_on_surface(r region) RETURNS point
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION region_point_on_surface(region) IS 'a point well inside the region';

CREATE FUNCTION region_closest_points(a region, b region) RETURNS lseg
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION region_closest_points(region, region) IS 'a shortest segment from the first region to the second';

CREATE FUNCTION region_extent_add(box, region) RETURNS box
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1;
COMMENT ON FUNCTION region_extent_add(box, region) IS 'adds a row to the aggregate region_extent';

CREATE AGGREGATE region_extent(r region) (
    SFUNC = region_extent_add, STYPE = box, COMBINEFUNC = pg_catalog.bound_box, PARALLEL = SAFE
);
COMMENT ON AGGREGATE region_extent(region) IS 'the box around all rows';
