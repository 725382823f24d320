-- What a value remembers of its rounding: docs/guarantees.md.
\pset format unaligned

-- The crossing of a curve and an exact line is put on the line, so a clipped shape never leaves its box.
SELECT bool_and(((box(r * rect(-9, -9, 9, h)))[0])[1] = h) AS on_the_line
FROM region_from_svg('M0 0C1 3 3 2 4 0Z') r, generate_series(1, 50) i, float8(i / 29.0) h;

-- Exact lines have no tolerance. A move gives one, unless it rounds nothing.
SELECT region_tolerance(r) = 0 AS given, region_tolerance(translate(r, 3, -0.5)) = 0 AS whole_step,
       region_tolerance(rotate(r, pi() / 2)) = 0 AS quarter_turn,
       region_tolerance(rotate(r, 0.1)) BETWEEN 1e-15 AND 1e-14 AS turned,
       region_tolerance(translate(translate(r, 1e6 / 3, 0), -1e6 / 3, 0)) BETWEEN 1e-10 AND 1e-9 AS back_from_afar
FROM rect(0, 0, 1, 1) r;

-- Rounding takes no part in equality, order or hash, and outlasts both lossless forms.
CREATE TEMP TABLE twin AS
SELECT rounded, region_from_wkb(region_to_wkb(rounded)) AS given FROM rotate(rect(0, 0, 2, 1), 0.5) rounded;
SELECT rounded = given AS equal, region_cmp(rounded, given), region_hash(rounded) = region_hash(given) AS same_hash,
       left(rounded::text, 17), left(given::text, 17),
       region_tolerance(rounded::text::region) = region_tolerance(rounded) AS by_text,
       region_tolerance(region_from_binary(region_send(rounded))) = region_tolerance(rounded) AS by_binary
FROM twin;

-- Ten tiles in a row that have come from far away are off by far more than their own ulps. The index still finds
-- the 10 pairs that are the same and the 18 that touch.
CREATE TEMP TABLE tile AS
SELECT translate(translate(home, 4e6 + i / 7.0, 4e6), -4e6 - i / 7.0, -4e6) AS back, home
FROM generate_series(0, 9) i, rect(i * 0.001, 0, (i + 1) * 0.001, 0.001) home;
CREATE INDEX ON tile USING gist (back);
CREATE INDEX ON tile USING gist (home);
SET enable_seqscan = off;
SELECT (SELECT count(*) FROM tile b WHERE a.back ~= b.home) AS same, (SELECT count(*) FROM tile b WHERE b.back <@ a.home) AS within,
       (SELECT count(*) FROM tile b WHERE b.home @> a.back) AS around, (SELECT count(*) FROM tile b WHERE b.back @> a.home) AS covers,
       (SELECT count(*) FROM tile b WHERE b.back -|- a.home) AS touching, count(*) OVER () AS tiles
FROM tile a GROUP BY a.back, a.home ORDER BY touching, same;
RESET enable_seqscan;
SELECT (region_stats(region_union(back))).* FROM tile;

-- A turned corner at the origin is welded to an exact edge through it, like any other.
SELECT faces, holes, edges
FROM region_stats(rotate(rect(0, 0, 1, 1), atan2(3, 1)) + 'POLYGON((-1 -3, 1 3, 3 0, -1 -3))'::region);

-- Forty teeth on a grid of 5. Two of them lie across a line at which rounding parts, and each fills a row of the grid.
SELECT region_to_wkt(region_snap(region_union(rect(1, i / 4.0 + 0.2, 19, i / 4.0 + 0.35)) + rect(0, 0, 1, 10), 5))
FROM generate_series(0, 39) i;

-- A flat triangle whose corners go to one line of the grid vanishes, though the doubles there are not quite in line.
SELECT grid, count(*) FILTER (WHERE NOT isempty(region_snap(scale(flat, grid, grid), grid))) AS slivers
FROM unnest(ARRAY[0.1, 0.7, 1.3]) grid,
     unnest(ARRAY['POLYGON((1 3, 2 5.2, 4 9, 1 3))', 'POLYGON((1 3, 2 4.8, 4 9, 1 3))']::region[]) flat
GROUP BY grid ORDER BY grid;

-- Three of these maps are the identity, so the tolerance may grow only by their roundings.
WITH RECURSIVE chain (step, r) AS (
    SELECT 0, region_disc('(3,4)', 2)
    UNION ALL
    SELECT step + 1, region_affine(r, 2, -7, 1, -3, 0.1, 0) FROM chain WHERE step < 300)
SELECT region_tolerance(r) < 1e-9 AS small, r ~= region_disc('(3,4)', 2) AS same,
       r && region_disc('(7.00000001,4)', 2) AS gap_closed, left(r::text, 8) AS format,
       region_send(r::text::region) = region_send(r) AS text_is_whole,
       region_send(region_from_binary(region_send(r))) = region_send(r) AS binary_is_whole
FROM chain WHERE step = 300;

-- A frame that has come from far away blurs only the cells that it bounds.
SELECT depth, region_tolerance(cell) < 1e-13 AS fine
FROM region_cells(ARRAY[translate(translate(box '(-9,-9),(9,9)', 3e8 + 0.3, 0), -3e8 - 0.3, 0)::text,
                        rotate(box '(1,1),(2,3)', 0.6)::text]) AS cells (cell, depth)
ORDER BY depth;

-- An exact edge stays on its line when a weld moves the end at which it was cut.
SELECT ((a # b) # b) ~= a AS comes_back
FROM region_from_svg('M 0.65625 -2 L 1 -2.5 L 1.34375 -1.65625 Z') a,
     region_from_svg('M -1.4375 -2 L -1 -2.5 L -0.5625 -1.5625 Z '
                     'M 2.09375 2 A 0.90625 0.90625 0 0 1 3.90625 2 A 0.90625 0.90625 0 0 1 2.09375 2 Z') knife,
     region_difference(translate(knife, 1.9535928473015032, -0.5134278760823134), a) b;
