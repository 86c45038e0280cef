import type { Station } from '../../contract/scenario/station.js';
import { RAD_PER_DEG, wrapDeg } from '../../contract/units.js';
import { elevationToward } from '../../geo/earth.js';
import { courseBetween, type LatLon } from '../../geo/geodesic.js';
import type { Terrain } from '../../terrain/raster.js';
import { groundHeightM } from '../../terrain/surface.js';

/** A station that is this near a far end, and aimed back to within this, is that far end. */
const SAME_SITE_M = 100;
const AIMED_BACK_DEG = 5;
/** A station that is further than this from a link's frequency belongs to another link on the same hop. */
const WIDEST_DUPLEX_MHZ = 1600;
/** Sites are looked up by bands of latitude, each wider than `SAME_SITE_M`. */
const BAND_DEG = 0.001;

function areOnOneSpot(one: LatLon, other: LatLon): boolean {
  return one.lat === other.lat && one.lon === other.lon;
}

function gapM(one: LatLon, other: LatLon): number {
  return areOnOneSpot(one, other) ? 0 : courseBetween(one, other).distanceM;
}

function sendsBack(other: Station, near: Station): boolean {
  const { farEnd } = near;
  if (!farEnd || Math.abs(wrapDeg(other.lon - farEnd.lon)) * Math.cos(farEnd.lat * RAD_PER_DEG) > BAND_DEG)
    return false;
  // An application for a licensed hop is a second link on it.
  if (!other.proposed !== !near.proposed) return false;
  const back = courseBetween(other, near);
  // On a very short link, a neighbour on the near end's own mast is close to the far end too.
  if (gapM(other, farEnd) >= Math.min(SAME_SITE_M, back.distanceM)) return false;
  const withinMhz = farEnd.frequencyMhz === undefined ? WIDEST_DUPLEX_MHZ : near.bandwidthMhz / 2;
  if (Math.abs(other.frequencyMhz - (farEnd.frequencyMhz ?? near.frequencyMhz)) > withinMhz) return false;
  if (other.farEnd && gapM(other.farEnd, near) > SAME_SITE_M) return false;
  const { pattern, azimuthDeg } = other.antenna;
  if (pattern === 'isotropic') return other.farEnd !== undefined || near.antenna.pattern === 'isotropic';
  const backDeg = (other.farEnd && !areOnOneSpot(other.farEnd, near) ? courseBetween(other, other.farEnd) : back)
    .startAzimuthDeg;
  return Math.abs(wrapDeg((azimuthDeg ?? backDeg) - backDeg)) <= AIMED_BACK_DEG;
}

/** Gives, for any of these stations, those that send back to it from its far end. */
export function sendersBack(stations: readonly Station[]): (station: Station) => Station[] {
  const byBand = new Map<number, Station[]>();
  for (const station of stations.some(({ farEnd }) => farEnd) ? stations : []) {
    const band = Math.floor(station.lat / BAND_DEG);
    if (!byBand.get(band)?.push(station)) byBand.set(band, [station]);
  }
  return (station) => {
    const band = Math.floor((station.farEnd?.lat ?? 0) / BAND_DEG);
    const found: Station[] = [];
    for (let each = band - 1; each <= band + 1; each++)
      for (const other of byBand.get(each) ?? []) if (other !== station && sendsBack(other, station)) found.push(other);
    return found;
  };
}

/** For a station, one that was seen to send back to it. A station is never changed, so that one always will. */
const knownSenders = new WeakMap<Station, Station>();

/** The stations that name a far end from which none of the senders, who include them, sends back. */
export function withUnlistedFarEnds(stations: readonly Station[], senders = stations): Station[] {
  const twoWay = stations.filter(({ farEnd, oneWay }) => farEnd && !oneWay);
  if (twoWay.length === 0) return [];
  const listed = new Set<Station | undefined>(senders);
  const sendersOf = sendersBack(senders);
  return twoWay.filter((station) => {
    if (listed.has(knownSenders.get(station))) return false;
    const [sender] = sendersOf(station);
    if (sender) knownSenders.set(station, sender);
    return !sender;
  });
}

export function farEndId(stationId: string): string {
  return `far end of ${stationId}`;
}

/** The same equipment at a station's far end, aimed back. Its elevation is the worst, unless its height is known. */
export function farEndOf(station: Station, terrain: Terrain): Station {
  const { farEnd, receiver: _receiver, groundAmslM: nearGroundM, ...equipment } = station;
  const { lat, lon, heightAglM, groundAmslM, frequencyMhz = station.frequencyMhz } = farEnd ?? station;
  const { distanceM, startAzimuthDeg } = courseBetween({ lat, lon }, station);
  const nearAmslM = (nearGroundM ?? groundHeightM(terrain, station.lat, station.lon)) + station.heightAglM;
  const farAmslM = (groundAmslM ?? groundHeightM(terrain, lat, lon)) + (heightAglM ?? Number.NaN);
  const elevationDeg = elevationToward(nearAmslM - farAmslM, distanceM);
  return {
    ...equipment,
    id: farEndId(station.id),
    lat,
    lon,
    heightAglM: heightAglM ?? station.heightAglM,
    groundAmslM,
    frequencyMhz,
    antenna: {
      ...station.antenna,
      azimuthDeg: startAzimuthDeg,
      elevationDeg: Number.isNaN(elevationDeg) ? undefined : elevationDeg,
    },
  };
}
