
-- More of lines against regions.

CREATE FUNCTION region_shared_boundary(a region, b region) RETURNS TABLE (piece text, length float8)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION region_shared_boundary(region, region) IS 'the longest lines that lie on both boundaries';

CREATE FUNCTION region_split(r region, linework text, tolerance float8) RETURNS SETOF region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 3;
COMMENT ON FUNCTION region_split(region, text, float8) IS
    'the faces that the linework cuts the region into, if its ends reach what is within the tolerance';

CREATE FUNCTION region_stroke_side(linework text, distance float8, corners text DEFAULT 'round',
                                   mitre_limit float8 DEFAULT 5, tolerance float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_stroke_side(text, float8, text, float8, float8) IS
    'the strip on the left of the linework, or on its right for a negative distance';

-- An argument with no type is now read as this text, which takes all that the type region does.
CREATE FUNCTION region_distance(r region, linework text) RETURNS float8
    AS 'MODULE_PATHNAME', 'region_linework_distance' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION region_distance(region, text) IS
    'the least distance from the region to the points, lines and areas that the text spells';

CREATE FUNCTION region_linework_reach(linework text, distance float8) RETURNS box
    AS 'MODULE_PATHNAME', 'region_geometry_reach' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION region_linework_reach(text, float8) IS
    'a box around all that is within the distance of the points, lines and areas that the text spells';

CREATE OR REPLACE FUNCTION region_dwithin(r region, other text, distance float8) RETURNS boolean
    AS 'MODULE_PATHNAME', 'region_linework_dwithin' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500
    SUPPORT region_support;
COMMENT ON FUNCTION region_dwithin(region, text, float8) IS
    'a point, line or area that the text spells is at most the distance from the region';

-- The argument above keeps its released name. This twin serves calls that say linework =>, and is inlined.
CREATE FUNCTION region_dwithin(r region, linework varchar, distance float8) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN region_dwithin(r, linework::text, distance);
COMMENT ON FUNCTION region_dwithin(region, varchar, float8) IS
    'a point, line or area of the linework is at most the distance from the region';
