-- The upgrade of tisets from 1.0 to 1.1. The Makefile joins it from the files in sql/upgrade-1.1.
\echo Use "ALTER EXTENSION tisets UPDATE" to load this file. \quit

CREATE FUNCTION region_tolerance(r region) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION region_tolerance(region) IS 'the most that rounding may have moved an edge';
