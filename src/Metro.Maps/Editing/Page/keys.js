// The keys that work all over the page, and the toolbar's buttons that do the same.
import { byId } from './dom.js';
import { drawAtAim, finish, removeStop, shiftAim, useTool } from './drawing.js';
import { unsent } from './fields.js';
import { save, saveAs } from './files.js';
import { nudge } from './moving.js';
import { apart, neighbours } from './network.js';
import { cancelDrag } from './pointer.js';
import { send } from './server.js';
import { sketch } from './sketch.js';
import { changes, editor, select, station } from './state.js';
import { fit, pan, reveal, zoomBy } from './view.js';

/** @typedef {import('./state.js').Point} Point */

// One press of a key: the screen pixels that it pans, the picture's pixels that it moves, and the factor that it zooms by.
const PAN = 80;
const NUDGE = 14;
const ZOOM = 1.5;

/** With Shift, an arrow key moves this many times as far. */
const STRIDE = 4;

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

/**
 * Selects the next station along a track, in about a direction.
 * @param {Point} direction
 * @param {boolean} extend Whether the first selected station stays, as the other end of a stretch.
 */
function travel(direction, extend) {
  const from = station(editor.selected[editor.selected.length - 1]);
  /** @type {(to: Point) => number} */
  const agreement = to => ((to.x - from.x) * direction.x + (to.y - from.y) * direction.y) / apart(from, to);
  const [next] = from.lines.flatMap(line => neighbours(line, from.id)).map(station)
    .filter(to => agreement(to) > 0).sort((a, b) => agreement(b) - agreement(a));
  if (!next) return;
  select(extend ? [editor.selected[0], next.id] : [next.id]);
  reveal(next);
}

/** @param {KeyboardEvent} event */
function arrow({ key, shiftKey, altKey }) {
  const { x, y } = ARROWS[key];
  const length = shiftKey ? STRIDE * NUDGE : NUDGE;
  if (editor.tool === 'line') shiftAim({ x: x * length, y: y * length });
  else if (editor.selected.length === 0) pan(-x * PAN, -y * PAN);
  else if (altKey) travel({ x, y }, shiftKey);
  else nudge({ x: x * length, y: y * length });
}

const isSketching = () => editor.tool === 'line' && sketch.stops.length > 0;
const undo = () => isSketching() ? removeStop() : send({ kind: 'undo' });
const redo = () => send({ kind: 'redo' });

function escape() {
  cancelDrag();
  select([]);
  useTool('select');
}

/** @type {Record<string, () => void>} Those that work wherever no text is being typed. */
const PLAIN_KEYS = {
  '+': () => zoomBy(ZOOM),
  '=': () => zoomBy(ZOOM),
  '-': () => zoomBy(1 / ZOOM),
  0: fit,
  '/': () => byId('search').focus(),
  v: () => useTool('select'),
  l: () => useTool('line'),
  s: () => useTool('station'),
  Escape: escape,
};

/** @type {Record<string, () => void>} Those that work on the map while a line is drawn. */
const DRAWING_KEYS = { ' ': drawAtAim, Enter: finish, Backspace: removeStop };

/**
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionFor(event) {
  const target = /** @type {Element} */ (event.target);
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isTyping = target.matches('input:not([type=checkbox], [type=color]), textarea, select');
  if (event.ctrlKey || event.metaKey) {
    // In a box with text that is not yet sent, undo is the box's own.
    const isBoxes = unsent.has(target) || (isTyping && byId('drawing').contains(target));
    return { s: event.shiftKey ? saveAs : save, ...isBoxes ? {} : { z: event.shiftKey ? redo : undo, y: redo } }[key];
  }
  if (key === 'F2') return () => editor.selected.length === 1 && byId('name').select();
  if (isTyping) return key === 'Escape' ? () => byId('map').focus() : undefined;
  if (key in ARROWS) return () => arrow(event);
  const isDrawing = editor.tool === 'line' && target === byId('map');
  return event.altKey ? undefined : { ...PLAIN_KEYS, ...isDrawing ? DRAWING_KEYS : {} }[key];
}

document.addEventListener('keydown', event => {
  const action = document.querySelector('dialog[open], :popover-open') ? undefined : actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
});

byId('undo').onclick = undo;
byId('redo').onclick = redo;
byId('zoom-in').onclick = PLAIN_KEYS['+'];
byId('zoom-out').onclick = PLAIN_KEYS['-'];
byId('fit').onclick = fit;

// A button that was truly disabled would drop the focus.
changes.addEventListener('state', () => {
  byId('undo').ariaDisabled = String(!editor.state.canUndo);
  byId('redo').ariaDisabled = String(!editor.state.canRedo);
});
