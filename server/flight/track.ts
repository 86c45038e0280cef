import { courseBetween, type LatLon, travel } from '../geo/geodesic.js';

/** A straight piece of a flight: a geodesic over the ground, on which the altitude changes evenly. */
export interface Track {
  /** The approach or route that it belongs to. */
  approach: string;
  phase?: 'roll-out' | 'go-around';
  /** A point of the geodesic, its distance before the threshold, the altitude there, and the way that the nose points. */
  anchor: LatLon;
  anchorDistanceM: number;
  anchorAmslM: number;
  azimuthDeg: number;
  /** Metres of altitude for each metre further from the threshold. */
  gradient: number;
  /** Distances count down as the aircraft flies. */
  fromDistanceM: number;
  toDistanceM: number;
  runwayElevationM: number;
  /** The end that it lands on, and the runway's other end. */
  runway?: readonly [LandingEnd, LandingEnd];
  /** Only a glide slope has one. The part of a track that is under it is not flown. */
  floorAmslM?: number;
  corridor?: Corridor;
}

/** The space about a track. Its top and its bottom are slopes that cross the track at one distance. */
export interface Corridor {
  lateralM: number;
  crossingDistanceM: number;
  /** What the steepest and the shallowest slope add to the track's gradient. */
  steeper: number;
  shallower: number;
}

export interface LandingEnd extends LatLon {
  id: string;
  elevationM: number;
  displacedThresholdM: number;
}

export function approachTrack(
  end: LandingEnd,
  otherEnd: LandingEnd,
  { id = end.id, glideSlopeDeg, crossingHeightM }: { id?: string; glideSlopeDeg: number; crossingHeightM: number },
  { ceilingM, floorM }: { ceilingM: number; floorM: number },
): Track {
  const gradient = Math.tan((glideSlopeDeg * Math.PI) / 180);
  return {
    approach: id,
    anchor: end,
    anchorDistanceM: end.displacedThresholdM,
    anchorAmslM: end.elevationM + crossingHeightM + end.displacedThresholdM * gradient,
    azimuthDeg: courseBetween(end, otherEnd).startAzimuthDeg,
    gradient,
    fromDistanceM: (ceilingM - crossingHeightM) / gradient,
    toDistanceM: (floorM - crossingHeightM) / gradient,
    runwayElevationM: end.elevationM,
    runway: [end, otherEnd],
    floorAmslM: end.elevationM + floorM,
  };
}

/** One track for each leg of a line of [lon, lat, altitude]. Distances are before the line's end. */
export function routeTracks(approach: string, line: readonly (readonly number[])[], runwayElevationM: number): Track[] {
  const tracks: Track[] = [];
  let toDistanceM = 0;
  for (let i = line.length - 1; i > 0; i--) {
    const [lon, lat, anchorAmslM] = line[i - 1];
    const { distanceM, startAzimuthDeg } = courseBetween({ lat, lon }, { lat: line[i][1], lon: line[i][0] });
    if (distanceM === 0) continue;
    const fromDistanceM = toDistanceM + distanceM;
    tracks.push({
      approach,
      anchor: { lat, lon },
      anchorDistanceM: fromDistanceM,
      anchorAmslM,
      azimuthDeg: startAzimuthDeg,
      gradient: (anchorAmslM - line[i][2]) / distanceM,
      fromDistanceM,
      toDistanceM,
      runwayElevationM,
    });
    toDistanceM = fromDistanceM;
  }
  return tracks.reverse();
}

export function altitudeOnTrackM(track: Track, distanceM: number): number {
  return track.anchorAmslM + (distanceM - track.anchorDistanceM) * track.gradient;
}

/** Where a track, or a slope of its corridor, is this high above its runway; not finite for a level one. */
export function distanceAtHeightM(track: Track, heightM: number, addedGradient = 0): number {
  const crossingM = track.corridor?.crossingDistanceM ?? 0;
  return (
    crossingM +
    (track.runwayElevationM + heightM - altitudeOnTrackM(track, crossingM)) / (track.gradient + addedGradient)
  );
}

export function placeOnTrack(track: Track, distanceM: number, rightM = 0): LatLon & { azimuthDeg: number } {
  const centre = travel(track.anchor, track.azimuthDeg, track.anchorDistanceM - distanceM);
  if (rightM === 0) return centre;
  const { lat, lon, azimuthDeg } = travel(centre, centre.azimuthDeg + 90, rightM);
  return { lat, lon, azimuthDeg: azimuthDeg - 90 };
}

/** The lowest and the highest altitude of a track's corridor at a distance, with no regard to floor and ceiling. */
export function corridorAltitudesM(track: Track, distanceM: number): [lowM: number, highM: number] {
  const { corridor } = track;
  const nominalM = altitudeOnTrackM(track, distanceM);
  if (!corridor) return [nominalM, nominalM];
  const oneM = nominalM + corridor.steeper * (distanceM - corridor.crossingDistanceM);
  const otherM = nominalM + corridor.shallower * (distanceM - corridor.crossingDistanceM);
  return oneM < otherM ? [oneM, otherM] : [otherM, oneM];
}
