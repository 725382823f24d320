
-- A value of a few kilobytes stays in its row, since fetching it from outside takes longer than most operations on it.
-- Columns that exist keep the storage that they have.
ALTER TYPE region SET (STORAGE = main);
