'use strict';
// Names reach the page only through textContent, so none can become markup.
const byId = id => document.getElementById(id);
const { lines, stations } = JSON.parse(byId('network').textContent);
const map = byId('map'), search = byId('search'), matches = byId('matches'), statusLine = byId('status');
const pictures = [...map.querySelectorAll('svg')].map(svg => ({
  svg, width: svg.viewBox.baseVal.width, height: svg.viewBox.baseVal.height,
}));
const BAR = 56, MOST_ZOOM = 8, READING_ZOOM = 1.25;
let picture = pictures[0], chosenLine = null, chosenStation = null;

// The view: the picture's point in the middle of the window, and screen pixels to a picture unit.
const view = { x: 0, y: 0, zoom: 1, fitted: true };
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const fittingZoom = () => Math.min(map.clientWidth / picture.width, Math.max(map.clientHeight - 2 * BAR, BAR) / picture.height);
const allowedZoom = zoom => clamp(zoom, fittingZoom() / 2, Math.max(MOST_ZOOM, fittingZoom()));

function look(x, y, zoom, fitted = false) {
  Object.assign(view, { x: clamp(x, 0, picture.width), y: clamp(y, 0, picture.height), zoom: allowedZoom(zoom), fitted });
  const width = map.clientWidth / view.zoom, height = map.clientHeight / view.zoom;
  const box = [view.x - width / 2, view.y - height / 2, width, height];
  if (width > 0 && height > 0) picture.svg.setAttribute('viewBox', box.join(' '));
}

const fit = () => look(picture.width / 2, picture.height / 2, fittingZoom(), true);
const pan = (dx, dy) => look(view.x - dx / view.zoom, view.y - dy / view.zoom, view.zoom);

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

const describe = station => [
  element('bdi', station.names[0]),
  ...station.lines.map(index => painted(element('bdi', lines[index].name, { className: 'chip' }), lines[index])),
];

function highlight(index) {
  chosenLine = index;
  for (const mark of map.querySelectorAll('[data-lines], [data-station]')) {
    const own = mark.dataset.lines?.split(' ').map(Number) ?? stations[mark.dataset.station].lines;
    mark.classList.toggle('faded', index !== null && !own.includes(index));
  }
  byId('line-list').classList.toggle('chosen', index !== null);
  lineButtons.forEach((button, i) => button.setAttribute('aria-pressed', i === index));
}

const toggleLine = index => highlight(chosenLine === index ? null : index);

function select(index, goThere) {
  chosenStation = index;
  map.querySelector('.ring')?.remove();
  statusLine.replaceChildren(...(index === null ? [] : describe(stations[index])));
  const marks = [...picture.svg.querySelectorAll(`[data-station="${index}"]`)];
  const symbols = marks.filter(mark => mark.tagName === 'path');
  const boxes = (symbols.length ? symbols : marks).map(mark => mark.getBBox());
  if (!boxes.length) return;
  const left = Math.min(...boxes.map(box => box.x)), right = Math.max(...boxes.map(box => box.x + box.width));
  const top = Math.min(...boxes.map(box => box.y)), bottom = Math.max(...boxes.map(box => box.y + box.height));
  const ring = document.createElementNS(picture.svg.namespaceURI, 'circle');
  const r = Math.hypot(right - left, bottom - top) / 2 + 14;
  const place = { class: 'ring', cx: (left + right) / 2, cy: (top + bottom) / 2, r };
  Object.entries(place).forEach(([name, value]) => ring.setAttribute(name, value));
  picture.svg.append(ring);
  if (goThere) look(place.cx, place.cy, Math.max(view.zoom, READING_ZOOM));
}

function switchPicture() {
  picture = pictures[(pictures.indexOf(picture) + 1) % pictures.length];
  pictures.forEach(each => { each.svg.parentElement.hidden = each !== picture; });
  byId('switch').setAttribute('aria-pressed', picture !== pictures[0]);
  fit();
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
fit();
