// Makes terrain.tif, an invented basin among invented hills. Needs GDAL's gdal_translate.
// It is placed in the open Atlantic, so that it cannot be taken for any real ground.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { randomLcg } from 'd3-random';

const AIRPORT = { lat: 45, lon: -30, elevationM: 210 };
const PIXEL_DEG = 1 / 1000;
const COLUMNS = 1101;
const ROWS = 801;
const LATTICE = 256;

const random = randomLcg(1466);
const slopes = Array.from({ length: LATTICE * LATTICE }, () => 2 * Math.PI * random());
const ease = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * t * (t * (6 * t - 15) + 10));

/** Gradient noise, from about -0.7 to 0.7. */
function noise(x, y) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const corner = (i, j) => {
    const angle = slopes[((top + j) & (LATTICE - 1)) * LATTICE + ((left + i) & (LATTICE - 1))];
    return Math.cos(angle) * (x - left - i) + Math.sin(angle) * (y - top - j);
  };
  const row = (j) => corner(0, j) + (corner(1, j) - corner(0, j)) * ease(x - left);
  return row(0) + (row(1) - row(0)) * ease(y - top);
}

/** Crests and valleys, from 0 to about 1. */
function ridges(eastKm, northKm) {
  let sum = 0;
  for (let octave = 0; octave < 5; octave++) {
    const wavelengthKm = 9 / 2 ** octave;
    const value = noise(
      (0.8 * eastKm + 0.6 * northKm) / wavelengthKm + 17 * octave,
      (0.8 * northKm - 0.6 * eastKm) / wavelengthKm,
    );
    sum += 0.42 ** octave * (1 - Math.hypot(1.6 * value, 0.06)) ** 2;
  }
  return sum / 1.4;
}

function heightM(eastKm, northKm) {
  const wander = 3 * noise(eastKm / 11 + 40, northKm / 11);
  const outKm = Math.hypot(eastKm, 1.45 * northKm) + wander;
  const rim = ease((outKm - 11) / 13) * (1 - 0.75 * ease((outKm - 24) / 9));
  const ridge = Math.exp(-(((eastKm - 10 + 0.25 * northKm) / 1.3) ** 2) - ((northKm - 3.4) / 2.4) ** 2);
  const knoll = Math.exp(-(((eastKm + 9) / 1.8) ** 2) - ((northKm + 4) / 1.3) ** 2);
  const relief = ridges(eastKm, northKm);
  const floorM = 45 * ease((Math.hypot(eastKm / 2, northKm) - 1.2) / 4) * relief;
  return AIRPORT.elevationM + floorM + rim * (430 + 520 * relief) + (ridge * 330 + knoll * 240) * (0.65 + 0.6 * relief);
}

const westDeg = AIRPORT.lon - ((COLUMNS - 1) / 2) * PIXEL_DEG;
const southDeg = AIRPORT.lat - ((ROWS - 1) / 2) * PIXEL_DEG;
const rows = Array.from({ length: ROWS }, (_, row) =>
  Array.from({ length: COLUMNS }, (_, column) => {
    const eastKm = (column - (COLUMNS - 1) / 2) * PIXEL_DEG * 78.85;
    return (Math.round(4 * heightM(eastKm, ((ROWS - 1) / 2 - row) * PIXEL_DEG * 111.13)) / 4).toFixed(2);
  }).join(' '),
);
const [grid, tiff] = ['terrain.asc', 'terrain.tif'].map((name) => fileURLToPath(new URL(name, import.meta.url)));
const header = [
  `ncols ${COLUMNS}`,
  `nrows ${ROWS}`,
  `xllcenter ${westDeg}`,
  `yllcenter ${southDeg}`,
  `cellsize ${PIXEL_DEG}`,
];
writeFileSync(grid, [...header, ...rows, ''].join('\n'));
const options = ['COMPRESS=DEFLATE', 'PREDICTOR=3', 'TILED=YES', 'ZLEVEL=9'].flatMap((option) => ['-co', option]);
const label = 'TIFFTAG_IMAGEDESCRIPTION=Generated terrain for the glideguard demonstration. Not a real place.';
execFileSync('gdal_translate', ['-q', '-a_srs', 'EPSG:4326', '-mo', label, ...options, grid, tiff]);
rmSync(grid);
