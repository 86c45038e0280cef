import { describe, expect, it } from 'vitest';
import { countriesInWords } from '../../server/contract/world.js';
import { outlineCells } from '../../server/geo/outline.js';
import { innerPlaces, spansAt } from '../../server/geo/spans.js';
import { territoriesOf } from '../../server/world/territory.js';
import { worldWithin } from '../../server/world/world.js';
import { cellsOf, maskOf } from '../geo/masks.js';

/** Of a square about a place, with a square hole in its middle if one is asked for. */
async function territoryAt(lat: number, lon: number, sideKm: number, holeKm = 0) {
  const centre = { lat, lon };
  const isOutOfHole = (x: number, y: number) => Math.max(Math.abs(x - 9.5), Math.abs(y - 9.5)) > (10 * holeKm) / sideKm;
  const outline = await outlineCells(cellsOf(maskOf(20, isOutOfHole)), { centre, cellM: 50 * sideKm, size: 20 });
  const [territory] = territoriesOf(centre, [outline]);
  const areas = Object.fromEntries(territory.countries.map(({ name, areaKm2 }) => [name, areaKm2]));
  return { ...territory, areas, names: territory.towns.map(({ name }) => name), areaKm2: outline.areaKm2 };
}

describe('a zone’s territory', () => {
  it('holds all of Andorra’s 468 km², and shares the rest between its neighbours', async () => {
    const { areas, seaKm2, areaKm2, towns } = await territoryAt(42.54, 1.58, 60);
    expect(Object.keys(areas).sort()).toEqual(['Andorra', 'France', 'Spain']);
    expect(areas.Andorra / 468).toBeCloseTo(1, 1);
    expect(areas.Andorra + areas.France + areas.Spain).toBeCloseTo(areaKm2, 1);
    expect(seaKm2).toBe(0);
    expect(towns[0]).toMatchObject({ name: 'Andorra la Vella', country: 'AD' });
  });

  it('is halved by the border that follows 25° E', async () => {
    const { areas } = await territoryAt(25, 25, 100);
    // 250 km² is a border that is 2.5 km out.
    expect(Math.abs(areas.Egypt - 5000)).toBeLessThan(250);
    expect(Math.abs(areas.Libya - 5000)).toBeLessThan(250);
  });

  it('names a country that it nearly enters, and not one that is far', async () => {
    const [[[lon]]] = worldWithin({ westDeg: 24, eastDeg: 26, southDeg: 24.99, northDeg: 25.01 }).borders;
    // A degree of longitude is 100.9 km here, and the square reaches 5 km from its middle.
    const eastBy = (gapKm: number) => territoryAt(25, lon + (5 + gapKm) / 100.9, 10);
    expect(countriesInWords(await eastBy(2.5))).toBe('Egypt 100 km²; within 3 km of Libya');
    expect(countriesInWords(await eastBy(3.5))).toBe('Egypt 100 km²');
  });

  it('leaves out a town in its hole, and a country that only surrounds it', async () => {
    expect((await territoryAt(42.507, 1.521, 40)).names).toContain('Andorra la Vella');
    const { names } = await territoryAt(42.507, 1.521, 40, 8);
    expect(names).not.toContain('Andorra la Vella');
    expect(names).toContain("La Seu d'Urgell");
    expect(Object.keys((await territoryAt(-29.6, 28.3, 20)).areas)).toEqual(['Lesotho']);
  });

  it('is the same from either side of the antimeridian', async () => {
    const [east, west] = [await territoryAt(-16.85, 179.9999, 44), await territoryAt(-16.85, -179.9999, 44)];
    // Taveuni, of 434 km², lies across the line, and a cape of Vanua Levu comes in too.
    expect(east.areas.Fiji).toBeGreaterThan(434);
    expect(east.areas.Fiji).toBeLessThan(700);
    expect(west.areas.Fiji / east.areas.Fiji).toBeCloseTo(1, 2);
    expect(east.seaKm2 + east.areas.Fiji).toBeCloseTo(east.areaKm2, 1);
    expect((await territoryAt(-16.5, -179.9, 200)).towns[0]).toMatchObject({
      name: 'Labasa',
      lon: expect.closeTo(179.37, 1),
    });
    expect((await territoryAt(67, -180, 20)).areas).toEqual({ Russia: expect.closeTo(400, -1) });
    expect(Object.keys((await territoryAt(-87, 180, 20)).areas)).toEqual(['Antarctica']);
  });

  it('is nothing in the open ocean, or for an empty zone', async () => {
    expect(countriesInWords(await territoryAt(45, -30, 50))).toBe('None on the map');
    const empty = { geometry: { type: 'MultiPolygon' as const, coordinates: [] }, areaKm2: 0 };
    expect(territoriesOf({ lat: 42, lon: 1 }, [empty])).toEqual([
      { countries: [], seaKm2: 0, nearCountries: [], towns: [] },
    ]);
  });
});

describe('the map of the world', () => {
  it('tells borders from coasts', () => {
    const counts = (lat: number, lon: number) => {
      const { borders, coasts } = worldWithin({ westDeg: lon, eastDeg: lon + 1, southDeg: lat, northDeg: lat + 1 });
      return [borders.length > 0, coasts.length > 0];
    };
    expect([counts(42, 1), counts(39, 2), counts(42, 3)]).toEqual([
      [true, false],
      [false, true],
      [true, true],
    ]);
  });

  it('draws no coast across Taveuni, where the antimeridian crosses it', () => {
    const inland = { westDeg: 179.99, eastDeg: 180.01, southDeg: -16.9, northDeg: -16.85 };
    expect(worldWithin(inland)).toMatchObject({ countries: [{ name: 'Fiji' }], coasts: [] });
  });

  it('writes countries’ names in full', () => {
    const { countries } = worldWithin(
      { westDeg: -180, eastDeg: 180, southDeg: -90, northDeg: 90 },
      { stepDeg: 0.1, mostTowns: 0 },
    );
    const names = countries.map(({ name }) => name);
    expect(names).toContain('Bosnia and Herzegovina');
    expect(names.filter((name) => /\./.test(name.replace(/St\.|U\.[SN]\./g, '')))).toEqual([]);
  });

  it('finds spans through a corner once, and room for a name away from the edge', () => {
    const diamond = [
      [0, -1],
      [1, 0],
      [0, 1],
      [-1, 0],
    ];
    expect(spansAt([diamond], [-2, 0, 0.5])).toEqual([[], [-1, 1], [-0.5, 0.5]]);
    const [{ lat, lon }] = innerPlaces([diamond], { westDeg: -1, eastDeg: 3, southDeg: -2, northDeg: 2 });
    expect(Math.hypot(lat, lon)).toBeLessThan(0.2);
  });
});
