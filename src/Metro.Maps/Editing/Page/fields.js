// Makes text boxes that lose nothing. What is typed is sent on Enter, on leaving the box, and before any other gesture.
// Until the server has taken it, no new state replaces it.
import { send } from './server.js';
import { changes } from './state.js';

/** @type {Set<Element>} The boxes with text that is not yet sent. */
export const unsent = new Set();

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @param {() => string} stored The text that the map has now.
 * @param {(text: string) => import('./server.js').Gesture} gestureFor
 * @returns {() => void} Shows the stored text, unless the user's own is still on its way.
 */
export function textField(box, stored, gestureFor) {
  let sending = 0;

  function refresh() {
    const isUsers = unsent.has(box) || sending > 0 || (box.ariaInvalid && box === document.activeElement);
    if (isUsers) return;
    box.ariaInvalid = null;
    if (box.value !== stored()) box.value = stored();
  }

  async function commit() {
    if (!unsent.delete(box)) return;
    sending++;
    const outcome = await send(gestureFor(box.value.trim()));
    sending--;
    box.ariaInvalid = outcome === 'done' ? null : 'true';
    if (outcome === 'done') refresh();
  }

  box.oninput = () => unsent.add(box);
  box.onblur = commit;
  box.onkeydown = event => {
    if (event.key === 'Escape') {
      unsent.delete(box);
      box.ariaInvalid = null;
      refresh();
    } else if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      commit();
    }
  };
  refresh();
  return refresh;
}

changes.addEventListener('flush', () => unsent.forEach(box => box.dispatchEvent(new Event('blur'))));
