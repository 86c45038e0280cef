import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Loaded on first use. Node 20's own decoder reads windows-1252 as Latin-1, and knows no DOS code page. */
export function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite');
}

const WESTERN = ['àâçèéêëîïôùûœ', 'äöüß', 'áéíñóúüºª', 'ãõáàâçéêíóôú', 'àèéìòù', 'åäöæøé', 'áðéíóúýþæö'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýžäľôĺŕ', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];
const SIGNS = '°µ’‘“”–—€\u00a0';

/** Capitals are rarer than small letters, and so are weaker evidence. */
const CAPITALS_WEIGHT = 0.9;
/** Nearly all such files come from Windows, so another code page must fit clearly better. */
const RARE_PAGE_WEIGHT = 0.75;

/** Code pages with the alphabets written in them. Of two that fit equally, the earlier is taken. */
const CODE_PAGES: [string, string[]][] = [
  ['windows-1252', WESTERN],
  ['windows-1250', CENTRAL],
  ['iso-8859-2', CENTRAL],
  ['windows-1254', ['çğıİöşü']],
  ['cp850', WESTERN],
  ['cp852', CENTRAL],
  ['macintosh', WESTERN],
];

/** With this share of its high bytes in sound sequences, a file is UTF-8 with a few strays. */
const MOSTLY_UTF_8 = 0.6;

const isAsciiLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** The code page in which the bytes over 127 best spell one language. */
export function guessCodePage(bytes: Uint8Array): string {
  const counts = new Uint32Array(128);
  let amongLatin = 0;
  let amongOthers = 0;
  let inSequences = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 128) continue;
    counts[bytes[i] - 128]++;
    const length = bytes[i] >= 0xe0 ? 3 : 2;
    if (bytes[i] >= 0xc2 && (bytes[i + 1] & 0xc0) === 0x80 && isUtf8(bytes.subarray(i, i + length)))
      inSequences += length;
    if (isAsciiLetter(bytes[i - 1]) || isAsciiLetter(bytes[i + 1])) amongLatin++;
    else if (bytes[i - 1] >= 128) amongOthers++;
  }
  if (inSequences > MOSTLY_UTF_8 * counts.reduce((a, b) => a + b)) return 'utf-8';
  if (amongOthers > 2 * amongLatin + 1) return 'windows-1251';

  const upperHalf = Buffer.from(counts.map((_, i) => i + 128));
  const fits = CODE_PAGES.map(([codePage, alphabets]) => {
    const characters = [...iconv().decode(upperHalf, codePage)];
    const fit = (known: string): number => characters.reduce((n, c, i) => n + (known.includes(c) ? counts[i] : 0), 0);
    const weight = codePage.startsWith('windows') ? 1 : RARE_PAGE_WEIGHT;
    return (
      weight *
      Math.max(...alphabets.map((letters) => fit(letters + SIGNS) + CAPITALS_WEIGHT * fit(letters.toUpperCase())))
    );
  });
  return CODE_PAGES[fits.indexOf(Math.max(...fits))][0];
}
