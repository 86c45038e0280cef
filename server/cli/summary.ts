import type { StudyResult } from '../contract/result/result.js';
import { CONCLUSIONS, statementOf } from '../contract/result/verdict.js';
import { withPlainCredit } from '../contract/wording.js';
import { adviceLines } from './lines/advice.js';
import { effectLines } from './lines/effects.js';
import { firmnessLines } from './lines/firmness.js';
import { applicationLines, linkLines } from './lines/links.js';
import { momentInWords } from './lines/wording.js';
import { tierLines, zoneLines } from './lines/zones.js';

const LISTED_STATIONS = 5;

/** One decimal, or as many more as it takes to tell a level from the criterion. */
function decibels(levelDb: number | null, criterionDb: number): string {
  if (levelDb === null) return 'nothing heard';
  return `${levelDb.toFixed(Math.abs(levelDb - criterionDb) < 0.1 ? 3 : 1)} dB`;
}

function level(inDb: number | null, criterionDb: number): string {
  return `${inDb === null ? '' : 'I/N '}${decibels(inDb, criterionDb)}`;
}

function* verdictLines(result: StudyResult): Generator<string> {
  const { conclusion, meaning, scope, reasons } = statementOf(result);
  yield `${CONCLUSIONS[conclusion].toUpperCase()}: ${scope}.`;
  yield `  ${meaning}`;
  for (const { why, settledBy } of reasons) yield* [`  - ${why}`, `    To settle it: ${settledBy}`];
}

function* levelLines({ worst, criterionDb, radars, approaches }: StudyResult): Generator<string> {
  if (!worst) return;
  yield* ['', `The worst I/N is ${decibels(worst.inDb, criterionDb)}, against a limit of ${criterionDb} dB.`];
  yield `  It is ${momentInWords(worst.approach, worst, worst)}.`;
  for (const { radar, worst: own } of radars.length > 1 ? radars : []) {
    yield `  ${radar}: ${level(own?.inDb ?? null, criterionDb)}${radar === worst.radar ? ' (governs)' : ''}`;
  }
  for (const { id, worstInDb, worstNominalInDb } of approaches) {
    const nominal = worstNominalInDb === null ? '' : `; up to 150 m, ${level(worstNominalInDb, criterionDb)}`;
    yield `  Path ${id}: ${level(worstInDb, criterionDb)}${nominal}`;
  }
}

function* stationLines({ stations, criterionDb, worst }: StudyResult): Generator<string> {
  if (stations.length === 0) return;
  const failing = stations.filter(({ status }) => status === 'fail');
  const together = worst && worst.inDb > criterionDb && failing.length === 0 ? ', but they fail together' : '';
  yield '';
  yield `Stations: ${stations.length}, of which ${failing.length} ${failing.length === 1 ? 'fails' : 'fail'} alone${together}.`;
  const ranked = stations
    .filter(({ status }) => status === 'fail' || status === 'pass')
    .sort((a, b) => (a.marginDb ?? 0) - (b.marginDb ?? 0));
  for (const { id, worstInDb, marginDb, approach } of ranked.slice(0, LISTED_STATIONS)) {
    yield `  ${id}: I/N ${decibels(worstInDb, criterionDb)} on ${approach}, margin ${decibels(marginDb, 0)}`;
  }
}

/** The result in a few lines, verdict first. */
export function summaryOf(result: StudyResult): string[] {
  const { name, note, airport } = result.scenario;
  return [
    name || airport.name || airport.id,
    ...(note ? [note] : []),
    ...(airport.source ? [`Runways from ${withPlainCredit(airport.source)}.`] : []),
    ...verdictLines(result),
    ...Array.from(firmnessLines(result), (line) => `  ${line}`),
    ...levelLines(result),
    ...stationLines(result),
    ...linkLines(result),
    ...applicationLines(result),
    ...adviceLines(result),
    ...zoneLines(result),
    ...tierLines(result),
    ...effectLines(result),
  ];
}
