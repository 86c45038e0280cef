import geographiclib from 'geographiclib-geodesic';

const { Geodesic } = geographiclib;

/** Degrees on WGS 84. */
export interface LatLon {
  lat: number;
  lon: number;
}

/** Azimuths are clockwise from true north, from -180 to 180, and both point the way of travel. */
export interface Course {
  distanceM: number;
  startAzimuthDeg: number;
  endAzimuthDeg: number;
}

export function courseBetween(from: LatLon, to: LatLon): Course {
  const { s12, azi1, azi2 } = Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distanceM: s12 as number, startAzimuthDeg: azi1 as number, endAzimuthDeg: azi2 as number };
}

/** Where a geodesic leads, with its azimuth on arrival. A negative distance goes backward. */
export function travel(from: LatLon, azimuthDeg: number, distanceM: number): LatLon & { azimuthDeg: number } {
  const { lat2, lon2, azi2 } = Geodesic.WGS84.Direct(from.lat, from.lon, azimuthDeg, distanceM);
  return { lat: lat2 as number, lon: lon2 as number, azimuthDeg: azi2 as number };
}
