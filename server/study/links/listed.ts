import { DUPLEX_MHZ, type Link, type LinkEnd } from '../../contract/scenario/link.js';
import type { Station } from '../../contract/scenario/station.js';
import { RAD_PER_DEG, wrapDeg } from '../../contract/units.js';
import { MEAN_RADIUS_M } from '../../geo/earth.js';
import { courseBetween } from '../../geo/geodesic.js';
import type { StudyLink } from '../context.js';
import { Memory } from '../memory.js';
import { sendersBack } from '../verdict/far-ends.js';

/** Two dishes that name no far end are a link if each is aimed at the other to within this, and they are this near. */
const FACING = { deg: 2, leastM: 50, mostM: 30_000 };
const SECTORS = 90;
/** A bearing on a plane is off by under 0.2° for the ellipsoid, and by under the gap in longitude for the meridians. */
const PLANE_ERROR_DEG = 1;

/** Whether end B sends, but has no row, so that it has been given the equipment of end A. */
export function isFarEndAssumed({ link, rows }: StudyLink): boolean {
  return rows.length === 1 && !link.oneWay;
}

function endOf(station: Station): LinkEnd {
  const { lat, lon, heightAglM, groundAmslM, positionErrorM, frequencyMhz, powerDbm, emissionMask, receiver } = station;
  const { azimuthDeg: _azimuth, elevationDeg: _elevation, ...antenna } = station.antenna;
  return {
    ...{ lat, lon, heightAglM, frequencyMhz, powerDbm, antenna },
    ...(groundAmslM !== undefined && { groundAmslM }),
    ...(positionErrorM !== undefined && { positionErrorM }),
    ...(emissionMask && { emissionMask }),
    ...(receiver && { receiver }),
  };
}

function linkOfRow(station: Station, farEnd: NonNullable<Station['farEnd']>): Link {
  const { id, bandwidthMhz, proposed = false, oneWay } = station;
  const { heightAglM = station.heightAglM, frequencyMhz = station.frequencyMhz, groundAmslM, lat, lon } = farEnd;
  const far = endOf({ ...station, lat, lon, heightAglM, frequencyMhz, groundAmslM, receiver: undefined });
  return { id, bandwidthMhz, proposed, ...(oneWay && { oneWay }), ends: [endOf(station), far] };
}

function areAlike(one: Station, other: Station): boolean {
  return one.bandwidthMhz === other.bandwidthMhz && !one.proposed === !other.proposed && !other.pulse;
}

/** The larger of the angles by which two stations miss each other; Infinity if they cannot be a link. */
function missDeg(one: Station, other: Station): number {
  if (Math.abs(one.lat - other.lat) * RAD_PER_DEG * MEAN_RADIUS_M > FACING.mostM || !areAlike(one, other))
    return Infinity;
  // Most pairs are far from facing, which a plane shows sooner than a geodesic.
  const eastDeg = wrapDeg(other.lon - one.lon);
  const planeDeg = Math.atan2(eastDeg * Math.cos(one.lat * RAD_PER_DEG), other.lat - one.lat) / RAD_PER_DEG;
  const slackDeg = PLANE_ERROR_DEG + 2 * Math.abs(eastDeg);
  if (Math.abs(wrapDeg(Number(one.antenna.azimuthDeg) - planeDeg)) > FACING.deg + slackDeg) return Infinity;
  const { distanceM, startAzimuthDeg, endAzimuthDeg } = courseBetween(one, other);
  if (distanceM < FACING.leastM || distanceM > FACING.mostM) return Infinity;
  return Math.max(
    Math.abs(wrapDeg(Number(one.antenna.azimuthDeg) - startAzimuthDeg)),
    Math.abs(wrapDeg(Number(other.antenna.azimuthDeg) - endAzimuthDeg - 180)),
    Math.abs((one.antenna.elevationDeg ?? Number.NaN) + (other.antenna.elevationDeg ?? Number.NaN)) || 0,
  );
}

/** In tenths of a megahertz. */
function channelOf(frequencyMhz: number): number {
  return Math.round(10 * frequencyMhz);
}

function sectorOf(azimuthDeg: number): number {
  return Math.floor(((wrapDeg(azimuthDeg) + 180) * SECTORS) / 360);
}

/** The aimed dishes, in families of one bandwidth whose channels are a whole number of duplex spacings apart. */
function familiesOf(stations: readonly Station[]): Station[][] {
  const byBandwidth = new Map<number, Map<number, Station[]>>();
  for (const station of stations) {
    const { frequencyMhz, bandwidthMhz, antenna, farEnd, oneWay, pulse } = station;
    if (farEnd || oneWay || pulse || antenna.azimuthDeg === undefined) continue;
    if (antenna.pattern === 'isotropic' || antenna.pattern === 'm2101') continue;
    const families = byBandwidth.get(bandwidthMhz) ?? new Map<number, Station[]>();
    const key = channelOf(frequencyMhz) % channelOf(DUPLEX_MHZ);
    if (!families.get(key)?.push(station)) byBandwidth.set(bandwidthMhz, families.set(key, [station]));
  }
  return [...byBandwidth.values()].flatMap((families) => [...families.values()]);
}

/** Pairs that face each other on a channel and its return, or on one channel. The best aimed come first. */
function facingPairs(family: readonly Station[]): Station[][] {
  const earlier = new Map<number, Station[]>();
  const found: { pair: Station[]; deg: number }[] = [];
  for (const station of family) {
    const channel = channelOf(station.frequencyMhz);
    const azimuthDeg = Number(station.antenna.azimuthDeg);
    for (let side = -1; side <= 1; side++) {
      for (const other of earlier.get((sectorOf(azimuthDeg + 180) + side + SECTORS) % SECTORS) ?? []) {
        if (Math.abs(channelOf(other.frequencyMhz) - channel) > channelOf(DUPLEX_MHZ)) continue;
        const deg = missDeg(other, station);
        if (deg <= FACING.deg) found.push({ pair: [other, station], deg });
      }
    }
    if (!earlier.get(sectorOf(azimuthDeg))?.push(station)) earlier.set(sectorOf(azimuthDeg), [station]);
  }
  return found.sort((a, b) => a.deg - b.deg).map(({ pair }) => pair);
}

/** The links that rows make, in the order of their first rows: two that face each other, or one with a far end. */
export function linksAmong(stations: readonly Station[], memory = new Memory(0)): StudyLink[] {
  const sendersOf = sendersBack(stations);
  const named = stations.filter(({ farEnd, pulse }) => farEnd && !pulse);
  const namedPairs = named.flatMap((near) =>
    sendersOf(near).flatMap((far) => (areAlike(near, far) ? [[near, far]] : [])),
  );
  const facing = familiesOf(stations).flatMap((family) =>
    memory.about(family[0], 'facing', family, () => facingPairs(family)),
  );
  const partners = new Map<Station, Station>();
  for (const [one, other] of [...namedPairs, ...facing]) {
    if (!partners.has(one) && !partners.has(other)) partners.set(one, other).set(other, one);
  }
  let ids: Set<string> | undefined;
  const isTaken = (id: string): boolean => {
    ids ??= new Set(stations.map((station) => station.id));
    return ids.has(id);
  };
  const seconds = new Set<Station>();
  const links: StudyLink[] = [];
  for (const station of stations) {
    const { id, bandwidthMhz, proposed = false, farEnd, pulse, oneWay } = station;
    const partner = partners.get(station);
    if (!partner) {
      if (farEnd && !pulse && (oneWay || sendersOf(station).length === 0))
        links.push({ link: memory.about(station, 'link', [], () => linkOfRow(station, farEnd)), rows: [id] });
    } else if (!seconds.has(station)) {
      seconds.add(partner);
      const stem = id.replace(/\/A$/, '');
      const linkId = partner.id === `${stem}/B` && stem !== '' && !isTaken(stem) ? stem : id;
      const linkOf = (): Link => ({ id: linkId, bandwidthMhz, proposed, ends: [endOf(station), endOf(partner)] });
      links.push({ link: memory.about(station, 'link', [partner, linkId], linkOf), rows: [id, partner.id] });
    }
  }
  return links;
}
