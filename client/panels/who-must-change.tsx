import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import type { Advice } from '../../server/contract/result/advice.js';
import { endId } from '../../server/contract/scenario/link.js';
import { counted, decibels, measure } from '../model/format.js';
import { advice, askForAdvice } from '../state/advice.js';
import { standing } from '../state/assessment.js';
import { edit, links, stations } from '../state/form.js';
import { selectOwner } from '../state/selection.js';
import { Button } from '../ui/button.js';
import { Busy, Figures, ProblemList, Section } from '../ui/section.js';

const SHOWN_SHARES = 5;
const SHOWN_CUTS = 20;

function stationLink(id: string): JSX.Element {
  return (
    <Button kind="link" onClick={() => selectOwner(id)}>
      {id}
    </Button>
  );
}

function PowerCuts({ cuts, worstInDb, verdict }: NonNullable<Advice['powerCuts']>): JSX.Element {
  const apply = (): void => {
    const powersDbm = new Map(cuts.map(({ station, powerDbm }) => [station, powerDbm]));
    const cut = <Mast extends { powerDbm: number }>(mast: Mast, id: string): Mast =>
      powersDbm.has(id) ? { ...mast, powerDbm: powersDbm.get(id) } : mast;
    const gesture = Symbol('power cuts');
    const cutLinks = links.value.map(({ id, ends }) => ends.map((end, i) => cut(end, endId(id, i))));
    batch(() => {
      if (stations.value?.some(({ id }) => powersDbm.has(id)))
        edit(
          ['stations'],
          stations.value.map((station) => cut(station, station.id)),
          gesture,
        );
      for (const [i, ends] of cutLinks.entries()) edit(['links', i, 'ends'], ends, gesture);
    });
  };
  return (
    <>
      <Figures
        label="Power cuts"
        columns={['Cut the power of', 'By', 'To']}
        rows={cuts
          .slice(0, SHOWN_CUTS)
          .map((cut) => [stationLink(cut.station), decibels(cut.cutDb), measure(cut.powerDbm, 'dBm')])}
      />
      <p class="muted">
        {cuts.length > SHOWN_CUTS && `And ${cuts.length - SHOWN_CUTS} more. `}After these the sum gives I/N{' '}
        {measure(worstInDb, 'dB', 2)} at worst.
      </p>
      {verdict === 'incomplete' && <p class="muted">The study will still be incomplete.</p>}
      <Button onClick={apply}>Apply {counted(cuts.length, 'power cut')}</Button>
    </>
  );
}

export function WhoMustChange(): JSX.Element {
  const { value, problems, isLoading } = advice.value;
  return (
    <Section title="Who must change" manual="advice#who-must-change">
      {isLoading && <Busy>Ranking the stations…</Busy>}
      <ProblemList list={problems} />
      {!value && !isLoading && (
        <Button disabled={standing.value !== 'current'} onClick={askForAdvice}>
          Find the power cuts that make it pass
        </Button>
      )}
      {value && (
        <Figures
          label="Shares at the worst moment"
          columns={['At the worst moment', 'I/N', 'Share']}
          rows={value.shares
            .slice(0, SHOWN_SHARES)
            .map((share) => [stationLink(share.station), decibels(share.inDb), measure(share.sharePercent, '%')])}
        />
      )}
      {value && !value.powerCuts && <p class="muted">No list of power cuts was found.</p>}
      {value?.powerCuts && <PowerCuts {...value.powerCuts} />}
    </Section>
  );
}
