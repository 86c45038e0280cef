import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';

/** The MapLibre map, once it has drawn all that it was given. */
export async function restingMap(page: Page) {
  await page.locator('.map-tools').waitFor();
  const map = await page.evaluateHandle(() => document.querySelector('.map').map);
  await map.evaluate((map) => {
    map.triggerRepaint();
    return map.once('idle').then(() => {});
  });
  return map;
}

export async function pixelOf(page: Page, { lat, lon }) {
  return (await restingMap(page)).evaluate(
    (map, position) => {
      const { left, top } = map.getCanvas().getBoundingClientRect();
      const { x, y } = map.project(position);
      return [left + x, top + y] as const;
    },
    [lon, lat],
  );
}

export async function clickAt(page: Page, place) {
  await page.mouse.click(...(await pixelOf(page, place)));
}

export async function dragTo(page: Page, handle: Locator, place) {
  const to = await pixelOf(page, place);
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** The properties of what a layer shows in the present view. */
export async function drawnIn(page: Page, layer: string) {
  const map = await restingMap(page);
  return map.evaluate((map, layer) => map.queryRenderedFeatures({ layers: [layer] }).map((f) => f.properties), layer);
}

/** For a lattice of pixels over the map: the place, and the zones that are painted there. */
async function zonesOnScreen(page: Page, stepPx: number) {
  return (await restingMap(page)).evaluate((map, stepPx) => {
    const { clientWidth, clientHeight } = map.getCanvas();
    const spots = [];
    for (let y = 3; y < clientHeight; y += stepPx) {
      for (let x = 3; x < clientWidth; x += stepPx) {
        const zones = map.queryRenderedFeatures([x, y], { layers: ['zones'] }).map((f) => f.properties.transmitter);
        const around = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => map.unproject([x + dx, y + dy]).toArray()));
        spots.push({ around, zones });
      }
    }
    return spots;
  }, stepPx);
}

/** The colour that the map has painted at a place, on the ground or in the air, as red, green and blue. */
export async function colourAt(page: Page, { lat, lon, altitudeAmslM = 0 }) {
  const latRad = (lat * Math.PI) / 180;
  const mercator = [
    (lon + 180) / 360,
    0.5 - Math.asinh(Math.tan(latRad)) / (2 * Math.PI),
    altitudeAmslM / (2 * Math.PI * 6_371_008.8 * Math.cos(latRad)),
    1,
  ];
  return (await restingMap(page)).evaluate((map, point) => {
    let matrix: number[];
    map.addLayer({
      id: 'camera',
      type: 'custom',
      render: (_, frame) => (matrix = frame.defaultProjectionData.mainMatrix),
    });
    map.redraw();
    const [x, y, , w] = [0, 1, 2, 3].map((row) =>
      point.reduce((sum, value, i) => sum + value * matrix[4 * i + row], 0),
    );
    const canvas = map.getCanvas();
    const pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(
      canvas,
      -Math.floor((canvas.width * (1 + x / w)) / 2),
      -Math.floor((canvas.height * (1 - y / w)) / 2),
    );
    map.removeLayer('camera');
    return [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, mercator);
}

/** Each zone in the file is painted where it lies and nowhere else, apart from within a pixel of its edge. */
export async function expectZonesDrawn(page: Page, file) {
  const spots = await zonesOnScreen(page, 24);
  const zones = file.features.filter(({ properties }) => properties.kind === 'exclusion');
  expect(zones.length).toBeGreaterThan(0);
  for (const zone of zones) {
    const { transmitter } = zone.properties;
    const clear = spots.flatMap(({ around, zones }) => {
      const sides = new Set(around.map((position) => booleanPointInPolygon(position, zone)));
      return sides.size === 1 ? { inFile: sides.has(true), isDrawn: zones.includes(transmitter) } : [];
    });
    expect(clear.filter(({ inFile }) => inFile).length).toBeGreaterThan(3);
    expect(clear.filter(({ inFile }) => !inFile).length).toBeGreaterThan(3);
    expect(clear.filter(({ inFile, isDrawn }) => inFile !== isDrawn)).toEqual([]);
  }
}

/**
 * Without a GPU, a tilted frame costs a second or more, and each tile that arrives asks for another. So the window is
 * made small, nothing is draped over the ground, and no frame is drawn while tiles are on their way.
 */
export async function spareTiltedFrames(page: Page) {
  const map = await restingMap(page);
  await map.evaluate((map) => {
    for (const id of map.getLayersOrder().slice(1)) map.setLayoutProperty(id, 'visibility', 'none');
    const repaint = map.triggerRepaint.bind(map);
    let timer: ReturnType<typeof setTimeout>;
    map.triggerRepaint = () => {
      clearTimeout(timer);
      if (map.areTilesLoaded()) repaint();
      else timer = setTimeout(map.triggerRepaint, 50);
    };
  });
  await page.setViewportSize({ width: 700, height: 600 });
}
