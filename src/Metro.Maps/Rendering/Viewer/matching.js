// Finds the stations that a rider may mean, in any of their languages.
import { folded, foldedWords } from '../../Editing/Page/folding.js';
import { stations } from './network.js';

// A typed word of at least this many letters may have one slip in it, and one of twice as many two.
const LETTERS_FOR_A_SLIP = 4;

// A word of at most this many letters may be short for another, as "St" and "Blvd" are.
const LONGEST_ABBREVIATION = 4;

const spellings = stations.map(station => station.names.map(name => ({ key: folded(name), words: foldedWords(name) })));

// The fewest letters to add, drop, change or swap that make a typed word the start of another (Damerau and Levenshtein).
function slips(typed, word) {
  const rows = [Array.from({ length: word.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= typed.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= word.length; j++) {
      const isSwap = i > 1 && j > 1 && typed[i - 1] === word[j - 2] && typed[i - 2] === word[j - 1];
      const changed = rows[i - 1][j - 1] + (typed[i - 1] === word[j - 1] ? 0 : 1);
      row[j] = Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return Math.min(...rows.at(-1));
}

function abbreviates(short, word) {
  let at = 0;
  return short.length > 1 && short.length <= LONGEST_ABBREVIATION && short[0] === word[0]
    && [...short].every(letter => (at = word.indexOf(letter, at) + 1) > 0);
}

const isSlipFor = (typed, word) => slips(typed, word) <= Math.min(2, Math.floor(typed.length / LETTERS_FOR_A_SLIP));

// The stations that match, the best first. Slips are forgiven only where nothing matches without.
export function matching(query) {
  const key = folded(query), typed = foldedWords(query);
  const everyWord = test => name => typed.every(part => name.words.some(word => test(part, word)));
  const passing = tests => [...new Set(tests.flatMap(test => [...spellings.keys()]
    .filter(index => spellings[index].some(test))
    .sort((a, b) => stations[a].names[0].localeCompare(stations[b].names[0]))))];
  const isShortOrLong = (part, word) => abbreviates(part, word) || abbreviates(word, part);
  const sure = key === '' ? [] : passing([
    name => name.key === key,
    name => name.key.startsWith(key),
    everyWord((part, word) => word.startsWith(part)),
    name => name.key.includes(key),
  ]);
  return key === '' || sure.length > 0 ? sure : passing([
    everyWord((part, word) => word.startsWith(part) || (typed.length > 1 && isShortOrLong(part, word))),
    name => isSlipFor(key, name.key),
    everyWord((part, word) => isSlipFor(part, word) || (typed.length > 1 && isShortOrLong(part, word))),
  ]);
}
