
-- Names what holds results that the new library may no longer give, each with the command that mends it.
DO $$
DECLARE
    -- The functions whose results differ from those of 1.0 or 1.1, if only in the last bit. The update to 1.1 gave
    -- no warning, so one list serves both. tests/operations/test_results.py holds it to the recorded results.
    changed name[] := '{
        region_union, region_intersection, region_difference, region_symdifference, region_overlay,
        region_covers, region_covered_by, region_intersects, region_overlaps, region_touches, region_same,
        region_distance, region_dwithin, region_closest_points, region_point_on_surface, area, region_area,
        region_perimeter,
        region_in, region, region_ellipse, region_from_formula, region_from_wkt, region_from_wkb,
        region_from_geojson, region_from_svg, region_from_edges, region_cells, region_where,
        rotate, scale, translate, region_translate, region_affine, region_tolerance, region_error,
        region_buffer, region_stroke, region_minkowski_sum, region_minkowski_difference, region_convex_hull,
        region_simplify, region_heal, region_parts, region_flatten, region_snap, region_faces,
        region_meets, region_clip, region_split, region_linework_reach,
        region_to_svg, region_plot, region_to_wkt, region_to_ewkt, region_to_wkb, region_to_geojson
    }';
    script_path text := current_setting('search_path');
    safe_path text := set_config('search_path', 'pg_catalog, pg_temp', true);
    script_jit text := current_setting('jit');
    no_jit text := set_config('jit', 'off', true); -- compiling the query would take far longer than running it
    stale record;
BEGIN
    FOR stale IN
        WITH RECURSIVE
        our_function AS (
            SELECT p.oid, p.proname, p.prorettype
            FROM pg_proc p
                 JOIN pg_depend d ON (d.classid, d.objid, d.deptype) = ('pg_proc'::regclass, p.oid, 'e')
                 JOIN pg_extension e ON e.oid = d.refobjid AND e.extname = 'tisets'),

        -- region, and the arrays, domains and rows that hold it.
        holding_type (oid) AS (
            SELECT prorettype FROM our_function WHERE proname = 'region_in'
            UNION
            SELECT coalesce(c.reltype, d.objid)
            FROM holding_type t
                 JOIN pg_depend d ON (d.refclassid, d.refobjid) = ('pg_type'::regclass, t.oid)
                 LEFT JOIN pg_class c ON (d.classid, d.objid) = ('pg_class'::regclass, c.oid)
            WHERE d.classid IN ('pg_type'::regclass, 'pg_class'::regclass)),

        -- PostgreSQL does not record what a body in quotes calls, so its text and its types must tell.
        quoted_function AS (
            SELECT p.oid, p.prosrc, p.proargtypes::oid[] || p.prorettype AS types
            FROM pg_proc p JOIN pg_language l ON l.oid = p.prolang
            WHERE l.lanname NOT IN ('internal', 'c') AND p.prosqlbody IS NULL
              AND p.pronamespace NOT IN ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)),

        -- Nor does it record that a cast from text calls region_in, so the parsed expressions must tell.
        expression (class, object, tree) AS (
            SELECT 'pg_class'::regclass, indexrelid, concat(indexprs, indpred) FROM pg_index
            UNION ALL SELECT 'pg_class'::regclass, partrelid, partexprs::text FROM pg_partitioned_table
            UNION ALL SELECT tableoid, oid, adbin::text FROM pg_attrdef
            UNION ALL SELECT tableoid, oid, conbin::text FROM pg_constraint
            UNION ALL SELECT tableoid, oid, stxexprs::text FROM pg_statistic_ext
            UNION ALL SELECT tableoid, oid, prosqlbody::text FROM pg_proc
            UNION ALL SELECT tableoid, oid, ev_action::text FROM pg_rewrite
                      WHERE ev_class IN (SELECT oid FROM pg_class WHERE relnamespace <> 'pg_catalog'::regnamespace)),

        -- A change in the first object reaches the second. An object is a row of a catalog, and a part is a column.
        link (from_class, from_object, from_part, class, object, part, is_certain) AS MATERIALIZED (
            SELECT refclassid, refobjid, 0, classid, objid, objsubid, true
            FROM pg_depend
            WHERE refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass, 'pg_opclass'::regclass)
              AND classid <> 'pg_type'::regclass
            UNION ALL -- from a view or a generated column to the queries that read it
            SELECT refclassid, refobjid, CASE WHEN c.relkind IN ('v', 'm') THEN 0 ELSE refobjsubid END,
                   classid, objid, 0, true
            FROM pg_depend JOIN pg_class c ON (refclassid, refobjid) = ('pg_class'::regclass, c.oid)
            WHERE classid IN ('pg_rewrite'::regclass, 'pg_proc'::regclass)
              AND (c.relkind IN ('v', 'm') OR refobjsubid > 0)
            UNION ALL -- from a query to its view, and from a support function to its operator class
            SELECT classid, objid, 0, refclassid, refobjid, 0, true
            FROM pg_depend WHERE deptype = 'i' AND classid IN ('pg_rewrite'::regclass, 'pg_amproc'::regclass)
            UNION ALL
            SELECT d.tableoid, d.oid, 0, 'pg_class'::regclass, adrelid, adnum, true
            FROM pg_attrdef d JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum) WHERE attgenerated <> ''
            UNION ALL -- from the operators of an exclusion constraint to its index
            SELECT 'pg_operator'::regclass, unnest(conexclop), 0, 'pg_class'::regclass, conindid, 0, true
            FROM pg_constraint WHERE contype = 'x'
            UNION ALL
            SELECT 'pg_proc'::regclass, f.oid, 0, e.class, e.object, 0, true
            FROM our_function f JOIN pg_type t ON t.oid = f.prorettype, expression e
            WHERE f.proname = 'region_in' AND e.tree ~ format(':resulttype (%s|%s) :resultcollid', t.oid, t.typarray)
            UNION ALL
            SELECT p.tableoid, p.oid, 0, p.tableoid, q.oid, 0, false
            FROM quoted_function q, regexp_matches(q.prosrc, '(\w+)"?\s*\(', 'g') called, pg_proc p
            WHERE lower(p.proname) = lower(called[1]) COLLATE "C"),

        reached (class, object, part, cause, is_certain) AS (
            SELECT 'pg_proc'::regclass::oid, oid, 0, oid, true FROM our_function WHERE proname = ANY (changed)
            UNION
            SELECT 'pg_proc'::regclass::oid, oid, 0, oid, false
            FROM quoted_function WHERE prosrc ~* '\mregion\M' OR types && ARRAY(TABLE holding_type)
            UNION
            SELECT l.class::oid, l.object, l.part, r.cause, r.is_certain AND l.is_certain
            FROM reached r JOIN link l ON (l.from_class, l.from_object, l.from_part) = (r.class, r.object, r.part)),

        -- Assigning to a column that an expression reads makes PostgreSQL compute the expression again.
        computed (relation, part, kind, tree, plain_columns) AS (
            SELECT adrelid, adnum, 'generated column', adbin::text, NULL
            FROM pg_attrdef JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum) WHERE attgenerated = 's'
            UNION ALL
            SELECT partrelid, 0, 'partition key', partexprs::text, partattrs::int2[] FROM pg_partitioned_table),

        -- The commands must run in the order of the steps. Partitions are named one by one, in place of their parent.
        remedy (step, class, object, part, title, command) AS (
            SELECT 1, tableoid, oid, 0, format('index %s', oid::regclass), format('REINDEX INDEX %s;', oid::regclass)
            FROM pg_class WHERE relkind = 'i'
            UNION ALL
            SELECT 2, k.tableoid, k.oid, 0, format('constraint %I on %s', conname, conrelid::regclass),
                   format('SELECT * FROM ONLY %s WHERE NOT (%s);', conrelid::regclass, pg_get_expr(conbin, conrelid))
            FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid
            WHERE contype = 'c' AND c.relkind <> 'p' AND k.oid IN (SELECT object FROM reached)
            UNION ALL
            SELECT 2, tableoid, oid, 0, format('constraint %I on domain %s', conname, contypid::regtype),
                   format('ALTER DOMAIN %s VALIDATE CONSTRAINT %I;', contypid::regtype, conname)
            FROM pg_constraint WHERE contype = 'c' AND contypid <> 0
            UNION ALL
            SELECT 3, c.tableoid, c.oid, part, concat_ws(' ', kind, quote_ident(a.attname), 'of', c.oid::regclass),
                   format('UPDATE %s%s SET %s;', CASE WHEN part > 0 THEN 'ONLY ' END, c.oid::regclass, coalesce((
                       SELECT format('%I = %1$I', attname)
                       FROM pg_attribute
                       WHERE attrelid = c.oid
                         AND (tree LIKE format('%%:varattno %s %%', attnum) OR attnum = ANY (plain_columns))
                       ORDER BY attidentity, attnum LIMIT 1), quote_ident(a.attname) || ' = DEFAULT'))
            FROM computed JOIN pg_class c ON c.oid = relation
                 LEFT JOIN pg_attribute a ON (a.attrelid, a.attnum) = (relation, part)
            WHERE part = 0 OR c.relkind <> 'p'
            UNION ALL
            SELECT 4, tableoid, oid, 0, format('materialized view %s', oid::regclass),
                   format('REFRESH MATERIALIZED VIEW %s;', oid::regclass)
            FROM pg_class WHERE relkind = 'm' AND relispopulated
            UNION ALL
            SELECT 5, tableoid, oid, 0, format('statistics object %s.%I', stxnamespace::regnamespace, stxname),
                   format('ANALYZE %s;', stxrelid::regclass)
            FROM pg_statistic_ext)

        SELECT title, command, class = 'pg_constraint'::regclass AS is_check, bool_or(is_certain) AS is_certain,
               string_agg(DISTINCT cause::regproc::text, ', ') AS causes
        FROM remedy JOIN reached USING (class, object, part)
        GROUP BY step, class, object, part, title, command
        ORDER BY step, object, part
    LOOP
        RAISE WARNING '% % on results that have changed', stale.title,
                      CASE WHEN stale.is_certain THEN 'depends' ELSE 'may depend' END
            USING DETAIL = format('The results are those of %s.', stale.causes),
                  HINT = format('%s: %s', CASE WHEN stale.is_check THEN 'Correct the rows that fail it, or no dump of '
                                          'them can be restored. To find them, run' ELSE 'Run' END, stale.command);
    END LOOP;
    PERFORM set_config('search_path', script_path, true), set_config('jit', script_jit, true);
END
$$;
