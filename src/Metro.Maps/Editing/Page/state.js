// Holds what the server last said and what is selected, and sends gestures.
import { byId } from './dom.js';

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {Point & { id: string, names: string[], lines: string[] }} Station
 * @typedef {{ id: string, name: string, colour: string }} Line
 * @typedef {{ line: string, stations: string[] }} Hop
 * @typedef {{ message: string, stations: string[], place?: string, option?: string, fix?: string, confirmation?: string }} Doubt
 * @typedef {{
 *   file: string, svg: string, canUndo: boolean, canRedo: boolean, isUnsaved: boolean,
 *   theme: string, title: string, paper: string, themes: string[], warnings: string[],
 *   stations: Station[], lines: Line[], hops: Hop[], doubts: Doubt[], entries: { key: string, text: string }[],
 * }} State
 */

/** The directions, counter-clockwise from the east, as a map file spells them. */
export const DIRECTIONS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];

export const editor = {
  state: /** @type {State} */ (await (await fetch('state')).json()),
  /** @type {string[]} The ids of the selected stations, in the order of their selection. */
  selected: [],
  /** @type {string | null} The line by which they were selected, if any. */
  line: null,
  /** The gestures that have no answer yet. */
  waiting: 0,
};

/** Tells of 'state' and 'selection'. */
export const changes = new EventTarget();

/** @param {string} id */
export const station = id => /** @type {Station} */ (editor.state.stations.find(other => other.id === id));

/**
 * @param {string[]} ids
 * @param {string | null} line
 */
export function select(ids, line = null) {
  editor.selected = [...new Set(ids)].filter(station);
  editor.line = line;
  changes.dispatchEvent(new Event('selection'));
}

/** @param {string} text */
export function say(text, isError = false) {
  Object.assign(byId('status'), { textContent: text, className: isError ? 'error' : '' });
}

let latest = 0;

/**
 * Sends a gesture, and shows its map unless a later one has been sent.
 * @param {{ kind: string } & Record<string, unknown>} gesture
 */
export async function send(gesture) {
  const number = ++latest;
  editor.waiting++;
  document.body.classList.add('busy');
  say(gesture.kind === 'save' ? 'Saving…' : 'Settling…');
  let error;
  try {
    const answer = await (await fetch('gesture', { method: 'POST', body: JSON.stringify(gesture) })).json();
    error = answer.error;
    const state = error ? await (await fetch('state')).json() : answer;
    if (number === latest) editor.state = state;
  } catch {
    error = 'The editor has stopped. Run metro edit again.';
  }
  editor.waiting--;
  if (number === latest) {
    editor.selected = editor.selected.filter(station);
    changes.dispatchEvent(new Event('state'));
    changes.dispatchEvent(new Event('selection'));
    say(error ?? (gesture.kind === 'save' ? 'Saved.' : ''), Boolean(error));
  }
  document.body.classList.toggle('busy', editor.waiting > 0);
}
