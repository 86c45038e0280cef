// Writes shifts.json: the shifts to WGS 84 that the EPSG dataset (© IOGP) publishes for each datum, as PROJ lists them.
// usage: node data/datums/generate.mjs      It needs PROJ's projinfo.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const RAD_PER_ARC_SECOND = Math.PI / 648_000;
const OPTIONS = '-t EPSG:4326 --spatial-test intersects --hide-ballpark --single-line -o PROJ,WKT2:2019'.split(' ');

/** A step as the seven figures of +towgs84, with its rotation about the Earth's centre. */
function helmertOf(step) {
  const term = (name) => Number(new RegExp(`\\+${name}=(\\S+)`).exec(step)?.[1] ?? 0);
  const turn = ['rx', 'ry', 'rz'].map((name) => term(name) * (step.includes('coordinate_frame') ? -1 : 1));
  const pivot = ['px', 'py', 'pz'].map(term);
  const move = ['x', 'y', 'z'].map((name, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return term(name) - (turn[j] * pivot[k] - turn[k] * pivot[j]) * RAD_PER_ARC_SECOND - term('s') * 1e-6 * pivot[i];
  });
  return [...move, ...turn, term('s')].map((figure) => (step.includes('+inv') ? -figure : figure));
}

/** South, west, north, east, the accuracy in metres (null if not stated), and the shift. */
function rowsOf(operation) {
  const box = [...operation.matchAll(/BBOX\[([^\]]*)\]/g)].at(-1)?.[1];
  if (!box || !/\+proj=/.test(operation) || /\+grids=|\+proj=(geogoffset|molodensky|tinshift)/.test(operation)) return [];
  const accuracyM = Number(/, ([\d.]+) m, /.exec(operation)?.[1] ?? 999);
  const steps = (operation.match(/(\+inv )?\+proj=(helmert|molobadekas)( \+(?!step)\S+)*/g) ?? []).map(helmertOf);
  const shift = Array.from({ length: 7 }, (_, i) => Number(steps.reduce((sum, step) => sum + step[i], 0).toFixed(3)));
  while (shift.at(-1) === 0) shift.pop();
  return [[...box.split(',').map(Number), accuracyM < 999 ? accuracyM : null, ...shift]];
}

function operationsOf(code) {
  try {
    return execFileSync('projinfo', ['-s', `EPSG:${code}`, ...OPTIONS], { encoding: 'utf8', stdio: 'pipe' });
  } catch {
    return ''; // newer than this PROJ
  }
}

const systems = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('epsg-index/all.json'), 'utf8'));
const lines = Object.values(systems)
  .filter(({ kind }) => kind === 'CRS-GEOGCRS')
  .flatMap(({ code }) => {
    const rows = operationsOf(code).split('Operation No.').slice(1).flatMap(rowsOf);
    const matters = rows.some((row) => row[4] > 5 || row.slice(5).some((figure) => Math.abs(figure) > 0));
    return matters ? [`"${code}":${JSON.stringify(rows)}`] : [];
  });
writeFileSync(new URL('shifts.json', import.meta.url), `{\n${lines.join(',\n')}\n}\n`);
