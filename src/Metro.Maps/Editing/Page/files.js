// Saves, exports and imports, and asks what to do about a file that has changed or about changes that were never saved.
import { button, byId, element, keepFocus, onPress } from './dom.js';
import { finish, useTool } from './drawing.js';
import { say, send, settled, upload } from './server.js';
import { changes, editor } from './state.js';
import { fit } from './view.js';

const FORMATS = {
  pdf: 'PDF, to print', png: 'PNG picture', svg: 'SVG drawing', html: 'Web page', geojson: 'GeoJSON, for other programs',
};

const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));

/**
 * @param {string} title
 * @param {(Node | string)[]} body
 * @param {Record<string, () => unknown>} answers By their buttons' words. The first is the safest. Escape means 'Cancel', if any.
 */
function ask(title, body, answers) {
  const buttons = Object.entries(answers).map(([words, act], index) => button(words, () => {
    dialog.onclose = null;
    dialog.close();
    keepFocus();
    act();
  }, { className: index === 0 ? 'primary' : '' }));
  dialog.replaceChildren(element('h2', {}, title), element('p', {}, ...body), element('div', { className: 'row' }, ...buttons));

  // A browser does not always let a page refuse Escape.
  dialog.onclose = () => 'Cancel' in answers ? keepFocus() : dialog.showModal();
  dialog.showModal();
}

/** @param {import('./server.js').Gesture} gesture */
async function write(gesture) {
  const outcome = await send(gesture);
  if (outcome === 'done' && !byId('status').textContent) say(`Saved as ${editor.state.file}.`);
  if (outcome === 'conflict') {
    const advice = 'Save your map under a new name beside it, or show the file as it is now. '
      + 'After that, Undo brings your map back.';
    ask(`${editor.state.file} has changed on disk`, [advice], {
      'Save mine as…': saveAs,
      'Reload the file': () => send({ kind: 'reload' }),
      Cancel: () => {},
    });
  }
  return outcome;
}

export async function save() {
  if (await finish()) write({ kind: 'save' });
}

/** @param {string} refusal Why the name that was typed before will not do. */
function askName(name = editor.state.copyName, refusal = '') {
  const box = element('input', { id: 'file-name', value: name, dir: 'auto', ariaInvalid: refusal ? 'true' : null });
  ask('Save as', [element('label', { className: 'stack' }, refusal || `A name for the map, beside ${editor.state.file}`, box)], {
    Save: async () => {
      if (await write({ kind: 'save-as', name: box.value.trim() }) !== 'refused') return;
      askName(box.value, byId('status').textContent ?? '');
      say('');
    },
    Cancel: () => {},
  });
  box.onkeydown = event => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    dialog.querySelector('button')?.click();
  };
  box.select();
}

export async function saveAs() {
  if (await finish()) askName();
}

/**
 * Downloads the map once it has all that was typed or drawn.
 * @param {string} format
 */
async function download(format) {
  if (!await finish()) return;
  await settled();
  element('a', { href: `map.${format}`, download: editor.state.file.replace(/(\.[^.]*)?$/, `.${format}`) }).click();
}

/** @param {File[]} files */
async function importFiles(files) {
  if (files.length === 0 || !await finish()) return;
  for (const file of files) {
    if (await upload(file) !== 'done') return;
  }
  await showAnother('import');
}

/** @param {'import' | 'recover' | 'afresh'} kind A gesture that brings quite another map. */
async function showAnother(kind) {
  if (await send({ kind }) !== 'done') return;
  useTool('select');
  fit();
}

export function offerRecovery() {
  if (!editor.state.canRecover) return;
  ask('Recover your unsaved changes?', [`The editor stopped before your last changes to ${editor.state.file} were saved.`], {
    'Recover them': () => showAnother('recover'),
    'Discard them': () => send({ kind: 'discard' }),
  });
}

onPress(byId('save'), save);
onPress(byId('save-as'), saveAs);
onPress(byId('afresh'), async () => await finish() && showAnother('afresh'));
onPress(byId('import'), () => byId('chooser').click());
byId('chooser').onchange = () => {
  importFiles([...byId('chooser').files ?? []]);
  byId('chooser').value = '';
};
document.addEventListener('dragover', event => {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
});
document.addEventListener('drop', event => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  importFiles([...event.dataTransfer.files]);
});

byId('exports').append(
  ...Object.entries(FORMATS).map(([format, words]) => button(words, () => download(format), { name: format })));
byId('exports').onclick = () => byId('exports').hidePopover();

changes.addEventListener('state', () => {
  const { file, isUnsaved, svg } = editor.state;
  document.title = `${isUnsaved ? '• ' : ''}${file} – Metro`;
  byId('file').textContent = file;
  byId('unsaved').hidden = !isUnsaved;
  byId('export').disabled = !svg;
});
