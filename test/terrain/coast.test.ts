import { expect, it } from 'vitest';
import { ZONE } from '../../server/propagation/climate.js';
import { zoneAt } from '../../server/terrain/coast.js';
import { loadCoast } from '../../server/terrain/coastline.js';
import { scenarioWith, stationWith, studyOf } from '../support/studies.js';

const coastAround = (lat: number, lon: number) =>
  loadCoast({ westDeg: lon - 1, eastDeg: lon + 1, southDeg: lat - 1, northDeg: lat + 1 }, true);

it.each([
  ['the North Sea', 55, 4, 0, ZONE.sea],
  ['Schiphol, below sea level', 52.31, 4.76, -3, ZONE.coastal],
  ['a hill at Edinburgh', 55.944, -3.162, 250, ZONE.inland],
  ['Arnhem’s lowland, over 50 km from the sea', 51.85, 6.4, 20, ZONE.inland],
  ['the Koro Sea, on 180°', -17.6, 180, 0, ZONE.sea],
  ['Vanua Levu, beside 180°', -16.5, 179.4, 50, ZONE.coastal],
  ['Chukotka, across 180°', 68.6, -179.9, 300, ZONE.inland],
  ['the Pacific off Chile', -33, -72.5, Number.NaN, ZONE.sea],
  ['an island that the coastline lacks', 55, 4, 30, ZONE.coastal],
])('classes %s', async (_, lat, lon, heightM, zone) => {
  const coast = await coastAround(lat, lon);
  expect(coast && zoneAt(coast, lat, lon, heightM)).toBe(zone);
});

it('finds no coast deep inland', async () => expect(await coastAround(51, 17)).toBeNull());

it('lets a duct over the sea carry further than one over land', async () => {
  const ends = [45, 45.02].map((lat, i) => ({ id: ['36', '18'][i], lat, lon: -30, elevationM: 0 }));
  const atlantic = { airport: { id: 'SEA', runways: [{ ends }] }, stations: [stationWith({ lat: 46.3, lon: -30 })] };
  const budgetOver = async (surface: string) =>
    (await studyOf(scenarioWith({ ...atlantic, operation: { spacingM: 1000 }, propagation: { surface } }))).result
      .stations[0].budget;
  const [sea, land] = [await budgetOver('auto'), await budgetOver('inland')];
  expect(sea?.mechanism).toBe('ducting');
  // Ducts last 10 % of the time over this sea and 1.2 % over land, which is worth over 10 dB; the wetter air takes back 4.
  expect(sea?.pathLossDb).toBeLessThan(Number(land?.pathLossDb) - 6);
});
