-- Sets whose boundary has no end. Each expected value follows from the formulas by hand.
\pset format unaligned
\pset tuples_only on

-- A value keeps only the factors that it needs, and is ordinary once its boundary is bounded.
SELECT r FROM unnest(ARRAY['2x <= 3'::region, 'y >= x^2 and y >= -5', 'x*y >= 1 and x >= 0', 'x <= 0 or y <= 0',
    ~'y >= 2x'::region, 'SRID=7;x >= 0'::region + rect(1, 1, 2, 2), 'x >= 0'::region + rect(-1, 0, 1, 1),
    'x >= 0'::region * 'y >= 0' * 'x + 2y <= 2' * rect(0, 0, 1, 0.25), 'x >= 1'::region # 'x <= 1',
    'x >= 1'::region * 'x <= 1', region_where('plane', 'y <= 0')]) r;
SELECT near(area('y >= x^2'::region * 'y <= x + 2'), 4.5), near(area(~('y <= x^2'::region + 'y >= 4')), 32 / 3.0),
       near(area('x*y >= 1'::region * 'x + y <= 2.5' * 'x >= 0'), 15 / 8.0 - 2 * ln(2)),
       near(area(region_disc('(0,0)', 2) - 'y >= 1'), 8 * pi() / 3 + sqrt(3));

-- A short decimal moves a formula exactly, and a turn can be undone.
SELECT translate('y >= 0'::region, 5, 0.1), scale('y >= x^2'::region, 3, -1), rotate('y >= x^3'::region, pi() / 2),
       rotate(rotate('y >= x^2'::region, 0.7, '(3,1)'), -0.7, '(3,1)'),
       rotate(rotate(rotate('y >= 1'::region, pi() / 3), pi() / 3), pi() / 3);
SELECT region_affine('x >= 0', 0.1, 0.2, 0.3, 0.4, 0, 0);
SELECT refusal($$region_affine('x >= 0', 0.1, 0.3, 0.3, 0.9, 0, 0)$$);

-- Parallels, asymptotes and tangents outlast a chain of moves, and the values stay short.
WITH RECURSIVE chain (step, low, high, branch, bowl) AS (
    SELECT 0, 'y <= 0'::region, 'y >= 1e-9'::region, 'x*y >= 1 and x >= 0'::region, 'y >= x^2'::region
    UNION ALL
    SELECT step + 1, m[1], m[2], m[3], m[4] FROM chain, LATERAL (
        SELECT array_agg(translate(scale(rotate(r, step + 0.1), 1 + sin(step) / 9, 1), cos(step), 0.3) ORDER BY n) m
        FROM unnest(ARRAY[low, high, branch, bowl]) WITH ORDINALITY u (r, n)) moved WHERE step < 60)
SELECT bool_or(low && high), bool_or(low && branch), bool_and(low -|- bowl), max(length(bowl::text)) < 800 FROM chain;
WITH RECURSIVE chain (step, r) AS (
    SELECT 0, 'y >= x^2'::region
    UNION ALL SELECT step + 1, r + format('y >= x^2 - %s', step)::region - rect(0, 5, 1, 6) + rect(0, 5, 1, 6)
    FROM chain WHERE step < 50)
SELECT r FROM chain WHERE step = 50;

-- Predicates, as && &&& -|- @> ~=.
SELECT a, b, concat((r && s)::int, (r &&& s)::int, (r -|- s)::int, (r @> s)::int, (r ~= s)::int)
FROM (VALUES ('x >= 0 and y >= 0', 'x <= 0 and y <= 0'), ('3x + 7y >= 1', '3x + 7y <= 1'), ('y >= 1', 'y <= 1e-30 x'),
             ('y >= 1/(1 + x^2)', 'y <= 0'), ('x^3 >= y^2', 'x <= 0'), ('x^2 (x - 1) >= y^2', 'x <= 0'),
             ('y >= 0', 'y >= x^4'), ('|y| <= x', 'x >= y and x >= -y'), ('y >= 0', 'x^2 + (y + 1)^2 <= 1'),
             ('x^2 + y^2 >= 1', 'x >= 1'), ('x >= 0', 'empty'), ('plane', 'x >= 0')) v (a, b),
     LATERAL (SELECT a::region r, b::region s) values;
-- A patch can make the only contact, or take it away.
SELECT ('y >= 1'::region + rect(0, 0, 1, 2)) -|- 'y <= 0', ('y >= x^2'::region - rect(-1, -1, 1, 0.5)) && 'y <= 0';
-- Where the patch meets the rule there is no boundary.
SELECT ('y >= x^2'::region + region_disc('(1,1)', 1)) @> point(1, 1),
       ('y >= x^2'::region - region_disc('(1,1)', 1)) @> point(1, 1), 'y >= x^2'::region @> point(3, 9),
       rotate('y >= x^5'::region, 1) @> point(-1e30, 1e30);
-- Drawn in a large box, the line has a straight angle on an edge of the patch.
SELECT (region_stats(r * rect(-1000, -1000, 1000, 1000))).cells = (region_stats(r * rect(-20, -20, 20, 20))).cells
FROM scale('0.3y >= 0.469x + 1'::region - 'x^4 + 12y^4 <= 81' + rect(-2, -1, 0, 1) + rect(-4, -3, -2, -1),
           1, 2.4555689332771, '(4.671875,0.734375)') r;

-- Boxes, counts and areas.
SELECT f, box(r), region_stats(r), replace(refusal(format('1 / (area(%L::region) = ''Infinity'')::int', r)), E'\n', '')
FROM unnest(ARRAY['y >= x^2 + 0.1', 'x*y >= 1 and x >= 0', 'x*y*(x - y) >= 0', '0 <= y <= 1 / x', 'x >= 1 and 0 <= y <= x^-2',
                  'x >= 1 and 0 <= y^2 <= x^-3', 'x^3 - x >= y^2', 'x >= 0 and (x - 2)^2 + y^2 >= 1']) f, LATERAL (SELECT f::region r) s;
SELECT box('x >= 0 and y >= 0'::region + rect(-2, 1, 1, 3)), box('y >= |x|'::region - rect(-9, -1, 9, 2)),
       (SELECT region_extent(r) FROM unnest(ARRAY['y >= x^2 and x >= 0'::region, rect(-1, -2, 0, 0)]) r);
-- Its asymptotes are upright to within rounding, so it turns back at 1e16.
SELECT (region_stats(rotate('x^2 - y^2 - x >= 1'::region, pi() / 4))).faces;

-- Distances.
SELECT near('y >= x^2'::region <-> point(3, 0), sqrt(5)),
       near(1e30 * ('x >= 1e-30'::region <-> point(0, 0)), 1), near('3x + 4y >= 5e12'::region <-> rect(-1, -1, 0, 0), 1e12),
       near(region_distance(region_disc('(0,0)', 1), 'x + y >= 2'), sqrt(2) - 1),
       near(region_distance('y >= x^2'::region, 'LINESTRING(-5 -1, 5 -1)'), 1), 'x >= 0'::region <-> 'empty'::region,
       'x >= 0'::region <-> (~region_disc('(0,0)', 1)), near((region_closest_points('y >= 2', 'POLYGON((0 0, 2 0, 1 1, 0 0))'))[0] <-> point(1, 2), 0),
       region_closest_points('x >= 1 and y >= 2', 'x <= 1 and y <= 2');
SELECT refusal($$'x >= 1'::region <-> 'x <= 0'::region$$);
SELECT inside, round(length::numeric, 9) FROM region_clip('y >= x^2', 'LINESTRING(-3 4, 5 4)');

-- Many half-planes: tangents of a circle, of a parabola, and their complements.
CREATE TEMP TABLE tangent AS
SELECT format('%s x + %s y <= 1', cos(k * 2 * pi() / 1000), sin(k * 2 * pi() / 1000))::region of_circle,
       format('y >= %s x - %s', 2 * (k - 500), (k - 500)^2)::region of_parabola
FROM generate_series(0, 999) k ORDER BY k * 389 % 1000;
SELECT near(area(region_intersection(of_circle)), 1000 * tan(pi() / 1000)),
       near(area(~region_union(~of_circle)), 1000 * tan(pi() / 1000)) FROM tangent;
-- Each tangent leaves out 1/12 under the parabola, between two whole x.
SELECT near(area(r * 'y <= x^2 and |x| <= 100'), 200 / 12.0, 1e-9), r @> 'y >= x^2'::region, box(r), (region_stats(r)).faces,
       r::text::region = r, rotate(r, 1) @> rotate('y >= x^2'::region, 1) FROM (SELECT region_intersection(of_parabola) r FROM tangent) s;
-- Stairs have few curves far out; the rest goes into the patch.
SELECT split_part(r::text, ' XOR', 1), area(r * rect(0, 0, 100, 100))
FROM (SELECT region_union(format('x >= %s and y >= %s', k, 100 - k)::region) r FROM generate_series(0, 100) k) s;
SELECT refusal($$region_union(format('%s <= x <= %s.5', k, k)::region) FROM generate_series(1, 129) k$$);
SELECT refusals('%s', $$rotate('y >= x^16'::region, 1) * rect(-1, -1, 1, 1)$$, $$'y >= 1'::region # 'y <= 1e-400 x'$$,
                $$'SRID=1;x >= 0'::region + 'SRID=2;y >= 0'$$);

-- Every function that takes a region works on one with no end, or refuses it with a hint.
SELECT outcome, string_agg(DISTINCT name, ' ' ORDER BY name) FROM (
    SELECT proname::text COLLATE "C" AS name, replace(refusal(format('count(*) FROM (SELECT %s(%s)%s OFFSET 0) s (a) WHERE a IS NULL', proname,
        (SELECT string_agg(CASE type WHEN 'region'::regtype THEN $$'y >= x^2'::region$$ WHEN 'region[]'::regtype THEN $$'{y >= x^2}'::region[]$$
                           WHEN 'point'::regtype THEN 'point(1, 2)' WHEN 'box'::regtype THEN $$box '(0,0),(1,1)'$$
                           WHEN 'boolean'::regtype THEN 'true' WHEN 'float8'::regtype THEN (n * n) || '::float8'
                           WHEN 'integer'::regtype THEN '1' WHEN 'bigint'::regtype THEN '1::bigint'
                           ELSE format('%L::%s', CASE proname WHEN 'region_where' THEN 'x <= 1' WHEN 'region_to_wkb' THEN 'ndr'
                                                 ELSE 'LINESTRING(0 0, 1 2)' END, type::regtype) END, ', ' ORDER BY n)
         FROM unnest(proargtypes) WITH ORDINALITY u (type, n) WHERE n <= pronargs - pronargdefaults),
        CASE prokind WHEN 'w' THEN ' OVER ()' END)), E'\n', '') AS outcome
    FROM pg_proc WHERE proargtypes::oid[] && ARRAY['region'::regtype, 'region[]'::regtype]::oid[] AND 'internal'::regtype <> ALL (proargtypes)
        AND probin IS NOT NULL AND pronamespace = 'public'::regnamespace AND proname <> 'region_extent_add' OR prokind = 'a' AND proname LIKE 'region%') calls
GROUP BY outcome ORDER BY outcome COLLATE "C";

-- A picture shows what falls in the frame of the other rows.
SELECT substring(region_plot(r) FROM 'width="\d+" height="\d+"'), cardinality(string_to_array(region_plot(r), '<path')) - 1
FROM unnest(ARRAY['y >= x'::region, 'x >= 9', rect(0, 0, 2, 1)]) r;

-- An index finds what a scan does.
CREATE TEMP TABLE mixed AS
SELECT k, CASE k % 10 WHEN 0 THEN format('y >= x + %s', k / 10)::region WHEN 1 THEN format('y <= -(x - %s)^2', k)::region
                      ELSE region_disc(point(k % 37, k % 23), 1 + k % 3) END r FROM generate_series(1, 300) k;
CREATE INDEX ON mixed USING gist (r);
ANALYZE mixed;
CREATE TEMP VIEW found AS
SELECT q, ARRAY(SELECT k FROM mixed WHERE r && q ORDER BY k) meets, ARRAY(SELECT k FROM mixed WHERE r <@ q ORDER BY k) inside,
       ARRAY(SELECT k FROM mixed WHERE r @> q ORDER BY k) around, ARRAY(SELECT k FROM mixed WHERE r -|- q ORDER BY k) touching,
       ARRAY(SELECT k FROM mixed WHERE r ~= q ORDER BY k) same,
       ARRAY(SELECT k FROM mixed WHERE region_dwithin(r, point(40, -9), 9) ORDER BY k) near,
       ARRAY(SELECT round((r <-> point(50, 3))::numeric, 9) FROM mixed ORDER BY r <-> point(50, 3) LIMIT 9) nearest
FROM unnest(ARRAY['y >= x + 7'::region, 'y >= 0', rect(3, 20, 4, 21)]) q;
SET enable_indexscan = off; SET enable_bitmapscan = off;
CREATE TEMP TABLE scanned AS TABLE found;
RESET enable_indexscan; RESET enable_bitmapscan; SET enable_seqscan = off;
SELECT cardinality(meets), cardinality(inside), cardinality(around), cardinality(touching), same FROM (TABLE found INTERSECT TABLE scanned) s ORDER BY 1;
RESET enable_seqscan;
SELECT count(*) FROM mixed WHERE region_dwithin(r, 'x + y <= -1000', 0) AND region_is_bounded(r) IS NOT NULL AND k % 10 > 1;

-- Forged text and bytes.
SELECT refusals('%L::region', VARIADIC ARRAY(SELECT 'REGION/3 FACTORS' || rest FROM unnest(ARRAY[
    '(x*y) WHERE(+1)', '(2*x) WHERE(+1)', '(x^2 - y) WHERE(+1)', '(y^2 - x, y^2 - x) WHERE(+1 -2)', '(x) WHERE(+2)', '(x) WHERE()',
    '(1) WHERE(+1)', '(x + x) WHERE(+1)', '(y^17 - x) WHERE(+1)', '(x AT(1 2 0, 2 4 0)) WHERE(+1)', '(x AT(1/0 0 0, 0 1 0)) WHERE(+1)',
    '(x, x + 1) WHERE(+1 +2)', '(x, y, x + y - 1) WHERE(+1 +2 -3)', '(x) WHERE(+1) XOR PLANE',
    '(x) WHERE(+1) XOR REGION/3 FACTORS(y) WHERE(+1)', '(x) WHERE(+1) XOR REGION/1 VERTICES(0 0, 1 1) EDGES(1 2 +)']) rest));
SELECT region_validate(r), area(r * rect(0, 0, 9, 9)) < 1 FROM (SELECT 'REGION/3 FACTORS(x^2 + y^2 - 1) WHERE(-1)'::region r) s;
SELECT refusal(format('region_from_binary(%L)', set_byte(region_send('x >= 0'::region), place, byte)))
FROM (VALUES (0, 2), (1, 32), (18, 9), (25, 0)) v (place, byte);
