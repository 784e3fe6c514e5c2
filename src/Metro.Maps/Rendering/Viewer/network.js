// The page's data and its elements. Lines, stations and rides are known by their indices.

export const byId = id => document.getElementById(id);

// A ride is a hop in one direction. Its `next` are the rides that follow it with no change of trains. It has `skipsStart` or
// `skipsEnd` where a bus serves that stop only in the other direction.
export const { lines, stations, rides, walks, courses } = JSON.parse(byId('network').textContent);

export const map = byId('map');

// The schematic, and perhaps the geography. Each has the path of every ride that it draws, and its lines' width.
export const pictures = [...map.querySelectorAll('svg')].map((svg, index) => ({
  svg, width: svg.viewBox.baseVal.width, height: svg.viewBox.baseVal.height, ...courses[index],
}));

export const stationName = index => stations[index].names[0] || 'Unnamed stop';

// A line without a name is told by where it runs, as in the legend.
export const lineName = index => lines[index].name || lines[index].route || 'Unnamed line';

export const isOpen = index => stations[index].state === 'open';

// Names reach the page only through textContent, so none can become markup.
export function element(tag, text, properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

export function shape(tag, attributes) {
  const node = document.createElementNS(pictures[0].svg.namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  return node;
}

// The selector of a layer in either picture.
export const layer = id => `:is(#${id}, #geographic-${id})`;

export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}
