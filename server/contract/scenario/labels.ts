import { trimmed } from '../wording.js';
import { type KeyPath, valueAt } from './key-path.js';
import { END_NAMES } from './link.js';

/** Keys whose own words would not do as a label. */
const LABELS: Record<string, string> = {
  id: 'Name',
  lat: 'Latitude',
  lon: 'Longitude',
  heightAglM: 'Mast height',
  mastHeightsAglM: 'Mast heights',
  gainDbi: 'Antenna gain',
  pattern: 'Antenna',
  inDb: 'Highest I/N',
  timePercent: 'Time percentage',
  deltaN: 'Refractivity lapse',
  n0: 'Surface refractivity',
  flatM: 'Ground level',
  groundAmslM: 'Listed ground level',
  otherThresholdM: 'Other threshold',
  oneWay: 'One-way link',
  suspectedStations: 'Suspected station',
  baseUrl: 'Mirror',
  epsg: 'Coordinate system',
  noData: 'No-data value',
  offsetM: 'Height offset',
  eirpDbm: 'EIRP',
  minApportionmentDb: 'Least apportionment',
  cellM: 'Cell size',
  spacingM: 'Sample spacing',
  rollOut: 'Roll-out',
  goAround: 'Go-around',
  fromM: 'Starting height',
  gradientPercent: 'Climb gradient',
  crabDeg: 'Crab allowance',
  ifBandwidthMhz: 'IF bandwidth',
  rfBandwidthMhz: 'RF bandwidth',
  minFrequencyMhz: 'Lowest tuning',
  maxFrequencyMhz: 'Highest tuning',
  minElevationDeg: 'Lowest elevation',
  maxElevationDeg: 'Highest elevation',
  minTiltDeg: 'Lowest tilt',
  maxTiltDeg: 'Highest tilt',
  avoidAzimuthDeg: 'Turned away by',
  contourVertices: 'Contour corners',
  eirpSurface: 'Permitted EIRP everywhere',
  mastSurface: 'Highest mast everywhere',
  eirpLevelsDbm: 'EIRP levels',
  tierLevelsDbm: 'EIRP limits of the tiers',
  inLevelsDb: 'I/N levels',
  ifResponse: 'Selectivity',
  fromDeg: 'Angle',
  gainDb: 'Relative gain',
  azimuthMask: 'Gain by azimuth',
  elevationMask: 'Gain by elevation',
  leftOut: 'Runways left out',
  finalsLeftOut: 'Finals left out',
  files: 'File',
  transmitters: 'Class',
  stations: 'Station',
  links: 'Link',
  approaches: 'Approach',
  runways: 'Runway',
  ends: 'End',
  routes: 'Route',
  deployments: 'Deployment',
  layers: 'Map layer',
};

/** A key ends in its unit. */
const UNITS: [suffix: string, unit: string][] = [
  ['AglM', 'm AGL'],
  ['AmslM', 'm AMSL'],
  ['elevationM', 'm AMSL'],
  ['flatM', 'm AMSL'],
  ['DegPerS', '°/s'],
  ['PerKm2', 'per km²'],
  ['Percent', '%'],
  ['Mhz', 'MHz'],
  ['Dbm', 'dBm'],
  ['Dbi', 'dBi'],
  ['Db', 'dB'],
  ['Deg', '°'],
  ['Km', 'km'],
  ['Mps', 'm/s'],
  ['Hpa', 'hPa'],
  ['Pps', 'per s'],
  ['Us', 'µs'],
  ['deltaN', 'N/km'],
  ['n0', 'N'],
  ['M', 'm'],
  ['W', 'W'],
  ['C', '°C'],
];

export function unitOf(key: string): string {
  return UNITS.find(([suffix]) => key.endsWith(suffix))?.[1] ?? '';
}

export function labelOf(key: string): string {
  if (Object.hasOwn(LABELS, key)) return LABELS[key];
  const suffix = UNITS.find(([ending]) => key.endsWith(ending) && key !== ending)?.[0] ?? '';
  const stem = key === 'elevationM' ? 'elevation' : key.slice(0, key.length - suffix.length);
  const words = stem.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `['zones', 'transmitters', 0, 'powerDbm']` reads "Zones › Class small-dish › Power". */
export function describePath(scenario: unknown, path: KeyPath): string {
  return path
    .map((key, i) => {
      if (typeof key === 'string') return `${i > 0 ? ' › ' : ''}${labelOf(key)}`;
      if (path[0] === 'links' && path[i - 1] === 'ends') return ` ${END_NAMES[key]}`;
      const entry = valueAt(scenario, path.slice(0, i + 1));
      return ` ${valueAt(entry, ['id']) ?? valueAt(entry, ['runway']) ?? key + 1}`;
    })
    .join('');
}

/** A key's value as the form shows it. Coordinates keep a centimetre, and other figures a thousandth. */
export function figureAt(key: string | number | undefined, value: unknown): string {
  return typeof value === 'number' ? trimmed(value, key === 'lat' || key === 'lon' ? 7 : 3) : String(value ?? '');
}

export const PATTERNS = {
  f699: 'Dish, peak side lobes (F.699)',
  f1245: 'Dish, mean side lobes (F.1245)',
  class2: 'Dish, class 2 (EN 302 217)',
  class3: 'Dish, class 3 (EN 302 217)',
  class4: 'Dish, class 4 (EN 302 217)',
  isotropic: 'The same gain all round',
  m2101: '5G array (M.2101)',
  measured: 'Measured, from a file',
} as const;

export function radarName(id: string): string {
  return id.replace(/^radar-(\d)$/, 'Radar $1');
}
