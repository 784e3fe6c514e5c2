// The card that tells of the choice, and the row of lines.
import { awaitedEnd, choice, choose } from './choice.js';
import { changesIn, stopsOn } from './journeys.js';
import { byId, element, isOpen, lineName, lines, map, stationName, stations } from './network.js';
import { boxOfLine, frame, goToStation } from './view.js';

const STATES = { closed: 'Station closed', planned: 'Planned station' };
const ABSENCES = { passes: 'does not stop here', closed: 'is closed here', planned: 'is planned' };

// The station that was chosen before this one, from which the card offers the way.
let lastStation = null, stationBefore = null;

const counted = (count, thing) => `${count} ${thing}${count === 1 ? '' : 's'}`;
const note = text => element('small', text, { className: 'note' });
const action = (text, onclick) => element('button', text, { className: 'action', dir: 'auto', onclick });

function holding(tag, className, ...children) {
  const node = element(tag, '', { className });
  node.append(...children);
  return node;
}

function painted(node, index) {
  Object.assign(node.style, { background: lines[index].colour, color: lines[index].ink });
  return node;
}

const chip = (index, isAbsent = false) =>
  painted(element('bdi', lines[index].name, { className: isAbsent ? 'chip absent' : 'chip', title: lineName(index) }), index);

// A station's name, its lines, and why any of them cannot be boarded.
export function described(index) {
  const station = stations[index];
  const notes = station.state in STATES
    ? [STATES[station.state]]
    : station.absences.map(({ line, reason }) => `${lines[line].name || 'A line'} ${ABSENCES[reason]}`);
  const isAbsent = own => station.state === 'closed' || station.absences.some(({ line }) => line === own);
  return [element('bdi', stationName(index)), ...station.lines.map(line => chip(line, isAbsent(line))), ...notes.map(note)];
}

function stationCard(index) {
  const actions = [
    action('From here', () => choose({ from: index }, { move: 'stay' })),
    action('To here', () => choose({ to: index }, { move: 'stay' })),
  ];
  if (stationBefore !== null && isOpen(stationBefore)) {
    actions.push(action(`From ${stationName(stationBefore)}`, () => choose({ from: stationBefore, to: index })));
  }
  return [holding('h2', '', ...described(index)), holding('div', 'actions', ...isOpen(index) ? actions : [])];
}

const lineCard = index => [
  holding('h2', '', chip(index), element('bdi', lines[index].route)),
  holding('div', 'actions', action('Whole line', () => frame(boxOfLine(index)))),
];

function legRow(leg) {
  const end = leg.stations.at(-1);
  const how = leg.line === null ? ['Walk'] : [chip(leg.line), counted(stopsOn(leg), 'stop')];
  const button = holding('button', '', ...how, ' to ', element('bdi', stationName(end)));
  button.onclick = () => goToStation(end);
  return holding('li', '', button);
}

function whyNoWay({ line, from, to }) {
  const shut = [from, to].find(index => !isOpen(index));
  return line !== null ? `${lineName(line)} does not run between them.`
    : shut !== undefined ? `${stationName(shut)} is ${stations[shut].state}.`
    : 'No open way leads there.';
}

function wayCard({ line, from, to, legs }) {
  const between = line === null ? ' → ' : ' – ';
  const ends = [element('bdi', stationName(from)), between, element('bdi', stationName(to))];
  const heading = holding('h2', '', ...line === null ? [] : [chip(line)], ...ends);
  if (!legs) return [heading, note(whyNoWay(choice))];
  if (line !== null) return [heading];
  const stops = legs.reduce((sum, leg) => sum + stopsOn(leg), 0), changes = changesIn(legs);
  const changing = changes === 0 ? 'No change' : counted(changes, 'change');
  const summary = stops === 0 ? 'On foot' : `${changing}, ${counted(stops, 'stop')}`;
  return legs.length === 0 ? [heading, note('That is the same station.')] : [
    heading,
    holding('div', 'actions', element('p', summary), action('Way back', () => choose({ from: to, to: from }))),
    holding('ol', '', ...legs.map(legRow)),
  ];
}

function cardContent() {
  const { station, line, from, to, problem } = choice;
  if (problem) return [element('h2', problem)];
  if (from !== null && to !== null) return wayCard(choice);
  if (awaitedEnd() !== null) {
    const [word, wanted] = from === null ? ['To ', 'start'] : ['From ', 'go'];
    const heading = holding('h2', '', word, element('bdi', stationName(from ?? to)));
    return [heading, element('p', `Choose where to ${wanted}, on the map or by its name.`)];
  }
  return station !== null ? stationCard(station) : line !== null ? lineCard(line) : [];
}

const lineButtons = lines.map((_, index) => painted(element('button', lineName(index), {
  title: lines[index].route, dir: 'auto', onclick: () => choose(choice.line === index ? {} : { line: index }),
}), index));
byId('line-list').append(...lineButtons);

export function fillCard() {
  if (choice.station !== lastStation) stationBefore = lastStation;
  lastStation = choice.station;
  const content = cardContent();

  // A button that is replaced would leave the keyboard nowhere.
  if (byId('card').contains(document.activeElement)) map.focus();
  byId('told').replaceChildren(...content);
  byId('card').classList.toggle('empty', content.length === 0);
  byId('line-list').classList.toggle('chosen', choice.line !== null);
  lineButtons.forEach((button, index) => button.setAttribute('aria-pressed', index === choice.line));
  const pressed = lineButtons[choice.line], row = byId('line-list');
  if (pressed) row.scrollLeft = pressed.offsetLeft - (row.clientWidth - pressed.offsetWidth) / 2;
}
