// Spells a name as a search compares it. The editor and the rider's page share this.

/** @type {Record<string, string>} Letters that Unicode does not take apart, as a plain keyboard spells them. */
const PLAIN = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ħ: 'h', ı: 'i', ə: 'e', ς: 'σ' };

/** The words that "&" may stand for. A name may well start with one, as "Et" or "Und". */
const AND = ['and', 'und', 'et'];

/** @param {string} text Its words, without case, accents and punctuation, and with "and" for "&". */
export const foldedWords = text => text.normalize('NFKD').toLowerCase()
  .replace(/[\p{M}\p{Cf}'’]/gu, '').replace(/[&+]/g, ' and ').replace(/./gu, letter => PLAIN[letter] ?? letter)
  .split(/[\p{P}\s]+/u).filter(word => word !== '');

/** @param {string} text The same in one word, without the "and" that may or may not have been typed. */
export const folded = text => foldedWords(text).filter((word, index) => index === 0 || !AND.includes(word)).join('');
