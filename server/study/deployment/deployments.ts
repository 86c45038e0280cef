import type { DeploymentResult } from '../../contract/result/deployment.js';
import type { ZoneFeature } from '../../contract/result/study.js';
import { DEPLOYMENT_LIMITS, type Deployment } from '../../contract/scenario/deployment.js';
import { clamp, round } from '../../contract/units.js';
import type { Warning } from '../../contract/warnings.js';
import { isAssessed } from '../../coupling/alone.js';
import { keyOf } from '../../coupling/study-model.js';
import { approachIdsOf } from '../../flight/flights.js';
import { meanElevationM } from '../../flight/tracks.js';
import { airportCentre } from '../../geo/airport-centre.js';
import { runsOf } from '../../geo/cell-runs.js';
import { outlineCells } from '../../geo/outline.js';
import type { RunContext } from '../context.js';
import type { Judgement } from '../stations/judgement.js';
import { rangesOf } from '../threads.js';
import { classProperties, featureOf, studyProperties } from '../zones/features.js';
import { VERTEX_BYTES } from '../zones/zones.js';
import { Area } from './area.js';
import { leastApportionment, NestedZoneSweep } from './nested-zones.js';
import type { DeploymentJob } from './simulation.js';
import { DEPLOYMENT_TASKS } from './simulation.js';
import { distributionOf, drawsToShow, probabilityOf } from './statistics.js';

/** About a tenth of a second's work, so that progress moves and a cancel is soon heard. */
const SITES_PER_TASK = 3000;
const MOST_DRAWS_PER_TASK = 100;
const noteOf = (equipment: string): string =>
  `Drawn at random, with ${equipment}. It stands for no real network, and is outside the verdict.`;

interface Simulated {
  result: DeploymentResult;
  /** Without the study's own properties, which may change while the rest holds. */
  zone: ZoneFeature | null;
  warnings: Warning[];
}

function jobOf(
  { model, inputs }: RunContext,
  { assessed, aggregates }: Judgement,
  deployment: Deployment,
): DeploymentJob {
  const { sections } = model.flights;
  const { airport, zones } = inputs.scenario;
  const members = deployment.withStations ? assessed.filter(isAssessed) : [];
  const job = {
    deployment,
    classes: (deployment.links?.classes ?? []).flatMap((id) => zones?.transmitters.find((one) => one.id === id) ?? []),
    centre: airportCentre(airport),
    airportAmslM: meanElevationM(airport),
    stations: members.map(({ station }) => station),
    stationsMw: aggregates.map(({ bySection }) =>
      approachIdsOf(model.flights).map((id) =>
        Math.max(
          0,
          ...bySection.map((at, i) => (members.length > 0 && at && sections[i].approach === id ? at.sumMw : 0)),
        ),
      ),
    ),
  };
  return { key: keyOf(model.spec.key, job), ...job };
}

/** Why no zone can meet the target, where that is plain before any is tried. */
function obstacleTo({ withStations, draws, targetProbability }: Deployment, { fails }: Judgement): string | null {
  if (withStations && fails) return 'the stations exceed the criterion without it';
  if (probabilityOf(0, draws).high <= targetProbability) return null;
  return `${draws} draws cannot show a chance to be under ${targetProbability}. Raise draws to ${drawsToShow(targetProbability)} or more`;
}

async function simulate(context: RunContext, judgement: Judgement, job: DeploymentJob): Promise<Simulated> {
  const { model, threads } = context;
  const { spec } = model;
  const { deployment } = job;
  const { id, kind, draws, densityPerKm2, targetProbability, withStations, seed } = deployment;
  const area = new Area(deployment.area.coordinates);
  const sites = densityPerKm2 * area.areaKm2;
  const drawsPerTask = clamp(Math.floor(SITES_PER_TASK / (sites + job.stations.length)), 1, MOST_DRAWS_PER_TASK);
  const tasksOf = (some: number[]): { job: DeploymentJob; draws: number[] }[] =>
    rangesOf(some.length, drawsPerTask).map(({ from, to }) => ({ job, draws: some.slice(from, to) }));

  const everyDraw = [...Array(draws).keys()];
  const outcomes = (await threads.runAll(DEPLOYMENT_TASKS.draw, tasksOf(everyDraw), `Drawing ${id}`, context)).flat();
  const worstDb = outcomes.map(({ inDb }) => Math.max(...inDb));
  const result: DeploymentResult = {
    id,
    note: noteOf(job.classes.length > 0 ? 'the study’s classes' : 'illustrative equipment'),
    draws,
    areaKm2: round(area.areaKm2, 3),
    sitesPerDraw: Number(sites.toPrecision(sites < 1000 ? 3 : 5)),
    ...distributionOf(worstDb, spec.criterionDb),
    approaches: approachIdsOf(model.flights).map((approach, i) => ({
      id: approach,
      ...distributionOf(
        outcomes.map(({ inDb }) => inDb[i]),
        spec.criterionDb,
      ),
    })),
    apportionment: null,
  };
  const warnings: Warning[] = [];
  const unknown = outcomes.reduce((sum, { onUnknownGround }) => sum + onUnknownGround, 0);
  if (unknown > 0) {
    const percent = (100 * unknown) / outcomes.reduce((sum, { transmitters }) => sum + transmitters, 0);
    const message = `${Number(percent.toPrecision(2))} % of the sites of ${id} are on unknown ground. They are taken in free space at the airport’s elevation, and that ground is in its zone.`;
    warnings.push({ code: 'terrain-missing', message });
  }
  const withNoZone = (reason: string): Simulated => {
    const message = `Deployment ${id} has no apportionment, because ${reason}.`;
    return { result, zone: null, warnings: [...warnings, { code: 'no-apportionment', message }] };
  };
  const obstacle = obstacleTo(deployment, judgement);
  if (obstacle) return withNoZone(obstacle);

  const sweep = new NestedZoneSweep(context, job, area);
  const failing = everyDraw.filter((draw) => worstDb[draw] > spec.criterionDb);
  const found = await leastApportionment(deployment, sweep, failing, async (nested, open) => {
    const tasks = tasksOf(open).map((task) => ({ ...task, nested }));
    return (await threads.runAll(DEPLOYMENT_TASKS.tryZones, tasks, `Trying zones for ${id}`, context)).flat();
  });
  if (!found)
    return withNoZone(`even ${DEPLOYMENT_LIMITS.apportionmentDb} dB, the limit, leaves the chance over the target`);

  const { apportionmentDb, exceedance, nested, level } = found;
  const { mask, share } = sweep.zoneOf(nested, level);
  const forbiddenPercent = round(100 * share, 2);
  result.apportionment = { apportionmentDb, targetProbability, exceedance, forbiddenPercent };
  const zone = featureOf('deployment', await outlineCells(runsOf(mask, nested.grid.size), nested.grid), {
    transmitter: id,
    criterionDb: round(spec.criterionDb - apportionmentDb, 6),
    ...classProperties(sweep.transmitter),
    apportionmentDb,
    radiusKm: undefined,
    cellM: round(nested.grid.cellM, 2),
    deploymentKind: kind,
    densityPerKm2,
    withStations,
    draws,
    seed,
    targetProbability,
    exceedanceHigh: exceedance.high,
    illustrative: true,
    truncated: false,
  });
  return { result, zone, warnings };
}

/** Each deployment alone: the distribution of its worst sum, and the zone that keeps its chance of failing under a target. */
export async function simulateDeployments(
  context: RunContext,
  judgement: Judgement,
): Promise<{ deployments: DeploymentResult[]; features: ZoneFeature[]; warnings: Warning[] }> {
  const all: Simulated[] = [];
  const warnings: Warning[] = [];
  for (const deployment of context.inputs.scenario.deployments) {
    const job = jobOf(context, judgement, deployment);
    const simulated = await context.memory.through(
      `deployment ${job.key}`,
      () => simulate(context, judgement, job),
      ({ zone }) => 1e5 + VERTEX_BYTES * (zone?.geometry.coordinates.flat(2).length ?? 0),
    );
    all.push(simulated);
    warnings.push(...simulated.warnings);
    if (deployment.withStations && !judgement.assessed.every(isAssessed)) {
      const message = `The sums of ${deployment.id} lack the stations that were not assessed, so its chances may be too low.`;
      warnings.push({ code: 'terrain-missing', message });
    }
  }
  const features = all.flatMap(({ zone }) =>
    zone ? { ...zone, properties: { ...studyProperties(context), ...zone.properties } } : [],
  );
  return { deployments: all.map(({ result }) => result), features, warnings };
}
