import type { TierRules } from '../../contract/result/tiers.js';
import { formatDms } from '../../geo/dms.js';
import type { LatLon } from '../../geo/geodesic.js';

// A rule may be copied out alone, so each names for itself any ground within its bounds that it does not hold for.

/** How far the limits are known. */
export interface Assessed {
  centre: LatLon;
  assessedKm: number;
  hasUnknownGround: boolean;
}

export const INNERMOST_RULE = 'Inside A, no transmitter is allowed without a study of its own.';

/** `places` all hold at once, such as "inside B" and "outside A". */
export function ruleOf(places: string[], limitEirpDbm: number, assessed: Assessed, passesRadius: boolean): string {
  const all = [...places, ...(passesRadius ? [`within ${assessed.assessedKm} km of the airport`] : [])];
  const where = `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
  const except = assessed.hasUnknownGround ? ', except on ground that was not assessed' : '';
  return `${where[0].toUpperCase()}${where.slice(1)}, the EIRP toward the flight paths may be up to ${limitEirpDbm} dBm${except}.`;
}

export function conditionsOf(
  { heightAglM, frequencyMhz, bandwidthMhz, criterionDb, tiers }: Omit<TierRules, 'conditions'>,
  { centre, assessedKm, hasUnknownGround }: Assessed,
): string[] {
  const middle = `${formatDms(centre.lat, 'lat', 0)} ${formatDms(centre.lon, 'lon', 0)}`;
  const cut = tiers.find(({ truncated }) => truncated);
  return [
    `The limits are for an antenna ${heightAglM} m above the ground, with a bandwidth of ${bandwidthMhz} MHz or more. They are worked out at ${frequencyMhz} MHz. Another height, a narrower bandwidth, a lower frequency or a higher EIRP needs a study of its own.`,
    'EIRP is the power plus the antenna’s gain. The one that counts is the highest toward any part of a flight path, or toward the horizon that hides it.',
    `Each limit keeps one transmitter at or under I/N ${criterionDb} dB. The sum of several must still be checked.`,
    `Ground more than ${assessedKm} km from ${middle} was not assessed${hasUnknownGround ? ', nor was the ground without terrain data, which is drawn with the tiers' : ''}. No rule allows anything there, whether it is inside a contour or outside.`,
    ...(cut
      ? [
          `${cut === tiers.at(-1) ? `Tier ${cut.tier} is` : `The tiers from ${cut.tier} outward are`} cut off where the study ends. That edge does not show where the harm ends, and ground beyond it may need the same limit or a lower one.`,
        ]
      : []),
  ];
}
