-- Cleaning.

CREATE FUNCTION region_from_edges(linework text, tolerance float8) RETURNS region
    AS 'MODULE_PATHNAME', 'region_from_loose_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION region_from_edges(text, float8) IS
    'the region that lines and curves bound, once ends within the tolerance are joined';

CREATE FUNCTION region_parts(linework text[], tolerance float8 DEFAULT NULL, evenodd boolean DEFAULT false)
    RETURNS TABLE (part region, source integer, loose_end point, gap float8)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000 ROWS 10;
COMMENT ON FUNCTION region_parts(text[], float8, boolean) IS
    'the parts that cut lines make, and the lines that stay open';

CREATE FUNCTION region_heal(r region, tolerance float8) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_heal(region, float8) IS
    'the region without cracks, hairs, specks and pinholes that are narrower than the tolerance';

CREATE FUNCTION region_simplify(r region, tolerance float8) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION region_simplify(region, float8) IS
    'few lines and circular arcs within the tolerance, with the same faces and holes';
