# yaml-language-server: $schema=pipeline.schema.json
# A gallery of the built-in themes, and one city in two languages.
version: 1
output: out/themes
formats: [svg]

networks:
  - name: lisbon
    input: ../sample-networks/lisbon.geojson
    title: Metro de Lisboa
    variants:
      - name: theme
        matrix:
          theme: [beck, modern, dark, mono]

  - name: aldermere
    input: ../sample-networks/aldermere.osm
    title: Aldermere
    variants:
      - name: map
        matrix:
          theme: [beck, dark]
          language: [local, fr]
