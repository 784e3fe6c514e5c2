// Fingers and the mouse, as on any web map. One pointer drags and flings, and two pinch. A tap chooses, a double tap zooms in,
// a tap with two fingers zooms out, and a drag after a tap zooms with one finger.
import { awaitedEnd, choice, choose, pickStation } from './choice.js';
import { map } from './network.js';
import { clamp, pan, zoomBy } from './view.js';

// In pixels: how far a press may move and still be a tap, how far apart the taps of a double one may be, and how far a drag
// with one finger goes to zoom by a factor of two.
const TAP_TRAVEL = 10, DOUBLE_TAP_SPREAD = 40, DOUBLING_DRAG = 120;

// In pixels, the circles round a finger on which it finds a mark. A mouse finds only what it is on.
const FINGER_RADII = [0, 6, 12, 18, 24], POINTS_ON_A_CIRCLE = 16;

// In milliseconds: the wait for a second tap, the time that a zoom takes, the time over which a fling's speed is taken,
// and that in which it slows to a third.
const DOUBLE_TAP_WAIT = 300, ZOOM_TIME = 200, FLING_WINDOW = 100, FLING_TIME = 300;

// A fling has at least this many moves in that window, and this many pixels a millisecond. A slower drag is a placing.
const FLING_MOVES = 3, FLING_SPEED = 0.3;

const pointers = new Map();
let press = null, lastTap = null, animation = 0;

// Calls a step with each frame's share of the whole, fast at first. Where the rider wants no motion, it is done at once.
function animate(duration, step) {
  const start = performance.now(), isInstant = matchMedia('(prefers-reduced-motion: reduce)').matches;
  let done = 0;
  const advance = () => {
    const eased = isInstant ? 1 : 1 - (1 - Math.min((performance.now() - start) / duration, 1)) ** 3;
    step(eased - done);
    done = eased;
    if (done < 1) animation = requestAnimationFrame(advance);
  };
  stopMoving();
  advance();
}

export const stopMoving = () => cancelAnimationFrame(animation);
const zoomSmoothly = (factor, { x, y }) => animate(ZOOM_TIME, share => zoomBy(factor ** share, x, y));

function fling(moves, now) {
  const recent = moves.filter(move => now - move.time < FLING_WINDOW);
  if (recent.length < FLING_MOVES) return;
  const time = Math.max(now - recent[0].time, 1);
  const dx = (recent.at(-1).x - recent[0].x) / time, dy = (recent.at(-1).y - recent[0].y) / time;

  // An easing of the third degree starts at three times its mean speed.
  if (Math.hypot(dx, dy) > FLING_SPEED) animate(3 * FLING_TIME, share => pan(dx * FLING_TIME * share, dy * FLING_TIME * share));
}

function grip() {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

// The nearest station's mark or, failing that, the nearest line's.
function markNear({ x, y }, radii) {
  const angles = Array.from({ length: POINTS_ON_A_CIRCLE }, (_, index) => 2 * Math.PI * index / POINTS_ON_A_CIRCLE);
  const near = radii.flatMap(radius => (radius === 0 ? [0] : angles)
    .map(angle => document.elementFromPoint(x + radius * Math.cos(angle), y + radius * Math.sin(angle))));
  const first = selector => near.map(node => node?.closest(selector)).find(Boolean);
  return first('#map [data-station]') ?? first('#map [data-lines]');
}

// A tap beside a station does not give up a journey that waits for its other end.
function tapOn(mark) {
  const own = mark?.dataset.lines?.split(' ').map(Number) ?? [];
  if (mark?.dataset.station) pickStation(Number(mark.dataset.station), 'keep');
  else if (awaitedEnd() !== null) return;
  else if (mark) choose({ line: own[(own.indexOf(choice.line) + 1) % own.length] }, { move: 'stay' });
  else choose({});
}

// A tap waits to see whether it is half of a double one. A click on a mark need not, since it does no harm to one.
function tapped(at, event) {
  const isMouse = event.pointerType === 'mouse';
  const mark = markNear(at, isMouse ? [0] : FINGER_RADII);
  if (isMouse && mark) tapOn(mark);
  const timer = setTimeout(() => {
    lastTap = null;
    if (!(isMouse && mark)) tapOn(mark);
  }, DOUBLE_TAP_WAIT);
  lastTap = { ...at, timer };
}

map.addEventListener('pointerdown', event => {
  if (event.button !== 0) return;
  const at = { x: event.clientX, y: event.clientY };
  stopMoving();
  pointers.set(event.pointerId, at);
  map.setPointerCapture(event.pointerId);
  if (pointers.size > 1) {
    Object.assign(press, { isSecond: false, fingers: pointers.size, ...grip() });
    return;
  }

  const isSecond = lastTap !== null && Math.hypot(at.x - lastTap.x, at.y - lastTap.y) < DOUBLE_TAP_SPREAD;
  if (isSecond) clearTimeout(lastTap.timer);
  lastTap = null;
  press = { ...at, isSecond, fingers: 1, travel: 0, moves: [] };
});

map.addEventListener('pointermove', event => {
  if (!pointers.has(event.pointerId)) return;
  const before = grip();
  pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  const after = grip();
  press.travel += Math.hypot(after.x - before.x, after.y - before.y);
  press.moves.push({ ...after, time: event.timeStamp });
  if (press.isSecond && event.pointerType !== 'mouse') {
    zoomBy(2 ** ((after.y - before.y) / DOUBLING_DRAG), press.x, press.y);
    return;
  }

  pan(after.x - before.x, after.y - before.y);
  if (before.span > 0 && after.span > 0) zoomBy(after.span / before.span, after.x, after.y);
});

map.addEventListener('pointerup', event => {
  if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
  const { x, y, isSecond, fingers, travel, moves } = press;
  if (travel >= TAP_TRAVEL) {
    if (fingers === 1 && !isSecond && event.pointerType !== 'mouse') fling(moves, event.timeStamp);
  } else if (fingers > 1 || (isSecond && event.shiftKey)) {
    zoomSmoothly(0.5, press);
  } else if (isSecond) {
    zoomSmoothly(2, press);
  } else {
    tapped({ x, y }, event);
  }
});

map.addEventListener('pointercancel', event => pointers.delete(event.pointerId));
map.addEventListener('wheel', event => {
  event.preventDefault();
  stopMoving();

  // A pinch on a touchpad arrives as small steps with Ctrl held.
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
  zoomBy(Math.exp(-clamp(pixels, -200, 200) / 400), event.clientX, event.clientY);
}, { passive: false });
