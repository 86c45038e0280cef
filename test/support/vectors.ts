import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { TestContext } from 'vitest';
import { scratchDir } from './cli.js';
import { runTool } from './gdal.js';

export const collection = (...features: [geometry: object | null, properties?: object][]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([geometry, properties = {}]) => ({ type: 'Feature', geometry, properties })),
  });

/** Has GDAL write some GeoJSON as `name`. With `folder`, it joins what is there. */
export function converted(context: TestContext, geojson: string, name: string, flags = '', folder = scratchDir()) {
  const source = join(scratchDir(), 'sites.geojson');
  writeFileSync(source, geojson);
  const path = join(folder, name);
  runTool(
    context,
    'ogr2ogr',
    '--config',
    'CPL_LOG',
    join(scratchDir(), 'log'),
    path,
    source,
    ...flags.split(' ').filter(Boolean),
  );
  const files = Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
  const companions = Object.fromEntries(Object.entries(files).map(([file, bytes]) => [extname(file), bytes]));
  return { path, folder, files, bytes: files[name], companions };
}
