-- The formats are frozen: see tests/fixtures/README.md.
\pset format unaligned

CREATE TEMP TABLE fixture (name text, area float8, faces int, holes int, junctions int, hash int,
                           text_form text, binary_form text, stored_form text);
\copy fixture FROM 'tests/fixtures/format1.tsv' (FORMAT csv, DELIMITER E'\t', HEADER)
\copy fixture FROM 'tests/fixtures/format2.tsv' (FORMAT csv, DELIMITER E'\t', HEADER)
\copy fixture FROM 'tests/fixtures/format3.tsv' (FORMAT csv, DELIMITER E'\t', HEADER)

-- What differs, for each row: nothing.
SELECT name, concat_ws(' ',
    CASE WHEN r::text <> text_form THEN 'text' END,
    CASE WHEN encode(region_send(r), 'hex') <> binary_form THEN 'binary' END,
    CASE WHEN region_from_binary(decode(binary_form, 'hex')) <> r THEN 'value' END,
    CASE WHEN region_hash(r) <> hash THEN 'hash' END,
    CASE WHEN area(r) <> f.area AND NOT near(area(r), f.area, 1e-14) THEN 'area' END,
    CASE WHEN (s.faces, s.holes, s.junctions) <> (f.faces, f.holes, f.junctions) THEN 'counts' END) AS differs
FROM fixture f, CAST(text_form AS region) r, region_stats(r) s;

-- B-tree indexes keep this order.
SELECT name FROM fixture ORDER BY text_form::region;
