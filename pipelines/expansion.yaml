# yaml-language-server: $schema=pipeline.schema.json
# An invented city grows in two phases. Each project is drawn as planned on the map before the one on which it opens.
version: 1
output: out/expansion
formats: [svg, geojson]

x-projects:
  - &market-hall {line: 1, stations: [Racecourse, {name: Market Hall}, Airport]}
  - &line-5 {input: expansion-line-5.geojson}

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    variants:
      - name: today
        title: Aldermere today
        add:
          - {<<: *market-hall, planned: true}

      - name: phase-1
        title: Aldermere in 2030
        add:
          - *market-hall
          - {<<: *line-5, planned: true}

      - name: phase-2
        title: Aldermere in 2035
        add:
          - *market-hall
          - *line-5
