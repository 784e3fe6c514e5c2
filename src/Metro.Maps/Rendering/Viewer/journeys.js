// Finds the way between two stations. A way is a list of legs, { line, stations, rides }; a walk's line is null.
import { grouped, isOpen, rides, walks } from './network.js';

// In stops. A way has the fewest changes and, of those, the fewest stops; a walk is taken to last as long as two.
const CHANGE_COST = 1e6, WALK_COST = 2;

const ridesFrom = grouped(rides.keys(), index => rides[index].from);
const walksFrom = grouped(walks.flatMap(([a, b]) => [[a, b], [b, a]]), ([from]) => from);

// Dijkstra's algorithm. A step is at a station, on foot or at the end of a ride; `before` leads back to the start.
function cheapest(from, to, stepsAfter) {
  const open = [{ station: from, ride: null, hasRidden: false, cost: 0, before: null }];
  const reached = new Set();
  while (open.length > 0) {
    const step = open.pop();
    const key = step.ride ?? `${step.station} ${step.hasRidden}`;
    if (reached.has(key)) continue;
    reached.add(key);
    if (step.station === to && step.ride === null) return step;
    for (const next of stepsAfter(step)) {
      const cost = step.cost + next.cost;
      open.splice(open.findLastIndex(other => other.cost > cost) + 1, 0, { ...next, cost, before: step });
    }
  }
  return null;
}

function legsTo(last, mayAlight) {
  const steps = [];
  for (let step = last; step.before; step = step.before) steps.unshift(step);
  const legs = [];
  for (const { station, ride, before } of steps) {
    if (before.ride === null) legs.push({ line: ride === null ? null : rides[ride].line, stations: [before.station], rides: [] });
    const leg = legs.at(-1);
    if (ride !== null) leg.rides.push(ride);
    if ((ride === null || mayAlight(ride)) && station !== leg.stations.at(-1)) leg.stations.push(station);
  }
  return legs;
}

// The legs from a station to another, or null. The rules say which rides may be taken, where one may get on or off, whether
// one may walk, and whether a stop that buses serve in one direction counts in the other too.
function wayBetween(from, to, { mayRide, mayCall, mayWalk, ignoresSkips }) {
  const mayBoard = ride => mayRide(ride) && (ignoresSkips || !rides[ride].skipsStart);
  const mayAlight = ride => mayCall(rides[ride].to) && (ignoresSkips || !rides[ride].skipsEnd);
  const riding = (ride, more) =>
    ({ station: rides[ride].to, ride, hasRidden: true, cost: more + (rides[ride].from === rides[ride].to ? 0 : 1) });
  const last = mayCall(from) && cheapest(from, to, ({ station, ride, hasRidden }) => {
    if (ride !== null) {
      const alighting = mayAlight(ride) ? [{ station, ride: null, hasRidden, cost: 0 }] : [];
      return [...alighting, ...rides[ride].next.filter(mayRide).map(next => riding(next, 0))];
    }

    const boarding = (ridesFrom.get(station) ?? []).filter(mayBoard).map(next => riding(next, hasRidden ? CHANGE_COST : 0));
    const neighbours = mayWalk ? (walksFrom.get(station) ?? []).map(([, other]) => other).filter(mayCall) : [];
    return [...boarding, ...neighbours.map(other => ({ station: other, ride: null, hasRidden, cost: WALK_COST }))];
  });
  return last ? legsTo(last, mayAlight) : null;
}

// The way for a rider, on what is open.
export const journey = (from, to) =>
  wayBetween(from, to, { mayRide: ride => rides[ride].state === 'open', mayCall: isOpen, mayWalk: true });

// A line's stretch through some stations, open or not. Against one-way track it is the way back.
export function stretch(line, calls) {
  const rules = { mayRide: ride => rides[ride].line === line, mayCall: () => true, mayWalk: false, ignoresSkips: true };
  const through = inOrder => {
    const parts = inOrder.slice(1).map((to, index) => wayBetween(inOrder[index], to, rules));
    return parts.includes(null) ? null : parts.flat();
  };
  return through(calls) ?? through([...calls].reverse());
}

export const changesIn = legs => Math.max(0, legs.filter(leg => leg.line !== null).length - 1);

export const stopsOn = leg => leg.line === null ? 0 : leg.stations.length - 1;
