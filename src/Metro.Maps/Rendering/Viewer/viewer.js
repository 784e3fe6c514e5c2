// The rider's page: joins its parts, and starts it. HtmlWriter makes one script of these modules, so no two share a name.
import { fillCard } from './card.js';
import { choice, choose } from './choice.js';
import { stopMoving } from './gestures.js';
import { announce, announceReady, followLink } from './links.js';
import { markChoice, pointsOf } from './marks.js';
import { setNames } from './names.js';
import { byId, map, pictures } from './network.js';
import { resetSearch, search } from './search.js';
import {
  boxAround, boxOfStations, bringIntoView, fit, frame, goToLine, goToStation, look, nameSize, openView, pan, view, zoomBy,
} from './view.js';

// A key's step, in pixels and as a factor.
const KEY_PAN = 80, KEY_ZOOM = 1.5;

// The margin round a way, as a share of its longer side. It holds the names of its ends.
const WAY_MARGIN = 0.08;

// A frame that is hidden has no size, and nothing in it can be measured until it is shown.
const hasSize = () => map.clientWidth > 0 && map.clientHeight > 0;
let hasOpened = false;

function followChoice(move) {
  const { station, line, from, to, legs } = choice;
  const single = station ?? from ?? to;
  const ends = boxOfStations([station, from, to], nameSize() / 2);
  if (from !== null && to !== null && ends) {
    const way = boxAround([ends, ...(legs ?? []).flatMap(leg => leg.rides).flatMap(pointsOf)]);
    frame(boxAround([way], WAY_MARGIN * Math.max(way.width, way.height)));
  } else if (move === 'keep') {
    if (ends) bringIntoView(ends);
  } else if (single !== null) {
    goToStation(single);
  } else if (line !== null) {
    goToLine(line);
  }
}

function showChoice(move) {
  markChoice();
  if (move !== 'stay') followChoice(move);
  setNames();
}

function openPicture() {
  hasOpened = hasSize();
  if (!hasOpened) return;
  openView();
  showChoice('go');
}

function switchPicture() {
  view.picture = pictures[(pictures.indexOf(view.picture) + 1) % pictures.length];
  pictures.forEach(each => { each.svg.parentElement.hidden = each !== view.picture; });
  byId('switch').setAttribute('aria-pressed', view.picture !== pictures[0]);
  openPicture();
}

map.addEventListener('choice', ({ detail: { by, move } }) => {
  stopMoving();
  resetSearch();
  fillCard();
  hasOpened &&= hasSize();
  if (hasOpened) showChoice(move);
  announce(by);
});

const shortcuts = new Map(Object.entries({
  ArrowLeft: () => pan(KEY_PAN, 0), ArrowRight: () => pan(-KEY_PAN, 0),
  ArrowUp: () => pan(0, KEY_PAN), ArrowDown: () => pan(0, -KEY_PAN),
  '+': () => zoomBy(KEY_ZOOM), '=': () => zoomBy(KEY_ZOOM), '-': () => zoomBy(1 / KEY_ZOOM), 0: fit, Home: fit,
  '/': () => search.focus(), g: () => pictures.length > 1 && switchPicture(), Escape: () => choose({}),
}));
document.addEventListener('keydown', event => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey || !shortcuts.has(event.key)) return;
  event.preventDefault();
  shortcuts.get(event.key)();
});

byId('zoom-in').onclick = shortcuts.get('+');
byId('zoom-out').onclick = shortcuts.get('-');
byId('fit').onclick = fit;
byId('close').onclick = shortcuts.get('Escape');
Object.assign(byId('switch'), { onclick: switchPicture, hidden: pictures.length < 2, ariaPressed: 'false' });
addEventListener('resize', () => !hasOpened ? openPicture() : view.fitted ? fit() : look(view.x, view.y, view.zoom));

fillCard();
if (location.hash.length > 1) followLink();
openPicture();
announceReady();
