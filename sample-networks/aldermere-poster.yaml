# yaml-language-server: $schema=../pipelines/map.schema.json
# Aldermere as a poster for a printer.
version: 1
input: [aldermere.osm]
water: [aldermere-water.geojson]
paper: A2-landscape
margin: 15mm
bleed: 3mm
title: Aldermere
subtitle: Metro map
logo: aldermere-logo.svg
note: Trains run from 05:00 until midnight, and all night on Saturdays. Buy a ticket before you travel.
index: true
own-icons:
  cycles: {file: aldermere-cycles.svg, text: Cycle hire}
station-icons:
  Central: [step-free, rail, bus]
  Airport: [step-free, airport]
  Harbour: [step-free, ferry]
  Hospital: step-free
  University: [step-free, cycles]
  Stadium: park-and-ride
  Alder Wood: [park-and-ride, cycles]
