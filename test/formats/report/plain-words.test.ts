import fc from 'fast-check';
import PDFDocument from 'pdfkit';
import { expect, it } from 'vitest';
import { FONT_FILES, PLAIN_LETTERS, PLAIN_SIGNS, packedPath } from '../../../server/base/packed-data.js';
import { type EmbeddedFont, setPlainWordsByPairs } from '../../../server/formats/report/layout/plain-words.js';

const wordsOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), minLength: 1 });

function setIn(font: EmbeddedFont, word: string) {
  const { glyphs, positions, advanceWidth } = font.layoutRun(word);
  return JSON.stringify([glyphs.map(({ id }) => id), positions, advanceWidth]);
}

it.each(Object.entries(FONT_FILES))('sets words in the %s font as its own rules do', (name, file) => {
  const [byRules, byPairs] = [0, 1].map(
    () => (new PDFDocument({ font: packedPath(file) }) as unknown as { _font: EmbeddedFont })._font,
  );
  setPlainWordsByPairs(byPairs, name);
  fc.assert(
    fc.property(fc.oneof(...[PLAIN_LETTERS + PLAIN_SIGNS, PLAIN_SIGNS, 'AVTfily.- ł'].map(wordsOf)), (word) => {
      expect(setIn(byPairs, word)).toBe(setIn(byRules, word));
    }),
    { numRuns: 400, seed: 1 },
  );
});
