import type { LimitSurface, ZoneFeature } from '../../contract/result/study.js';
import type { Tier, TierRules } from '../../contract/result/tiers.js';
import type { TransmitterClass, ZoneSettings } from '../../contract/scenario/zones.js';
import { round } from '../../contract/units.js';
import type { Warning } from '../../contract/warnings.js';
import { type CellRuns, cellCountOf, markRuns, runsOf } from '../../geo/cell-runs.js';
import { contourAround } from '../../geo/general-contour/nested.js';
import type { Outline } from '../../geo/outline.js';
import { alongRing } from '../../geo/published-outline.js';
import { Coverage } from './extent.js';
import { featureOf, type Properties } from './features.js';
import { ASSESSED, type ZoneGround } from './ground.js';
import { type Assessed, conditionsOf, INNERMOST_RULE, ruleOf } from './tier-wording.js';

/** The centre is published to a second of arc. */
const CENTRE_SLACK_M = 25;

/** A zone that the study has drawn for the same criterion, on the edge grid, and the highest EIRP that it is for. */
export interface DrawnZone {
  transmitter: TransmitterClass;
  peakDbm: number;
  cells: CellRuns;
}

/** What the tiers of a study are drawn from. */
export interface TierSources {
  settings: ZoneSettings;
  ground: ZoneGround;
  criterionDb: number;
  surfaces: readonly LimitSurface[];
  drawnZones: readonly DrawnZone[];
  properties: Properties;
}

export interface DrawnTiers {
  rules: TierRules[];
  features: ZoneFeature[];
  warnings: Warning[];
}

/** A cell is assessed if its centre is within the radius, so only nearer ground is sure to be in one that is. */
function assessedOf({ grid, radiusM }: ZoneGround, coverage: Coverage): Assessed {
  const assessedKm = Math.max(0, Math.floor((radiusM - grid.cellM * Math.SQRT1_2 - CENTRE_SLACK_M) / 100) / 10);
  return { centre: grid.centre, assessedKm, hasUnknownGround: coverage.unknown !== null };
}

function passesRadius({ geometry }: Outline, { centre, assessedKm }: Assessed): boolean {
  return geometry.coordinates
    .flatMap(([shell]) => alongRing(centre, shell.slice(0, -1)))
    .some(({ eastM, northM }) => Math.hypot(eastM, northM) > 1000 * assessedKm);
}

/**
 * The cells where the surface permits less than a level. The zones of transmitters that are no stronger bound the same
 * ground in their own way, and are added, so that no rule allows what a zone beside it forbids.
 */
function cellsUnder(
  { values }: LimitSurface,
  levelDbm: number,
  zones: CellRuns[],
  { coverage }: ZoneGround,
): Uint8Array {
  const mask = new Uint8Array(values.length);
  for (let cell = 0; cell < mask.length; cell++)
    if (coverage[cell] === ASSESSED && !(values[cell] >= levelDbm)) mask[cell] = 1;
  for (const zone of zones) markRuns(zone, mask);
  return mask;
}

function mastKeyOf({ heightAglM, frequencyMhz, bandwidthMhz }: TransmitterClass): string {
  return `${heightAglM} ${frequencyMhz} ${bandwidthMhz}`;
}

async function tiersOf(sources: TierSources, transmitter: TransmitterClass, levelsDbm: number[]): Promise<DrawnTiers> {
  const { settings, ground, criterionDb } = sources;
  const { id, heightAglM, frequencyMhz, bandwidthMhz } = transmitter;
  const surface = sources.surfaces.find((other) => other.kind === 'eirp' && other.transmitter === id) as LimitSurface;
  const coverage = new Coverage(ground);
  const assessed = assessedOf(ground, coverage);
  const ownZones = sources.drawnZones.filter((zone) => mastKeyOf(zone.transmitter) === mastKeyOf(transmitter));
  const tiers: Tier[] = [];
  const contours: Outline[] = [];
  for (const [i, levelDbm] of levelsDbm.entries()) {
    const weaker = ownZones.filter(({ peakDbm }) => peakDbm <= levelDbm).map((zone) => coverage.wholeCells(zone.cells));
    const mask = cellsUnder(surface, levelDbm, weaker, ground);
    const cells = runsOf(mask, ground.grid.size);
    const within = contours.at(-1) ?? { geometry: { type: 'MultiPolygon', coordinates: [] }, areaKm2: 0 };
    const contour = await contourAround(within, mask, ground.grid, settings.contourVertices);
    const [inner, tier] = [tiers.at(-1), String.fromCharCode('A'.charCodeAt(0) + i)];
    contours.push(contour);
    tiers.push({
      tier,
      limitEirpDbm: inner?.levelDbm ?? null,
      levelDbm,
      areaKm2: round(contour.areaKm2, 3),
      exactAreaKm2: round((cellCountOf(cells) * ground.grid.cellM ** 2) / 1e6, 3),
      truncated: inner?.truncated || coverage.extentOf(cells).cutBy !== null,
      rule: inner
        ? ruleOf([`inside ${tier}`, `outside ${inner.tier}`], inner.levelDbm, assessed, passesRadius(contour, assessed))
        : INNERMOST_RULE,
    });
  }
  const last = tiers[tiers.length - 1];
  const outside = {
    limitEirpDbm: last.levelDbm,
    rule: ruleOf([`outside ${last.tier}`], last.levelDbm, assessed, true),
  };
  const own = { transmitter: id, heightAglM, frequencyMhz, bandwidthMhz, criterionDb, assessedKm: assessed.assessedKm };
  const conditions = conditionsOf({ ...own, tiers, outside }, assessed);
  const cut = tiers.find(({ truncated }) => truncated);
  return {
    rules: [{ ...own, tiers, outside, conditions }],
    features: tiers.map(({ territory: _territory, ...tier }, i) =>
      featureOf('tier', contours[i], {
        ...tier,
        outsideRule: tier.tier === last.tier ? outside.rule : undefined,
        conditions: conditions.join(' '),
        ...sources.properties,
        cellM: ground.grid.cellM,
        ...own,
      }),
    ),
    warnings: cut
      ? [
          {
            code: 'zone-truncated',
            message: `Tier ${cut.tier} of ${id} is cut short by the edge of the study, and so is any beyond it. Widen the radius or add terrain to see all of it.`,
          },
        ]
      : [],
  };
}

/** Nested contours with a limit in each. The limits do not depend on a class's power or dish, so like masts share them. */
export async function drawTiers(sources: TierSources): Promise<DrawnTiers> {
  const { tierLevelsDbm = [], transmitters } = sources.settings;
  const levelsDbm = [...new Set(tierLevelsDbm)].sort((a, b) => a - b);
  const masts = transmitters.map(mastKeyOf);
  const drawn: DrawnTiers[] = [];
  for (const [i, transmitter] of levelsDbm.length > 0 ? transmitters.entries() : [])
    if (masts.indexOf(masts[i]) === i) drawn.push(await tiersOf(sources, transmitter, levelsDbm));
  return {
    rules: drawn.flatMap(({ rules }) => rules),
    features: drawn.flatMap(({ features }) => features),
    warnings: drawn.flatMap(({ warnings }) => warnings),
  };
}
