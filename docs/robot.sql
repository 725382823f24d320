-- Draws the picture of robot.md, once its example has been run: \i docs/robot.sql
\pset tuples_only on
\pset format unaligned

SELECT region_plot(translate(shape, 0, CASE name WHEN 'small disc' THEN 6 ELSE 0 END), label ORDER BY layer, name)
FROM building, fleet,
     LATERAL (VALUES (1, 'walls', region_buffer(box(floor), 0.2, 'mitre') - floor),
                     (2, 'where its centre can be', region_minkowski_difference(floor, robot)),
                     (3, 'robot', translate(robot, 2, 2.5) + translate(robot, 9, 1))) picture (layer, label, shape)
WHERE name LIKE '% disc'
\g docs/robot.svg
