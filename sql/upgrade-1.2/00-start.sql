
-- The upgrade of tisets to 1.2. The Makefile joins it from the files in sql/upgrade-1.2.
\echo Use "ALTER EXTENSION tisets UPDATE" to load this file. \quit
