import { firstWhere } from '../../base/bisect.js';
import type { Deployment } from '../../contract/scenario/deployment.js';
import type { Station } from '../../contract/scenario/station.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { toDb } from '../../contract/units.js';
import { Interferer } from '../../coupling/interferer.js';
import { MastPaths } from '../../coupling/mast-paths.js';
import { mastsOf } from '../../coupling/siting.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { Member } from '../../coupling/sum.js';
import { Sum } from '../../coupling/sum.js';
import { approachIdsOf } from '../../flight/flights.js';
import type { Segment } from '../../flight/segments.js';
import type { LatLon } from '../../geo/geodesic.js';
import { gridIndex, type LocalGrid, quickToLocal } from '../../geo/local-grid.js';
import type { Directions } from '../../radio/angles.js';
import { task } from '../threads.js';
import { Area } from './area.js';
import type { DrawnTransmitter } from './equipment.js';
import { drawTransmitters } from './equipment.js';

/** One deployment, as plain data for the threads. */
export interface DeploymentJob {
  /** Equal keys mean equal jobs, in equal settings. */
  key: string;
  deployment: Deployment;
  /** Those that its links name, in their order. */
  classes: TransmitterClass[];
  centre: LatLon;
  airportAmslM: number;
  /** The stations that are in every draw; and for each radar and approach, their own worst sum. */
  stations: Station[];
  stationsMw: number[][];
}

/** Zones that each hold the one before. Bit i of a cell's marks is set if the cell is in zone i. */
export interface NestedZones {
  grid: LocalGrid;
  marks: Uint16Array;
  levels: number;
}

export interface DrawOutcome {
  /** For each approach, the worst I/N among the radars; -Infinity if nothing is heard. */
  inDb: number[];
  transmitters: number;
  onUnknownGround: number;
}

interface Site {
  station: Station;
  interferer: Interferer;
  isGroundKnown: boolean;
}

/** A site on unknown ground has no true height, so it stands at `assumedGroundM`, and no hill may be said to hide it. */
export function siteOf(model: StudyModel, { station, panel, clutter }: DrawnTransmitter, assumedGroundM: number): Site {
  const masts = mastsOf(model, station);
  const isGroundKnown = masts.length > 0;
  if (!isGroundKnown) {
    const { lat, lon, heightAglM, frequencyMhz } = station;
    const mast = { lat, lon, heightAglM, groundM: assumedGroundM };
    masts.push(new MastPaths(model.tracer, model.propagationAt(frequencyMhz, 'free-space'), mast));
  }
  const alongRayDb = (rays: Directions): number =>
    (panel?.gainBoundDbi(rays) ?? 0) - (clutter?.leastLossDb(rays.lowDeg, rays.highDeg) ?? 0);
  return {
    station,
    interferer: new Interferer(model, station, masts, (panel || clutter) && alongRayDb),
    isGroundKnown,
  };
}

/** A job, made ready to compute with. What a draw gives depends on its number alone, never on the draws before it. */
export class Simulation {
  private readonly area: Area;
  /** For each approach. */
  private readonly tracks: Segment[][];
  private readonly stations: Member[];

  constructor(
    private readonly model: StudyModel,
    readonly job: DeploymentJob,
  ) {
    const { flights } = model;
    this.area = new Area(job.deployment.area.coordinates);
    this.tracks = approachIdsOf(flights).map((id) =>
      flights.sections.flatMap(({ approach, wholes }) => (approach === id ? wholes : [])),
    );
    this.stations = job.stations.map((station) => ({ station, interferer: new Interferer(model, station) }));
  }

  private sitesOf(draw: number): Site[] {
    const { model, job } = this;
    return drawTransmitters(job.deployment, this.area, model.spec.terrain, draw, job.classes).map((drawn) =>
      siteOf(model, drawn, job.airportAmslM),
    );
  }

  private sumsOf(sites: readonly Site[]): Sum[] {
    return this.model.noiseVictims.map((victim) => new Sum(this.model, victim, [...sites, ...this.stations]));
  }

  outcomeOf(draw: number): DrawOutcome {
    const sites = this.sitesOf(draw);
    const sums = this.sumsOf(sites);
    const inDb = this.tracks.map((tracks, approach) => {
      const levelsDb = sums.map((sum, radarIndex) => {
        const { foundMw, unseenMw } = sum.searchIn(tracks, [], { isCoarse: true });
        return toDb(Math.max(foundMw, unseenMw, this.job.stationsMw[radarIndex][approach])) - sum.victim.radar.noiseDbm;
      });
      return Math.max(...levelsDb);
    });
    return { inDb, transmitters: sites.length, onUnknownGround: sites.filter((site) => !site.isGroundKnown).length };
  }

  /** The first zone that, once emptied of sites, lets a draw pass; the count of zones if none does. */
  firstPassingLevel(draw: number, { grid, marks, levels }: NestedZones): number {
    const sites = this.sitesOf(draw);
    const placeOf = quickToLocal(grid.centre);
    const marksOf = sites.map(({ station }) => {
      const { column, row } = gridIndex(grid, placeOf(station));
      return marks[Math.floor(row) * grid.size + Math.floor(column)];
    });
    return firstWhere(levels, (level) => {
      const allowed = sites.filter((_, i) => !(marksOf[i] & (1 << level)));
      return !this.sumsOf(allowed).some((sum) => sum.excessIn(this.tracks.flat(), { isCoarse: true }));
    });
  }
}

let latest: Simulation | undefined;

function simulationOf(model: StudyModel, job: DeploymentJob): Simulation {
  if (latest?.job.key !== job.key) latest = new Simulation(model, job);
  return latest;
}

export const DEPLOYMENT_TASKS = {
  draw: task('draw', (model, { job, draws }: { job: DeploymentJob; draws: number[] }) =>
    draws.map((draw) => simulationOf(model, job).outcomeOf(draw)),
  ),
  tryZones: task(
    'tryZones',
    (model, { job, draws, nested }: { job: DeploymentJob; draws: number[]; nested: NestedZones }) =>
      draws.map((draw) => simulationOf(model, job).firstPassingLevel(draw, nested)),
  ),
};
