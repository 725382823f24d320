-- Makes the table part (name, shape) from a table as a spreadsheet saves it. The file comes on standard input, in
-- base64 so that COPY leaves its bytes alone.
\set SHOW_CONTEXT never
CREATE TEMP TABLE upload (content text);
\copy upload FROM pstdin
CREATE TABLE part (name text, shape region);

CREATE FUNCTION pg_temp.decoded(bytes bytea) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN ltrim(convert_from(bytes, 'UTF8'), U&'\FEFF');
EXCEPTION WHEN character_not_in_repertoire THEN
    RETURN convert_from(bytes, 'WIN1252');
END $$;

CREATE FUNCTION pg_temp.is_shape(field text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN field::region IS NOT NULL;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    RETURN false;
END $$;

-- A shape that cannot be read is still no heading.
CREATE FUNCTION pg_temp.looks_like_shape(field text) RETURNS boolean
    RETURN field ~ '\( *[-.0-9]+ |[<>≤≥{]|^[0-9A-Fa-f]{18}';

-- A comma or semicolon does not divide within quotes, within the parentheses of a line without quotes, or after an SRID.
CREATE FUNCTION pg_temp.fields(line text, divider text) RETURNS text[] RETURN ARRAY(
    WITH piece AS (
        SELECT piece, place, divider = E'\t' OR piece !~* '^ *SRID=\d+$' AND
               sum(length(piece) - length(replace(piece, '"', ''))) OVER so_far % 2 = 0 AND
               (line ~ '"' OR sum(length(replace(piece, ')', '')) - length(replace(piece, '(', ''))) OVER so_far <= 0) AS ends
        FROM string_to_table(line, divider) WITH ORDINALITY t (piece, place) WINDOW so_far AS (ORDER BY place)),
    field AS (
        SELECT btrim(string_agg(piece, divider ORDER BY place), U&' \00A0') AS field, number
        FROM (SELECT *, sum(ends::int) OVER (ORDER BY place) - ends::int AS number FROM piece) numbered GROUP BY number)
    SELECT CASE WHEN field LIKE '"%"' THEN replace(substr(field, 2, length(field) - 2), '""', '"') ELSE field END
    FROM field ORDER BY number);

CREATE TEMP TABLE line AS
SELECT line, number
FROM upload, regexp_split_to_table(pg_temp.decoded(decode(content, 'base64')), '\r\n?|\n') WITH ORDINALITY t (line, number)
WHERE line ~ U&'[^\0009\00A0 ,;]';

-- The divider and the column of the shapes are those that serve most of the first lines.
CREATE TEMP TABLE layout AS
SELECT divider, place::int AS shape_place, min(number) AS first_number
FROM (SELECT * FROM line ORDER BY number LIMIT 20) sample, unnest(ARRAY[E'\t', ';', ',']) divider,
     unnest(pg_temp.fields(line, divider)) WITH ORDINALITY f (field, place), pg_temp.is_shape(field) is_shape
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
    FROM line, unnest(pg_temp.fields(line, shapes.divider)) WITH ORDINALITY f (field, place)
    WHERE place <> shapes.shape_place AND (number = shapes.first_number OR number < shapes.first_number AND field ILIKE 'name')
    ORDER BY number, field ~ '^[-0-9., ]*$', place LIMIT 1;

    FOR item IN SELECT number, coalesce(fields[name_place], 'line ' || number) AS name, fields[shapes.shape_place] AS shape
                FROM line, pg_temp.fields(line, shapes.divider) fields WHERE number >= shapes.first_number ORDER BY number
    LOOP
        BEGIN
            INSERT INTO part VALUES (item.name, coalesce(item.shape, '')::region);
        EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
            GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL, hint = PG_EXCEPTION_HINT;
            RAISE 'line % (%): %', item.number, item.name, SQLERRM USING DETAIL = concat_ws(' ', detail, hint);
        END;
    END LOOP;
END $$;
