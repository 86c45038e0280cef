import type { Advice, Headroom, Remedies } from '../../../contract/result/advice.js';
import type { StudyResult } from '../../../contract/result/result.js';
import { loneRemedies, sectorsText } from '../../exports/tables.js';
import { exact, fixed, given, NO_VALUE, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, flagged, type TableCell, table, textColumn } from '../layout/table.js';
import { INK } from '../layout/theme.js';
import { rankedStations, sharedNotes } from '../wording.js';
import { linkRemediesTable } from './links.js';

const LIMIT = { most: 100, restIn: 'result.json' };
const MOST_SHARES = 10;
const LEAST_SHARE_PERCENT = 0.1;
const NONE: TableCell = { text: 'None found', colour: INK.muted };
const GOALS: Record<Remedies['goal'], string> = {
  study: 'The sum',
  application: 'The application',
  station: 'Alone',
  none: NO_VALUE,
};

function powerCuts(pages: Pages, { powerCuts: plan, shares }: Advice): void {
  if (plan) {
    const outcome = plan.verdict === 'pass' ? 'and the study passes' : 'though the study is still incomplete';
    const level = fixed(plan.worstInDb, 2, 'dB');
    const intro = `With all of these cuts made, the study was assessed again: the worst sum is I/N ${level}, ${outcome}.`;
    table<(typeof plan.cuts)[number]>(
      pages,
      plan.cuts,
      [
        textColumn('Station', ({ station }) => station),
        figureColumn('Present power\ndBm', ({ powerDbm, cutDb }) => fixed(powerDbm + cutDb)),
        figureColumn('Cut\ndB', ({ cutDb }) => given(cutDb)),
        figureColumn('Highest power\ndBm', ({ powerDbm }) => ({ text: given(powerDbm), font: 'bold' })),
      ],
      { title: 'Power cuts that bring the sum within the limit', intro, limit: LIMIT },
    );
  }
  table<Advice['shares'][number]>(
    pages,
    shares.filter(({ sharePercent }, rank) => rank === 0 || sharePercent >= LEAST_SHARE_PERCENT),
    [
      textColumn('Station', ({ station }) => station),
      figureColumn('I/N\ndB', ({ inDb }) => signed(inDb)),
      figureColumn('Share\n%', ({ sharePercent }) => fixed(sharePercent)),
      textColumn(
        '',
        ({ sharePercent }) => ({ text: '■'.repeat(Math.round(sharePercent / 5)), colour: INK.accent }),
        0.35,
      ),
    ],
    {
      title: `Shares of the sum at the worst moment, from ${LEAST_SHARE_PERCENT} % up`,
      limit: { ...LIMIT, most: MOST_SHARES },
    },
  );
}

function remedies(pages: Pages, list: Remedies[]): void {
  if (list.length === 0) return;
  const intro =
    'Any one change in a row is enough, and each was checked by assessing the station again. The last column says what ' +
    'then passes. Where that is the station alone or its application, the sum still fails on account of others.';
  table<Remedies>(
    pages,
    list,
    [
      textColumn('Station', ({ station }) => station),
      textColumn('Less power', ({ power }) =>
        power ? `${given(power.powerDbm, 'dBm')}\n${given(power.cutDb, 'dB')} less` : NONE,
      ),
      textColumn('Lower mast', ({ mast }) => (mast ? exact(mast.heightAglM, 'm') : NONE)),
      textColumn('Another azimuth', ({ azimuth }) =>
        azimuth ? `Nearest ${exact(azimuth.nearestDeg, '°')}\nAllowed ${sectorsText(azimuth)}` : NONE,
      ),
      textColumn('Another place', ({ place }) =>
        place
          ? `${fixed(place.distanceM, 0, 'm')} toward ${fixed(place.bearingDeg, 0, '°')}\n${fixed(place.lat, 6)}, ${fixed(place.lon, 6)}`
          : NONE,
      ),
      textColumn('Passes', ({ goal }) => GOALS[goal]),
    ],
    { title: 'Remedies, station by station', intro, limit: LIMIT },
  );
  const notes = sharedNotes(list.slice(0, LIMIT.most).map(({ station, notes }) => ({ id: station, notes })));
  pages.footnote(['Sectors run clockwise from true north.', ...notes].join('\n'));
}

function headroom(pages: Pages, list: Headroom[]): void {
  const intro = 'Each is taken on its own, beside the stations that are already licensed, under the limit for the sum.';
  table<Headroom>(
    pages,
    list,
    [
      textColumn('Station', ({ station }) => station),
      figureColumn('Highest power\ndBm', ({ maxPowerDbm }) => given(maxPowerDbm)),
      figureColumn('Highest EIRP\ndBm', ({ maxEirpDbm }) => given(maxEirpDbm)),
      figureColumn('Headroom\ndB', ({ headroomDb }) =>
        flagged(signed(headroomDb), headroomDb === null || headroomDb < 0),
      ),
    ],
    { title: 'What each proposed station may radiate', intro, limit: LIMIT },
  );
  const notes = sharedNotes(
    list.slice(0, LIMIT.most).map(({ station, note }) => ({ id: station, notes: note ? [note] : [] })),
  );
  if (notes.length > 0) pages.footnote(notes.join('\n'));
}

export function adviceSection(pages: Pages, result: StudyResult): void {
  const { advice, verdict } = result;
  const isWanting = advice ? advice.omitted.length > 0 : verdict === 'fail';
  const needsChange = verdict === 'fail' || Boolean(advice?.remedies.length);
  if (!needsChange && !isWanting && !advice?.headroom.length) return;
  pages.section(needsChange ? 'What must change' : 'Headroom', advice ? 200 : 20);
  if (isWanting) {
    pages.paragraph(
      'This run left out some or all of the advice. For the whole of it, set “advice” to “all” in the scenario.',
    );
  }
  if (!advice) return;
  const ranks = new Map(rankedStations(result).map(({ id }, rank) => [id, rank]));
  remedies(
    pages,
    loneRemedies(result).toSorted((a, b) => Number(ranks.get(a.station)) - Number(ranks.get(b.station))),
  );
  linkRemediesTable(pages, advice.linkRemedies ?? []);
  powerCuts(pages, advice);
  headroom(pages, advice.headroom);
}
