version: 1
input: [larkfield.csv]
paper: A4
fix:
  - {walk: [Arena, Infirmary]}
  - {line: Red, passes: College}
shape:
  - {line: Red, from: Town Hall, to: Airfield, direction: east}
  - {align: [Quayside, Southgate], along: horizontal}
  - {station: Lark Hill, at: [0.5, 0.05]}
like: larkfield.layout.geojson
