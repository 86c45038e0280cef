import type { JSX } from 'preact';
import type { PathExplanation } from '../../server/contract/result/path-explanation.js';
import type { Budget, Mechanism } from '../../server/contract/result/result.js';
import { END_NAMES } from '../../server/contract/scenario/link.js';
import { distance, fixed, measure, signed } from '../model/format.js';
import { placeInWords } from '../model/verdict.js';
import { selectedLinkResult } from '../state/links.js';
import { explanation, pathEnd, selected, selectedResult } from '../state/selection.js';
import { LinkView } from './link-view.js';
import { ProfileChart } from './profile-chart.js';
import { Tracing } from './tracing.js';

const MECHANISMS: Record<Mechanism, string> = {
  'line-of-sight': 'Line of sight',
  diffraction: 'Diffraction over the terrain',
  ducting: 'Ducting',
  troposcatter: 'Troposcatter',
};

function obstacleInWords({ obstacle }: PathExplanation): string {
  if (!obstacle) return '';
  const side = obstacle.clearanceM < 0 ? 'above' : 'below';
  return ` The ruling ground (◇), at ${distance(obstacle.distanceM)}, is ${measure(Math.abs(obstacle.clearanceM), 'm')} ${side} the ray. The band is its Fresnel zone.`;
}

function Profile({ path }: { path: PathExplanation }): JSX.Element {
  return (
    <figure>
      <figcaption>
        <span>
          <b>{MECHANISMS[path.budget.mechanism]}</b> to {placeInWords(path.approach, path.aircraft)}.
          <span class="muted">{obstacleInWords(path)}</span>
        </span>
      </figcaption>
      <ProfileChart
        label={`The terrain between ${path.station} and the aircraft`}
        profile={path.profile}
        obstacle={path.obstacle}
      />
    </figure>
  );
}

function BudgetTable({ budget }: { budget: Budget }): JSX.Element {
  const lines: [name: string, value: string, unit: string, isTotal?: boolean][] = [
    ['Power', fixed(budget.powerDbm), 'dBm'],
    ['Station’s gain that way', signed(budget.stationGainDbi), 'dBi'],
    ['Free space', signed(-budget.freeSpaceDb), 'dB'],
    ['Gas', signed(-budget.gasDb), 'dB'],
    ['Terrain and weather', signed(-budget.terrainAndWeatherDb), 'dB'],
    ['Radar’s gain that way', signed(budget.radarGainDbi), 'dBi'],
    ['Rejected by the IF filter', signed(-budget.rejectionDb), 'dB'],
    ['Interference', fixed(budget.interferenceDbm), 'dBm', true],
    ['Radar’s noise', fixed(budget.noiseDbm), 'dBm'],
    ['I/N', fixed(budget.interferenceDbm - budget.noiseDbm), 'dB', true],
  ];
  return (
    <table class="budget" aria-label="Budget">
      <tbody>
        {lines.map(([name, value, unit, isTotal]) => (
          <tr key={name} class={isTotal ? 'total' : ''}>
            <th scope="row">{name}</th>
            <td>{value}</td>
            <td>{unit}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A link has its own path, and one to the aircraft from each end that sends. */
export function PathTools(): JSX.Element | null {
  const link = selectedLinkResult.value;
  if (!link) return null;
  return (
    <div class="station-tools">
      <select
        aria-label="Which path"
        value={String(pathEnd.value ?? '')}
        onChange={({ currentTarget }) => {
          pathEnd.value = currentTarget.value === '' ? null : Number(currentTarget.value);
        }}
      >
        <option value="">A to B</option>
        {link.ends.map(
          ({ station }, end) =>
            station !== null && (
              <option key={end} value={end}>
                {END_NAMES[end]} to the aircraft
              </option>
            ),
        )}
      </select>
    </div>
  );
}

export function PathView(): JSX.Element {
  const { value, problems } = explanation.value;
  const result = selectedResult.value;
  const link = selectedLinkResult.value;
  if (link && pathEnd.value === null) return <LinkView link={link} />;
  if (!selected.value && !link)
    return <p class="empty">Choose a link or a station on the map or in the table, to see its path.</p>;
  if (result && !result.budget)
    return <p class="empty">This station has no path: it is not heard, or was not assessed.</p>;
  return (
    <div class="path-view">
      {value ? <Profile path={value} /> : <Tracing problems={problems} />}
      {result?.budget && <BudgetTable budget={result.budget} />}
    </div>
  );
}
