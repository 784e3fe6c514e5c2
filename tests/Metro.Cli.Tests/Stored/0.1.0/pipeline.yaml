version: 1
output: out
formats: [svg, geojson]
x-works: &works
  close: [{line: 2, from: Central, to: Two Bridges}, Ropewalk]
networks:
  - name: aldermere
    input: line-graph.geojson
    like: schematic.geojson
    title: Aldermere
    variants:
      - {name: day, report: true, label-sides: {Library: north-west}, line-colours: {1: "#e32017"}}
      - {name: night, theme: theme.json, lines: [1, 2, Circle], matrix: {language: [fr, local]}}
      - name: works
        <<: *works
        add: [{line: 1, planned: true, stations: [Airport, {name: Cargo, at: [-29.9, 45.0]}]}]
