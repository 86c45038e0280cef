import { plainLetters } from '../base/letters.js';
import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import type { Town } from '../contract/world.js';
import type { LatLon } from '../geo/geodesic.js';
import { worldWithin } from './world.js';

/** About 200 km. A town this near the airport comes before a larger one elsewhere. */
const NEAR_DEG = 2;

/** Words in plain letters, each after a space. */
const wordsOf = (text: string): string =>
  ` ${plainLetters(text)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()}`;

let index: { town: Town; words: string }[] | undefined;

/** Towns with a word that begins as the text does: whole names first, then those near, then the largest. */
export function searchTowns(text: string, limit: number, near?: LatLon): Town[] {
  index ??= worldWithin({ westDeg: -180, eastDeg: 180, southDeg: -90, northDeg: 90 }, { stepDeg: 10 }).towns.map(
    (town) => ({
      town,
      words: wordsOf(town.name),
    }),
  );
  const [, name = text, country] = /^(.*),\s*([a-z]{2})\s*$/i.exec(text) ?? [];
  const wanted = wordsOf(name);
  if (wanted.length < 3) return [];
  const isNear = ({ lat, lon }: Town): boolean =>
    near !== undefined && Math.hypot(lat - near.lat, wrapDeg(lon - near.lon) * Math.cos(lat * RAD_PER_DEG)) < NEAR_DEG;
  return index
    .filter(({ town, words }) => words.includes(wanted) && (!country || town.country === country.toUpperCase()))
    .map(({ town, words }) => ({ town, rank: (words === wanted ? 0 : 2) + (isNear(town) ? 0 : 1) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, limit)
    .map(({ town }) => town);
}
