#!/usr/bin/env bash
# Redraws the pictures of the README and the docs. METRO may name a built command; otherwise one is built.
set -euo pipefail
cd "$(dirname "$0")/../.."
if [[ -z ${METRO:-} ]]; then
  dotnet build src/Metro.Cli -c Release -v quiet -nologo
  METRO=src/Metro.Cli/bin/Release/net10.0/metro
fi
metro() { "$METRO" "$@"; }

metro render sample-networks/lisbon.geojson -o docs/pictures/lisbon.png --size 1400 --title "Metro de Lisboa"
metro render sample-networks/lisbon.geojson -o docs/pictures/lisbon-geographic.png --size 1400 --layout geographic --no-legend
metro draw docs/graphs/examples.jsonl --colours --order -o docs/pictures/drawers.svg
metro draw docs/graphs/examples.jsonl --colours --order --tighten -o docs/pictures/drawers-tightened.svg
for theme in beck dark modern mono; do
  metro render sample-networks/aldermere.osm -o "docs/pictures/theme-$theme.png" --size 900 --theme "$theme" --title Aldermere
done
