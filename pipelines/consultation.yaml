# yaml-language-server: $schema=pipeline.schema.json
# A consultation on a new line: two routes to choose from, and the preferred one in two phases, each drawn as a change.
version: 1
output: out/consultation
formats: [svg, png]

x-stations:
  - &sail-lofts {name: Sail Lofts, at: [-30.034, 45.009]}
  - &science-park {name: Science Park, at: [-30.012, 45.022]}
  - &heathside {name: Heathside, at: [-29.986, 45.028]}

networks:
  - name: aldermere
    input: ../sample-networks/aldermere.osm
    paper: A4
    variants:
      - name: today
        title: Aldermere today

      - name: option-a
        title: "Option A: by the university"
        changes-from: today
        add:
          - {line: 5, colour: teal, planned: true, stations: [Fish Market, *sail-lofts, Stadium, *science-park, University]}

      - name: option-b
        title: "Option B: by North Gate"
        changes-from: today
        add:
          - {line: 5, colour: teal, planned: true, stations: [Fish Market, *sail-lofts, Stadium, North Gate]}

      - name: phase-1
        title: "Phase 1: 2030"
        changes-from: today
        add:
          - {line: 5, colour: teal, stations: [Fish Market, *sail-lofts, Stadium]}
          - {line: 1, stations: [Racecourse, {name: Market Hall}, Airport]}
        callouts: [{line: 5, from: Fish Market, to: Stadium, text: opens 2030}]

      - name: phase-2
        title: "Phase 2: 2035"
        based-on: phase-1
        changes-from: phase-1
        add:
          - {line: 5, stations: [Stadium, *science-park, University, *heathside]}
        close: [{line: 4, from: Gasworks, to: Eastmoor, remove: true}]
        station-names: {Foundry: Arts Quarter}
        callouts: [{station: Heathside, text: opens 2035}]

      - name: booklet
        pages: true
