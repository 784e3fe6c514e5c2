// Sends gestures to the server one after another, shows its answers, and notices when it stops.
import { byId, keepFocus } from './dom.js';
import { editor, station, tell } from './state.js';

/**
 * @typedef {{ kind: string } & Record<string, unknown>} Gesture
 * @typedef {'done' | 'refused' | 'conflict'} Outcome
 */

const CONFLICT = 409;

/** The milliseconds between two tries to reach a server that has stopped answering. */
const RETRY = 2000;

/** The milliseconds for which good news is shown. A warning stays until the next gesture. */
const GLANCE = 3000;

/** @type {Promise<unknown>} The last of the requests, each of which waits for the one before. */
let queue = Promise.resolve();

/** The requests that have no answer yet. */
export let waiting = 0;

/**
 * @param {string} text
 * @param {'' | 'warning' | 'error'} kind
 */
export function say(text, kind = '') {
  Object.assign(byId('status'), { textContent: text, className: kind });
  const fading = kind ? [] : [{ opacity: 1, offset: 0.9 }, { opacity: 0 }];
  byId('status').getAnimations().forEach(earlier => earlier.cancel());
  if (text) byId('status').animate(fading, { duration: GLANCE, fill: 'forwards' });
}

/** @param {import('./state.js').State} state */
export function show(state) {
  editor.before = editor.state;
  editor.state = state;
  editor.selected = editor.selected.filter(station);
  tell('state');
  tell('selection');
  keepFocus();
}

/**
 * @template T
 * @param {() => Promise<T>} request
 */
function enqueue(request) {
  waiting++;
  document.body.classList.add('busy');
  const answered = queue.then(request).finally(() => document.body.classList.toggle('busy', --waiting > 0));
  queue = answered.catch(() => {});
  return answered;
}

/**
 * @param {string} path
 * @param {string | File} body
 * @returns {Promise<Outcome>}
 */
async function post(path, body) {
  const response = await fetch(path, { method: 'POST', body }).catch(() => null);
  const answer = await response?.json();
  if (!response?.ok) {
    say(answer?.error ?? 'The editor has stopped, so that change was not made.', 'error');
    return response?.status === CONFLICT ? 'conflict' : 'refused';
  }
  if (path === 'gesture') showAnswer(answer);
  return 'done';
}

/**
 * Shows the state after a gesture, and the first warning that the gesture has brought.
 * @param {import('./state.js').State} state
 */
function showAnswer(state) {
  const known = editor.state.warnings.map(warning => warning.text);
  const news = state.warnings.find(warning => !known.includes(warning.text));
  show(state);
  if (news) say(news.text, 'warning');
}

/**
 * Sends a gesture, after any text that is still being typed.
 * @param {Gesture | (() => Gesture)} gesture One that holds pixels is made when its turn comes, for the map as it is then.
 */
export function send(gesture) {
  tell('flush');
  say('');
  return enqueue(() => post('gesture', JSON.stringify(typeof gesture === 'function' ? gesture() : gesture)));
}

/** Waits until the map has all that is typed or on its way. */
export function settled() {
  tell('flush');
  return queue;
}

/** @param {File} file */
export const upload = file => enqueue(() => post(`file?name=${encodeURIComponent(file.name)}`, file));

/** Keeps a request open, which ends when the server stops, or when the map changes through another tab or an earlier load. */
export async function watch() {
  for (;;) {
    try {
      const response = await fetch(`watch?seen=${byId('stopped').hidden ? editor.state.revision : ''}`);
      const revision = await response.json();
      if (!response.ok) throw new Error('Another editor has taken the port.');
      byId('stopped').hidden = true;
      await queue;
      if (revision > editor.state.revision) await enqueue(async () => show(await (await fetch('state')).json()));
    } catch {
      byId('stopped').hidden = false;
      byId('stopped-unsaved').hidden = !editor.state.isUnsaved;
      await new Promise(resolve => setTimeout(resolve, RETRY));
    }
  }
}
