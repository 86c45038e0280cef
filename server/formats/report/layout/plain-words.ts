import { readFileSync } from 'node:fs';
import type { Font, Glyph } from 'fontkit';
import { KERNING_FILE, type Kerning, PLAIN_LETTERS, PLAIN_SIGNS, packedPath } from '../../../base/packed-data.js';

// Shaping a word by all of a font's rules took a third of a report's time. The place of a plain character depends only on
// its neighbour, so most words are set from a table of pairs, to the same result.

/** In thousandths of the font's size. */
interface Position {
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
  advanceWidth: number;
}

interface SetWord {
  glyphs: Glyph[];
  positions: Position[];
  advanceWidth: number;
}

/** pdfkit's own font, which it does not export. */
export interface EmbeddedFont {
  font: Font;
  scale: number;
  layoutRun(word: string): SetWord;
}

const LIGATURE = /f[fil]/;
const PLAIN = new Set(PLAIN_LETTERS + PLAIN_SIGNS);

let kernings: Record<string, Kerning> | undefined;

export function setPlainWordsByPairs(embedded: EmbeddedFont, name: string): void {
  kernings ??= JSON.parse(readFileSync(packedPath(KERNING_FILE), 'utf8')) as Record<string, Kerning>;
  const { amongLetters, amongSigns } = kernings[name];
  const { font, scale } = embedded;
  const shape = embedded.layoutRun.bind(embedded);
  const glyphs: Record<string, Glyph> = {};
  embedded.layoutRun = (word) => {
    const characters = [...word];
    if (LIGATURE.test(word) || !characters.every((character) => PLAIN.has(character))) return shape(word);
    const pairs = /[a-z]/i.test(word) ? amongLetters : amongSigns;
    const set: SetWord = { glyphs: [], positions: [], advanceWidth: 0 };
    characters.forEach((character, i) => {
      glyphs[character] ??= font.glyphForCodePoint(character.charCodeAt(0));
      const { advanceWidth } = glyphs[character];
      const xAdvance = (advanceWidth + (pairs[word.slice(i, i + 2)] ?? 0)) * scale;
      set.glyphs.push(glyphs[character]);
      set.positions.push({ xAdvance, yAdvance: 0, xOffset: 0, yOffset: 0, advanceWidth: advanceWidth * scale });
      set.advanceWidth += xAdvance;
    });
    return set;
  };
}
