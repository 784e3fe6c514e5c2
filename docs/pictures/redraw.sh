#!/usr/bin/env bash
# Redraws the pictures of the README and the docs. METRO may name a built command; otherwise one is built.
set -euo pipefail
cd "$(dirname "$0")/../.."
if [[ -z ${METRO:-} ]]; then
  dotnet build src/Metro.Cli -c Release -v quiet -nologo
  METRO=src/Metro.Cli/bin/Release/net10.0/metro
fi
metro() { "$METRO" "$@"; }

# Berlin is OpenStreetMap's data, which is not in the repository. editor.png is a screenshot of 'metro edit' on Aldermere.
if [[ -d ../shared/data ]]; then
  berlin=(../shared/data/osm/berlin-ubahn.geojson --water ../shared/data/land/berlin-water-polygons.geojson --paper A3-landscape)
  metro render "${berlin[@]}" -o docs/pictures/berlin.png --size 1800 --title "Berlin U-Bahn"
  metro render "${berlin[@]}" -o docs/pictures/berlin-geographic.png --size 1800 --layout geographic --no-legend
fi
metro render sample-networks/aldermere.yaml -o docs/pictures/aldermere.png --size 1200
metro strip sample-networks/aldermere.osm --line 2 --paper 1200x300mm -o docs/pictures/strip.png --size 1600
metro strip sample-networks/port-ellery-gtfs --line B --at "Market Square" --towards Fairground --paper 400x600mm \
  -o docs/pictures/strip-platform.png --size 900
metro render sample-networks/aldermere-poster.yaml -o docs/pictures/poster.png --size 1600
metro render sample-networks/wexcombe-gtfs -o docs/pictures/buses.png --size 1400 --paper A5 --names main --title "Wexcombe buses"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
metro batch pipelines/consultation.yaml -o "$scratch" --quiet
cp "$scratch/aldermere/phase-2.png" docs/pictures/change.png
metro draw docs/graphs/examples.jsonl --colours --order -o docs/pictures/drawers.svg
metro draw docs/graphs/examples.jsonl --colours --order --tighten -o docs/pictures/drawers-tightened.svg
for theme in beck dark modern mono; do
  metro render sample-networks/aldermere.osm -o "docs/pictures/theme-$theme.png" --size 900 --theme "$theme" --title Aldermere
done
