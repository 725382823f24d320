-- The implicit casts must not make PostgreSQL's own shapes contradict themselves, but for one oddity.
\pset format unaligned

CREATE TEMP TABLE literal (shape) AS VALUES
    ($$box '(0,0),(2,2)'$$), ($$box '(5,5),(9,6)'$$), ($$box '(0,0),(3,3)'$$),
    ($$circle '<(0,0),1>'$$), ($$circle '<(5,5),1>'$$), ($$circle '<(0,0),2>'$$),
    ($$polygon '((0,0),(2,0),(2,2),(0,2))'$$), ($$polygon '((0,0),(4,0),(0,2))'$$);

CREATE FUNCTION pg_temp.holds(a text, operator text, b text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE answer boolean;
BEGIN
    EXECUTE format('SELECT %s %s %s', a, operator, b) INTO answer;
    RETURN answer;
END $$;

-- Opposites that agree: only = and <> of two different boxes of one area.
SELECT a.shape, one, other, b.shape
FROM literal a, literal b, (VALUES ('=', '<>'), ('=', 'IS DISTINCT FROM'), ('<', '>='), ('>', '<=')) o (one, other)
WHERE pg_temp.holds(a.shape, one, b.shape) = pg_temp.holds(a.shape, other, b.shape) ORDER BY 1;

SELECT one, other, bool_and(pg_temp.holds(a.shape, one, b.shape) = pg_temp.holds(b.shape, other, a.shape)) AS mirrored
FROM literal a, literal b, (VALUES ('<>', '<>'), ('<', '>'), ('@>', '<@'), ('&&', '&&'), ('~=', '~=')) o (one, other)
GROUP BY one, other ORDER BY one, other;

-- Boxes of one area are equal, as they are without the extension. PostgreSQL has no <> for them, so that of regions answers.
SELECT a = b AS equal, a <> b AS unequal, a NOT IN (b, b) AS not_in, a::region <> b::region AS as_regions
FROM (VALUES (box '(0,0),(2,2)', box '(5,5),(9,6)')) t (a, b);
