// The panels under the inspector: the list of changes, the lines and the page's settings, and the tabs that choose among them.
import { button, byId, element, refill, signButton } from './dom.js';
import { textField } from './fields.js';
import { send } from './server.js';
import { changes, editor, line, select, station } from './state.js';
import { light, reveal } from './view.js';

/**
 * Lights a place on the map while a row is pointed at or has the focus.
 * @param {HTMLElement} row
 * @param {{ stations: string[], lines: string[] }} place
 */
function lighting(row, place) {
  ['pointerenter', 'focusin'].forEach(type => row.addEventListener(type, () => light(place)));
  ['pointerleave', 'focusout'].forEach(type => row.addEventListener(type, () => light()));
  return row;
}

/** @param {import('./state.js').Entry} entry */
function changeRow(entry) {
  const { subject, text, stations, lines, isPlanned } = entry;
  const warnings = editor.state.warnings.filter(warning => warning.subjects.includes(subject));
  const words = button(text, () => {
    if (stations.length === 0 || editor.tool !== 'select') return;
    select(stations, lines[0]);
    reveal(station(stations[0]));
  }, { className: 'words', title: warnings.map(warning => warning.text).join('\n') });
  const onchange = () => send({ kind: 'plan', subject, planned: !isPlanned });
  const planning = element('label', {}, element('input', { type: 'checkbox', checked: isPlanned, onchange }), 'Planned');
  const remove = signButton('×', `Remove: ${text}`, () => send({ kind: 'remove', subject }));
  const row = element('li', { className: warnings.length > 0 ? 'warning' : '' },
    words, ...isPlanned === undefined ? [] : [planning], remove);
  return lighting(row, entry);
}

/** @param {string} id */
function lineRow(id) {
  const picker = element('input', { type: 'color' });
  const box = element('input', { dir: 'auto', ariaLabel: 'Name of the line' });
  const hide = button('Hide', () => send({ kind: 'hide', line: id }));
  picker.onchange = () => send({ kind: 'colour', line: id, colour: picker.value });
  const showName = textField(box, () => line(id)?.name ?? '', name => ({ kind: 'rename-line', line: id, name }));

  function refresh() {
    Object.assign(picker, { value: line(id).colour, ariaLabel: `Colour of ${line(id).name}` });
    hide.ariaLabel = `Hide ${line(id).name}`;
    showName();
  }

  return { row: lighting(element('li', {}, picker, box, hide), { stations: [], lines: [id] }), refresh };
}

/** @type {Map<string, ReturnType<typeof lineRow>>} By id. A row lasts as long as its line, and so keeps what is typed in it. */
const lineRows = new Map();

function showLines() {
  for (const [id, { row }] of lineRows) {
    if (line(id)) continue;
    row.remove();
    lineRows.delete(id);
  }
  editor.state.lines.forEach(({ id }, index) => {
    const own = lineRows.get(id) ?? lineRow(id);
    if (!lineRows.has(id)) byId('line-list').insertBefore(own.row, byId('line-list').children[index] ?? null);
    lineRows.set(id, own);
    own.refresh();
  });
  refill(byId('hidden-lines'), editor.state.entries.filter(entry => entry.hiddenLine).map(({ hiddenLine = '', subject }) =>
    element('li', {}, element('span', {}, hiddenLine),
      button('Show', () => send({ kind: 'remove', subject }), { ariaLabel: `Show ${hiddenLine}` }))));
}

const pageFields = /** @type {const} */ (['title', 'paper']).map(key =>
  textField(byId(`map-${key}`), () => editor.state[key], value => ({ kind: 'set', key, value })));

function showPage() {
  const { themes, theme } = editor.state;
  const names = [...new Set([...themes, theme])].filter(Boolean);
  byId('map-theme').replaceChildren(...names.map(name => element('option', { selected: name === theme }, name)));
  pageFields.forEach(refresh => refresh());
}

const tabs = [...byId('tabs').querySelectorAll('button')];

/** @param {HTMLElement} chosen */
function openTab(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute('aria-controls') ?? '').hidden = tab !== chosen;
  }
}

tabs.forEach((tab, index) => {
  tab.onclick = () => openTab(tab);
  tab.onkeydown = event => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.stopPropagation();
    const next = tabs[(index + step + tabs.length) % tabs.length];
    openTab(next);
    next.focus();
  };
});
openTab(tabs[0]);
byId('map-theme').onchange = () => send({ kind: 'set', key: 'theme', value: byId('map-theme').value });

changes.addEventListener('state', () => {
  const { entries } = editor.state;
  byId('change-count').textContent = String(entries.length || '');
  byId('no-changes').hidden = entries.length > 0;
  refill(byId('entries'), entries.map(changeRow));
  showLines();
  showPage();
});
