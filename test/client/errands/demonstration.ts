import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../../server/package-info.js';
import { glideguard, scratchDir } from '../../support/cli.js';
import {
  answer,
  button,
  downloaded,
  eventually,
  expectAccessible,
  openPage,
  openTab,
  printed,
  rowsOf,
  textOf,
} from '../browser.js';
import { colourAt, drawnIn, expectZonesDrawn, pixelOf, restingMap, spareTiltedFrames } from '../map.js';

export function demonstration() {
  test('opens finished, offline, with the command line’s figures and zones', async () => {
    const out = scratchDir();
    expect(
      (await glideguard(['run', packagePath('data', 'demo', 'scenario.json'), '--out', out, '--threads', '1'])).status,
    ).toBe(0);
    const result = JSON.parse(readFileSync(join(out, 'result.json'), 'utf8'));
    const page = await openPage('/?demonstration');

    await textOf(page.getByRole('note')).toMatch(/invented airport on generated terrain/i);
    expect(page.url()).toMatch(/\/studies\/\w+/);
    expect(await answer(page)).toContain(`${printed(result.worst.inDb - result.criterionDb)} dB over the limit`);

    await openTab(page, 'Zones');
    const { bytes } = await downloaded(page, button(page, 'Download GeoJSON'));
    const zones = JSON.parse(bytes.toString());
    const shapes = ({ features }) => features.map(({ geometry, properties }) => [properties.kind, geometry]);
    expect(shapes(zones)).toEqual(shapes(JSON.parse(readFileSync(join(out, 'zones.geojson'), 'utf8'))));
    await button(page, 'Show whole').click();
    await expectZonesDrawn(page, zones);
    const areas = (await rowsOf(page.getByRole('table', { name: 'Exclusion zones' }))).map((row) => row.slice(0, 2));
    expect(areas).toEqual(result.zones.map(({ transmitter, areaKm2 }) => [transmitter, printed(areaKm2)]));

    // A link is one thing, on the map and in the table.
    const ends = result.links.flatMap((link) => link.ends.map(({ station }) => station));
    const entries = [...result.stations.filter(({ id }) => !ends.includes(id)), ...result.links];
    const icons = new Map((await drawnIn(page, 'stations')).map(({ id, icon }) => [id, icon]));
    for (const { id, marginDb } of entries)
      expect(icons.get(id)).toBe(marginDb < 0 ? 'over' : marginDb < 6 ? 'close' : 'clear');
    expect(await drawnIn(page, 'runways')).not.toEqual([]);
    await expectAccessible(page);

    // The chart and the map mark the same place, whichever is pointed at.
    await openTab(page, 'Approaches');
    const [approach] = result.approaches;
    const chart = page.getByRole('slider', { name: `Place along ${approach.id}` });
    await textOf(page.locator('.approach').first()).toMatch(/150 m up[\s\S]*Limit: I\/N −6\.0 dB/);
    await chart.press('Home');
    await textOf(page.locator('.site-tag')).toBe(`I/N ${printed(approach.samples[0].inDb)} dB`);
    await chart.blur();
    await page.mouse.move(...(await pixelOf(page, approach.samples[40])));
    await textOf(chart).toMatch(/km out, \d+ m up/);

    await openTab(page, 'Stations');
    const rows = await rowsOf(page.getByRole('table', { name: 'Stations' }));
    const loudestFirst = entries.toSorted((a, b) => a.marginDb - b.marginDb);
    expect(rows.map((row) => [row[0], row[3]])).toEqual(
      loudestFirst.map(({ id, worstInDb }) => [id, printed(worstInDb)]),
    );

    // Tilted, the ground has its heights and the paths leave it.
    await spareTiltedFrames(page);
    await button(page, '3D').click();
    const map = await restingMap(page);
    const [end] = result.scenario.airport.runways[0].ends;
    await eventually(() => map.evaluate((map, { lat, lon }) => map.queryTerrainElevation([lon, lat]), end)).toBeCloseTo(
      end.elevationM,
      -1,
    );
    const high = result.approaches
      .flatMap(({ samples }) => samples)
      .find(({ inDb, heightAboveRunwayM }) => inDb > result.criterionDb && heightAboveRunwayM < 250);
    await map.evaluate((map, { lat, lon }) => void map.jumpTo({ center: [lon, lat], zoom: 12.5 }), high);
    const over = [0xc2, 0x34, 0x0f];
    await eventually(() => colourAt(page, high)).toEqual(over);
    expect(await colourAt(page, { ...high, altitudeAmslM: high.altitudeAmslM + 150 })).not.toEqual(over);
    expect(await colourAt(page, { ...high, altitudeAmslM: end.elevationM + 40 })).not.toEqual(over);
  });
}
