
-- The operator box <> box of 1.1 compared areas, where 1.0 compared the boxes as regions, so it goes. If something
-- depends on it, it stays as the database's own: dumps then carry it, and what uses it means the same after a restore.
DO $$
DECLARE
    script_path text := current_setting('search_path');
    safe_path text := set_config('search_path', 'pg_catalog, pg_temp', true);
    ours regoperator := (
        SELECT o.oid
        FROM pg_operator o
             JOIN pg_depend d ON (d.classid, d.objid, d.deptype) = ('pg_operator'::regclass, o.oid, 'e')
             JOIN pg_extension e ON e.oid = d.refobjid
        WHERE e.extname = 'tisets' AND (o.oprname, o.oprleft, o.oprright) = ('<>', 'box'::regtype, 'box'::regtype));
    dependents text := (
        SELECT string_agg(DISTINCT pg_describe_object(classid, objid, objsubid), ', ')
        FROM pg_depend WHERE (refclassid, refobjid) = ('pg_operator'::regclass, ours));
BEGIN
    IF ours IS NOT NULL THEN
        EXECUTE format('ALTER EXTENSION tisets DROP OPERATOR %s', ours);
        IF dependents IS NULL THEN
            EXECUTE format('DROP OPERATOR %s', ours);
        ELSE
            RAISE WARNING 'operator box <> box is no longer part of tisets, but stays in this database'
                USING DETAIL = format('It compares areas, and is used by: %s.', dependents),
                      HINT = format('Write NOT a = b there, and run: DROP OPERATOR %s;', ours);
        END IF;
    END IF;
    PERFORM set_config('search_path', script_path, true);
END
$$;
