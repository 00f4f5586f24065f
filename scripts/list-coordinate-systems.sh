#!/bin/sh
# Prints the ranges of internal/input/crs/codes.go from PROJ's database (Debian's proj-data).
# Usage: scripts/list-coordinate-systems.sh /usr/share/proj/proj.db
set -eu
sqlite3 -readonly "$1" "
with degrees as (
  select crs.auth_name, crs.code from geodetic_crs crs
  join axis on axis.coordinate_system_auth_name = crs.coordinate_system_auth_name
    and axis.coordinate_system_code = crs.coordinate_system_code and axis.coordinate_system_order = 1
  join unit_of_measure unit on unit.auth_name = axis.uom_auth_name and unit.code = axis.uom_code
  where crs.auth_name = 'EPSG' and unit.name like 'degree%'
), codes as (
  select cast(code as integer) code from degrees
  union select cast(crs.code as integer) from compound_crs crs
  join degrees on degrees.auth_name = crs.horiz_crs_auth_name and degrees.code = crs.horiz_crs_code
  where crs.auth_name = 'EPSG' and cast(crs.code as integer) < 100000
), runs as (
  select code, code - row_number() over (order by code) run from codes where code < 100000
)
select '{' || min(code) || ', ' || max(code) || '},' from runs group by run order by 1 + min(code)
" | paste -d ' ' - - - - - - - -
