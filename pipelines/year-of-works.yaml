# yaml-language-server: $schema=pipeline.schema.json
# A notice for each row of a spreadsheet, cropped to its closure. Rows with one date make one notice.
version: 1
output: out/year-of-works

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    paper: A4
    variants:
      - rows: year-of-works.csv
        name: "{date}"
        title: "{when}: {headline}"
        close: [{line: "{line}", from: "{from}", to: "{to}", station: "{station}", bus: "{bus}"}]
        crop: true

      - name: all
        pages: true
