import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import Papa from 'papaparse';
import { scratchDir } from '../support/cli.js';
import { geoTiff, put } from '../terrain/support/make-files.js';

function site(id: string, lat: number, lon: number) {
  const ends = [
    { id: '36', lat, lon, elevationM: 0 },
    { id: '18', lat: lat + 0.02, lon, elevationM: 0 },
  ];
  return { airport: { id, name: `=${id} field`, runways: [{ ends }] } };
}

export const TEMPLATE = {
  version: 1,
  operation: { spacingM: 1000 },
  propagation: { surface: 'inland' },
  terrain: { files: ['../terrain'] },
  stations: { file: 'replaced.csv', maxDistanceKm: 10 },
  advice: 'none',
  zones: {
    radiusKm: 8,
    cellM: 400,
    transmitters: [
      { id: 'small', heightAglM: 20, bandwidthMhz: 28, powerDbm: -10, antenna: { pattern: 'isotropic', gainDbi: 0 } },
    ],
  },
};

export const LIST = `id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,gainDbi,azimuthDeg,elevationDeg,patternFile
loud,44.98,10.005,20,32000,28,30,,270,0,patterns/panel.csv
quiet,44.98,10.605,20,32000,28,-60,38,90,0,
`;

/** An invented country: WEST has a loud station, MID a quiet one and EAST none, and LOST lies off the terrain. */
export function country() {
  const ridges = (lon: number) => 20 + 20 * Math.sin(200 * lon);
  return put(scratchDir(), {
    'study/template.json': JSON.stringify(TEMPLATE),
    'terrain/land.tif': geoTiff({ columns: 400, rows: 120, origin: [9.6, 45.3], step: [0.005, 0.005], value: ridges }),
    'register/list.csv': LIST,
    'register/patterns/panel.csv': 'angle,gain\n0,20\n10,0\n180,-10\n',
    'airports.json': JSON.stringify([
      site('WEST', 45, 10),
      site('LOST', 30, 10),
      site('MID', 45, 10.6),
      site('EAST', 45, 11.2),
    ]),
  });
}

export const BATCH = [
  'batch',
  'study/template.json',
  '--airports-file',
  'airports.json',
  '--stations',
  'register/list.csv',
];

/** Each file under a folder, with its checksum. */
export function contentsOf(dir: string) {
  const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths.map((path) => [relative(dir, path), createHash('sha256').update(readFileSync(path)).digest('hex')]),
  );
}

export function summaryIn(outDir: string) {
  const text = readFileSync(join(outDir, 'summary.csv'), 'utf8');
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
