import type { Warning } from '../../contract/warnings.js';

/** What may need saying of a row: the warning's code, and the words that follow the count. */
const REMARKS = {
  otherBand: ['stations-other-band', 'left out as outside the band'],
  receivers: [
    'stations-receivers',
    'left out as receiving only; a transmitter that has no row and is not named as a far end is not assessed',
  ],
  far: ['stations-far', 'left out as too far from the airport'],
  notes: ['stations-notes', 'passed over as a note, with no position or frequency'],
  aboveHeadings: ['stations-notes', 'of numbers passed over above the headings'],
  unitSlip: ['stations-doubtful', 'left out that would be in the band if the frequency were in another unit'],
  misplaced: ['stations-doubtful', 'left out that would be near if the coordinates were swapped or changed in sign'],
  short: ['stations-doubtful', 'with fewer cells than there are headings, so a value may be lost or misplaced'],
  wholeDegrees: [
    'stations-uncertain',
    'placed on whole degrees, as if minutes or decimals were lost; give the decimals, even if they are zeros',
  ],
  passedOver: [
    'stations-uncertain',
    'like a station’s, but under no headings of a list, so not read; give the headings, or name the sheet',
  ],
  cutOff: [
    'stations-doubtful',
    'that the radar can hear, left out by the list’s own limits of frequency or distance, and tried beside the rest',
  ],
  cutOffUnread: [
    'stations-uncertain',
    'that the radar can hear, left out by the list’s own limits and too faulty to be tried; widen the limits to see the faults',
  ],
  noTransmitter: [
    'stations-uncertain',
    'receiving from a far end that has no row, and that cannot be tried; give the transmitter a row',
  ],
  tooMany: ['stations-uncertain', 'in doubt past the number that can be tried; split the list'],
  siteElevation: [
    'stations-assumed',
    'with an elevation that may be the site’s height, taken as degrees and tried both ways; add (deg) or (m) to its heading',
  ],
  aimsElsewhere: ['stations-doubtful', 'whose azimuth, which is used, is more than 2° from that of the far end'],
  thousands: [
    'stations-assumed',
    'with a number whose mark was taken to set off thousands; giving the decimal mark settles it',
  ],
  gainInDbi: ['stations-assumed', 'with a gain that names no reference, taken as dBi'],
  bareElevation: ['stations-assumed', 'with an elevation that has no unit, taken as degrees above the horizontal'],
  plainXY: ['stations-assumed', 'with x and y but no EPSG code, taken as longitude and latitude'],
  erp: ['stations-assumed', 'with an ERP, raised by 2.15 dB to give the EIRP'],
  lossUnused: ['stations-assumed', 'whose power was taken to be at the antenna port, with no feeder loss taken off'],
  defaults: ['stations-defaults', 'with a value from the defaults'],
  levelInMetres: ['stations-assumed', 'with a ground level that has no unit, taken as metres'],
  noFarEnd: ['stations-far-end', 'with a receiving frequency but no far end, which is assessed only if it has a row'],
  noFarHeight: ['stations-far-end', 'with no elevation, since the far end has no antenna height'],
  renamed: ['stations-renamed', 'given a number after an id that was already in use'],
} as const;

export type RemarkKind = keyof typeof REMARKS;

const EXAMPLES = 5;

/** Counts rows by what was remarked of them, and keeps the first few of each kind as examples. */
export class Remarks {
  private readonly found = new Map<RemarkKind, { count: number; examples: string[] }>();

  add(kind: RemarkKind, example: () => string): void {
    const entry = this.found.get(kind) ?? { count: 0, examples: [] };
    this.found.set(kind, entry);
    if (entry.count++ < EXAMPLES) entry.examples.push(example());
  }

  warnings(file: string): Warning[] {
    return [...this.found].map(([kind, { count, examples }]) => {
      const [code, words] = REMARKS[kind];
      const which = examples.join('; ') + (count > examples.length ? '; …' : '.');
      return { code, message: `${file}: ${count} ${count === 1 ? 'row' : 'rows'} ${words}: ${which}` };
    });
  }
}
