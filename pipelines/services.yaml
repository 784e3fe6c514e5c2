# yaml-language-server: $schema=pipeline.schema.json
# One network by day, by night and during works. Every station stays where it is.
version: 1
output: out/services
formats: [svg, geojson]

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    title: Aldermere
    variants:
      - name: day

      - name: night
        title: Night service
        theme: dark
        lines: [1, 2, Circle]
        line-names: {1: N1, 2: N2}
        close:
          - {line: 2, from: Two Bridges, to: Hospital, remove: true}

      - name: summer-works
        title: Summer works
        close:
          - {line: 2, from: Central, to: Two Bridges}
          - {station: Ropewalk}

      - name: to-the-airport
        title: To the airport
        highlight: [1]
        formats: [svg, pdf]
        paper: A4

  - name: port-ellery
    input: ../sample-networks/port-ellery-gtfs
    title: Port Ellery
    variants:
      - name: all
      - name: trams
        modes: [tram]
