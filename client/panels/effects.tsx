import type { ComponentChildren, JSX } from 'preact';
import { type Effects, strongestFirst } from '../../server/contract/result/effects.js';
import { radarName } from '../../server/contract/scenario/labels.js';
import { decibels, measure, percent } from '../model/format.js';
import { GradeMark } from '../ui/grade-mark.js';
import { Figures, Fold } from '../ui/section.js';

const MAX_ROWS = 50;

function flagged(isOver: boolean, text: string): ComponentChildren {
  return (
    <>
      {isOver && <GradeMark grade="over" named />} {text}
    </>
  );
}

function Effect(props: {
  title: string;
  columns: string[];
  rows: ComponentChildren[][];
  overCount?: number;
}): JSX.Element | null {
  const { title, columns, rows, overCount = 0 } = props;
  if (rows.length === 0) return null;
  return (
    <Fold title={title} gist={overCount > 0 ? `${overCount} over the limit` : undefined}>
      <Figures label={title} columns={columns} rows={rows.slice(0, MAX_ROWS)} />
      {rows.length > MAX_ROWS && (
        <p class="muted">
          The worst {MAX_ROWS} of {rows.length}. The exported tables hold them all.
        </p>
      )}
    </Fold>
  );
}

export function EffectsSummary({ effects }: { effects: Effects }): JSX.Element {
  const { exposure, overload, channels, pulsed, receivers } = effects;
  const hasSeveral = new Set(exposure.map(({ radar }) => radar)).size > 1;
  const named = (name: string, radar: string): string => (hasSeveral ? `${name}, ${radarName(radar)}` : name);
  return (
    <>
      <Effect
        title="In the cockpit"
        columns={['Approach', 'Time over', 'Scan blind', 'Range lost']}
        rows={exposure.map((row) => [
          named(row.approach, row.radar),
          measure(row.secondsAboveCriterion, 's'),
          measure(row.blindedScanPercent, '%'),
          measure(row.rangeLostPercent, '%'),
        ])}
      />
      <Effect
        title="Receiver overload"
        overCount={overload.filter(({ overloaded }) => overloaded).length}
        columns={['Radar', 'Input', 'Limit']}
        rows={overload.map((row) => [
          radarName(row.radar),
          flagged(row.overloaded, measure(row.inputDbm, 'dBm')),
          measure(row.limitDbm, 'dBm'),
        ])}
      />
      <Effect
        title="Channels"
        overCount={channels.filter(({ fails }) => fails).length}
        columns={['Channel', 'Worst I/N']}
        rows={channels.map((row) => [
          named(`${row.frequencyMhz} MHz`, row.radar),
          flagged(row.fails, decibels(row.worstInDb)),
        ])}
      />
      <Effect
        title="Pulsed sources"
        columns={['Station', 'Peak I/N', 'Duty', 'Mean I/N']}
        rows={strongestFirst(pulsed).map((row) => [
          named(row.station, row.radar),
          decibels(row.peakInDb),
          percent(row.dutyCycle),
          decibels(row.meanInDb),
        ])}
      />
      <Effect
        title="The radar as a source"
        overCount={receivers.filter(({ fails }) => fails).length}
        columns={['Receiver', 'Peak I/N', 'Mean I/N']}
        rows={strongestFirst(receivers).map((row) => [
          flagged(row.fails, named(row.station, row.radar)),
          decibels(row.peakInDb),
          decibels(row.meanInDb),
        ])}
      />
    </>
  );
}
