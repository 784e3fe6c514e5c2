// Saves, exports and imports, and asks what to do about a file that has changed or about changes that were never saved.
import { button, byId, element, keepFocus, onPress } from './dom.js';
import { finish, useTool } from './drawing.js';
import { say, send, upload } from './server.js';
import { changes, editor } from './state.js';

const FORMATS = {
  pdf: 'PDF, to print', png: 'PNG picture', svg: 'SVG drawing', html: 'Web page', geojson: 'GeoJSON, for other programs',
};

/**
 * @param {string} title
 * @param {string} text
 * @param {Record<string, () => void>} answers By their buttons' words. The first is the safest.
 */
function ask(title, text, answers) {
  const dialog = /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));
  const buttons = Object.entries(answers).map(([words, act], index) => button(words, () => {
    dialog.close();
    keepFocus();
    act();
  }, { className: index === 0 ? 'primary' : '' }));
  dialog.replaceChildren(element('h2', {}, title), element('p', {}, text), element('div', { className: 'row' }, ...buttons));
  dialog.oncancel = event => {
    if (!('Cancel' in answers)) event.preventDefault();
  };
  dialog.showModal();
}

/** @param {'save' | 'save-copy'} kind */
export async function save(kind = 'save') {
  if (!await finish()) return;
  const outcome = await send({ kind });
  if (outcome === 'done' && !byId('status').textContent) say(`Saved as ${editor.state.file}.`);
  if (outcome !== 'conflict') return;
  ask(`${editor.state.file} has changed on disk`, 'Save your map under a new name beside it, or show the file as it is now. '
    + 'After that, Undo brings your map back.', {
    'Save mine as a copy': () => save('save-copy'),
    'Reload the file': () => send({ kind: 'reload' }),
    Cancel: () => {},
  });
}

/** @param {File[]} files */
async function importFiles(files) {
  if (files.length === 0 || !await finish()) return;
  for (const file of files) {
    if (await upload(file) !== 'done') return;
  }
  if (await send({ kind: 'import' }) === 'done') useTool('select');
}

export function offerRecovery() {
  if (!editor.state.canRecover) return;
  ask('Recover your unsaved changes?', `The editor stopped before your last changes to ${editor.state.file} were saved.`, {
    'Recover them': async () => await send({ kind: 'recover' }) === 'done' && useTool('select'),
    'Discard them': () => send({ kind: 'discard' }),
  });
}

onPress(byId('save'), save);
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

const links = Object.entries(FORMATS).map(([format, words]) => element('a', { href: `map.${format}` }, words));
byId('exports').append(...links);
byId('exports').onclick = () => byId('exports').hidePopover();

changes.addEventListener('state', () => {
  const { file, isUnsaved, svg } = editor.state;
  document.title = `${isUnsaved ? '• ' : ''}${file} – Metro`;
  byId('file').textContent = file;
  byId('unsaved').hidden = !isUnsaved;
  byId('export').disabled = !svg;
  Object.keys(FORMATS).forEach((format, index) => { links[index].download = file.replace(/(\.[^.]*)?$/, `.${format}`); });
});
