
-- Lines against regions.

CREATE FUNCTION region_meets(r region, linework text) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300 SUPPORT region_support;
COMMENT ON FUNCTION region_meets(region, text) IS 'the region and the linework share a point';

CREATE FUNCTION region_linework_reach(linework text) RETURNS box
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION region_linework_reach(text) IS 'a box around all that the linework can meet';

CREATE FUNCTION region_clip(r region, linework text) RETURNS TABLE (inside boolean, piece text, length float8)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 3;
COMMENT ON FUNCTION region_clip(region, text) IS 'the pieces of the linework in the region and out of it';

CREATE FUNCTION region_split(r region, linework text) RETURNS SETOF region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 3;
COMMENT ON FUNCTION region_split(region, text) IS 'the faces that the linework cuts the region into';
