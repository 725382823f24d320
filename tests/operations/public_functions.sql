-- The signature of each function that users call, as docs/reference.md spells it.
SELECT regexp_replace(
           replace(replace(format('%s(%s) → %s', proname, arguments, result), 'double precision', 'float8'), ' DEFAULT ', ' = '),
           '::\w+|(?<=int)eger', '', 'g')
FROM pg_proc
     JOIN pg_depend ON classid = 'pg_proc'::regclass AND objid = pg_proc.oid AND deptype = 'e'
     JOIN pg_extension ON refobjid = pg_extension.oid AND extname = 'tisets',
     pg_get_function_arguments(pg_proc.oid) listed,
     split_part(listed, ', OUT ', 1) arguments,
     coalesce('(' || replace(substring(listed, ', OUT (.*)'), 'OUT ', '') || ')', pg_get_function_result(pg_proc.oid)) result
WHERE arguments || result !~ 'internal|cstring'
  AND proname !~ '^region_(eq|ne|lt|le|gt|ge|cmp|hash|hash_extended|box_ne|extent_add|apply_typmod)$'
ORDER BY 1;
