import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Geometry } from 'geojson';
import Papa from 'papaparse';
import type { TestContext } from 'vitest';
import { scratchDir } from './cli.js';
import { needTool } from './tools.js';

/** What a program prints. The test is skipped if it is not on PATH. */
export function runTool(context: TestContext, name: string, ...args: string[]) {
  return execFileSync(needTool(context, name), args, { encoding: 'utf8', maxBuffer: 1e8 });
}

/** The rows that GDAL gives for a query in its SQLite dialect. */
export function queryFile(context: TestContext, path: string, sql: string) {
  const csv = runTool(context, 'ogr2ogr', '-f', 'CSV', '/vsistdout/', path, '-dialect', 'sqlite', '-sql', sql);
  return Papa.parse<Record<string, string>>(csv, { header: true, delimiter: ',', skipEmptyLines: true }).data;
}

/** For each pair, whether GDAL finds both valid, and the outer one covering the inner. */
export function judgeCovers(context: TestContext, pairs: { outer: Geometry; inner: Geometry }[]) {
  const path = join(scratchDir(), 'pairs.geojson');
  const features = pairs.map(({ outer, inner }) => ({
    type: 'Feature',
    properties: { other: `=${JSON.stringify(inner)}` },
    geometry: outer,
  }));
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }));
  const inner = 'SetSRID(GeomFromGeoJSON(substr(other, 2)), 4326)';
  const sql = `SELECT ST_IsValid(geometry) AND ST_IsValid(${inner}) AS valid, ST_Covers(geometry, ${inner}) AS covers FROM pairs`;
  return queryFile(context, path, sql).map(({ valid, covers }) => ({ valid: valid === '1', covers: covers === '1' }));
}
