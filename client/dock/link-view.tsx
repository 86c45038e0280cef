import type { JSX } from 'preact';
import type { LinkProfile, LinkResult } from '../../server/contract/result/links.js';
import { distance, measure } from '../model/format.js';
import { linkProfile } from '../state/links.js';
import { Figures } from '../ui/section.js';
import { ProfileChart } from './profile-chart.js';
import { Tracing } from './tracing.js';

const PATHS: Record<LinkProfile['path'], string> = {
  clear: 'The path is clear.',
  grazed: 'The path is grazed: less than 60 % of the Fresnel zone is free.',
  blocked: 'The path is blocked.',
  unknown: 'The ground on the path is unknown.',
};

function Profile({ id, path, clearance, profile }: LinkProfile): JSX.Element {
  const side = clearance && clearance.clearanceM < 0 ? 'above' : 'below';
  return (
    <figure>
      <figcaption>
        <span>
          <b>{PATHS[path]}</b>{' '}
          {clearance && (
            <span class="muted">
              The ruling ground (◇), at {distance(clearance.distanceM)}, is{' '}
              {measure(Math.abs(clearance.clearanceM), 'm')} {side} the ray, where the Fresnel zone’s radius is{' '}
              {measure(clearance.fresnelRadiusM, 'm')}.
            </span>
          )}
        </span>
      </figcaption>
      <ProfileChart label={`The terrain along ${id}`} profile={profile} obstacle={clearance} isLink />
    </figure>
  );
}

const LINES = {
  'Azimuth, °': 'azimuthDeg',
  'EIRP, dBm': 'eirpDbm',
  'Path loss, dB': 'pathLossDb',
  'Received, dBm': 'receivedDbm',
  'Threshold, dBm': 'thresholdDbm',
  'Fade margin, dB': 'fadeMarginDb',
} as const;

/** The link's own path, from one end to the other. */
export function LinkView({ link }: { link: LinkResult }): JSX.Element {
  const { value, problems } = linkProfile.value;
  return (
    <div class="path-view">
      {value ? <Profile {...value} /> : <Tracing problems={problems} />}
      <Figures
        label="The link’s budget"
        columns={['At end', 'A', 'B']}
        rows={Object.entries(LINES).map(([name, key]) => [name, ...link.ends.map((end) => measure(end[key], ''))])}
      />
    </div>
  );
}
