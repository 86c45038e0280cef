import type { airportFileRoutes } from '../../contract/api/airport-files.js';
import { scenarioJsonSchema } from '../../contract/api/json-schema.js';
import type { referenceRoutes, Settings, Starter } from '../../contract/api/reference.js';
import { exportWarnings } from '../../formats/exports/datum-warning.js';
import { exportCrs } from '../../formats/exports/projection.js';
import { PRODUCT_VERSION, packagePath } from '../../package-info.js';
import type { Confinement } from '../compute/confinement.js';
import { demonstrationScenario } from '../demonstration.js';
import { Content, type Handlers } from '../http/router.js';
import { SERVICE_LIMITS } from '../limits.js';
import { openApiDescription } from '../openapi.js';
import type { Context } from './context.js';

function terrainSources({ terrainFolders, downloads }: Confinement): Settings['terrainSources'] {
  const sources: Settings['terrainSources'] = terrainFolders.map((name) => ({
    label: name,
    terrain: { files: [`terrain/${name}`] },
  }));
  if (!downloads) return sources;
  return [
    ...sources,
    { label: 'Copernicus DEM, 90 m', terrain: { source: 'copernicus-90' } },
    { label: 'Copernicus DEM, 30 m', terrain: { source: 'copernicus-30' } },
  ];
}

/** Level ground in place of the real thing could pass a station on a hill, so a server without terrain offers none. */
function onOwnTerrain({ scenario, warnings }: Starter, confinement: Confinement): Starter {
  const [source] = terrainSources(confinement);
  if (source) return { scenario: { ...scenario, terrain: source.terrain }, warnings };
  const message = 'This server downloads no terrain and has none of its own. Upload terrain for this airport';
  return { scenario, warnings: [...warnings, { code: 'terrain-needed', message }] };
}

export function referenceHandlers({
  confinement,
  processPools,
  studies,
  applications,
  baseMaps,
}: Context): Handlers<typeof referenceRoutes & typeof airportFileRoutes> {
  return {
    health: () => {
      studies.ping();
      return { status: 'ok', productVersion: PRODUCT_VERSION };
    },
    settings: () => ({
      productVersion: PRODUCT_VERSION,
      terrainSources: terrainSources(confinement),
      baseMaps,
      maxUploadBytes: SERVICE_LIMITS.uploadBytes,
      office: applications.office(),
    }),
    presets: () => new Content('application/json', { path: packagePath('data', 'presets.json') }),
    demonstrationScenario: async () => ({ scenario: await demonstrationScenario(confinement.dataDir), warnings: [] }),
    searchAirports: async ({ query, signal }) => ({
      airports: await processPools.run('searchAirports', query, { signal }),
    }),
    starterScenario: async ({ params, signal }) =>
      onOwnTerrain(await processPools.run('starterScenario', params, { signal }), confinement),
    publishedAirports: ({ body, signal }) => processPools.run('publishedAirports', body, { signal }),
    publishedScenario: async ({ body, signal }) => {
      const { finals, ...starter } = await processPools.run('publishedScenario', body, { signal });
      return { ...onOwnTerrain(starter, confinement), finals };
    },
    runwayData: ({ signal }) => processPools.run('runwayData', {}, { signal }),
    keepRunwayData: ({ body, signal }) => processPools.run('keepRunwayData', { request: body }, { signal }),
    forgetRunwayData: async ({ signal }) => {
      await processPools.run('forgetRunwayData', {}, { signal });
    },
    coordinateSystem: async ({ params: { epsg }, query }) => ({
      name: (await exportCrs(epsg)).name,
      warnings: await exportWarnings(epsg, [query]),
    }),
    scenarioSchema: scenarioJsonSchema,
    openApi: openApiDescription,
  };
}
