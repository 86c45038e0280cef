import type { StationField } from '../../contract/scenario/station-file.js';
import { readCoordinate } from '../../geo/coordinates.js';
import type { Row, Table } from '../tables/table.js';
import { quoted } from '../text.js';
import { FIELDS } from './fields.js';
import { meaningOf } from './headings.js';
import { squashed } from './units.js';

/** What a column is called. */
export interface Label {
  /** In messages, and in "columns". Repeats are numbered, so that each can be named. */
  heading: string;
  /** As the file has it, with and without what a row of units adds. */
  written: string[];
  /** The text that its meaning is taken from. Empty if it is not to be read. */
  meant: string;
}

interface Top {
  kind: Table['kind'];
  names: string[];
  /** The names with their units. */
  headings: string[];
  /** The row over the names. */
  above: string[];
  sample: Row['cells'][];
}

/** A shapefile keeps this many letters of a name, and so does whatever was made from one. */
export const CUT_LETTERS = 10;
const WORDS =
  `latitude longitude easting northing height frequency bandwidth width power gain azimuth elevation diameter
  pattern downtilt level loss agl`.split(/\s+/);
/** One letter of these is enough. */
const LAST_WORDS = ['designator', 'mhz', 'ghz', 'khz', 'deg', 'dbm', 'dbw', 'dbi', 'dbd', 'ft'];
/** Such a name went on after its unit, as "EIRP (dBm/MHz)" does. */
const CUT_AFTER_POWER = /(dbm|dbw|[\W_]m?w)[/_]$/i;
/** Two spellings of one place are nearer than this. */
const SAME_PLACE_DEG = 0.001;

/** The whole name that a cut one stands for, if only one meaning fits. */
function completed(name: string): string | undefined {
  const key = squashed(name);
  const endings = (words: string[], least: number): string[] =>
    words.flatMap((word) =>
      [...word].flatMap((_, i) => (i >= least && key.endsWith(word.slice(0, i)) ? word.slice(i) : [])),
    );
  const candidates = [...endings(WORDS, 2), ...endings(LAST_WORDS, 1)].flatMap((ending) => {
    const meaning = meaningOf(name + ending);
    return meaning ? { whole: name + ending, sense: `${meaning.field} ${meaning.unit?.name}` } : [];
  });
  return new Set(candidates.map(({ sense }) => sense)).size === 1 ? candidates[0].whole : undefined;
}

function completeCutNames(labels: Label[]): string[] {
  const readings = labels.flatMap((label) => {
    const { heading } = label;
    if (heading.length !== CUT_LETTERS) return [];
    if (CUT_AFTER_POWER.test(heading)) label.meant = '';
    else if (!meaningOf(heading)) label.meant = completed(heading) ?? heading;
    else if (/\([^)]+$/.test(heading)) label.meant = `${heading})`;
    return label.meant && label.meant !== heading ? `${quoted(heading)} as ${quoted(label.meant)}` : [];
  });
  return readings.length > 0 ? [`names that were cut to ten letters were read thus: ${readings.join(', ')}.`] : [];
}

/** The two columns of each coordinate, if there are two, and they mostly hold different places. */
function repeatedPlace(labels: Label[], sample: Top['sample']): boolean {
  const pairs = (['lat', 'lon', 'easting', 'northing'] satisfies StationField[]).flatMap((field) => {
    const found = [...labels.entries()].filter(([, { meant }]) => meaningOf(meant)?.field === field);
    const same = found.filter(([, { written }]) =>
      found.some(([, other]) => other.written !== written && other.written[0] === written[0]),
    );
    return same.length === 2 ? { field, columns: same.map(([index]) => index) } : [];
  });
  const differs = (cells: Row['cells']): boolean =>
    pairs.some(({ field, columns }) => {
      const [one = Number.NaN, other = Number.NaN] = columns.map((index) =>
        field === 'lat' || field === 'lon'
          ? readCoordinate(String(cells[index] ?? ''), field)
          : Number(cells[index] || Number.NaN),
      );
      return Math.abs(one - other) > SAME_PLACE_DEG;
    });
  return pairs.length >= 2 && sample.filter(differs).length * 2 > sample.length;
}

/** A list of links may head both ends alike, perhaps under "Site A" and "Site B", or "Rx" and "Tx". */
function tellEndsApart(labels: Label[], repeats: Label[][], above: string[]): string[] {
  const isUnderFarEnd = (label: Label): boolean => {
    const group = above.slice(0, labels.indexOf(label) + 1).findLast(Boolean) ?? '';
    return meaningOf(`${group} latitude`)?.field === 'farLat';
  };
  const far = repeats.flatMap((pair) => {
    const field = meaningOf(pair[0].meant)?.field;
    if (pair.length !== 2 || !field) return [];
    const label = isUnderFarEnd(pair[0]) && !isUnderFarEnd(pair[1]) ? pair[0] : pair[1];
    label.meant = FIELDS[field].far ? `Far ${label.meant}` : '';
    return quoted(label.heading);
  });
  return [
    `the position is given twice, so each row was read as a link, with these as its far end’s: ${far.join(', ')}.`,
  ];
}

/** The columns' labels, and what had to be assumed of them. */
export function labelsOf({ kind, names, headings, above, sample }: Top): { labels: Label[]; assumptions: string[] } {
  const labels = headings.map((heading, i): Label => ({ heading, written: [heading, names[i]], meant: heading }));
  const assumptions = kind === 'features' ? completeCutNames(labels) : [];
  const repeats = [...new Set(headings)]
    .map((heading) => labels.filter((label) => label.heading === heading))
    .filter((same) => same.length > 1 && same[0].heading !== '');
  for (const same of repeats) for (const [i, label] of same.entries()) label.heading += ` #${i + 1}`;
  const isOfLinks = repeats.length > 1 && (kind === 'text' || kind === 'sheet') && repeatedPlace(labels, sample);
  return { labels, assumptions: isOfLinks ? tellEndsApart(labels, repeats, above) : assumptions };
}
