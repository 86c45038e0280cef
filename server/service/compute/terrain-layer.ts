import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { findAirport } from '../../airports/database.js';
import type { Draft } from '../../contract/api/index.js';
import type { TerrainLayer } from '../../contract/api/terrain.js';
import type { Supervision } from '../../contract/progress.js';
import { namedFiles } from '../../contract/scenario/named-files.js';
import { parseWith } from '../../contract/scenario/parse.js';
import { scenarioSchema } from '../../contract/scenario/schema.js';
import type { TerrainChoice } from '../../contract/scenario/terrain.js';
import { zonesSchema } from '../../contract/scenario/zones.js';
import { clamp } from '../../contract/units.js';
import { boundsOf, circleAround } from '../../geo/bounds.js';
import { type LoadedTerrain, loadTerrain } from '../../terrain/load.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { LayerDefinition } from '../store/terrain-layers.js';
import { isUploadName } from '../store/uploads.js';
import { type Confinement, confine } from './confinement.js';
import { type TileAddress, terrariumTile, zoomShowing } from './terrarium.js';

const groundSchema = z.object({
  airport: scenarioSchema.shape.airport,
  terrain: scenarioSchema.shape.terrain,
  zones: z.object({ radiusKm: zonesSchema.shape.radiusKm }).optional(),
});

/** A planner who draws no zones still wants to see the hills. */
const MIN_RADIUS_KM = 40;
const FINEST_STEP_M = 25;
const MAX_STEPS_ACROSS = 3000;

const loaded = new LRUCache<string, LoadedTerrain>({ max: 3 });

async function load(
  confinement: Confinement,
  { terrain, bounds, stepM }: Omit<LayerDefinition, 'fillM'>,
  supervision: Supervision,
  fresh = false,
): Promise<LoadedTerrain> {
  const key = JSON.stringify([terrain, bounds, stepM]);
  const options = { ...supervision, baseDir: confinement.dataDir, profileStepM: stepM };
  const ground =
    (!fresh && loaded.get(key)) || (await loadTerrain(confine(confinement, { terrain }).terrain, bounds, options));
  loaded.set(key, ground);
  return ground;
}

export async function terrainLayer(
  { confinement, scenario }: { confinement: Confinement; scenario: Draft },
  supervision: Supervision,
): Promise<{ layer: Omit<TerrainLayer, 'tiles'>; definition: LayerDefinition }> {
  const { airport, terrain, zones } = parseWith(groundSchema, scenario);
  const { runways } = typeof airport === 'string' ? (await findAirport(airport)).airport : airport;
  const [end] = runways[0].ends;
  // The margin covers the distance from this runway end to the middle of the airport.
  const radiusM = 1000 * (Math.max(typeof zones?.radiusKm === 'number' ? zones.radiusKm : 0, MIN_RADIUS_KM) + 4);
  const bounds = boundsOf(circleAround(end, radiusM));
  const stepM = Math.max(FINEST_STEP_M, (2 * radiusM) / MAX_STEPS_ACROSS);
  // An upload never changes, but the operator's files may.
  const ground = await load(confinement, { terrain, bounds, stepM }, supervision, namesOperatorFiles(terrain));
  const fillM = groundHeightM(ground.terrain, end.lat, end.lon) || (end.elevationM ?? 0);
  const definition = { terrain, bounds, stepM, fillM };
  const layer: Omit<TerrainLayer, 'tiles'> = {
    id: createHash('sha256')
      .update(JSON.stringify([definition, ground.inputs]))
      .digest('hex')
      .slice(0, 32),
    encoding: 'terrarium',
    tileSize: 256,
    maxZoom: ground.terrain.kind === 'flat' ? 6 : clamp(zoomShowing(stepM, end.lat), 6, 13),
    bounds: [bounds.westDeg, bounds.southDeg, bounds.eastDeg, bounds.northDeg],
    credits: ground.credits,
    warnings: ground.warnings,
  };
  return { layer, definition };
}

function namesOperatorFiles(terrain: TerrainChoice): boolean {
  return namedFiles(terrain).some(({ name }) => !isUploadName(name));
}

export async function terrainTile(
  { confinement, definition, tile }: { confinement: Confinement; definition: LayerDefinition; tile: TileAddress },
  supervision: Supervision,
): Promise<Uint8Array> {
  return terrariumTile((await load(confinement, definition, supervision)).terrain, tile, definition);
}
