import type { LinkEnd } from './link.js';
import { END_NAMES } from './link.js';
import { ANTENNA_CLASSES, type AntennaType, type Station } from './station.js';
import type { Subject } from './subjects.js';

type Mast = LinkEnd | Station;

export function mastsOf(subject: Subject): Mast[] {
  return 'ends' in subject ? subject.ends : [subject];
}

const PATTERN_NAMES: Partial<Record<AntennaType['pattern'], string>> = {
  f699: 'dish to ITU-R F.699',
  f1245: 'dish to ITU-R F.1245',
  isotropic: 'all-round',
  m2101: 'array to ITU-R M.2101',
  measured: 'measured pattern',
};

export function patternInWords(pattern: AntennaType['pattern']): string {
  return PATTERN_NAMES[pattern] ?? `class ${ANTENNA_CLASSES[pattern]} dish`;
}

/** A mast's terms of licence, by name. Only a lone station has an aim of its own. */
export function termsOf(mast: Mast): Record<string, string> {
  const { pattern, gainDbi, azimuthDeg, elevationDeg } = mast.antenna as Station['antenna'];
  const figure = (value: number | undefined, unit: string, decimals = 3): string =>
    value === undefined ? 'not given' : `${Number(value.toFixed(decimals))}${unit}`.replace('-', '−');
  return {
    position: `${figure(mast.lat, '°', 6)}, ${figure(mast.lon, '°', 6)}`,
    height: figure(mast.heightAglM, ' m'),
    frequency: figure(mast.frequencyMhz, ' MHz'),
    power: figure(mast.powerDbm, ' dBm'),
    antenna: patternInWords(pattern),
    gain: figure(gainDbi, ' dBi'),
    ...('id' in mast && { azimuth: figure(azimuthDeg, '°'), elevation: figure(elevationDeg, '°') }),
  };
}

/** "0 dB at 0 MHz, −40 dB at 30 MHz". */
export function maskInWords(mask: Mast['emissionMask']): string {
  return (
    mask?.map(({ offsetMhz, levelDb }) => `${levelDb} dB at ${offsetMhz} MHz`.replace('-', '−')).join(', ') ?? 'none'
  );
}

/** How the terms of a licence differ between two sets of figures: "End A: power 12 dBm instead of 17 dBm". */
export function changesInWords(before: Subject, after: Subject): string[] {
  const changes = (owner: string, was: Record<string, string>, is: Record<string, string>): string[] => {
    const changed = Object.keys(is).filter((term) => is[term] !== was[term]);
    const list = changed.map((term) => `${term} ${is[term]} instead of ${was[term]}`);
    return changed.length > 0 ? [`${owner}: ${list.join('; ')}`] : [];
  };
  const whole = ({ bandwidthMhz, oneWay }: Subject): Record<string, string> => ({
    bandwidth: `${bandwidthMhz} MHz`,
    sending: oneWay ? 'one way' : 'both ways',
  });
  const own = (mast: Mast): Record<string, string> => ({
    ...termsOf(mast),
    'emission mask': maskInWords(mast.emissionMask),
  });
  return [
    ...changes('Emission', whole(before), whole(after)),
    ...mastsOf(after).flatMap((mast, i) =>
      changes('ends' in after ? `End ${END_NAMES[i]}` : 'Station', own(mastsOf(before)[i]), own(mast)),
    ),
  ];
}

/** True where a mast stands elsewhere, or at another height. */
export function isResited(before: Subject, after: Subject): boolean {
  return mastsOf(after).some((mast, i) =>
    (['lat', 'lon', 'heightAglM'] as const).some((key) => mast[key] !== mastsOf(before)[i][key]),
  );
}
