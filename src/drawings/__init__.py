"""The client programs for SVG and DXF files.

drawing2pgsql: svg_reader or dxf_reader makes a Drawing, choice picks its shapes, and script writes them as SQL. The
server joins and nests them, in load.sql.

pgsql2drawing: query fetches the rows, cut_order sorts their rings, and svg_writer or dxf_writer writes them.
"""
