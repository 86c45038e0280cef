import type { PathPoint, StationResult, StudyResult } from '../../contract/result/result.js';
import { plainText } from '../../contract/scenario/plain-text.js';
import { typeset } from '../../contract/wording.js';
import { fixed, shortened } from './layout/figures.js';

const STATUS_ORDER: StationResult['status'][] = ['fail', 'not-assessed', 'pass', 'pulsed', 'not-heard'];

/** The strongest first. Stations that could not be assessed follow those that fail, where they cannot be missed. */
export function rankedStations({ stations }: StudyResult): StationResult[] {
  const level = ({ worstInDb }: StationResult): number => worstInDb ?? -1e9;
  return stations.toSorted(
    (a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) || level(b) - level(a),
  );
}

export function idsWithStatus(result: StudyResult, status: StationResult['status']): string[] {
  return rankedStations(result)
    .filter((station) => station.status === status)
    .map(({ id }) => id);
}

/** A path that is not a straight approach to a runway end has no threshold to count from. */
export function isRoute({ scenario }: StudyResult, pathId: string): boolean {
  return scenario.routes.some(({ id }) => pathId === id || pathId.startsWith(`${id} `));
}

export function pathName(result: StudyResult, pathId: string): string {
  return `${isRoute(result, pathId) ? 'route' : 'approach'} ${shortened(pathId, 40)}`;
}

/** Such as "on approach 11, 2.35 km before the threshold and 138 m above the runway". */
export function placeOnPath(result: StudyResult, pathId: string, point: PathPoint): string {
  const lengthM = Math.abs(point.distanceM);
  const length = lengthM < 1000 ? fixed(lengthM, 0, 'm') : fixed(lengthM / 1000, 2, 'km');
  const along = `${length} ${point.distanceM < 0 ? 'past' : 'before'} ${isRoute(result, pathId) ? 'its end' : 'the threshold'}`;
  return `on ${pathName(result, pathId)}, ${along} and ${fixed(point.heightAboveRunwayM, 0, 'm')} above the runway`;
}

/** A message of the run, for a reader who has never seen a scenario file. */
export function forReader(message: string): string {
  return typeset(plainText(message));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function marginDb({ criterionDb }: StudyResult, levelDb: number | null | undefined): number | null {
  return levelDb === null || levelDb === undefined ? null : criterionDb - levelDb;
}

/** Stations and links share most of their notes, so each is given once, with those that it is about. */
export function sharedNotes(list: readonly { id: string; notes: readonly string[] }[]): string[] {
  const byNote = new Map<string, string[]>();
  for (const { id, notes } of list) {
    for (const note of notes) byNote.set(note, [...(byNote.get(note) ?? []), shortened(id, 40)]);
  }
  const bySubject = new Map<string, string[]>();
  for (const [note, ids] of byNote) {
    const subject = ids.length === list.length && list.length > 1 ? 'All' : ids.join(', ');
    bySubject.set(subject, [...(bySubject.get(subject) ?? []), forReader(note)]);
  }
  return [...bySubject].map(([subject, notes]) => `${subject}: ${notes.join(' ')}`);
}
