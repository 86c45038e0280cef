import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import Papa from 'papaparse';
import { inputError } from '../contract/errors.js';
import { DEG_PER_RAD, RAD_PER_DEG } from '../contract/units.js';
import { setZones } from '../propagation/climate.js';
import { Profile } from '../propagation/profile.js';
import { type Conditions, EARTH_RADIUS_KM } from '../propagation/terms/conditions.js';
import { pathConditions } from '../propagation/weather.js';

/** One of the ITU's validation results for P.452. */
export interface ValidationCase {
  place: string;
  profile: Profile;
  conditions: Conditions;
  bothGainsDbi: number;
  expectedLossDb: number;
}

const RESULT_FILE = /^test_result_(.+)\.csv$/;
const LAYOUT = 'The folder must hold results/test_result_X.csv and profiles/test_profile_X.csv';

async function readRows(path: string): Promise<string[][]> {
  const text = await readFile(path, 'utf8').catch(() => Promise.reject(inputError(path, `cannot be read. ${LAYOUT}`)));
  return Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: 'greedy' }).data;
}

function numberIn(cell: string | undefined, place: string): number {
  if (cell?.trim() && Number.isFinite(Number(cell))) return Number(cell);
  throw inputError(place, 'is missing or is not a number. Use the ITU’s file as it was published');
}

/** Columns: distance in km, height, ground cover, the zone's name, the zone's number. */
async function readPoints(path: string): Promise<number[][]> {
  const rows = (await readRows(path)).slice(1);
  if (rows.length < 3) throw inputError(path, 'has fewer than three points. A profile needs both ends and one between');
  return rows.map((row, i) =>
    [0, 1, 2, 4].map((column) => numberIn(row[column], `${path}, row ${i + 2}, column ${column + 1}`)),
  );
}

function profileOf(points: number[][]): Profile {
  const profile = new Profile();
  profile.resize(points.length - 1);
  profile.groundM.set(points.map(([, groundM]) => groundM));
  profile.spaceAt(points.map(([km]) => km));
  // Cover within 50 m of an antenna does not count.
  const isNearEnd = (km: number): boolean => km < 0.05 || km > profile.lengthKm - 0.05;
  const hasCover = points.some(([, , coverM]) => coverM !== 0);
  profile.coverTopsM = hasCover
    ? Float64Array.from(points, ([km, groundM, coverM]) => groundM + (isNearEnd(km) ? 0 : coverM))
    : null;
  setZones(
    profile,
    points.map((point) => point[3]),
  );
  return profile;
}

/** On P.452's sphere. A published profile need not be as long as the way between its ends. */
function latitudeAlongDeg(txLatDeg: number, rxLatDeg: number, eastwardDeg: number, distanceKm: number): number {
  const { sin, cos } = Math;
  const [tx, rx, eastward] = [txLatDeg, rxLatDeg, eastwardDeg].map((deg) => deg * RAD_PER_DEG);
  const bearing = Math.atan2(sin(eastward) * cos(rx), cos(tx) * sin(rx) - sin(tx) * cos(rx) * cos(eastward));
  const arc = distanceKm / EARTH_RADIUS_KM;
  return Math.asin(sin(tx) * cos(arc) + cos(tx) * sin(arc) * cos(bearing)) * DEG_PER_RAD;
}

function caseOf(place: string, points: number[][], value: (column: string) => number): ValidationCase {
  const profile = profileOf(points);
  profile.txAmslM = profile.groundM[0] + value('htg');
  profile.rxAmslM = profile.groundM[profile.last] + value('hrg');
  profile.txCoastKm = value('dct');
  profile.rxCoastKm = value('dcr');
  profile.midLatDeg = latitudeAlongDeg(
    value('phit_n'),
    value('phir_n'),
    value('phir_e') - value('phit_e'),
    profile.lengthKm / 2,
  );
  const weather = {
    timePercent: value('p'),
    deltaN: value('DN'),
    n0: value('N0'),
    pressureHpa: value('press'),
    temperatureC: value('temp'),
  };
  const conditions = pathConditions(value('f'), weather, value('pol') === 1 ? 'horizontal' : 'vertical');
  return { place, profile, conditions, bothGainsDbi: value('Gt') + value('Gr'), expectedLossDb: value('Lb') };
}

/** Results are paired with profiles by file name, because one file's own first column names the wrong profile. */
export async function readValidationCases(dir: string): Promise<ValidationCase[]> {
  const names = await readdir(join(dir, 'results')).catch(() => []);
  const cases: ValidationCase[] = [];
  for (const name of names.filter((candidate) => RESULT_FILE.test(candidate)).sort()) {
    const points = await readPoints(join(dir, 'profiles', name.replace(RESULT_FILE, 'test_profile_$1.csv')));
    const [header = [], ...rows] = await readRows(join(dir, 'results', name));
    const columns = header.map((title) => title.trim().split(' ')[0]);
    for (const [i, row] of rows.entries()) {
      const place = `${name}, row ${i + 2}`;
      cases.push(
        caseOf(place, points, (column) => numberIn(row[columns.indexOf(column)], `${place}, column ${column}`)),
      );
    }
  }
  if (cases.length === 0) throw inputError(dir, `holds no validation results. ${LAYOUT}`);
  return cases;
}
