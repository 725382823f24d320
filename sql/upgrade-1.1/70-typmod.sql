
-- region(SRID).

CREATE FUNCTION region_typmod_in(cstring[]) RETURNS integer
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1;
COMMENT ON FUNCTION region_typmod_in(cstring[]) IS 'reads the SRID of a type such as region(2056)';

ALTER TYPE region SET (TYPMOD_IN = region_typmod_in);

CREATE FUNCTION region_apply_typmod(region, integer) RETURNS region
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION region_apply_typmod(region, integer) IS 'gives a region the SRID of its column, or refuses it';

CREATE CAST (region AS region) WITH FUNCTION region_apply_typmod(region, integer) AS IMPLICIT;
COMMENT ON CAST (region AS region) IS 'gives a region the SRID of its column, or refuses it';
