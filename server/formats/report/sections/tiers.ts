import type { ZoneFeature } from '../../../contract/result/study.js';
import { type Tier, type TierRules, tierColour, tierLimitInWords } from '../../../contract/result/tiers.js';
import { typeset } from '../../../contract/wording.js';
import { countriesInWords, townsInWords } from '../../../contract/world.js';
import type { FullStudy } from '../../../study/context.js';
import { area, exact, NO_VALUE, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, table, textColumn } from '../layout/table.js';
import { INK } from '../layout/theme.js';
import type { Atlas, MapContent } from '../map/map.js';
import { tint } from '../map/symbols.js';
import { unassessedGround } from './overview.js';

const MAP_HEIGHT = 262;
const MOST_TOWNS = 12;

type RuleRow = Pick<Tier, 'tier' | 'rule' | 'limitEirpDbm'> & Partial<Tier>;

function ruleTable(pages: Pages, { transmitter, heightAglM, bandwidthMhz, tiers, outside }: TierRules): void {
  table<RuleRow>(
    pages,
    [...tiers, { tier: 'Outside', ...outside }],
    [
      textColumn('Tier', ({ tier }) => ({ text: tier, font: 'bold' })),
      figureColumn('Highest EIRP\ndBm', ({ limitEirpDbm }) => ({
        text: limitEirpDbm === null ? 'Not allowed' : exact(limitEirpDbm),
        font: 'bold',
      })),
      textColumn('Rule', ({ rule }) => typeset(rule), 0.44),
      figureColumn('Contour\nkm²', ({ areaKm2 }) => area(areaKm2)),
      figureColumn('Exact\nkm²', ({ exactAreaKm2 }) => area(exactAreaKm2)),
      textColumn('Extent', ({ truncated }) =>
        truncated ? { text: 'Cut off', font: 'bold', colour: INK.caution } : truncated === false ? 'Whole' : NO_VALUE,
      ),
    ],
    {
      title: `A mast of ${exact(heightAglM, 'm')} and a bandwidth of ${exact(bandwidthMhz, 'MHz')}, as for ${shortened(transmitter, 40)}`,
    },
  );
}

function territoryTable(pages: Pages, tiers: Tier[]): void {
  const placed = tiers.flatMap(({ tier, territory }) => (territory ? { tier, ...territory } : []));
  if (placed.every(({ countries }) => countries.length === 0)) return;
  table<(typeof placed)[number]>(pages, placed, [
    textColumn('Tier', ({ tier }) => ({ text: tier, font: 'bold' }), 0.08),
    textColumn('Countries, and the contour’s area in each', countriesInWords, 0.42),
    textColumn('Towns inside it, largest first', ({ towns }) => townsInWords(towns, MOST_TOWNS)),
  ]);
}

function drawMap(pages: Pages, study: FullStudy, atlas: Atlas, { transmitter, tiers }: TierRules): void {
  const features: ZoneFeature[] = (study.zones?.features ?? []).filter(
    ({ properties }) => properties.kind === 'tier' && properties.transmitter === transmitter,
  );
  const areas: MapContent['zones'] = tiers.map(({ tier, limitEirpDbm }, i) => {
    const rim = tierColour(tier, tiers.length);
    const label = `${tier}: ${tierLimitInWords(limitEirpDbm)}`;
    return { feature: features[i], symbol: { label, shape: 'area', colour: tint(rim), rim } };
  });
  atlas.draw(pages, {
    extent: atlas.extentWith(features, []),
    height: MAP_HEIGHT,
    // No tier's colour may cover ground where its rule does not hold.
    zones: [...areas.toReversed(), ...unassessedGround(study)],
    stations: [],
    caption: 'The tiers. Each limit holds only on the conditions above.',
  });
}

export function tiersSection(pages: Pages, study: FullStudy, atlas: Atlas): void {
  const { tierRules = [] } = study.result;
  if (tierRules.length === 0) return;
  pages.section('Rules by tier', 220);
  pages.paragraph(
    'The tiers are nested contours, each with a limit on EIRP. No limit is higher than what the study permits at any ' +
      'place where it holds. A contour is simplified outward from its exact area, and both areas take in the tiers ' +
      'within. The corners are listed at the end of this report. Publish the conditions together with the rules.',
  );
  for (const rules of tierRules) {
    ruleTable(pages, rules);
    for (const condition of rules.conditions) pages.bullet(typeset(condition));
    pages.y += 6;
    drawMap(pages, study, atlas, rules);
    territoryTable(pages, rules.tiers);
  }
}
