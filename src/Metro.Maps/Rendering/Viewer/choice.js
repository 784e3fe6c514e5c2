// What is chosen: a station, a line, a stretch of a line, or a journey or one end of it. A change is announced as "choice".
import { journey, stretch } from './journeys.js';
import { map, stations } from './network.js';

export const STATION_KEYS = ['station', 'from', 'via', 'to'];

// Each of these is an index or null. `legs` is the way between `from` and `to`, where there is one.
const NOTHING = { station: null, line: null, from: null, via: null, to: null, legs: null, problem: '' };
export const choice = { ...NOTHING };

// `by` is "rider", "link" or "message". `move` is how the view follows: "go" to it, "keep" it in sight, or "stay".
export function choose(chosen, { by = 'rider', move = 'go' } = {}) {
  Object.assign(choice, NOTHING, chosen);
  const { line, from, via, to } = choice;
  if (from !== null && to !== null) {
    choice.legs = line === null ? journey(from, to) : stretch(line, via === null ? [from, to] : [from, via, to]);
  }
  map.dispatchEvent(new CustomEvent('choice', { detail: { by, move } }));
}

// The end of a journey that the rider has yet to choose: "from", "to" or null.
export const awaitedEnd = () => (choice.from === null) === (choice.to === null) ? null : choice.from === null ? 'from' : 'to';

// The rider picks a station. It is the awaited end of a journey, if there is one.
export function pickStation(index, move) {
  const { line, from, to } = choice;
  if (awaitedEnd() === null) {
    const keepsLine = from === null && stations[index].lines.includes(line);
    choose({ station: index, line: keepsLine ? line : null }, { move });
  } else if (index !== (from ?? to)) {
    choose({ from, to, [awaitedEnd()]: index });
  }
}
