import { expect, it } from 'vitest';
import { checkScenario } from '../../../server/contract/scenario/check.js';
import { Area } from '../../../server/study/deployment/area.js';
import { drawTransmitters, worstClassOf } from '../../../server/study/deployment/equipment.js';
import { randomFor } from '../../../server/study/deployment/statistics.js';
import { scenarioWith, terrainFrom } from '../../support/studies.js';
import { boxOf } from './support.js';

const parts = (...boxes: { coordinates: unknown }[]) => ({
  type: 'MultiPolygon',
  coordinates: boxes.map((box) => box.coordinates),
});
const CLASSES = [
  { id: 'tall', heightAglM: 60, bandwidthMhz: 56, powerDbm: 20, antenna: { pattern: 'class3', gainDbi: 30 } },
  { id: 'strong', heightAglM: 10, bandwidthMhz: 112, powerDbm: 10, antenna: { pattern: 'f699', gainDbi: 45 } },
];
const checked = (changes: object) =>
  checkScenario(
    scenarioWith({
      zones: { transmitters: CLASSES },
      deployments: [{ id: 'a', area: parts(boxOf(1, 2, 0, 1), boxOf(-4, -1, 3, 4)), densityPerKm2: 10, ...changes }],
    }),
  );

it('spreads sites over an area’s parts by their size', () => {
  const area = new Area(checked({}).deployments[0].area.coordinates);
  const random = randomFor(1, 0);
  const places = Array.from({ length: 4000 }, () => area.drawPlace(random));
  expect(area.areaKm2).toBeCloseTo(4, 2);
  expect(places.every((place) => area.contains(place))).toBe(true);
  // Four standard deviations of the count are 110.
  expect(Math.abs(places.filter(({ lon }) => lon > 10).length - 1000)).toBeLessThan(110);
  expect(() => checked({ area: parts(boxOf(0, 3, 0, 3), boxOf(1, 2, 1, 2)) })).toThrow(/a part that lies in another/);
});

it('draws links from the study’s classes, and zones them by the worst of each figure', () => {
  const { deployments, zones } = checked({ links: { classes: ['tall', 'strong'] } });
  const [deployment] = deployments;
  const drawn = drawTransmitters(
    deployment,
    new Area(deployment.area.coordinates),
    terrainFrom(() => 0),
    0,
    zones.transmitters,
  );
  const figuresOf = ({ heightAglM, bandwidthMhz, powerDbm, antenna }) =>
    [heightAglM, bandwidthMhz, powerDbm, antenna.pattern, antenna.gainDbi].join();
  expect(new Set(drawn.map(({ station }) => figuresOf(station)))).toEqual(new Set(CLASSES.map(figuresOf)));
  expect(figuresOf(worstClassOf(deployment, zones.transmitters))).toBe('60,56,10,f699,45');
  expect(() => checked({ links: { classes: ['short'] } })).toThrow(/"short", which is not one of the study’s/);
  expect(() => checked({ links: { classes: ['tall'], powerDbm: [1, 2] } })).toThrow(/powerDbm, which its classes give/);
});
