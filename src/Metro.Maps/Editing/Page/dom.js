// Makes elements. Users' text reaches the page only as text nodes, so none can become markup.

const SVG = 'http://www.w3.org/2000/svg';

/** @param {string} id */
export const byId = id => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS(SVG, tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}

/**
 * Lets a button act once for a double click, whose second half would meet what has taken the place of the first one's target.
 * @param {HTMLElement} target
 * @param {() => void} act
 */
export function onPress(target, act) {
  target.onclick = event => {
    if (event.detail < 2) act();
  };
  return target;
}

/**
 * @param {string} text
 * @param {() => void} act
 * @param {Record<string, unknown>} properties
 */
export const button = (text, act, properties = {}) => onPress(element('button', properties, text), act);

/**
 * A button that shows a sign, and has its purpose as a label.
 * @param {string} sign
 * @param {string} label
 * @param {() => void} act
 */
export const signButton = (sign, label, act) => button(sign, act, { title: label, ariaLabel: label, className: 'sign' });

/** @param {Element} container */
const controlsIn = container => /** @type {HTMLElement[]} */ ([...container.querySelectorAll('button, input, select, summary')]);

/**
 * Replaces an element's children. If one had the focus, the control in its place gets it.
 * @param {Element} container
 * @param {Node[]} children
 */
export function refill(container, children) {
  const focused = controlsIn(container).findIndex(control => control === document.activeElement);
  container.replaceChildren(...children);
  if (focused < 0) return;
  const controls = controlsIn(container);
  controls[Math.min(focused, controls.length - 1)]?.focus();
}

/** Gives the map the focus, if the control that had it is gone or hidden. */
export function keepFocus() {
  const focused = document.activeElement;
  if (!focused || focused === document.body || !focused.checkVisibility()) byId('map').focus();
}
