-- Text that has no form in UTF-8 is refused softly. The bytes 81 A0 are such text in each encoding that this runs in.
CREATE EXTENSION tisets;
DO $$
DECLARE
    feature text := '{"type":"Feature","properties":{"name":"%s"},"geometry":{"type":"Polygon","coordinates":[]}}';
    accent text := CASE getdatabaseencoding() WHEN 'WIN1252' THEN convert_from('\xe9', 'SQL_ASCII')
                                              WHEN 'SQL_ASCII' THEN convert_from('\xc3a9', 'SQL_ASCII') ELSE 'e' END;
    name text := repeat(accent, 5000);
BEGIN
    ASSERT pg_input_is_valid(format(feature, name), 'region');
    ASSERT (pg_input_error_info(format(feature, name || E'\x81\xa0'), 'region')).detail LIKE '%UTF-8%';
END $$;
