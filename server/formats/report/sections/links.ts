import {
  type ApplicationResult,
  DECISIONS,
  type LinkRemedies,
  type LinkRemedy,
  type LinkResult,
} from '../../../contract/result/links.js';
import type { StudyResult } from '../../../contract/result/result.js';
import { STATUS_STYLES } from '../../exports/presentation.js';
import { exact, fixed, NO_VALUE, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, flagged, table, textColumn } from '../layout/table.js';
import { forReader, sharedNotes } from '../wording.js';

const MOST_ROWS = 100;
const PATHS: Record<LinkResult['path'], string> = {
  clear: 'Clear',
  grazed: 'Grazed',
  blocked: 'Blocked',
  unknown: 'Unknown',
};

export function linksSection(pages: Pages, { links = [] }: StudyResult): void {
  if (links.length === 0) return;
  pages.section('Links', 150);
  pages.paragraph(
    'Each link is judged with both ends together, and without any other station. Its fade margin is what its weaker ' +
      'direction receives in clear weather, above the receiver’s threshold. A path is clear if 60 % of its first ' +
      'Fresnel zone is free of the ground.',
  );
  table<LinkResult>(
    pages,
    links.toSorted((a, b) => (b.worstInDb ?? -999) - (a.worstInDb ?? -999)),
    [
      textColumn(
        'Link',
        ({ id, link, isFarEndAssumed }) => `${id}${link.proposed ? ' (proposed)' : ''}${isFarEndAssumed ? ' *' : ''}`,
      ),
      figureColumn('A sends\nMHz', ({ link }) => exact(link.ends[0].frequencyMhz)),
      figureColumn('B sends\nMHz', ({ link }) => (link.oneWay ? NO_VALUE : exact(link.ends[1].frequencyMhz))),
      figureColumn('Length\nkm', ({ lengthM }) => fixed(lengthM / 1000, 2)),
      textColumn('Path', ({ path }) => flagged(PATHS[path], path === 'blocked')),
      figureColumn('Fade margin\ndB', ({ fadeMarginDb }) => flagged(fixed(fadeMarginDb), Number(fadeMarginDb) < 0)),
      figureColumn('I/N\ndB', ({ worstInDb }) => signed(worstInDb)),
      figureColumn('Margin\ndB', ({ marginDb }) => flagged(signed(marginDb), Number(marginDb) < 0)),
      textColumn('Result', ({ status }) => ({
        text: STATUS_STYLES[status].label,
        colour: STATUS_STYLES[status].colour,
      })),
    ],
    { limit: { most: MOST_ROWS, restIn: 'result.json and result-links.csv' } },
  );
  const assumed = links.some(({ isFarEndAssumed }) => isFarEndAssumed)
    ? ' * End B has no row, and is taken to have the equipment of end A.'
    : '';
  pages.footnote(`Where a receiver’s threshold is not given, an illustrative −70 dBm is used.${assumed}`);
}

export function applicationsSection(pages: Pages, { applications = [], scenario }: StudyResult): void {
  if (applications.length === 0) return;
  pages.section('Applications', 150);
  pages.paragraph(
    'They were decided in this order, each with the licensed stations and those accepted before it. One is acceptable ' +
      `if at every moment either the sum meets the limit, or its own level is at least ${scenario.protection.negligibleDb} dB ` +
      'under the limit. The study’s verdict counts every one as it was applied for.',
  );
  table<ApplicationResult>(
    pages,
    applications,
    [
      figureColumn('', (_, i) => String(i + 1)),
      textColumn('Application', ({ id }) => id),
      textColumn('Decision', ({ decision }) => flagged(DECISIONS[decision], !decision.startsWith('acceptable'))),
      figureColumn('Margin as\napplied, dB', ({ applied }) =>
        flagged(signed(applied.marginDb), Number(applied.marginDb) < 0),
      ),
      figureColumn('Margin as\nchanged, dB', ({ approved }) => signed(approved?.marginDb)),
      textColumn(
        'Condition, or why',
        ({ decision, why, approved }) => forReader(approved?.change ?? (decision === 'acceptable' ? NO_VALUE : why)),
        0.38,
      ),
    ],
    { limit: { most: MOST_ROWS, restIn: 'result.json and result-applications.csv' } },
  );
}

export function linkRemediesTable(pages: Pages, list: readonly LinkRemedies[]): void {
  table<LinkRemedy>(
    pages,
    list.flatMap(({ remedies }) => remedies),
    [
      textColumn('Link', ({ link }) => link.id),
      textColumn('Change', ({ change }) => forReader(change), 0.45),
      figureColumn('Cost\ndB', ({ costDb }) => fixed(costDb)),
      figureColumn('Fade margin\ndB', ({ fadeMarginDb }) => fixed(fadeMarginDb)),
      figureColumn('Radar’s margin\ndB', ({ marginDb }) => signed(marginDb)),
    ],
    {
      title: 'Remedies, link by link',
      intro:
        'Any one row is enough for its link. The cost is the fade margin that the link loses, and the cheapest comes first.',
      limit: { most: MOST_ROWS, restIn: 'result.json and result-link-remedies.csv' },
    },
  );
  const notes = sharedNotes(list.slice(0, MOST_ROWS).map(({ link, notes: own }) => ({ id: link, notes: own })));
  if (notes.length > 0) pages.footnote(notes.join('\n'));
}
