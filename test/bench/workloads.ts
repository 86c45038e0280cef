import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg } from 'd3-random';
import { type LatLon, travel } from '../../server/geo/geodesic.js';
import { fromLocal } from '../../server/geo/local-grid.js';

/** Writes illustrative links, spread evenly over a disc and pointing anywhere, and gives the file's name. */
export function randomLinks(dir: string, centre: LatLon, radiusM: number, count: number) {
  const random = randomLcg(count);
  const pick = (...choices: number[]) => choices[Math.floor(random() * choices.length)];
  const rows = Array.from({ length: count }, (_, i) => {
    const { lat, lon } = travel(centre, 360 * random(), radiusM * Math.sqrt(random()));
    const frequencyMhz = 31_801 + 28 * Math.ceil(27 * random()) + pick(0, 812);
    const radio = [
      10 + 40 * random(),
      frequencyMhz,
      pick(28, 56, 112),
      10 + 13 * random(),
      pick(38, 44),
      360 * random(),
      3 * random() - 1.5,
    ];
    return [`L${i}`, lat.toFixed(6), lon.toFixed(6), ...radio.map((value) => value.toFixed(2)), 'f699'].join(',');
  });
  const header = 'id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,gainDbi,azimuthDeg,elevationDeg,pattern';
  writeFileSync(join(dir, `links-${count}.csv`), [header, ...rows].join('\n'));
  return `links-${count}.csv`;
}

/** 1,000 draws of 500 illustrative links, over a square of 40 km about the airport. */
export function deploymentAround(centre: LatLon) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([east, north]) => fromLocal(centre, { eastM: 20_000 * east, northM: 20_000 * north }));
  const area = { type: 'Polygon', coordinates: [corners.map(({ lat, lon }) => [lon, lat])] };
  return { id: 'illustrative-links', area, densityPerKm2: 500 / 1600, draws: 1000 };
}
