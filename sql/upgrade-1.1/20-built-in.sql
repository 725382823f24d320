
ALTER FUNCTION region_reach_meets(region, box) SUPPORT region_support;

-- PostgreSQL compares boxes by area, and has = for them but no <>. Without this one, the implicit cast would
-- let <> of regions answer, and two boxes could be both equal and unequal.
CREATE FUNCTION region_box_ne(a box, b box) RETURNS boolean
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN NOT (a OPERATOR(pg_catalog.=) b);
COMMENT ON FUNCTION region_box_ne(box, box) IS 'the areas of the boxes differ';

CREATE OPERATOR <> (LEFTARG = box, RIGHTARG = box, FUNCTION = region_box_ne,
    COMMUTATOR = <>, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (box, box) IS 'the areas of the boxes differ';
