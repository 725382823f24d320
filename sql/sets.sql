-- Constructors, set operations, predicates and distances.
\pset format unaligned

SELECT area(box '(0,0),(2,3)'::region), near(area(circle '<(1,1),2>'::region), 4 * pi()) AS circle,
       area(polygon '((0,0),(2,2),(2,0),(0,2))'::region) AS bow_tie, isempty(region_disc('(0,0)', 0)),
       region_ellipse('(0,0)', 2, 1)::box, region_ellipse('(0,0)', 2, 1, pi() / 2)::box;
SELECT near(area(region_from_formula('y >= x^2', box '(-2,-1),(2,1)')), 4 / 3.0) AS clipped,
       near(area(U&'1 \2264 x\00B2 + y\00B2 \2264 4'::region), 3 * pi()) AS literal,
       region_srid('SRID=3;x^2 + y^2 <= 1'), region_from_formula(NULL) IS NULL AS strict;

-- Unit discs a radius apart share a lens.
SELECT near(area(a * b), lens) AS "*", near(area(a + b), 2 * pi() - lens) AS "+", near(area(a - b), pi() - lens) AS "-",
       near(area(a # b), 2 * (pi() - lens)) AS "#", area(~a) AS "~", (a * ~b) ~= (a - b) AS law
FROM (VALUES (region_disc('(0,0)', 1), region_disc('(1,0)', 1), 2 * pi() / 3 - sqrt(3) / 2)) t (a, b, lens);

SELECT name, a && b AS "&&", a &&& b AS "&&&", a -|- b AS "-|-", a @> b AS "@>", a <@ b AS "<@", a ~= b AS "~=",
       a <-> b AS "<->", region_dwithin(a, b, 1) AS within_1
FROM rect(0, 0, 4, 4) a, (VALUES
    ('same', rect(0, 0, 2, 4) + rect(2, 0, 4, 4)), ('inside', rect(0, 1, 2, 2)), ('across', rect(3, 3, 5, 5)),
    ('corner', rect(4, 4, 5, 5)), ('tangent', region_disc('(5,2)', 1)), ('around', rect(-2, -2, 6, 6) - rect(-1, -1, 5, 5)),
    ('far', rect(7, 8, 9, 9)), ('outside', ~rect(0, 0, 4, 4)), ('empty', 'empty'), ('plane', 'plane')) t (name, b);

SELECT p, r @> p AS "@>", p <@ r AS "<@", round((r <-> p)::numeric, 13) AS "<->",
       (p <-> r) = (r <-> p) AS commutes, region_dwithin(r, p, 1.5) AS within
FROM region_disc('(0,0)', 5) r, unnest('{"(0,0)", "(3,4)", "(0,6)", "(6,8)"}'::point[]) p;

-- SRID 0 mixes with any.
SELECT region_srid(a + b), region_srid(b * a), region_srid(~a), region_srid(rotate(a, 1)), a && b AS meet
FROM region_set_srid(rect(0, 0, 2, 2), 4326) a, rect(1, 1, 3, 3) b;

\pset tuples_only
SELECT refusals('region_set_srid(rect(0, 0, 1, 1), 1) %s region_set_srid(rect(5, 5, 6, 6), 2)', '+', '&&', '<->');
SELECT refusals('%s', $$region_set_srid('empty', -1)$$, $$region_disc('(0,0)', -1)$$, $$region_disc('(NaN,0)', 1)$$,
    $$box '(0,0),(Infinity,1)'::region$$, $$region_cells('{y = x}')$$, $$rect(0, 0, 1, 1) @> point '(NaN,0)'$$,
    $$region_dwithin(rect(0, 0, 1, 1), point '(0,0)', 'NaN')$$);

-- A cubic with a cusp in its middle is the same edge whichever way it was drawn.
SELECT isempty(r # scale(r, -1, 1)) AS no_sliver, r ~= scale(r, -1, 1) AS same
FROM region_from_svg('M -3 0 C 3 2 -3 2 3 0 Z') r;
