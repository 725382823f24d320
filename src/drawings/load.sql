-- Autovacuum never sees a temporary table, and without statistics a join may be planned as a loop within a loop.
ANALYZE pg_temp.drawing_shapes;
CREATE TEMP TABLE drawing_rows (
    file int, place int, shape region, loose_end point, gap float8, cut_group int, is_cut boolean) ON COMMIT DROP;
CREATE INDEX ON pg_temp.drawing_rows (file);

-- Makes the rows of each file from its shapes. An error names the file, and undoes the whole load.
DO $$
DECLARE
    sheet record;
    piece record;
    detail text;
    outside region;
    is_rectangle boolean;
    holds_all boolean; -- NULL if there is no other row
    rectangle_share CONSTANT float8 := 0.99; -- of its box; the corners may be rounded
    plate_share CONSTANT float8 := 0.75; -- what drilled holes leave of a plate, at least
BEGIN
    FOR sheet IN SELECT * FROM pg_temp.drawing_files ORDER BY number LOOP
        BEGIN
            INSERT INTO pg_temp.drawing_rows (file, place, shape)
            SELECT file, place, CASE WHEN clips IS NULL THEN whole
                ELSE whole * (SELECT region_intersection(region_from_svg(clip)) FROM unnest(clips) clip) END
            FROM pg_temp.drawing_shapes,
                 region_affine(region_from_svg(data, rule), map[1], map[2], map[3], map[4], map[5], map[6]) whole
            WHERE file = sheet.number AND rule IS NOT NULL;

            WITH found AS (
                SELECT places[source] AS place, places[1] AS first_place, part, loose_end, gap, cut_group, role
                FROM (SELECT array_agg(data ORDER BY place) AS lines, array_agg(place ORDER BY place) AS places,
                             cut_group, role
                      FROM pg_temp.drawing_shapes WHERE file = sheet.number AND rule IS NULL
                      GROUP BY cut_group, role) outlines,
                     region_parts(lines, CASE role WHEN 'boundary' THEN sheet.own_tolerance ELSE sheet.tolerance END,
                                  evenodd => role <> 'cut'))
            INSERT INTO pg_temp.drawing_rows
            SELECT sheet.number, place, part, loose_end, gap, cut_group, role = 'cut'
            FROM found WHERE role <> 'hatch' OR part IS NULL
            UNION ALL
            SELECT sheet.number, first_place, region_union(part), NULL, NULL, NULL, false
            FROM found WHERE role = 'hatch' AND part IS NOT NULL GROUP BY first_place;
        EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
            GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
            RAISE '%: %', sheet.name, concat_ws('. ', SQLERRM, nullif(detail, '')) USING ERRCODE = SQLSTATE;
        END;

        SELECT count(*) AS count INTO piece FROM pg_temp.drawing_rows WHERE file = sheet.number AND isempty(shape);
        IF piece.count > 0 THEN
            RAISE WARNING '%: left out: filled shapes of no area (%)', sheet.name, piece.count;
        END IF;
        SELECT count(*) OVER () AS count, loose_end, gap INTO piece
        FROM pg_temp.drawing_rows WHERE file = sheet.number AND shape IS NULL ORDER BY gap, place LIMIT 1;
        IF FOUND THEN
            RAISE WARNING '%: left out: open lines (%); one ends at (%, %)%', sheet.name, piece.count,
                piece.loose_end[0]::float4, piece.loose_end[1]::float4,
                CASE WHEN piece.gap < 'Infinity' THEN format(', %s mm from another end', piece.gap::float4) ELSE '' END;
        END IF;
        SELECT sum(count) AS count INTO piece
        FROM (SELECT count(*) - (region_stats(region_union(shape))).faces AS count
              FROM pg_temp.drawing_rows
              WHERE file = sheet.number AND is_cut AND shape IS NOT NULL GROUP BY cut_group) groups;
        IF piece.count > 0 THEN
            RAISE WARNING '%: lines that cross or are shared cut further parts (%)', sheet.name, piece.count;
        END IF;

        -- A plate lies round its holes as a sheet lies round its parts. With no other row in it, it is suspect only if
        -- it is a rectangle whose holes are large or not round. A filled shape is so only if it is a rectangle.
        SELECT ctid, shape, is_cut INTO piece FROM pg_temp.drawing_rows
        WHERE file = sheet.number AND NOT isempty(shape) ORDER BY area(box(shape)) DESC, place LIMIT 1;
        IF FOUND AND sheet.may_have_frame THEN
            outside := (SELECT shape FROM region_faces(~ piece.shape) WHERE area(shape) = 'Infinity');
            is_rectangle := area(~ outside) >= rectangle_share * area(box(piece.shape));
            SELECT bool_and(NOT outside @> region_point_on_surface(shape)) INTO holds_all
            FROM pg_temp.drawing_rows WHERE file = sheet.number AND NOT isempty(shape) AND ctid <> piece.ctid;
            IF holds_all AND (piece.is_cut OR is_rectangle) OR holds_all IS NULL AND piece.is_cut AND is_rectangle AND (
                area(piece.shape) < plate_share * area(~ outside) OR
                EXISTS (SELECT FROM region_edges(piece.shape + outside) WHERE kind <> 'circle'))
            THEN
                RAISE WARNING '%: one outline lies round all others; if it is the sheet, pass --frame', sheet.name;
            END IF;
        END IF;
        IF NOT EXISTS (SELECT FROM pg_temp.drawing_rows WHERE file = sheet.number AND NOT isempty(shape)) THEN
            RAISE WARNING '%: it has no filled shape and no closed outline', sheet.name;
        END IF;
    END LOOP;
END $$;

-- A table that is appended to may have no column for the colour, and is not given one.
ANALYZE pg_temp.drawing_files, pg_temp.drawing_rows (file, place);
DO $$
DECLARE
    target regclass := (SELECT name FROM pg_temp.drawing_target);
    colour text := (SELECT ', colour' FROM pg_attribute
                    WHERE attrelid = target AND attname = 'colour' AND atttypid = 'text'::regtype);
BEGIN
    EXECUTE format('INSERT INTO %s (file, layer, id, shape%2$s) SELECT name, layer, id, shape%2$s
                    FROM pg_temp.drawing_rows JOIN pg_temp.drawing_shapes USING (file, place)
                    JOIN pg_temp.drawing_files ON number = file
                    WHERE NOT isempty(shape) ORDER BY file, place', target, colour);
END $$;
