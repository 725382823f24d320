-- Makes the rows of each file from its shapes. An error names the file, and undoes the whole load.
DO $$
DECLARE
    sheet record;
    piece record;
    detail text;
BEGIN
    FOR sheet IN SELECT * FROM pg_temp.drawing_files ORDER BY number LOOP
        BEGIN
            INSERT INTO pg_temp.drawing_rows (file, place, shape)
            SELECT file, place, region_affine(region_from_svg(data, rule), map[1], map[2], map[3], map[4], map[5], map[6])
            FROM pg_temp.drawing_shapes WHERE file = sheet.number AND rule IS NOT NULL;

            WITH found AS (
                SELECT places[source] AS place, role = 'hatch' AS is_hatch, places[1] AS first_place, part, loose_end, gap
                FROM (SELECT array_agg(data ORDER BY place) AS lines, array_agg(place ORDER BY place) AS places, role
                      FROM pg_temp.drawing_shapes WHERE file = sheet.number AND rule IS NULL
                      GROUP BY cut_group, role) outlines,
                     region_parts(lines, CASE role WHEN 'boundary' THEN sheet.own_tolerance ELSE sheet.tolerance END,
                                  evenodd => role <> 'cut'))
            INSERT INTO pg_temp.drawing_rows
            SELECT sheet.number, place, part, loose_end, gap FROM found WHERE NOT is_hatch OR part IS NULL
            UNION ALL
            SELECT sheet.number, first_place, region_union(part), NULL, NULL
            FROM found WHERE is_hatch AND part IS NOT NULL GROUP BY first_place;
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
              FROM pg_temp.drawing_rows JOIN pg_temp.drawing_shapes USING (file, place)
              WHERE file = sheet.number AND role = 'cut' AND shape IS NOT NULL GROUP BY cut_group) groups;
        IF piece.count > 0 THEN
            RAISE WARNING '%: lines that cross or are shared cut further parts (%)', sheet.name, piece.count;
        END IF;
        IF NOT EXISTS (SELECT FROM pg_temp.drawing_rows WHERE file = sheet.number AND NOT isempty(shape)) THEN
            RAISE WARNING '%: it has no filled shape and no closed outline', sheet.name;
        END IF;
    END LOOP;
END $$;
