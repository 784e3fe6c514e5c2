# yaml-language-server: $schema=pipeline.schema.json
# A strip for each line's trains, and a sign for each platform. The data decides how many there are.
version: 1
output: out/strips

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    paper: 1200x250mm
    variants:
      - name: train                       # train-1.svg, train-2.svg, ...
        strip: {each: line}

      - name: all-trains                  # the same, as the pages of one PDF
        pages: [train]
        formats: [pdf]

      - name: works
        strip: {line: 1, at: Central, towards: Harbour}
        close:
          - {line: 1, from: Harbour, to: Ropewalk}
          - {station: Guildhall}

  - name: port-ellery
    input: ../sample-networks/port-ellery-gtfs
    paper: 400x700mm
    variants:
      - name: platform                    # platform-A-Town-Hall-to-Market-Square.svg, ...
        strip: {each: platform}
