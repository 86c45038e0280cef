import { inputError } from '../../contract/errors.js';
import { DIPOLE_GAIN_DBI, toDb } from '../../contract/units.js';
import type { MeasuredPattern, PatternCut } from '../../radio/pattern.js';
import { quoted } from '../text.js';
import { cutOf, envelope, HIGHEST_RELATIVE_DB, leastOf, NULL_DEPTH_DB, type Plane, patternOf } from './cut.js';
import { isRow, type Line, numberIn, numbersOf } from './lines.js';

interface Section {
  plane: Plane;
  place: string;
  isCrossPolar: boolean;
  promised?: number;
  lines: Line[];
}

const MAX_SECTIONS = 100;
const PLANES: Record<string, Plane> = { H: 'horizontal', AZ: 'horizontal', V: 'vertical', EL: 'vertical' };
/** The older format heads a cut with its two polarisations and its count: "HH 39", "ELVV 21". */
const OLD_HEADING = /^(EL)?([HV])([HV])[\s,]+(\d+)[\s,]*$/i;

export function isNsma(lines: Line[]): boolean {
  return lines.some(({ text }) => /^(?:PATCUT|GUNITS) ?:/i.test(text) || OLD_HEADING.test(text));
}

/** "MDGAIN:,38.2 ! mid band" gives MDGAIN and 38.2. */
function fieldOf({ text }: Line): [key: string, value: string] | undefined {
  const field = /^([A-Z][A-Z\d]{5}) ?:[\s,;]*([^!]*)/.exec(text.toUpperCase());
  return field ? [field[1], field[2].replace(/[\s,;]+$/, '')] : undefined;
}

function sectionsOf(lines: Line[], name: string): Section[] {
  const sections: Section[] = [];
  for (const line of lines) {
    const { place } = line;
    const [key, value = ''] = fieldOf(line) ?? [];
    const old = OLD_HEADING.exec(line.text.toUpperCase());
    const section = sections.at(-1);
    if (old) {
      const plane = old[1] ? 'vertical' : 'horizontal';
      sections.push({ plane, place, isCrossPolar: old[2] !== old[3], promised: Number(old[4]), lines: [] });
    } else if (key === 'PATCUT') {
      if (!Object.hasOwn(PLANES, value))
        throw inputError(place, `is the cut ${quoted(value)}. Give H, V, AZ or EL cuts`);
      sections.push({ plane: PLANES[value], place, isCrossPolar: false, lines: [] });
    } else if (section && key === 'POLARI') {
      section.isCrossPolar = new Set(value.split('/').map((side) => side.trim())).size > 1;
    } else if (section && key === 'NUPOIN') {
      section.promised = numberIn(value);
    } else if (section && !key && isRow(line)) {
      section.lines.push({ text: line.text.replace(/!.*/, '').trim(), place });
    }
    if (sections.length > MAX_SECTIONS) throw inputError(name, `has more cuts than the limit of ${MAX_SECTIONS}`);
  }
  return sections;
}

/** GUNITS names the unit of the peak gain, then that of the levels: "DBI/DBR". */
function unitsOf(fields: Map<string, string>, name: string): { gainUnit: string; levelUnit: string } {
  if (!fields.has('PATCUT')) return { gainUnit: 'DBI', levelUnit: 'DBR' };
  const units = /^(DBI|DBD)(?: ?\/ ?(DBI|DBD|DBR|LIN))?$/.exec(fields.get('GUNITS') ?? '');
  if (!units) throw inputError(name, 'must give its units in a line such as "GUNITS:,DBI/DBR"');
  return { gainUnit: units[1], levelUnit: units[2] ?? units[1] };
}

const inDbi = (gain: number, unit: string): number => (unit === 'DBD' ? gain + DIPOLE_GAIN_DBI : gain);

/** NSMA WG16.99.050 (TIA-804), and the older list of HH, VV and ELHH cuts, whose peak gain is not read. */
export function readNsma(lines: Line[], name: string): MeasuredPattern {
  const fields = new Map(lines.map(fieldOf).filter((field) => field !== undefined));
  const { gainUnit, levelUnit } = unitsOf(fields, name);
  const statedGain = fields.get('MDGAIN') ? numberIn(fields.get('MDGAIN') ?? '') : null;
  if (statedGain === undefined) throw inputError(name, 'has an MDGAIN that is not a number. Correct it');
  const sections = sectionsOf(lines, name);
  if (sections.length < Number(fields.get('NUMCUT'))) {
    throw inputError(name, `promises ${fields.get('NUMCUT')} cuts, but has ${sections.length}. Get the whole file`);
  }

  const measured = sections.map(({ plane, place, isCrossPolar, promised, lines: rows }) => {
    if (rows.length !== (promised ?? rows.length)) {
      throw inputError(place, `promises ${promised} angles, but ${rows.length} follow. Get the whole file`);
    }
    const points = rows.map((line) => {
      const [angleDeg, level] = numbersOf(line, 2, 3); // a third is the phase
      const lossDb = levelUnit === 'LIN' ? Math.min(-2 * toDb(level), NULL_DEPTH_DB) : -inDbi(level, levelUnit);
      return { angleDeg, lossDb, place: line.place };
    });
    return { plane, points: isCrossPolar ? undefined : points };
  });
  const isAbsolute = levelUnit === 'DBI' || levelUnit === 'DBD';
  const highestDb = -leastOf(measured.flatMap(({ points = [] }) => points.map(({ lossDb }) => lossDb)));
  const statedDbi = statedGain === null ? null : inDbi(statedGain, gainUnit);
  const peakGainDbi = isAbsolute ? Math.max(highestDb, statedDbi ?? highestDb) : statedDbi;
  if (isAbsolute && statedDbi === null && highestDb <= HIGHEST_RELATIVE_DB && !fields.get('GUNITS')?.includes('/')) {
    throw inputError(name, 'has no MDGAIN, and levels that may be relative. Give both units, as in "GUNITS:,DBI/DBR"');
  }
  const offsetDb = isAbsolute ? (peakGainDbi ?? 0) : 0;

  const planeCut = (wanted: Plane): PatternCut | undefined => {
    const cuts = measured.flatMap(({ plane, points }) => {
      if (plane !== wanted || !points) return [];
      return cutOf(
        points.map((point) => ({ ...point, lossDb: point.lossDb + offsetDb })),
        plane,
        name,
      );
    });
    return cuts.length > 0 ? envelope(cuts) : undefined;
  };
  const horizontal = planeCut('horizontal');
  if (!horizontal)
    throw inputError(name, 'has no co-polar cut in azimuth. Get the whole file from the antenna’s maker');
  return patternOf(peakGainDbi, horizontal, planeCut('vertical'), name);
}
