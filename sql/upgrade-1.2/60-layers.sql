
-- Layers.

CREATE FUNCTION region_coverage_clean(r region, tolerance float8, grid float8 DEFAULT NULL) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c WINDOW IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_coverage_clean(region, float8, float8) IS
    'the row, changed so that its layer has no overlap, and no gap or face narrower than the tolerance';

CREATE FUNCTION region_coverage_simplify(r region, tolerance float8, arcs boolean DEFAULT true) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c WINDOW IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_coverage_simplify(region, float8, boolean) IS
    'the row with each shared stretch simplified once, so that its layer fits as before';

CREATE FUNCTION region_coverage_faults(r region, tolerance float8) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c WINDOW IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_coverage_faults(region, float8) IS
    'where the row overlaps others, and the gaps narrower than the tolerance beside it';

CREATE FUNCTION region_simplify(r region, tolerance float8, arcs boolean) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_simplify(region, float8, boolean) IS
    'few lines, and circular arcs if allowed, within the tolerance, with the same faces and holes';

CREATE FUNCTION region_to_wkt(r region, decimals integer) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_to_wkt(region, integer) IS 'valid WKT with its arcs, and no more decimals than that';

CREATE FUNCTION region_to_ewkt(r region, decimals integer) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_to_ewkt(region, integer) IS
    'valid WKT with its SRID and its arcs, and no more decimals than that';
