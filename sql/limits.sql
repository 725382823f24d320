-- Past a limit comes an error of class 54, before memory runs out.
\pset format unaligned
SET tisets.work_mem = '32MB';

SELECT name || E'\n  ' || refusal(expression) FROM (VALUES
    ('degree', $$ region_from_formula('(x+y+1)^100000 <= 0') $$),
    ('roots', $$ region_from_formula('x^(1/7) + y^(1/5) + (x + y)^(1/3) + (x - y)^(1/11) <= 1') $$),
    ('commands', $$ repeat('\frac{', 100000)::region $$),
    ('restrictions', $$ repeat('x<1\{', 100000)::region $$),
    ('coefficient', $$ region_from_formula('x <= 1e999999999') $$),
    ('number', $$ region_from_wkt('POLYGON((0 0, 1e999999999 0, 0 1, 0 0))') $$),
    ('coordinate', $$ region_disc('(1e101,0)', 1) $$),
    ('brackets', $$ repeat('(', 200000)::region $$),
    ('collections', $$ repeat('GEOMETRYCOLLECTION(', 200000)::region $$),
    ('JSON', $$ ('{"a":' || repeat('[', 200000))::region $$),
    ('WKB collections', $$ repeat('010700000001000000', 200000)::region $$),
    ('rings', $$ region_from_wkb('\x010300000000943577') $$),
    ('tolerance', $$ region_flatten(region_disc('(0,0)', 1), 1e-300) $$),
    ('vertices', $$ region_flatten(region_disc('(0,0)', 1), 1.5e-14) $$),
    ('grid', $$ region_snap(rect(0, 0, 1, 1), 1e-300) $$)) t (name, expression);

-- A label stays text: it adds no tag to the picture, and reads back as it was given.
WITH labelled (label) AS (VALUES ('</title><script>alert(1)</script>'), ('"/><a href=''x''>'), (']]><!-- &lt; &'))
SELECT replace(replace(replace(substring(svg FROM '<title>([^<>]*)</title>'), '&lt;', '<'), '&gt;', '>'), '&amp;', '&') = label AS kept,
       regexp_replace(svg, '[^<]', '', 'g') = (SELECT regexp_replace(region_plot(rect(0, 0, 1, 1), 'a'), '[^<]', '', 'g')) AS same_tags
FROM labelled, LATERAL (SELECT region_plot(rect(0, 0, 1, 1), l) FROM (VALUES (label)) v (l)) p (svg);
