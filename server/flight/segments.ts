import type { PathPoint } from '../contract/result/result.js';
import { clamp } from '../contract/units.js';
import { type Heading, headingAt } from '../geo/bearings.js';
import type { Terrain } from '../terrain/raster.js';
import { groundHeightM } from '../terrain/surface.js';
import { altitudeOnTrackM, corridorAltitudesM, placeOnTrack, type Track } from './track.js';

export const GROUND_CLEARANCE_M = 3;

/** A track over the terrain. */
export interface Airspace {
  track: Track;
  /** Different for each track. */
  id: number;
  terrain: Terrain;
  ceilingAmslM: number;
}

/** A place in a track's corridor. */
export interface CorridorPlace {
  distanceM: number;
  rightM: number;
  /** From 0 at the bottom of the corridor to 1 at its top; null on the nominal slope. */
  heightShare: number | null;
}

/** An aircraft somewhere on a track. */
export interface Position extends PathPoint, CorridorPlace {
  airspace: Airspace;
  track: Track;
  noseDeg: number;
  /** NaN where unknown. */
  groundM: number;
  /** The same, or where that is unknown, the runway's height, or lower if the aircraft is. */
  assumedGroundM: number;
  /** How far it was raised to clear the terrain. */
  liftM: number;
  heading: Heading;
  /** Its number among the flights' own positions; -1 for one between them. */
  index: number;
  /** Equal keys mean the same place on the same track. */
  key: string;
}

/**
 * A part of a track's corridor: all that lies between its corners, of which the first and the last are opposite.
 * It has one corner if it is a single position, two on a line, and up to eight.
 */
export interface Segment {
  corners: readonly Position[];
  /** From corner to corner, over the ground. */
  widthM: number;
  /** The most that terrain lifts a position in it. */
  liftM: number;
  /** The number of the interval that holds it, which is a segment between two neighbouring samples. */
  interval: number;
  /** Only for a segment of several intervals. */
  halves?: readonly Segment[];
}

function headingOnTrack(track: Track, distanceM: number, rightM: number): Heading {
  const place = placeOnTrack(track, distanceM, rightM);
  return headingAt(place, place.azimuthDeg);
}

/** `other` is any position on the same track. If it is over the same ground, that need not be found again. */
export function positionIn(airspace: Airspace, place: CorridorPlace, index = -1, other?: Position): Position {
  const { track, terrain, ceilingAmslM } = airspace;
  const { distanceM, rightM, heightShare } = place;
  const flownM = (altitudeM: number): number => clamp(altitudeM, track.floorAmslM ?? -Infinity, ceilingAmslM);
  const [lowM, highM] = corridorAltitudesM(track, distanceM);
  const plannedM =
    heightShare === null
      ? flownM(altitudeOnTrackM(track, distanceM))
      : flownM(lowM) + heightShare * (flownM(highM) - flownM(lowM));
  const isOverOther = other?.distanceM === distanceM && other.rightM === rightM;
  const heading = isOverOther ? other.heading : headingOnTrack(track, distanceM, rightM);
  const { lat, lon, azimuthDeg: noseDeg } = heading;
  const groundM = groundHeightM(terrain, lat, lon);
  const liftM = groundM + GROUND_CLEARANCE_M > plannedM ? groundM + GROUND_CLEARANCE_M - plannedM : 0;
  return {
    airspace,
    track,
    distanceM,
    rightM,
    heightShare,
    lat,
    lon,
    altitudeAmslM: plannedM + liftM,
    heightAboveRunwayM: plannedM + liftM - track.runwayElevationM,
    noseDeg,
    groundM,
    assumedGroundM: Number.isNaN(groundM) ? Math.min(track.runwayElevationM, plannedM - GROUND_CLEARANCE_M) : groundM,
    liftM,
    heading,
    index,
    key: `${airspace.id} ${distanceM} ${rightM} ${heightShare}`,
  };
}

export function segmentOf(corners: readonly Position[], interval: number): Segment {
  const first = corners[0];
  const last = corners[corners.length - 1];
  const widthM = first === last ? 0 : Math.hypot(first.distanceM - last.distanceM, first.rightM - last.rightM);
  return { corners, widthM, liftM: corners.reduce((most, { liftM }) => Math.max(most, liftM), 0), interval };
}

/** How far a segment runs along its track, across it, and upward. */
export function extentsM({ corners }: Segment): Record<keyof CorridorPlace, number> {
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const depthAt = ({ airspace: { track, ceilingAmslM }, distanceM }: Position): number => {
    const [lowM, highM] = corridorAltitudesM(track, distanceM);
    return Math.min(highM, ceilingAmslM) - Math.max(lowM, track.floorAmslM ?? -Infinity);
  };
  const share = Math.abs((first.heightShare ?? 0) - (last.heightShare ?? 0));
  return {
    distanceM: first.distanceM - last.distanceM,
    rightM: Math.abs(first.rightM - last.rightM),
    heightShare: share === 0 ? 0 : share * Math.max(depthAt(first), depthAt(last)),
  };
}

/** The cross-sections at which a segment starts and ends. */
export function endsOf({ corners, interval }: Segment): Segment[] {
  return [corners.slice(0, corners.length / 2), corners.slice(corners.length / 2)].map((end) =>
    segmentOf(end, interval),
  );
}

/** Cuts a segment at the middle of its samples, or else across `along`, which by default is its longest side. */
export function halvesOf(segment: Segment, along?: keyof CorridorPlace): readonly Segment[] {
  if (segment.halves) return segment.halves;
  const { corners, interval } = segment;
  const { distanceM, rightM, heightShare } = extentsM(segment);
  const longest =
    distanceM >= Math.max(rightM, heightShare) ? 'distanceM' : rightM >= heightShare ? 'rightM' : 'heightShare';
  const side = along ?? longest;
  const isNear = (corner: Position): boolean => corner[side] === corners[0][side];
  const middle = (Number(corners[0][side]) + Number(corners[corners.length - 1][side])) / 2;
  const near: Position[] = [];
  const far: Position[] = [];
  const cut: Position[] = [];
  for (const corner of corners) {
    if (!isNear(corner)) continue;
    const place = { distanceM: corner.distanceM, rightM: corner.rightM, heightShare: corner.heightShare };
    place[side] = middle;
    cut.push(positionIn(corner.airspace, place, -1, side === 'heightShare' ? corner : cut.at(-1)));
  }
  let nearCount = 0;
  for (const [i, corner] of corners.entries()) {
    const isOwnNear = isNear(corner);
    near.push(isOwnNear ? corner : cut[i - nearCount]);
    far.push(isOwnNear ? cut[nearCount++] : corner);
  }
  return [segmentOf(near, interval), segmentOf(far, interval)];
}
