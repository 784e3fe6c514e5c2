'use strict';
// Names reach the page only through textContent, so none can become markup.
const byId = id => document.getElementById(id);
const { lines, stations } = JSON.parse(byId('network').textContent);
const map = byId('map'), search = byId('search'), matches = byId('matches'), statusLine = byId('status');
const pictures = [...map.querySelectorAll('svg')].map(svg => ({
  svg, width: svg.viewBox.baseVal.width, height: svg.viewBox.baseVal.height,
}));
// In screen pixels: the height of the bars above and below the map, the smallest names that can be read,
// the size at which a map that is too large for the window opens, and that at which a station is shown.
const BAR = 56, LEGIBLE_NAME = 11, OPENING_NAME = 13, READING_NAME = 17;
const MOST_ZOOM = 8;
let picture = pictures[0], chosenLine = null, chosenStation = null;

// The view: the picture's point in the middle of the window, and screen pixels to a picture unit.
const view = { x: 0, y: 0, zoom: 1, fitted: true };
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const clearHeight = () => Math.max(map.clientHeight - 2 * BAR, BAR);
const zoomToShow = ({ width, height }) => Math.min(map.clientWidth / width, clearHeight() / height);
const fittingZoom = () => zoomToShow(picture);
const allowedZoom = zoom => clamp(zoom, fittingZoom() / 2, Math.max(MOST_ZOOM, fittingZoom()));

function look(x, y, zoom, fitted = false) {
  Object.assign(view, { x: clamp(x, 0, picture.width), y: clamp(y, 0, picture.height), zoom: allowedZoom(zoom), fitted });
  const width = map.clientWidth / view.zoom, height = map.clientHeight / view.zoom;
  const box = [view.x - width / 2, view.y - height / 2, width, height];
  if (width > 0 && height > 0) picture.svg.setAttribute('viewBox', box.join(' '));
}

const fit = () => look(picture.width / 2, picture.height / 2, fittingZoom(), true);
const pan = (dx, dy) => look(view.x - dx / view.zoom, view.y - dy / view.zoom, view.zoom);

// The size of names in picture units. A picture without names is taken to have ordinary ones.
const nameSize = () => Number(picture.svg.querySelector('[id$="station-labels"] text')?.getAttribute('font-size') ?? 14);

// The box around some marks, in picture units, with a margin.
function boxAround(marks, margin = 0) {
  const toPicture = picture.svg.getScreenCTM().inverse();
  const corners = marks.map(mark => mark.getBoundingClientRect())
    .flatMap(box => [new DOMPoint(box.left, box.top), new DOMPoint(box.right, box.bottom)])
    .map(corner => corner.matrixTransform(toPicture));
  const xs = corners.map(corner => corner.x), ys = corners.map(corner => corner.y);
  const x = Math.min(...xs) - margin, y = Math.min(...ys) - margin;
  return { x, y, width: Math.max(...xs) + margin - x, height: Math.max(...ys) + margin - y };
}

const middleOf = box => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

// The network's centre is the median of its stations, in which one with many lines counts many times.
function centre() {
  const symbols = new Map([...picture.svg.querySelectorAll('[id$="stations"] [data-station]')]
    .map(mark => [mark.dataset.station, mark]));
  const places = [...symbols].flatMap(([index, mark]) =>
    Array(stations[index].lines.length ** 3).fill(middleOf(mark.getBBox())));
  const median = axis => places.map(place => place[axis]).sort((a, b) => a - b)[places.length >> 1];
  return { x: median('x') ?? picture.width / 2, y: median('y') ?? picture.height / 2 };
}

// The nearest place for the middle of a view of this extent from which it shows nothing beyond the page.
const withinPage = (middle, extent, page) => extent >= page ? page / 2 : clamp(middle, extent / 2, page - extent / 2);

// Shows the whole map where its names can then be read, and otherwise its centre at a size that can.
function openView() {
  fit();
  if (view.zoom * nameSize() >= LEGIBLE_NAME) return;
  const { x, y } = centre(), zoom = OPENING_NAME / nameSize();
  look(withinPage(x, map.clientWidth / zoom, picture.width), withinPage(y, clearHeight() / zoom, picture.height), zoom);
}

// Moves the view as little as shows all of a box, and zooms out only if it must.
function bringIntoView(box) {
  const zoom = Math.min(view.zoom, zoomToShow(box)), middle = middleOf(box);
  const slackX = (map.clientWidth / zoom - box.width) / 2, slackY = (clearHeight() / zoom - box.height) / 2;
  look(clamp(view.x, middle.x - slackX, middle.x + slackX), clamp(view.y, middle.y - slackY, middle.y + slackY), zoom);
}

// Zooms so that what lies under a point of the window stays there.
function zoomBy(factor, x = map.clientWidth / 2, y = map.clientHeight / 2) {
  const zoom = allowedZoom(view.zoom * factor), shift = 1 / view.zoom - 1 / zoom;
  look(view.x + (x - map.clientWidth / 2) * shift, view.y + (y - map.clientHeight / 2) * shift, zoom);
}

function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

function painted(node, line) {
  Object.assign(node.style, { background: line.colour, color: line.ink });
  return node;
}

const STATES = { closed: 'Station closed', planned: 'Planned station' };
const ABSENCES = { passes: 'does not stop here', closed: 'is closed here', planned: 'is planned' };

function chip(station, index) {
  const isAbsent = station.state === 'closed' || station.absences.some(({ line }) => line === index);
  return painted(element('bdi', lines[index].name, { className: isAbsent ? 'chip absent' : 'chip' }), lines[index]);
}

// A station's card: its name, its lines, and why any of them cannot be boarded.
function describe(station) {
  const notes = station.state in STATES
    ? [STATES[station.state]]
    : station.absences.map(({ line, reason }) => `${lines[line].name || 'A line'} ${ABSENCES[reason]}`);
  return [
    element('bdi', station.names[0]),
    ...station.lines.map(index => chip(station, index)),
    ...notes.map(note => element('small', note, { className: 'note' })),
  ];
}

function highlight(index) {
  chosenLine = index;
  for (const mark of map.querySelectorAll('[data-lines], [data-station]')) {
    const own = mark.dataset.lines?.split(' ').map(Number) ?? stations[mark.dataset.station].lines;
    mark.classList.toggle('faded', index !== null && !own.includes(index));
  }
  byId('line-list').classList.toggle('chosen', index !== null);
  lineButtons.forEach((button, i) => button.setAttribute('aria-pressed', i === index));
}

function toggleLine(index) {
  highlight(chosenLine === index ? null : index);
  const layers = ['lines', 'station-labels', 'badges'].map(id => `[id$="${id}"]`);
  const marks = [...picture.svg.querySelectorAll(`:is(${layers}) [data-lines~="${chosenLine}"]`)];
  if (marks.length && !view.fitted) bringIntoView(boxAround(marks, nameSize()));
}

// The ring goes round a station's symbol and name together, and under the lines, so that it hides nothing.
function select(index, goThere) {
  chosenStation = index;
  map.querySelector('.ring')?.remove();
  statusLine.replaceChildren(...(index === null ? [] : describe(stations[index])));
  const marks = [...picture.svg.querySelectorAll(`[data-station="${index}"]`)];
  if (!marks.length) return;
  const margin = nameSize() / 2, box = boxAround(marks, margin);
  const ring = document.createElementNS(picture.svg.namespaceURI, 'rect');
  Object.entries({ class: 'ring', ...box, rx: margin }).forEach(([name, value]) => ring.setAttribute(name, value));
  picture.svg.insertBefore(ring, picture.svg.querySelector(':scope > [id$="lines"]'));
  if (!goThere) return;
  const symbols = marks.filter(mark => mark.tagName === 'path');
  const { x, y } = middleOf(boxAround(symbols.length ? symbols : marks));
  look(x, y, Math.max(view.zoom, READING_NAME / nameSize()));
  bringIntoView(box);
}

function switchPicture() {
  picture = pictures[(pictures.indexOf(picture) + 1) % pictures.length];
  pictures.forEach(each => { each.svg.parentElement.hidden = each !== picture; });
  byId('switch').setAttribute('aria-pressed', picture !== pictures[0]);
  openView();
  select(chosenStation, true);
}

// Finding ignores case, accents and punctuation, and looks at every language's name.
// Unicode does not take these letters apart, so they are given as a plain keyboard spells them.
const PLAIN = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ħ: 'h', ı: 'i', ə: 'e', ς: 'σ' };
const folded = text => text.normalize('NFKD').toLowerCase()
  .replace(/[\p{M}\p{P}\p{Cf}\s]/gu, '').replace(/./gu, letter => PLAIN[letter] ?? letter);
const keys = stations.map(station => station.names.map(folded));
let found = [], active = 0;

function list(query) {
  const key = folded(query);
  const rank = i => keys[i].includes(key) ? 0 : keys[i].some(name => name.startsWith(key)) ? 1 : 2;
  found = key ? [...keys.keys()].filter(i => keys[i].some(name => name.includes(key))) : [];
  found = found.sort((a, b) => rank(a) - rank(b) || stations[a].names[0].localeCompare(stations[b].names[0])).slice(0, 8);
  matches.replaceChildren(...found.map((index, row) => {
    const item = element('li', '', { id: `match-${row}`, role: 'option', onclick: () => choose(index) });
    item.append(...describe(stations[index]));
    return item;
  }));
  statusLine.textContent = key && !found.length ? 'No station has that name.' : '';
  search.setAttribute('aria-expanded', found.length > 0);
  activate(0);
}

function activate(row) {
  active = row;
  [...matches.children].forEach((item, i) => item.setAttribute('aria-selected', i === row));
  search.setAttribute('aria-activedescendant', matches.children[row]?.id ?? '');
}

function choose(index) {
  list(search.value = '');
  if (!stations[index].lines.includes(chosenLine)) highlight(null);
  select(index, true);
  map.focus();
}

function clear() {
  list(search.value = '');
  select(null);
  highlight(null);
}

search.addEventListener('input', () => list(search.value));
search.addEventListener('keydown', event => {
  const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
  if (event.isComposing) return;
  if (event.key === 'Escape') { clear(); map.focus(); }
  else if (event.key === 'Enter' && found.length) choose(found[active]);
  else if (step !== undefined && found.length) activate((active + step) % found.length);
  else return;
  event.preventDefault();
});

// One pointer drags, two pinch, and a press that hardly moves is a tap.
const pointers = new Map();
let tapped = null, travel = 0;

function grip() {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

function tap(mark) {
  if (mark.dataset.station) select(Number(mark.dataset.station), false);
  else if (mark.dataset.lines) toggleLine(parseInt(mark.dataset.lines, 10));
  else clear();
}

map.addEventListener('pointerdown', event => {
  if (event.button !== 0) return;
  pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  tapped = pointers.size === 1 ? event.target.closest('[data-station], [data-lines], #map') : null;
  travel = 0;
  map.setPointerCapture(event.pointerId);
});
map.addEventListener('pointermove', event => {
  if (!pointers.has(event.pointerId)) return;
  const before = grip();
  pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  const after = grip();
  travel += Math.hypot(after.x - before.x, after.y - before.y);
  pan(after.x - before.x, after.y - before.y);
  if (before.span > 0 && after.span > 0) zoomBy(after.span / before.span, after.x, after.y);
});
map.addEventListener('pointerup', event => { if (pointers.delete(event.pointerId) && tapped && travel < 6) tap(tapped); });
map.addEventListener('pointercancel', event => pointers.delete(event.pointerId));
map.addEventListener('dblclick', event => zoomBy(event.shiftKey ? 0.5 : 2, event.clientX, event.clientY));
map.addEventListener('wheel', event => {
  event.preventDefault();
  // A pinch on a touchpad arrives as small steps with Ctrl held.
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
  zoomBy(Math.exp(-clamp(pixels, -200, 200) / 400), event.clientX, event.clientY);
}, { passive: false });

const shortcuts = new Map(Object.entries({
  ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
  '+': () => zoomBy(1.5), '=': () => zoomBy(1.5), '-': () => zoomBy(1 / 1.5), 0: fit, Home: fit,
  '/': () => search.focus(), g: () => pictures.length > 1 && switchPicture(), Escape: clear,
}));
document.addEventListener('keydown', event => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey || !shortcuts.has(event.key)) return;
  event.preventDefault();
  shortcuts.get(event.key)();
});

const lineButtons = lines.map((line, index) => painted(element('button', line.name, {
  ariaLabel: `Highlight line ${line.name || index + 1}`, dir: 'auto', onclick: () => toggleLine(index),
}), line));
byId('line-list').append(...lineButtons);
byId('zoom-in').onclick = shortcuts.get('+');
byId('zoom-out').onclick = shortcuts.get('-');
byId('fit').onclick = fit;
Object.assign(byId('switch'), { onclick: switchPicture, hidden: pictures.length < 2 });
addEventListener('resize', () => view.fitted ? fit() : look(view.x, view.y, view.zoom));
highlight(null);
openView();
