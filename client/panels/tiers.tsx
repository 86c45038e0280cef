import type { JSX } from 'preact';
import { type TierRules, tierColour } from '../../server/contract/result/tiers.js';
import { typeset } from '../../server/contract/wording.js';
import { Swatch } from '../map/legend.js';
import { measure } from '../model/format.js';
import { draft } from '../state/draft.js';
import { areZonesStale, zonedRun } from '../state/runs.js';
import { NumberListField } from '../ui/fields.js';
import { STALE } from '../ui/palette.js';
import { Figures, Fold } from '../ui/section.js';
import { StaleTag } from './zone-results.js';

function Rules({ rules }: { rules: TierRules }): JSX.Element {
  const { heightAglM, bandwidthMhz, tiers, outside, conditions } = rules;
  const title = `Tiers for a ${heightAglM} m mast and ${bandwidthMhz} MHz`;
  return (
    <>
      <p>
        <b>{title}</b> {areZonesStale.value && <StaleTag />}
      </p>
      <Figures
        label={title}
        columns={['Tier', 'Highest EIRP, dBm', 'Contour, km²']}
        rows={[
          ...tiers.map(({ tier, limitEirpDbm, areaKm2, truncated }) => [
            <span key="name" class="named">
              <Swatch look="exclusion" colour={areZonesStale.value ? STALE : tierColour(tier, tiers.length)} />
              <span>
                {tier} {truncated && <span class="tag">Cut off</span>}
              </span>
            </span>,
            limitEirpDbm === null ? 'None allowed' : String(limitEirpDbm).replace('-', '−'),
            measure(areaKm2, ''),
          ]),
          [`Outside, to ${rules.assessedKm} km`, String(outside.limitEirpDbm).replace('-', '−'), ''],
        ]}
      />
      <details class="wording">
        <summary>The wording, with its conditions</summary>
        {[...[...tiers, outside].map(({ rule }) => rule), ...conditions].map((text) => (
          <p key={text}>{typeset(text)}</p>
        ))}
      </details>
    </>
  );
}

export function Tiers(): JSX.Element | null {
  const { zones } = draft.value;
  if (!zones) return null;
  const count = new Set(zones.tierLevelsDbm).size;
  return (
    <Fold
      title="Rules by tier"
      manual="zones#rules-by-tier"
      gist={count > 0 ? [...'ABCDEFGHIJKL'.slice(0, count)].join(', ') : 'None'}
      places={['zones.tierLevelsDbm']}
      startsOpen={count > 0}
    >
      <NumberListField
        path={['zones', 'tierLevelsDbm']}
        help="With 30, 50: nothing inside A, up to 30 dBm inside B, and up to 50 dBm outside it"
      />
      {zonedRun.value?.result.tierRules?.map((rules) => (
        <Rules key={rules.transmitter} rules={rules} />
      ))}
    </Fold>
  );
}
