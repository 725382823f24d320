
-- For arguments whose type is not given. PostgreSQL reads those as text where it can.

CREATE FUNCTION region_area(r region) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION region_area(region) IS 'area, under a name that no built-in function has';

CREATE FUNCTION region_translate(r region, dx float8, dy float8) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION region_translate(region, float8, float8) IS 'translate, under a name that no built-in function has';

-- It is inlined, and for a constant the choice is made while planning, so that an index can serve.
CREATE FUNCTION region_dwithin(r region, other text, distance float8) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN other OPERATOR(pg_catalog.~) '^\s*\(?[-+.0-9eE\s]+,[-+.0-9eE\s]+\)?\s*$'
                THEN region_dwithin(r, other::point, distance) ELSE region_dwithin(r, other::region, distance) END;
COMMENT ON FUNCTION region_dwithin(region, text, float8) IS
    'the point or region that the text spells is at most the distance from the region';
