// Answers questions about the lines on the map: what lies between two stations, and which hop a point is on.
import { editor, station } from './state.js';

/** @typedef {import('./state.js').Point} Point */

/** @type {(a: Point, b: Point) => number} */
export const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * The stations that a line calls at just before or after one.
 * @param {string} line
 * @param {string} id
 */
export const neighbours = (line, id) => editor.state.hops.filter(hop => hop.line === line && hop.stations.includes(id))
  .flatMap(hop => hop.stations).filter(other => other !== id);

/**
 * A line's stations on its shortest way between two, with those; nothing where it does not join them.
 * @param {string} line
 * @param {string[]} ends
 */
export function stationsBetween(line, [from, to]) {
  const ways = new Map([[from, [from]]]);
  for (const [id, way] of ways) {
    neighbours(line, id).filter(next => !ways.has(next)).forEach(next => ways.set(next, [...way, next]));
  }
  return ways.get(to);
}

/**
 * The lines that join two stations. The most direct comes first, since it is the one that the user sees between them.
 * @param {string[]} ends
 */
export function linesBetween(ends) {
  /** @type {(line: import('./state.js').Line) => number} */
  const length = ({ id }) => stationsBetween(id, ends)?.length ?? 0;
  return editor.state.lines.filter(length).sort((a, b) => length(a) - length(b));
}

/**
 * The hop of a line whose two stations a point lies most nearly between.
 * @param {string} line
 * @param {Point} point
 */
export function hopAt(line, point) {
  /** @type {(ends: Point[]) => number} */
  const detour = ([a, b]) => apart(a, point) + apart(point, b) - apart(a, b);
  return editor.state.hops.filter(hop => hop.line === line)
    .sort((a, b) => detour(a.stations.map(station)) - detour(b.stations.map(station)))[0]?.stations;
}
