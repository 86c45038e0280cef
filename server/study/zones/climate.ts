import { setZones, ZONE } from '../../propagation/climate.js';
import { Profile } from '../../propagation/profile.js';
import type { BundleClimate } from '../../propagation/terms/loss-floor.js';
import type { CoastMap } from '../../terrain/coast.js';
import { SETTING, settingAt, zoneAt } from '../../terrain/coast.js';
import type { ZonePlane } from './plane.js';

const STEPS = 48;
/** Coastal land lies under 100 m, and ground between two readings may be lower than both. */
const SURELY_INLAND_M = 150;

/** The zone that favours ducts most, of those that the ground about a reading can be in. */
function favouredZone(setting: number, heightM: number): number {
  if (setting === SETTING.sea || setting === SETTING.shore) return ZONE.sea;
  return heightM >= SURELY_INLAND_M ? ZONE.inland : ZONE.coastal;
}

/**
 * The land and sea along four lines, each given as east and north of both its ends; null if all is inland. It takes the
 * most favourable of each figure, with room to spare. This is an ESTIMATE, since the ground between the lines is not read.
 */
export function climateAlong(plane: ZonePlane, coast: CoastMap, linesKm: Float64Array): BundleClimate | null {
  const profile = new Profile();
  profile.resize(STEPS);
  const zones = new Uint8Array(STEPS + 1);
  const lines = [0, 4, 8, 12].map((at) => {
    const [dx, dy] = [linesKm[at + 2] - linesKm[at], linesKm[at + 3] - linesKm[at + 1]];
    let atSea = 0;
    zones.fill(ZONE.inland);
    for (let i = 0; i <= STEPS; i++) {
      const eastKm = linesKm[at] + (dx * i) / STEPS;
      const northKm = linesKm[at + 1] + (dy * i) / STEPS;
      const [lon, lat] = plane.lonLat(eastKm, northKm);
      const setting = settingAt(coast, lat, lon);
      if (setting === SETTING.inland) continue;
      const heightM = plane.sweep.heightM(eastKm, northKm);
      zones[i] = favouredZone(setting, heightM);
      if (zoneAt(coast, lat, lon, heightM) === ZONE.sea) atSea++;
    }
    profile.spaceEvenly(Math.hypot(dx, dy) || 1);
    setZones(profile, zones);
    const { seaShare, longestLandKm, longestInlandKm, lengthKm } = profile;
    return { atSea, seaShare, longestLandKm, longestInlandKm, lengthKm };
  });
  if (lines.every((line) => line.longestInlandKm > 0.999 * line.lengthKm)) return null;
  const least = (of: (line: (typeof lines)[number]) => number): number => Math.min(...lines.map(of));
  const most = (of: (line: (typeof lines)[number]) => number): number => Math.max(...lines.map(of));
  const slackKm = (2 * most(({ lengthKm }) => lengthKm)) / STEPS;
  return {
    longestLandKm: Math.max(0, least(({ longestLandKm }) => longestLandKm) - slackKm),
    longestInlandKm: Math.max(0, least(({ longestInlandKm }) => longestInlandKm) - slackKm),
    leastSeaShare: Math.max(0, least(({ atSea }) => atSea - 3) / STEPS),
    mostSeaShare: Math.min(
      1,
      most(({ seaShare }) => (seaShare > 0 ? seaShare + 2 / STEPS : 0)),
    ),
  };
}
