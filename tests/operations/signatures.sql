-- One line for each thing that SQL can rely on. released-*.txt hold these lines for each release.
SELECT CASE classid
           WHEN 'pg_proc'::regclass
           THEN format('function %s(%s) returns %s', (SELECT proname FROM pg_proc WHERE oid = objid),
                       pg_get_function_arguments(objid), pg_get_function_result(objid))
           ELSE pg_describe_object(classid, objid, 0)
       END
FROM pg_depend
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'tisets') AND deptype = 'e'
UNION ALL
SELECT 'setting ' || name FROM pg_settings WHERE name LIKE 'tisets.%'
ORDER BY 1;
