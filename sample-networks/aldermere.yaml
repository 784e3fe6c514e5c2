# yaml-language-server: $schema=../pipelines/map.schema.json
# A map file: one map's inputs and settings. Draw it with 'metro render', or open it with 'metro edit'.
version: 1
input: [aldermere.osm]
title: Aldermere
paper: A4
water: [aldermere-water.geojson]
zones: aldermere-zones.geojson
fix:
  - {walk: [Museum, Cathedral]}
shape:
  - {line: 2, from: Beacon Hill, to: Two Bridges, direction: south}
