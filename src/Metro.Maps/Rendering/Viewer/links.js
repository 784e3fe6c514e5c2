// The choice as a link, such as #station=Bank, and as messages from and to a page that embeds this one.
import { folded } from '../../Editing/Page/folding.js';
import { STATION_KEYS, choice, choose } from './choice.js';
import { changesIn } from './journeys.js';
import { lines, stations } from './network.js';

const isEmbedded = window.parent !== window;

// The items that a word stands for: by their id on the map, or else an id in the input, or else a name.
function knownAs(word, items, namesOf) {
  const tests = [
    item => item.id === word,
    item => item.source_ids.includes(word),
    item => namesOf(item).includes(word),
    item => folded(word) !== '' && namesOf(item).some(name => folded(name) === folded(word)),
  ];
  return tests.map(test => [...items.keys()].filter(index => test(items[index]))).find(found => found.length > 0) ?? [];
}

// The choice that a link's or a message's words ask for. Of stations with one name, that on the line is meant.
function chosenBy(wordOf) {
  const chosen = {};
  for (const key of ['line', ...STATION_KEYS]) {
    const word = String(wordOf(key) ?? '');
    if (word === '') continue;
    const found = key === 'line' ? knownAs(word, lines, line => [line.name]) : knownAs(word, stations, station => station.names);
    if (found.length === 0) return { problem: `This map has no ${key === 'line' ? 'line' : 'station'} “${word}”.` };
    chosen[key] = found.find(index => key !== 'line' && stations[index].lines.includes(chosen.line)) ?? found[0];
  }
  return chosen;
}

export function followLink() {
  const words = new URLSearchParams(location.hash.slice(1));
  choose(chosenBy(key => words.get(key)), { by: 'link' });
}

// The address is replaced and not added to the history, so that Back leaves the map.
function writeLink() {
  const words = [['line', lines], ...STATION_KEYS.map(key => [key, stations])]
    .filter(([key]) => choice[key] !== null).map(([key, items]) => [key, items[choice[key]].id]);
  try {
    history.replaceState(null, '', Object.assign(new URL(location.href), { hash: new URLSearchParams(words) }));
  } catch {
    // A sandboxed frame may have no address to change.
  }
}

function stationFacts(index) {
  const station = stations[index];
  return station ? { id: station.id, name: station.names[0], source_ids: station.source_ids, ground: station.ground } : null;
}

function lineFacts(index) {
  const line = lines[index];
  return line ? { id: line.id, name: line.name, source_ids: line.source_ids } : null;
}

// It holds nothing but the map's own data, so any page that embeds the map may hear it.
const tellParent = message => isEmbedded && window.parent.postMessage(message, '*');

export function announce(by) {
  if (by !== 'link') writeLink();
  const { line, legs, problem } = choice;
  tellParent({
    type: 'metro:chosen',
    by,
    line: lineFacts(line),
    ...Object.fromEntries(STATION_KEYS.map(key => [key, stationFacts(choice[key])])),
    legs: legs?.map(leg => ({ line: lineFacts(leg.line), stations: leg.stations.map(stationFacts) })) ?? null,
    changes: legs && line === null ? changesIn(legs) : null,
    problem: problem || null,
  });
}

export const announceReady = () => tellParent({ type: 'metro:ready' });

addEventListener('hashchange', followLink);
addEventListener('message', ({ source, data }) => {
  if (isEmbedded && source === window.parent && data?.type === 'metro:show') {
    // What the page has told of a station or a line may be sent back whole.
    choose(chosenBy(key => data[key]?.id ?? data[key]), { by: 'message' });
  }
});
