# yaml-language-server: $schema=pipeline.schema.json
# A spider map for each stop in a list, and all of them in one PDF.
version: 1
output: out/shelters

networks:
  - name: wexcombe
    input: ../sample-networks/wexcombe-gtfs
    paper: A4
    variants:
      - rows: shelters.csv
        name: "{shelter}"
        from: "{stop}"
        title: "Buses from {stop}"

      - name: all
        pages: true
