import type { Territory } from '../world.js';

/** One of the nested contours of a rule. It contains every tier before it. */
export interface Tier {
  /** A, B, C and so on, from the innermost. */
  tier: string;
  /** What is allowed inside it and outside the tier before; null in A, where nothing is. */
  limitEirpDbm: number | null;
  /** It contains all the assessed ground where less than this is permitted. */
  levelDbm: number;
  /** Of the contour, with the tiers within it. */
  areaKm2: number;
  /** Of the ground that it has to contain. */
  exactAreaKm2: number;
  /** That ground reaches the radius of the study or the end of the terrain, and may go on beyond. */
  truncated: boolean;
  rule: string;
  territory?: Territory;
}

/** The rules for one mast height, frequency and bandwidth. */
export interface TierRules {
  /** The first class that has these three, which names the tiers' features. */
  transmitter: string;
  heightAglM: number;
  frequencyMhz: number;
  bandwidthMhz: number;
  criterionDb: number;
  /** From the middle of the runway ends. No rule holds beyond. */
  assessedKm: number;
  tiers: Tier[];
  /** Outside the last tier. */
  outside: { limitEirpDbm: number; rule: string };
  /** Sentences that must be published with the rules. */
  conditions: string[];
}

export function tierLimitInWords(limitEirpDbm: number | null): string {
  return limitEirpDbm === null ? 'nothing allowed' : `up to ${String(limitEirpDbm).replace('-', '−')} dBm`;
}

/** Dark to pale, for the first and the last of any number of tiers. */
const TIER_COLOURS = [
  [0x8c, 0x1d, 0x40],
  [0xc9, 0x8a, 0x00],
];

export function tierColour(tier: string, count: number): string {
  const share = (tier.charCodeAt(0) - 'A'.charCodeAt(0)) / Math.max(1, count - 1);
  const [first, last] = TIER_COLOURS;
  const channels = first.map((channel, i) => Math.round(channel + share * (last[i] - channel)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
