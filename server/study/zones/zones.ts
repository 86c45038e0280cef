import type { ZoneSummary } from '../../contract/result/result.js';
import type { LimitSurface, ZoneFeature, ZoneKind } from '../../contract/result/study.js';
import type { TierRules } from '../../contract/result/tiers.js';
import type { TransmitterClass, ZoneSettings } from '../../contract/scenario/zones.js';
import { round } from '../../contract/units.js';
import type { Warning } from '../../contract/warnings.js';
import { keyOf } from '../../coupling/study-model.js';
import { airportCentre } from '../../geo/airport-centre.js';
import { type CellRuns, unionOf } from '../../geo/cell-runs.js';
import { outlineCells } from '../../geo/outline.js';
import type { RunContext } from '../context.js';
import { Memory } from '../memory.js';
import { type Judgement, remainingBudgetDb } from '../stations/judgement.js';
import { Coverage } from './extent.js';
import {
  classProperties,
  exclusionFeatures,
  featureOf,
  type Properties,
  shapesOf,
  studyProperties,
} from './features.js';
import { COARSEST_CELL_M, zoneGroundOf } from './ground.js';
import { eirpSurface, mastSurfaces } from './surfaces.js';
import { pathsOf, Sweeper, sweepGroups } from './sweeper.js';
import type { Target } from './targets.js';
import { classGainOf } from './targets.js';
import { type DrawnZone, drawTiers } from './tiers.js';

/** Bytes that a vertex takes as a pair of numbers in an array. */
export const VERTEX_BYTES = 80;
/** Classes that share a mast height share their coupling losses, even in a run that keeps nothing afterwards. */
const SHARED_SURFACE_BYTES = 250e6;

function radiating(transmitter: TransmitterClass, eirpDbm: number): TransmitterClass {
  return { ...transmitter, powerDbm: eirpDbm, antenna: { pattern: 'isotropic', gainDbi: 0 } };
}

/** Draws a study's zones, and collects the features, surfaces and warnings that come of them. */
export class ZoneDrawer {
  readonly features: ZoneFeature[] = [];
  readonly surfaces: LimitSurface[] = [];
  readonly summaries: ZoneSummary[] = [];
  readonly tierRules: TierRules[] = [];
  readonly warnings: Warning[] = [];
  private readonly coverage: Coverage;
  private readonly limitDb: number;
  private exclusions: CellRuns[] = [];

  private constructor(
    private readonly context: RunContext,
    private readonly settings: ZoneSettings,
    private readonly sweeper: Sweeper,
    /** Names the grid and the radars. */
    private readonly key: string,
  ) {
    this.coverage = new Coverage(sweeper.ground);
    this.limitDb = context.model.spec.criterionDb - settings.apportionmentDb;
  }

  static async open(context: RunContext, settings: ZoneSettings): Promise<ZoneDrawer> {
    const { model, memory, inputs } = context;
    const centre = airportCentre(inputs.scenario.airport);
    const gridKey = keyOf(centre, settings.radiusKm, settings.cellM);
    const ground = await memory.through(
      `ground ${model.spec.pathsKey} ${gridKey}`,
      () => zoneGroundOf(model, centre, settings.radiusKm * 1000, settings.cellM),
      ({ coverage, pyramids }) =>
        pyramids.reduce((sum, { raster }) => sum + raster.heightsM.byteLength, coverage.byteLength),
    );
    return new ZoneDrawer(context, settings, new Sweeper(context, ground), `${model.spec.radarsKey} ${gridKey}`);
  }

  private keyOf(target: Target): string {
    return `${this.key} ${keyOf(target, this.context.model.spec.patterns.get(target.transmitter.antenna.file ?? ''))}`;
  }

  /**
   * What `make` gives for each target, pass by pass, from memory if it can. Which harmless cells a zone's edge takes in
   * depends on the targets that share its pass, so nothing is kept by target.
   */
  private async byPass<Value extends object>(
    kind: string,
    targets: readonly Target[],
    make: (pass: Target[]) => Promise<Value[]>,
    bytesOf: (value: Value) => number,
  ): Promise<Value[]> {
    const values: Value[] = [];
    for (const pass of sweepGroups(targets, pathsOf)) {
      const made = await this.context.memory.through(
        `${kind} ${keyOf(pass.map((target) => this.keyOf(target)))}`,
        () => make(pass),
        (all) => all.reduce((sum, value) => sum + bytesOf(value), 0),
      );
      for (const [i, target] of pass.entries()) values[targets.indexOf(target)] = made[i];
    }
    return values;
  }

  /** On the edge grid. Two zones need not round their edges alike, so one that must hold others is joined with them. */
  private cellsOf(targets: readonly Target[]): Promise<CellRuns[]> {
    const bytesOf = ({ columns, rowStarts }: CellRuns): number => columns.byteLength + rowStarts.byteLength;
    return this.byPass('cells', targets, (pass) => this.sweeper.zoneCells(pass), bytesOf);
  }

  /** The properties of a zone. Warns if it is cut short. */
  private describe(
    title: string,
    wholeCells: CellRuns,
    own: Properties,
  ): Properties & { reachKm: number; truncated: boolean } {
    const { reachKm, cutBy } = this.coverage.extentOf(wholeCells);
    if (cutBy) {
      const cause =
        cutBy === 'radius'
          ? `the radius of ${this.settings.radiusKm} km. Raise the radius`
          : 'the end of the terrain. Add terrain';
      this.warnings.push({ code: 'zone-truncated', message: `${title} is cut short by ${cause} to see all of it.` });
    }
    return {
      ...studyProperties(this.context),
      cellM: this.sweeper.ground.grid.cellM,
      ...own,
      reachKm: round(reachKm, 2),
      truncated: cutBy !== null,
    };
  }

  private async addZone(kind: ZoneKind, title: string, cells: CellRuns, own: Properties): Promise<void> {
    this.features.push(
      featureOf(
        kind,
        await outlineCells(cells, this.sweeper.ground.edgeGrid),
        this.describe(title, this.coverage.wholeCells(cells), own),
      ),
    );
  }

  async drawExclusions(): Promise<void> {
    const { inputs } = this.context;
    const { limitDb, settings } = this;
    const { ground } = this.sweeper;
    const { grid } = ground;
    const targets: Target[] = settings.transmitters.map((transmitter) => ({ transmitter, limitDb }));
    this.exclusions = await this.cellsOf(targets);
    const zones = this.exclusions.map((edgeCells) => ({ edgeCells, cells: this.coverage.wholeCells(edgeCells) }));
    const zoneOf = (target: Target): (typeof zones)[number] => zones[targets.indexOf(target)];
    const drawn = await this.byPass(
      `shapes ${keyOf(settings.contourVertices, inputs.scenario.airport)}`,
      targets,
      (pass) => shapesOf(this.context, pass.map(zoneOf), ground, settings.contourVertices),
      ({ exact }) => VERTEX_BYTES * exact.geometry.coordinates.flat().reduce((sum, ring) => sum + ring.length, 0),
    );
    for (const [i, shapes] of drawn.entries()) {
      const [{ transmitter }, { cells }] = [targets[i], zones[i]];
      const own = { transmitter: transmitter.id, criterionDb: limitDb, ...classProperties(transmitter) };
      const properties = this.describe(`The zone of ${transmitter.id}`, cells, own);
      this.features.push(...exclusionFeatures(shapes, properties));
      const { reachKm, truncated } = properties;
      this.summaries.push({
        transmitter: transmitter.id,
        criterionDb: limitDb,
        areaKm2: round(shapes.exact.areaKm2, 3),
        reachKm,
        truncated,
        cellM: grid.cellM,
      });
    }
    if (grid.cellM > COARSEST_CELL_M && inputs.terrain.kind !== 'flat') {
      const message = `Cells of ${grid.cellM} m make the zones wider than they need be in hills. Set the cell size to ${COARSEST_CELL_M} m, or lower the radius.`;
      this.warnings.push({ code: 'cells-coarse', message });
    }
    if (this.coverage.unknown) {
      const outline = await outlineCells(this.coverage.unknown, grid);
      this.features.push(featureOf('not-assessed', outline, studyProperties(this.context)));
      const message = `${round(outline.areaKm2, 2)} km² within the radius has no terrain. It is not assessed, and gets no credit for shielding.`;
      this.warnings.push({ code: 'terrain-missing', message });
    }
  }

  async drawRemainingBudget(licensed: Judgement): Promise<void> {
    const limitDb = remainingBudgetDb(this.context.model, licensed).map(
      (leftDb) => leftDb - this.settings.apportionmentDb,
    );
    if (licensed.fails) {
      const message =
        'The licensed stations already exceed the criterion, so no budget remains, and every place is in its zones.';
      this.warnings.push({ code: 'no-budget-left', message });
    }
    const { transmitters } = this.settings;
    for (const [i, cells] of (
      await this.cellsOf(transmitters.map((transmitter) => ({ transmitter, limitDb })))
    ).entries()) {
      const own = { transmitter: transmitters[i].id, criterionDb: this.limitDb, ...classProperties(transmitters[i]) };
      const title = `The remaining-budget zone of ${own.transmitter}`;
      await this.addZone('remaining-budget', title, unionOf([cells, this.exclusions[i]]), own);
    }
  }

  private peakDbmOf(transmitter: TransmitterClass): number {
    return transmitter.powerDbm + classGainOf(transmitter, this.context.model.spec)(-90, 90);
  }

  /** The zones of further EIRPs and I/Ns: those of each class's mast, with the same EIRP toward every approach. */
  private async drawLevels(): Promise<DrawnZone[]> {
    const { settings, limitDb } = this;
    const levels = settings.transmitters.flatMap((transmitter) => {
      const { id, heightAglM, frequencyMhz, bandwidthMhz } = transmitter;
      const own = { transmitter: id, heightAglM, frequencyMhz, bandwidthMhz };
      const peakDbm = this.peakDbmOf(transmitter);
      return [
        ...settings.eirpLevelsDbm.map((eirpDbm) => ({
          kind: 'eirp-level' as const,
          title: `The ${eirpDbm} dBm zone of ${id}`,
          target: { transmitter: radiating(transmitter, eirpDbm), limitDb },
          own: { ...own, criterionDb: limitDb, eirpDbm },
        })),
        ...settings.inLevelsDb.map((inDb) => ({
          kind: 'in-level' as const,
          title: `The I/N ${inDb} dB zone of ${id}`,
          target: { transmitter: radiating(transmitter, peakDbm), limitDb: inDb },
          own: { ...own, criterionDb: inDb, inDb, eirpDbm: round(peakDbm, 2) },
        })),
      ];
    });
    const levelCells = await this.cellsOf(levels.map(({ target }) => target));
    const strengthDb = ({ target }: (typeof levels)[number]): number => target.transmitter.powerDbm - target.limitDb;
    for (const level of levels) {
      const weaker = levelCells.filter(
        (_, j) => levels[j].own.transmitter === level.own.transmitter && strengthDb(levels[j]) <= strengthDb(level),
      );
      await this.addZone(level.kind, level.title, unionOf(weaker), level.own);
    }
    return levels.flatMap(({ kind, target: { transmitter } }, i) =>
      kind === 'eirp-level' ? { transmitter, peakDbm: transmitter.powerDbm, cells: levelCells[i] } : [],
    );
  }

  private async addTiers(levelZones: DrawnZone[]): Promise<void> {
    const { settings, sweeper, surfaces, limitDb } = this;
    const exclusions = settings.transmitters.map((transmitter, i) => ({
      transmitter,
      peakDbm: this.peakDbmOf(transmitter),
      cells: this.exclusions[i],
    }));
    const { rules, features, warnings } = await drawTiers({
      settings,
      ground: sweeper.ground,
      criterionDb: limitDb,
      surfaces,
      drawnZones: [...exclusions, ...levelZones],
      properties: studyProperties(this.context),
    });
    this.tierRules.push(...rules);
    this.features.push(...features);
    this.warnings.push(...warnings);
  }

  async drawSurfaces(): Promise<void> {
    const { settings, sweeper, limitDb } = this;
    const memory = this.context.memory.isOn ? this.context.memory : new Memory(SHARED_SURFACE_BYTES);
    const levelZones = await this.drawLevels();
    const { eirpLevelsDbm, inLevelsDb, tierLevelsDbm = [] } = settings;
    if (settings.eirpSurface || [...eirpLevelsDbm, ...inLevelsDb, ...tierLevelsDbm].length > 0) {
      for (const transmitter of settings.transmitters) {
        const surface = await eirpSurface(sweeper, memory, this.key, transmitter, limitDb);
        this.surfaces.push(surface);
      }
    }
    await this.addTiers(levelZones);
    if (settings.mastSurface) {
      const { transmitters, mastHeightsAglM } = settings;
      const masts = await memory.through(
        `masts ${keyOf(
          transmitters.map((transmitter) => this.keyOf({ transmitter, limitDb })),
          mastHeightsAglM,
        )}`,
        () => mastSurfaces(sweeper, transmitters, mastHeightsAglM, limitDb),
        (found) => found.length * found[0].values.byteLength,
      );
      this.surfaces.push(...masts);
    }
  }
}
