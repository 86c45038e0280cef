import type { Advice, Headroom, Remedies } from '../../../study/result/advice.js';
import type { StudyResult } from '../../../study/result/result.js';
import { sectorsText } from '../../exports/tables.js';
import { exact, fixed, NO_VALUE, shortened, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, flagged, type TableCell, table, textColumn } from '../layout/table.js';
import { INK } from '../layout/theme.js';
import { rankedStations } from '../wording.js';

const LIMIT = { most: 100, restIn: 'result.json' };
const MOST_SHARES = 10;
const NONE: TableCell = { text: 'None found', colour: INK.muted };

function powerCuts(pages: Pages, { powerCuts: plan, shares }: Advice): void {
  if (plan) {
    pages.subheading('Power cuts that make the whole study pass');
    pages.paragraph(
      `With all of these cuts made, the study was assessed again: the worst sum is then ${signed(plan.worstInDb, 'dB')}.`,
    );
    table<(typeof plan.cuts)[number]>(
      pages,
      plan.cuts,
      [
        textColumn('Station', ({ station }) => station),
        figureColumn('Present power\ndBm', ({ powerDbm, cutDb }) => fixed(powerDbm + cutDb)),
        figureColumn('Cut\ndB', ({ cutDb }) => exact(cutDb)),
        figureColumn('Highest power\ndBm', ({ powerDbm }) => ({ text: exact(powerDbm), font: 'bold' })),
      ],
      LIMIT,
    );
  }
  if (shares.length === 0) return;
  pages.subheading('Shares of the sum at the worst moment');
  table<Advice['shares'][number]>(
    pages,
    shares,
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
    { ...LIMIT, most: MOST_SHARES },
  );
}

function remedies(pages: Pages, list: Remedies[]): void {
  if (list.length === 0) return;
  pages.subheading('Remedies for each station that fails alone', 120);
  pages.paragraph(
    'Any one change in a row is enough for that station to pass alone; each was checked by assessing it again. The sum ' +
      'may still fail, so run the whole study again with the changes chosen.',
  );
  table<Remedies>(
    pages,
    list,
    [
      textColumn('Station', ({ station }) => station),
      textColumn('Less power', ({ power }) =>
        power ? `${exact(power.powerDbm, 'dBm')}\n${exact(power.cutDb, 'dB')} less` : NONE,
      ),
      textColumn('Lower mast', ({ mast }) => (mast ? exact(mast.heightAglM, 'm') : NONE)),
      textColumn('Another azimuth', ({ azimuth }) =>
        azimuth ? `Nearest ${exact(azimuth.nearestDeg, '°')}\nAllowed ${sectorsText(azimuth)}` : NONE,
      ),
      textColumn('Another place', ({ place }) =>
        place
          ? `${fixed(place.distanceM, 0, 'm')} away, bearing ${fixed(place.bearingDeg, 0, '°')}\n${exact(place.lat)}, ${exact(place.lon)}`
          : NONE,
      ),
    ],
    LIMIT,
  );
  // Stations share most of their notes, so each is given once.
  const byNote = new Map<string, string[]>();
  for (const { station, notes } of list.slice(0, LIMIT.most)) {
    for (const note of notes) byNote.set(note, [...(byNote.get(note) ?? []), shortened(station, 40)]);
  }
  const notes = [...byNote].map(([note, stations]) => `${stations.join(', ')}: ${note}`);
  pages.footnote(['Sectors run clockwise from true north.', ...notes].join('\n'));
}

function headroom(pages: Pages, list: Headroom[]): void {
  if (list.length === 0) return;
  pages.subheading('What each proposed station may radiate');
  pages.paragraph(
    'Each is taken on its own, beside the stations that are already licensed, under the limit for the sum.',
  );
  table<Headroom>(
    pages,
    list,
    [
      textColumn('Station', ({ station }) => station),
      figureColumn('Highest power\ndBm', ({ maxPowerDbm }) => exact(maxPowerDbm)),
      figureColumn('Highest EIRP\ndBm', ({ maxEirpDbm }) => exact(maxEirpDbm)),
      figureColumn('Headroom\ndB', ({ headroomDb }) =>
        flagged(signed(headroomDb), headroomDb === null || headroomDb < 0),
      ),
    ],
    LIMIT,
  );
  if (list.some(({ headroomDb }) => headroomDb === null)) {
    pages.footnote(
      `${NO_VALUE} means that there is no headroom: the licensed stations exceed the limit without this one.`,
    );
  }
}

export function adviceSection(pages: Pages, result: StudyResult): void {
  const { advice, verdict } = result;
  if (verdict !== 'fail' && !advice?.headroom.length) return;
  pages.section(verdict === 'fail' ? 'What must change' : 'Headroom', 150);
  if (!advice) {
    pages.paragraph('Remedies were not computed in this run. Set "advice" to "all" in the scenario, and run it again.');
    return;
  }
  const ranks = new Map(rankedStations(result).map(({ id }, rank) => [id, rank]));
  remedies(
    pages,
    advice.remedies.toSorted((a, b) => Number(ranks.get(a.station)) - Number(ranks.get(b.station))),
  );
  powerCuts(pages, advice);
  headroom(pages, advice.headroom);
}
