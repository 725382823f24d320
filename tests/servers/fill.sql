-- A database to move between servers: regions of each kind, every kind of index, and views. It needs sql/helpers.sql.
CREATE TABLE kind AS SELECT * FROM sample;
INSERT INTO kind VALUES ('toasted', regular(5000), 2500 * sin(2 * pi() / 5000));

-- Squares of side 1/2 at the whole points from (1,1) to (40,40).
CREATE TABLE tile (x int, y int, shape region(2056), size float8 GENERATED ALWAYS AS (area(shape)) STORED,
                   CHECK (NOT isempty(shape)));
INSERT INTO tile SELECT x, y, rect(x, y, x + 0.5, y + 0.5) FROM generate_series(1, 40) x, generate_series(1, 40) y;
CREATE INDEX tile_gist ON tile USING gist (shape);
CREATE INDEX tile_moved ON tile USING gist (translate(shape, 100, 0));
CREATE TABLE ordered AS SELECT shape FROM tile;
CREATE UNIQUE INDEX ordered_btree ON ordered (shape);
CREATE TABLE hashed AS SELECT shape FROM tile;
CREATE INDEX hashed_hash ON hashed USING hash (shape);

CREATE VIEW corner AS SELECT shape * circle '<(1,1),0.25>'::region AS shape FROM tile WHERE shape && rect(0, 0, 1.75, 1.75);
CREATE MATERIALIZED VIEW strip AS SELECT x, region_union(shape) AS shape FROM tile GROUP BY x;
