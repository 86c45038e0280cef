import type { LocalGrid, ZoneFeature, ZoneKind } from '../../contract/result/study.js';
import type { ResolvedScenario } from '../../contract/scenario/schema.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { round } from '../../contract/units.js';
import type { CellRuns } from '../../geo/cell-runs.js';
import { generalContour } from '../../geo/general-contour/index.js';
import { courseBetween } from '../../geo/geodesic.js';
import { type Outline, outlineCells } from '../../geo/outline.js';
import { alignedRectangle } from '../../geo/rectangle.js';
import { PRODUCT_VERSION } from '../../package-info.js';
import type { RunContext } from '../context.js';
import { meanwhile, rangesOf, task } from '../threads.js';
import type { ZoneGround } from './ground.js';

export type Properties = Record<string, string | number | boolean | null | undefined>;

/** Enough of the study for a feature to stand alone in a GIS. */
export function studyProperties({ inputs, model }: RunContext): Properties {
  const { name, note, airport, operation, protection, propagation, uncertainty, zones } = inputs.scenario;
  return {
    study: name,
    note,
    airport: airport.id,
    approaches: [...new Set(model.spec.tracks.map(({ approach }) => approach))].join(', '),
    radar: model.radars.map((radar) => radar.name).join(', '),
    mode: operation.mode,
    ceilingM: operation.ceilingM,
    verticalToleranceDeg: operation.verticalToleranceDeg,
    lateralToleranceM: operation.lateralToleranceM,
    rollOut: operation.rollOut,
    goAroundFromM: operation.goAround?.fromM,
    goAroundGradientPercent: operation.goAround?.gradientPercent,
    uncertaintyPositionM: uncertainty.positionM,
    uncertaintyHeightM: uncertainty.heightM,
    uncertaintyAimDeg: uncertainty.aimDeg,
    protectionInDb: protection.inDb,
    safetyMarginDb: protection.safetyMarginDb,
    apportionmentDb: zones?.apportionmentDb,
    model: model.spec.modelKind,
    timePercent: propagation.timePercent,
    deltaN: propagation.deltaN,
    surface: propagation.surface,
    terrain: terrainName(inputs.scenario),
    radiusKm: zones?.radiusKm,
    cellM: zones?.cellM,
    credits: inputs.credits.join('; ') || undefined,
    product: `glideguard ${PRODUCT_VERSION}`,
  };
}

function terrainName({ terrain }: ResolvedScenario): string {
  if (terrain.flatM !== undefined) return `flat at ${terrain.flatM} m`;
  return terrain.source ?? 'files';
}

export function classProperties({
  heightAglM,
  frequencyMhz,
  bandwidthMhz,
  powerDbm,
  antenna,
  pointing,
}: TransmitterClass): Properties {
  return {
    heightAglM,
    frequencyMhz,
    bandwidthMhz,
    powerDbm,
    pattern: antenna.pattern,
    gainDbi: antenna.gainDbi,
    ...pointing,
  };
}

export function featureOf(kind: ZoneKind, { geometry, areaKm2 }: Outline, properties: Properties): ZoneFeature {
  return { type: 'Feature', properties: { kind, areaKm2: round(areaKm2, 3), ...properties }, geometry };
}

/** A zone as it was computed, and in the two simpler shapes that contain it. */
export interface ZoneShapes {
  exact: Outline;
  contour: Outline;
  rectangle: Outline;
  rectangleAzimuthDeg: number;
}

/** A thread that has drawn no contour yet spends as long on compiling as on this many. */
const CONTOURS_PER_TASK = 4;

export const CONTOUR_TASK = task(
  'contour',
  (_, { zones, grid, vertices }: { zones: CellRuns[]; grid: LocalGrid; vertices: number }) =>
    Promise.all(zones.map((cells) => generalContour(cells, grid, vertices))),
);

/** The rectangles follow the longest runway. */
export async function shapesOf(
  context: RunContext,
  zones: readonly { edgeCells: CellRuns; cells: CellRuns }[],
  { grid, edgeGrid }: ZoneGround,
  vertices: number,
): Promise<ZoneShapes[]> {
  const courses = context.inputs.scenario.airport.runways.map(({ ends }) => courseBetween(ends[0], ends[1]));
  const { startAzimuthDeg } = courses.reduce((most, course) => (course.distanceM > most.distanceM ? course : most));
  const rectangleAzimuthDeg = round((startAzimuthDeg + 360) % 180, 2);
  const tasks = rangesOf(zones.length, CONTOURS_PER_TASK).map(({ from, to }) => ({
    zones: zones.slice(from, to).map(({ cells }) => cells),
    grid,
    vertices,
  }));
  const [contours, rest] = await Promise.all([
    context.threads.runAll(CONTOUR_TASK, tasks, 'Drawing the contours', context),
    meanwhile(() =>
      Promise.all(
        zones.map(async ({ edgeCells, cells }) => ({
          exact: await outlineCells(edgeCells, edgeGrid),
          rectangle: await alignedRectangle(cells, grid, startAzimuthDeg),
        })),
      ),
    ),
  ]);
  return rest.map((shapes, i) => ({ ...shapes, contour: contours.flat()[i], rectangleAzimuthDeg }));
}

export function exclusionFeatures(
  { exact, contour, rectangle, rectangleAzimuthDeg }: ZoneShapes,
  properties: Properties,
): ZoneFeature[] {
  const extra = ({ areaKm2 }: Outline): Properties => ({
    ...properties,
    extraAreaKm2: round(areaKm2 - exact.areaKm2, 3),
  });
  const exclusion = featureOf('exclusion', exact, properties);
  if (exact.geometry.coordinates.length === 0) return [exclusion];
  return [
    exclusion,
    featureOf('general-contour', contour, extra(contour)),
    featureOf('rectangle', rectangle, { ...extra(rectangle), azimuthDeg: rectangleAzimuthDeg }),
  ];
}
