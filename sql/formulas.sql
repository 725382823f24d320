-- Formulas with roots, quotients and absolute values. Each area is from mathematics.
\pset format unaligned
\pset tuples_only on
SELECT formula, near(area(r), wanted), faces, holes, edges
FROM (VALUES
    ('|x| + 2|y| <= 3', 9),
    ('||x| - 2| + |y| <= 1', 4),
    ('|x - |y|| <= 1 && |y| <= 2', 8),
    ('|x||y| <= 1 and max(|x|, |y|) <= 2', 4 + 4 * ln(4)),
    ('min(x^2 + y^2, (x - 3)^2 + y^2, (x - 6)^2 + y^2) <= 1', 3 * pi()),
    ('abs(sqrt(x^2 + y^2) - 3) <= 1', 12 * pi()),
    ('0 <= y <= sqrt(3 - x^2)', 1.5 * pi()),
    ('-sqrt(2 - (x - 0.1)^2) <= y - 0.3 <= 0', pi()),
    ('sqrt(x) + sqrt(y) <= 1', 1 / 6.0),
    ('sqrt(|x|) + sqrt(|y|) <= 1', 2 / 3.0),
    ('0 <= y <= x^1.5 and x <= 1', 0.4),
    ('0 <= y <= sqrt(sqrt(x)) and x <= 1', 0.8),
    ('sqrt((x - 1)^2 + y^2) + sqrt((x + 1)^2 + y^2) <= 3', pi() * 1.5 * sqrt(1.25)),
    ('sqrt(x^2 + y^2) <= 1 + x / 2', pi() / 0.75 ^ 1.5),
    ('0 <= y <= 1 / (1 + x^2) and |x| <= 1', pi() / 2),
    ('1 / x + 1 / y >= 1 and 2 <= y <= 3 and x >= 0', 1 + ln(2)),
    ('x^-2 >= 1 and y^-2 >= 4', 2),
    ('0 <= y <= 1 / sqrt(x) and 1 <= x <= 4', 2),
    ('0 <= y <= sqrt(1 / x) and 1 <= x <= 4', 2),
    ('0 <= y <= min(x, 1 / x) and x <= 2', 0.5 + ln(2)),
    ('sqrt(x^2) <= x and x^2 + y^2 <= 1', pi() / 2),
    ('x / |x| >= 1 and x^2 + y^2 <= 1', pi() / 2),
    ('!(sqrt(x) >= 0) and x^2 + y^2 <= 1', pi() / 2),
    ('x^2 + y^2 <= 4 xor x^2 + y^2 <= 1 || (x - 5)^2 + y^2 <= 1', 4 * pi()),
    ('0 <= x <= 2cos(pi / 3) and sin(pi) <= y <= tan(radians(45))', 1),
    ('0 <= x <= log10(1000) and 0 <= y <= pow(8, 1 / 3) ln(exp(2))', 12)
) formulas (formula, wanted), CAST(formula AS region) r, region_stats(r);

-- Round angles give exact corners.
SELECT region_to_wkt('0 <= x <= cos(pi / 3) and sin(pi) <= y <= 1');

SELECT refusals('%L::region', 'x >= 0 xnor y >= 0', '0 <= xand x <= 1', 'xmax(1, 2) <= y', 'y <= sin(x)', 'y <= log(2)',
    'y <= ln(0)', 'y <= tan(pi / 2)', 'y <= exp(1e9)', 'y <= x^sqrt(2)', 'y <= 1/xy', '|2|x| - 1| <= y', 'min(x) <= 1',
    'y <= 1 / (x - x)', 'sqrt(x^2 + y^2) <= x^9', '(0.5, 0.5)', '(0,0),(1,1)', '<(0,0),1>');

-- As Desmos, Wolfram and numpy write them.
SELECT formula, near(area(formula::region), wanted)
FROM (VALUES
    ('x^{\frac{2}{3}}+\sqrt[3]{y^{2}}\le4', 24 * pi()),
    ('{x}^{2}+\dfrac{y^2}{9} \leqslant 1', 3 * pi()),
    ('\left|\left|x\right|-2\right|+2\left|y\right|\lt1', 2),
    ('x^{2}+y^{2}\le4\ \left\{x>0,y>0\right\}\left\{x^{2}+y^{2}\ge1\right\}', 2.25 * pi()),
    ('\[ 0 \le y \le 2\frac{x}{3} \le 2 \]', 3),
    ('0\le y\le x\sqrt{1-x^{2}}\left\{x>0\right\}', 1 / 3.0),
    ('CubeRoot[x]^2 + Surd[y, 3]^2 <= 1', 3 * pi() / 8),
    ('Norm[{x, 2 y}] <= 2 || Norm[{x - 9, y}, 1] <= 1 || Norm[{x, y - 9}, Infinity] <= 1', 2 * pi() + 6),
    ('0 <= x <= Cos[60 Degree] && 0 <= y <= Log[2]', ln(2) / 2),
    ('np.linalg.norm([x, y], ord=0.5) <= np.log(3)', 2 * ln(3) ^ 2 / 3),
    ('(x**2 + y**2 <= 1) | (np.hypot(x - 3, y) <= 1) & (y > 0)', 1.5 * pi()),
    ('not (abs(x) > 1) | (abs(y) > 2)', 8),
    ('np.hypot(x, y, 1) <= 2', 3 * pi()),
    ('0 <= y <= np.deg2rad(x) <= 1', 90 / pi())
) formulas (formula, wanted);

-- An error quotes the text as it was given. Only a transcendental function is called not algebraic.
SELECT refusals('%L::region', 'y\le\left(x\right]', 'y\le\tau', 'y\le2\frac{1}{2}', 'y\le\frac{1}', 'y <= sqrt[3]{x}',
    'x\ne y', '0 < y²^2 < 1', 'x < 1 | y < 1', 'y <= 2^x', 'y <= x^0.123', 'y <= x^(1/17)', 'y <= (-1)^0.25', '{x: 1}');

-- Nested cases are shared, and a sum of many is refused at the limit.
SELECT area((repeat('abs(', 20) || 'x' || repeat(') - 1', 20) || ' <= 0 and |y| <= 1')::region);
SELECT near(area(('max(' || string_agg(format('x cos(%s pi / 30) + y sin(%1$s pi / 30)', i), ', ') || ') <= 1')::region), 60 * tan(pi() / 60))
FROM generate_series(1, 60) i;
SELECT split_part(refusal(format('%L::region', string_agg(format('|x - %s y|', 2 ^ i), ' + ') || ' <= 1')), E'\n', 1) FROM generate_series(1, 30) i;
SELECT split_part(refusal(format('%L::region', repeat('abs(', 70) || 'x' || repeat(') - 1', 70) || ' <= 0')), E'\n', 1);

-- Only a curve of degree above 10 needs format 3, and neither form is read under another number.
SELECT name, substring(r::text FROM '^REGION/. [A-Z]+'), get_byte(region_send(r), 0), r::text::region = r,
       region_from_binary(region_send(r)) = r
FROM CAST('x^14 + y^14 <= 1' AS region) high,
     LATERAL (VALUES ('degree 10', 'x^10 + y^10 <= 1'), ('degree 14', high), ('turned', rotate(high, 1)),
                     ('sheared', region_affine(rotate(high, 1), 1, 0.3, 0, 1, 0, 0)),
                     ('cut away', high * rect(0, 0, 0.5, 0.5))) shapes (name, r);
SELECT refusal($$replace('x^14 + y^14 <= 1'::region::text, 'REGION/3', 'REGION/1')::region$$);
SELECT refusal($$region_from_binary(set_byte(region_send('x^14 + y^14 <= 1'), 0, 1))$$);
SELECT refusal($$region_from_binary(set_byte(region_send(rect(0, 0, 1, 1)), 0, 3))$$);

-- A part by formula.
SELECT near(area(region_where(rect(0, 0, 4, 4), 'y >= x^2 / 4')), 32 / 3.0), region_srid(region_where(shape, 'x <= 1')),
       isempty(region_where('empty', 'x <= 0')), near(area(region_where(~rect(0, 0, 9, 9), 'x^2 + y^2 <= 1')), 0.75 * pi())
FROM sample WHERE name = 'frame';

-- Equations have no false branch, and end where they are undefined.
SELECT curves, string_agg(round(area(cell)::numeric, 9)::text, ' ' ORDER BY area(cell))
FROM (VALUES (ARRAY['|x| + |y| = 1'], NULL::box), (ARRAY['y = sqrt(2 - x^2)', '|y| + max(|x| - 2, 0) = 0'], NULL),
             (ARRAY['y = sqrt(x)', 'x = 0'], '(-1,-1),(1,1)'), (ARRAY['y = 1 / x'], '(-2,-2),(2,2)'),
             (ARRAY['y = |x| / 3'], '(-1,-1),(1,1)'), (ARRAY['sqrt(x^2 + y^2) = 1 + x / 2'], NULL),
             (ARRAY['y^2 sqrt(x + 2) + y^2 = 0'], '(-1,-1),(1,1)'), (ARRAY['sqrt(|x|) + sqrt(|y|) = 1'], NULL)) equations (curves, clip),
     region_cells(curves, clip)
WHERE region_is_bounded(cell) GROUP BY curves ORDER BY curves;
-- The norm of the last but one is zero along x = y^3, where only two complex conjugates are.
SELECT curve, string_agg(round(area(cell)::numeric, 9)::text, ' ' ORDER BY area(cell))
FROM unnest(ARRAY['x^{2/3}+y^{2/3}=1', 'y = x^0.25 + x^0.5 - 1', 'y = cbrt(x) / 2', 'cbrt(x)^2 + y cbrt(x) + y^2 = 0',
                  'cbrt(x)^2 - y cbrt(x) - 2y^2 = 0']) curve,
     region_cells(ARRAY[curve, 'x = 0'], '(-1,-1),(1,1)')
WHERE region_is_bounded(cell) GROUP BY curve ORDER BY curve;
SELECT refusals('region_cells(ARRAY[%L])', 'y = |x|', '|x| = x', 'cbrt(x^3) = x');
