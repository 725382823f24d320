
-- Growing and shrinking.

CREATE FUNCTION region_buffer(r region, distance float8, corners text DEFAULT 'round', mitre_limit float8 DEFAULT 5,
                              tolerance float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_buffer(region, float8, text, float8, float8) IS
    'the points within the distance of the region; a negative distance erodes';

CREATE FUNCTION region_stroke(linework text, distance float8, caps text DEFAULT 'round', corners text DEFAULT 'round',
                              mitre_limit float8 DEFAULT 5, tolerance float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_stroke(text, float8, text, text, float8, float8) IS
    'the points within the distance of the linework';

CREATE FUNCTION region_minkowski_sum(a region, b region, tolerance float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION region_minkowski_sum(region, region, float8) IS 'all sums of a point of each region';

CREATE FUNCTION region_minkowski_difference(a region, b region, tolerance float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION region_minkowski_difference(region, region, float8) IS
    'the translations that put the second region inside the first';

CREATE FUNCTION region_convex_hull(r region) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION region_convex_hull(region) IS 'the convex hull, on the curves of the region';
