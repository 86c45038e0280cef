import { describe, expect, it } from 'vitest';
import { ringsAreSimple } from '../../server/contract/plane.js';
import { studyFiles } from '../../server/formats/study-files.js';
import { writeFiles } from '../../server/formats/write-files.js';
import { contourAround } from '../../server/geo/general-contour/nested.js';
import { fromLocal, gridIndex, toLocal } from '../../server/geo/local-grid.js';
import { spansAt, spansHold } from '../../server/geo/spans.js';
import { maskOf } from '../geo/masks.js';
import { scratchDir } from '../support/cli.js';
import { queryFile, runTool } from '../support/gdal.js';
import { classWith, scenarioWith, studyOf, terrainFrom } from '../support/studies.js';

const holds = ({ geometry }, { lat, lon }) => spansHold(spansAt(geometry.coordinates.flat(), [lat])[0], lon);
const cornersOf = ({ geometry }) => geometry.coordinates.flat(2).map(([lon, lat]) => ({ lat, lon }));

function expectNested(inner, outer) {
  expect(cornersOf(inner).filter((corner) => !holds(outer, corner))).toEqual([]);
  const rings = [inner, outer].flatMap(({ geometry }) =>
    geometry.coordinates.map(([shell]) => shell.slice(1).map(([x, y]) => ({ x, y }))),
  );
  expect(ringsAreSimple(rings, 0)).toBe(true);
}

/** A ridge to the east, and no terrain in a square to the north-west. */
const TERRAIN = terrainFrom((eastKm, northKm) =>
  Math.abs(eastKm + 2.5) < 0.5 && Math.abs(northKm - 3) < 0.5 ? Number.NaN : 250 * Math.exp(-((eastKm - 2) ** 2) * 4),
);
let computed: ReturnType<typeof studyOf> | undefined;
const tieredStudy = () => {
  const transmitters = [classWith({ id: 'a' }), classWith({ id: 'b', powerDbm: 0 })];
  const zones = {
    radiusKm: 4,
    contourVertices: 24,
    apportionmentDb: 3,
    transmitters,
    tierLevelsDbm: [30, -5, 5, 5],
    eirpLevelsDbm: [5],
  };
  computed ??= studyOf(scenarioWith({ operation: { spacingM: 250, ceilingM: 100 }, zones }), TERRAIN);
  return computed;
};

describe('rules by tier', () => {
  it('allow no place more than the surface does, and nothing where it has no value', async () => {
    const { result, zones, surfaces } = await tieredStudy();
    expect(result.tierRules).toHaveLength(1);
    const [{ tiers, outside, assessedKm }] = result.tierRules;
    expect([...tiers, outside].map(({ limitEirpDbm }) => limitEirpDbm)).toEqual([null, -5, 5, 30]);
    const contours = zones.features.filter(({ properties }) => properties.kind === 'tier');
    const unknown = zones.features.find(({ properties }) => properties.kind === 'not-assessed');
    const [{ grid, values }] = surfaces;
    const seen = new Set();
    for (let i = 0; i < 8000; i++) {
      const [outM, angle] = [1000 * assessedKm * Math.min(1, Math.sqrt(i / 7500)), i * 2.4];
      const place = fromLocal(grid.centre, { eastM: outM * Math.sin(angle), northM: outM * Math.cos(angle) });
      const { limitEirpDbm } = tiers[contours.findIndex((contour) => holds(contour, place))] ?? outside;
      if (limitEirpDbm === null || holds(unknown, place)) continue;
      const { column, row } = gridIndex(grid, toLocal(grid.centre, place));
      expect(values[Math.floor(row) * grid.size + Math.floor(column)]).toBeGreaterThanOrEqual(limitEirpDbm);
      seen.add(limitEirpDbm);
    }
    expect(seen.size).toBe(3);
    expectNested(contours[0], contours[1]);
    expectNested(contours[1], contours[2]);
    const exact = zones.features.find(({ properties }) => properties.kind === 'eirp-level');
    expect(cornersOf(exact).filter((corner) => !holds(contours[1], corner))).toEqual([]);
  });

  it('say where they do not hold', async () => {
    const { result } = await tieredStudy();
    const [{ tiers, outside, conditions }] = result.tierRules;
    // 4 km, less half a cell's diagonal.
    const except = 'except on ground that was not assessed.';
    expect(tiers[2].rule).toBe(
      `Inside C, outside B and within 3.9 km of the airport, the EIRP toward the flight paths may be up to 5 dBm, ${except}`,
    );
    expect(outside.rule).toMatch(/^Outside C and within 3.9 km .* up to 30 dBm, except/);
    expect(conditions.join(' ')).toMatch(
      /30 m above the ground.*28 MHz or more.*I\/N -9 dB.*without terrain data.*cut off/,
    );
    expect(result.warnings.map(({ message }) => message).join()).toMatch(/Tier [A-C] of a is cut short/);
  });

  it('are in the report and in every export, with their corners', async (context) => {
    const study = await tieredStudy();
    const dir = scratchDir();
    await writeFiles(dir, await studyFiles(study, ['kmz', 'gpkg', 'shp', 'dxf', 'csv', 'pdf']));
    const [{ tiers, conditions }] = study.result.tierRules;
    const rules = tiers.map(({ rule }) => ({ rule }));
    const query = (file: string, sql: string) => queryFile(context, `${dir}/${file}`, sql);
    expect(query('zones.kmz', 'SELECT rule FROM Tier')).toEqual(rules);
    for (const file of ['zones.geojson', 'zones.gpkg', 'zones.shp.zip'])
      expect(query(file, "SELECT rule FROM zones WHERE kind = 'tier'")).toEqual(rules);
    const limits = query('result-tiers.csv', 'SELECT tier, limitEirpDbm FROM "result-tiers"');
    expect(limits.map((row) => Object.values(row).join())).toEqual(['A,', 'B,-5', 'C,5', 'outside,30']);
    const notes = query('zones.dxf', "SELECT Text FROM entities WHERE Layer = 'notes'")
      .map(({ Text }) => Text)
      .join(' ');
    for (const text of [tiers[1].rule, ...conditions]) expect(notes).toContain(text);

    expect(Number(query('zones.shp.zip', "SELECT maxEirpDbm FROM zones WHERE tier = 'A'")[0].maxEirpDbm)).toBe(-9999);
    const corners = query('zones.shp.zip', "SELECT latDms, lonDms FROM tier_corners WHERE tier = 'B'");
    const contour = study.zones.features.find(({ properties }) => properties.tier === 'B');
    expect(corners).toHaveLength(cornersOf(contour).length - contour.geometry.coordinates.length);
    const report = runTool(context, 'pdftotext', '-layout', `${dir}/report.pdf`, '-').replace(/\s+/g, ' ');
    expect(report).toMatch(/Rules by tier.*B −5 Inside B.*No rule allows anything there.*tier B, up to −5 dBm/);
    for (const { latDms, lonDms } of corners) expect(report).toContain(`${latDms} ${lonDms}`);
  });

  it.each([10, 180])('nest even where a few corners overshoot the grid, at %d°', async (lon) => {
    const grid = { centre: { lat: 60, lon }, cellM: 100, size: 40 };
    const disc = maskOf(40, (x, y) => Math.hypot(x - 19.5, y - 19.5) < 20);
    const none = { geometry: { type: 'MultiPolygon' as const, coordinates: [] }, areaKm2: 0 };
    const inner = await contourAround(none, disc, grid, 10);
    const outer = await contourAround(inner, disc, grid, 200);
    const isOffTheCut = ({ lon }) => Math.abs(lon) !== 180;
    expect(cornersOf(inner).filter((corner) => isOffTheCut(corner) && !holds(outer, corner))).toEqual([]);
    expect(outer.areaKm2 / inner.areaKm2).toBeLessThan(1.35);
  });
});
