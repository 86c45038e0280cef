import { type Command, InvalidArgumentError } from 'commander';
import type { LatLon } from '../../geo/geodesic.js';
import { round } from '../../units.js';
import { printWarnings, wholeNumber } from '../terminal.js';

const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

function decimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number, with a point as its decimal mark.');
}

function addPlace(text: string, places: LatLon[] = []): LatLon[] {
  const parts = text.split(',');
  const [lat, lon] = parts.map((part) => (DECIMAL.test(part) ? Number(part) : Number.NaN));
  if (parts.length === 2 && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return [...places, { lat, lon }];
  throw new InvalidArgumentError('Give latitude, then longitude, in decimal degrees, as in --at=55.95,-3.37');
}

export function register(program: Command): void {
  program
    .command('elevation')
    .description('print the height of the terrain in metres at each place, or null where it is unknown')
    .argument('<path...>', 'GeoTIFF files, SRTM tiles or folders of them; earlier ones win')
    .requiredOption('--at <lat,lon>', 'a place in decimal degrees; may be repeated', addPlace)
    .option('--epsg <code>', "the files' coordinate system", wholeNumber(1024, 999_999))
    .option('--height-unit <unit>', 'm, ft, us-ft, dm, cm or mm')
    .option('--nodata <value>', 'a stored value that means unknown ground', decimal)
    .option('--band <number>', 'the band that holds the heights', wholeNumber(1, 1000))
    .option('--offset-m <metres>', 'added to every height', decimal)
    .action(async (files: string[], { at, nodata, ...settings }: { at: LatLon[]; nodata?: number }) => {
      const { parseWith } = await import('../../study/scenario/parse.js');
      const { terrainSchema } = await import('../../study/scenario/terrain.js');
      const { spotHeights } = await import('../../terrain/spot-heights.js');
      const choice = parseWith(terrainSchema, { files, noData: nodata, ...settings });
      const { heightsM, warnings } = await spotHeights(choice, process.cwd(), at);
      printWarnings(warnings);
      process.stdout.write(heightsM.map((heightM) => `${Number.isNaN(heightM) ? null : round(heightM, 2)}\n`).join(''));
    });
}
