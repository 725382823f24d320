-- SVG path data in and out, and pictures.
\pset format unaligned

-- Each path means the same as its plain spelling.
SELECT path, region_from_svg(path) = region_from_svg(plain) AS same FROM (VALUES
    ('m1,1 2,0 0,2z', 'M 1 1 L 3 1 L 3 3 Z'),
    ('M1 1H3V3', 'M 1 1 L 3 1 L 3 3 Z'),
    ('M0-.5.5-.5+5e-1.5,Z', 'M 0 -0.5 L 0.5 -0.5 L 0.5 0.5 Z'),
    ('M9 9M0 0h1v1zl-1 0v-1zm5 5', 'M 0 0 L 1 0 L 1 1 Z M 0 0 L -1 0 L -1 -1 Z'),
    ('M0 0q1 1 2 0t2 0', 'M 0 0 Q 1 1 2 0 Q 3 -1 4 0 Z'),
    ('M0 0c0 1 1 1 1 0s1-1 1 0', 'M 0 0 C 0 1 1 1 1 0 C 1 -1 2 -1 2 0 Z'),
    ('M0 0Q1 1 2 0S3-1 0-2', 'M 0 0 Q 1 1 2 0 C 2 0 3 -1 0 -2 Z'),
    ('M0 0L1 0T1 1', 'M 0 0 L 1 0 L 1 1 Z'),
    ('M0 0a1 1 0 012 0', 'M 0 0 A 1 1 0 0 1 2 0 Z'),
    ('M0 0A-1-1 0 0 1 2 0', 'M 0 0 A 1 1 0 0 1 2 0 Z'),
    ('M0 0H1A0 1 0 0 1 1 1', 'M 0 0 L 1 0 L 1 1 Z'),
    ('M0 0l.1 1 .2-2-.3 1', 'M 0 0 L 0.1 1 L 0.3 -1 Z'),
    ('M.7 0l.1 1 .2-2-.30000000000000004 1', 'M 0.7 0 L 0.8 1 L 1 -1 Z'),
    (' none ', '')) pairs (path, plain);

SELECT area(region_from_svg('M0 0H3V3H0Z M1 1H2V2H1Z')) AS nonzero,
       area(region_from_svg('M0 0H3V3H0Z M1 1H2V2H1Z', 'evenodd')) AS evenodd;
SELECT large, sweep, near(area(r), CASE large WHEN 1 THEN 3 * pi() / 4 + 0.5 ELSE pi() / 4 - 0.5 END),
       r @> point '(0.6,0.6)' AS above_chord
FROM generate_series(0, 1) large, generate_series(0, 1) sweep,
     region_from_svg(format('M 1 0 A 1 1 0 %s %s 0 1', large, sweep)) r ORDER BY 1, 2;

\pset tuples_only
SELECT name, region_to_svg(shape) FROM sample WHERE name IN ('empty', 'frame', 'plate', 'quadratic');
SELECT region_to_svg(region_from_svg('M 0 0 C -1 1 2 1 1 0 Z'));

-- Only implicit curves are approximated; both fill rules read the same.
SELECT name, bool_and(near(area(region_from_svg(region_to_svg(r), fill)), area(r),
                           CASE WHEN name IN ('lemniscate', 'astroid') THEN 1e-5 ELSE 1e-13 END))
FROM sample, unnest(ARRAY['nonzero', 'evenodd']) fill,
     LATERAL (VALUES (shape), (rotate(shape, 2) * rect(-9, -9, 9, 0.25))) variants (r)
GROUP BY name ORDER BY name;

SELECT region_plot(shape, label) FROM (VALUES (rect(0, 0, 4, 2), E'<b> & \x01'), (NULL, 'none'), ('empty', 'none'),
                                              (~region_disc('(1,1)', 0.5), NULL)) rows (shape, label);
SELECT count(DISTINCT colour) FROM (SELECT region_plot(rect(i, 0, i + 1, 1)) FROM generate_series(1, 100) i) p (svg),
                                   regexp_matches(svg, '<path fill="(#\w{6})"', 'g') colour;
SELECT region_plot(NULL::region) IS NULL, region_plot('empty'::region) LIKE '<svg%</svg>_';

SELECT refusals('region_from_svg(%L)', '<path d="M0 0"/>', 'M 0 0 L 1', 'M 0 0 L 1,,1', 'M 0 0 X 1 1', 'M 0 0 H 1 Z 1',
    'M 0 0 A 1 1 0 2 0 1 1');
SELECT refusal($$region_to_svg('plane')$$);

-- Programs draw a whole circle as one arc that ends a rounding error short of its start.
SELECT gap, near(area(r), 2500 * pi()), near(area(rotate(r, 1)), 2500 * pi()), (region_stats(r)).faces
FROM unnest(ARRAY[1.5e-14, 1e-13, 1e-12, 1e-9]) gap,
     region_from_svg(format('M 150 100 A 50 50 0 1 1 150 %s Z', 100 - gap::float8)) r;

-- A picture rounds its points, and its shapes still fill the 760 pixels between the margins.
SELECT name, abs(greatest(width(b), height(b)) - 760) < 0.05 AS fits
FROM (VALUES ('thin ellipse', region_ellipse('(0,0)', 1, 5e-5, 0.95)), ('disc', region_disc('(1,2)', 0.3))) t (name, r),
     LATERAL (SELECT box(region_from_svg(substring(region_plot(s) FROM ' d="([^"]*)"'))) FROM (VALUES (r)) v (s)) p (b);

-- The two sides of a polynomial's cusp do not cross in path data, even where coordinates are coarse.
SELECT faces, holes, near(area(r), 3 * pi() * 25 / 8, 1e-6)
FROM translate(rotate('(x^2 + y^2 - 25)^3 + 675x^2 y^2 <= 0', 1.4362350848904213), -2195456, 3440640) astroid,
     region_from_svg(region_to_svg(astroid), 'strict') r, region_stats(r);
