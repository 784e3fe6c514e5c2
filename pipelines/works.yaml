# yaml-language-server: $schema=pipeline.schema.json
# Engineering works as riders need to see them. A closure refers to the usual network, so what a variant adds keeps running.
version: 1
output: out/works

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    variants:
      - name: diversion
        title: Line 2 is diverted
        close:
          - {line: 2, from: North Gate, to: South Gate}
        add:
          - {line: 2, stations: [North Gate, West Gate, Old Mill, South Gate]}

      - name: replacement-bus
        title: Buses replace line 1
        close:
          - {line: 1, from: Harbour, to: West Gate}
        add:
          - {line: Bus, mode: bus, colour: dimgrey, stations: [Harbour, Fish Market, Ropewalk, West Gate]}

      - name: non-stop
        title: Line 4 passes Brewery
        close:
          - {station: Brewery, line: 4}
