-- Makes the table part (name, shape) from a table as a spreadsheet saves it. Its fields come on standard input from
-- demo_fields.py, once for each divider that the file may have.
\set SHOW_CONTEXT never
CREATE TEMP TABLE line (divider text, number int, fields text[]);
\copy line FROM pstdin (FORMAT csv, ENCODING 'UTF8')
CREATE TABLE part (name text, shape region);

CREATE FUNCTION pg_temp.is_shape(field text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN field::region IS NOT NULL;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    RETURN false;
END $$;

-- A shape that cannot be read is still no heading.
CREATE FUNCTION pg_temp.looks_like_shape(field text) RETURNS boolean
    RETURN field ~ '\(\s*[-.0-9]+\s|[<>≤≥{]|^[0-9A-Fa-f]{18}';

-- The divider and the column of the shapes are those that serve most of the first lines.
CREATE TEMP TABLE layout AS
SELECT divider, place::int AS shape_place, min(number) AS first_number
FROM (SELECT *, row_number() OVER (PARTITION BY divider ORDER BY number) AS rank FROM line) numbered,
     unnest(CASE WHEN rank <= 20 THEN fields END) WITH ORDINALITY f (field, place), pg_temp.is_shape(field) is_shape
WHERE is_shape OR pg_temp.looks_like_shape(field)
GROUP BY divider, place ORDER BY count(*) FILTER (WHERE is_shape) DESC, count(*) DESC, place DESC, divider LIMIT 1;

DO $$
DECLARE
    shapes layout := (SELECT layout FROM layout);
    name_place int;
    item record;
    detail text;
    hint text;
BEGIN
    IF shapes IS NULL THEN
        RAISE 'the file has no shapes' USING HINT = 'One column must hold WKT, or another literal of type region.';
    END IF;
    -- The names are under the heading "name", or else in the first column of words, or else in the first.
    SELECT place INTO name_place
    FROM line, unnest(fields) WITH ORDINALITY f (field, place)
    WHERE divider = shapes.divider AND place <> shapes.shape_place
      AND (number = shapes.first_number OR number < shapes.first_number AND field ILIKE 'name')
    ORDER BY number, field ~ '^[-0-9., ]*$', place LIMIT 1;

    FOR item IN SELECT number, coalesce(fields[name_place], 'line ' || number) AS name, fields[shapes.shape_place] AS shape
                FROM line WHERE divider = shapes.divider AND number >= shapes.first_number ORDER BY number
    LOOP
        BEGIN
            INSERT INTO part VALUES (item.name, coalesce(item.shape, '')::region);
        EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
            GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL, hint = PG_EXCEPTION_HINT;
            RAISE 'line % (%): %', item.number, item.name, SQLERRM USING DETAIL = concat_ws(' ', detail, hint);
        END;
    END LOOP;
END $$;
