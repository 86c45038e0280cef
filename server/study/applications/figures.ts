import type { ApplicationFigures, BuildTolerances, TransmitterFigures } from '../../contract/result/links.js';
import { maskInWords } from '../../contract/scenario/changes.js';
import { END_NAMES } from '../../contract/scenario/link.js';
import { ANTENNA_CLASSES, type Station } from '../../contract/scenario/station.js';
import { round } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { patternOf } from '../../radio/ground-antenna.js';
import type { StudyLink } from '../context.js';
import { stationResultOf } from '../levels.js';
import { linkResultOf } from '../links/results.js';

/** A proposed link or station. */
export interface Application {
  id: string;
  listed?: StudyLink;
  /** Its stations. */
  own: AssessedStation[];
  /** The same, and a far end that has no row. */
  senders: AssessedStation[];
}

const PATTERN_WORDS: Partial<Record<Station['antenna']['pattern'], string>> = {
  f699: 'a dish with side lobes no higher than those of ITU-R F.699',
  f1245: 'a dish with side lobes no higher than those of ITU-R F.1245',
  isotropic: 'an antenna of any pattern',
  m2101: 'the array that was applied for',
  measured: 'an antenna within the pattern that was submitted',
};

export function figuresOf(
  model: StudyModel,
  { listed, own, senders }: Application,
  marginDb: number | null,
  tolerances: BuildTolerances,
): ApplicationFigures {
  const transmitters = own.map((member) => {
    const { station } = member;
    return {
      station,
      eirpDbm: round(station.powerDbm + patternOf(station.antenna, model.spec.patterns).peakGainDbi, 3),
      antennaClass: ANTENNA_CLASSES[station.antenna.pattern] ?? null,
      alone: stationResultOf(member, model.spec.criterionDb),
    };
  });
  return {
    ...(listed && { link: linkResultOf(model, listed, senders) }),
    transmitters,
    marginDb: Number.isFinite(marginDb) ? marginDb : null,
    tolerances,
  };
}

function within(figure: number, unit: string): string {
  return figure > 0 ? `, to within ${figure}${unit}` : '';
}

/** A link's dishes follow each other wherever its masts are built, so their angles are no condition. */
function aimInWords(
  { antenna: { pattern, azimuthDeg, elevationDeg } }: Station,
  isLink: boolean,
  aimDeg: number,
): string {
  if (pattern === 'isotropic' || (azimuthDeg === undefined && elevationDeg === undefined)) return '';
  if (isLink) return `, aimed at the other end${within(aimDeg, '°')}`;
  const angles = [
    ...(azimuthDeg === undefined ? [] : [`an azimuth of ${round(azimuthDeg, 2)}°`]),
    ...(elevationDeg === undefined ? [] : [`an elevation of ${round(elevationDeg, 2)}°`]),
  ];
  return `, aimed at ${angles.join(' and ')}${within(aimDeg, '°')}`;
}

/** The terms of a licence for these figures. Limits are rounded down. */
export function conditionsOf({ link, transmitters, tolerances }: ApplicationFigures): string[] {
  const { positionM, heightM, aimDeg } = tolerances;
  const atMost = (limit: number): number => Math.floor(100 * limit + 1e-6) / 100;
  const siteOf = (name: string, { lat, lon, heightAglM }: Pick<Station, 'lat' | 'lon' | 'heightAglM'>): string =>
    `${name} shall stand at ${round(lat, 7)}, ${round(lon, 7)} (WGS 84)${within(positionM, ' m')}, with its antenna ${heightAglM} m above the ground${within(heightM, ' m')}.`;
  const termsOf = ({ station, eirpDbm, antennaClass }: TransmitterFigures, end: number): string[] => {
    const name = link ? `End ${END_NAMES[end]}` : 'The station';
    const { frequencyMhz, bandwidthMhz, powerDbm, antenna, emissionMask } = station;
    const kind = antennaClass
      ? `a dish of class ${antennaClass} or better (EN 302 217-4)`
      : PATTERN_WORDS[antenna.pattern];
    // A row of a list may have been assessed at angles of its own.
    const isAimedByLink = link !== undefined && station.farEnd !== undefined;
    return [
      siteOf(name, station),
      `${name} shall send on ${frequencyMhz} MHz, in at most ${bandwidthMhz} MHz, with an EIRP of at most ${atMost(eirpDbm)} dBm and at most ${atMost(powerDbm)} dBm at the antenna port. In a narrower bandwidth, both shall be lower in the same proportion.`,
      `${name} shall use ${kind}, with a gain of ${round(eirpDbm - powerDbm, 2)} dBi${aimInWords(station, isAimedByLink, aimDeg)}.`,
      ...(emissionMask
        ? [
            `${name} shall keep within this emission mask, by offset from its centre frequency: ${maskInWords(emissionMask)}.`,
          ]
        : []),
    ];
  };
  const terms = transmitters.flatMap(termsOf);
  if (!link || transmitters.length > 1) return terms;
  const farEnd = link.link.oneWay
    ? 'End B shall not send.'
    : 'If end B sends, it shall use the same power and antenna as end A.';
  return [...terms, siteOf('End B', link.link.ends[1]), farEnd];
}
