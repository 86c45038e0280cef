import type { JSX } from 'preact';
import { fixed } from '../model/format.js';
import { type Ramp, rampOpacity } from '../model/ramp.js';
import { areZonesStale } from '../state/runs.js';

const MOST_LABELS = 7;

/** The colours of a limit surface, with the figure at which each begins. */
export function RampKey({ ramp: { kind, edges, colours } }: { ramp: Ramp }): JSX.Element {
  const [what, unit] = kind === 'eirp' ? ['Permitted EIRP', 'dBm'] : ['Highest mast', 'm'];
  const [bottom, top] = [edges[0], edges[edges.length - 1]];
  const every = Math.ceil(edges.length / MOST_LABELS);
  const figure = (edge: number): string => fixed(edge, Number.isInteger(edge) ? 0 : 1);
  return (
    <figure class={`ramp ${areZonesStale.value ? 'stale' : ''}`}>
      <div role="img" aria-label={`From dark at ${figure(bottom)} ${unit} to light at ${figure(top)} ${unit}`}>
        {edges.map((edge, i) => (
          <span
            key={edge}
            style={colours[i] && { background: `rgba(${[...colours[i], rampOpacity(areZonesStale.value)].join()})` }}
          >
            {i % every === 0 && <small>{figure(edge)}</small>}
          </span>
        ))}
      </div>
      <figcaption>
        {what} in {unit}. {kind === 'mast' && 'In the darkest band, none that was tried passes. '}No colour from{' '}
        {figure(top)} up.
      </figcaption>
    </figure>
  );
}
