import fc from 'fast-check';

const PIECES = [
  ...'"\',;\t\n\r.-+e09 <>&{}[]:°N\0\u00e9',
  '1e999',
  'null',
  '__proto__',
  'constructor',
  '</',
  ']]>',
  '&#x110000;',
];

/** A text with a few stretches replaced, by other text or by awkward pieces. */
export const damaged = (text: string) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.oneof(fc.constantFrom('', ...PIECES), fc.string())), {
      minLength: 1,
      maxLength: 4,
    })
    .map((edits) => edits.reduce((so, [at, cut, piece]) => so.slice(0, at) + piece + so.slice(at + cut), text));
