import type * as Api from '../../server/contract/api/index.js';
import type { LayerFeatures } from '../../server/contract/layer-features.js';
import type { Remedies } from '../../server/contract/result/advice.js';
import type { GroundChanges } from '../../server/contract/result/comparison.js';
import type { Firmness } from '../../server/contract/result/firmness.js';
import type { LinkProfile, LinkRemedies } from '../../server/contract/result/links.js';
import type { OfficeDecision } from '../../server/contract/result/office-decision.js';
import type { PathExplanation } from '../../server/contract/result/path-explanation.js';
import type { StudyResult } from '../../server/contract/result/result.js';
import type { ZoneCollection } from '../../server/contract/result/study.js';
import type { MapLayer } from '../../server/contract/scenario/layer.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import type { Station } from '../../server/contract/scenario/station.js';
import type { Town, WorldMap } from '../../server/contract/world.js';
import type { Bounds } from '../../server/geo/bounds.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { download, json, send } from './http.js';

export const api = {
  settings: (): Promise<Api.Settings> => json('/settings'),
  presets: (): Promise<Api.Presets> => json('/presets'),
  airports: (text: string, signal: AbortSignal): Promise<{ airports: Api.AirportMatch[] }> =>
    json(`/airports?${new URLSearchParams({ q: text, limit: '6' })}`, { signal }),
  starter: (code: string): Promise<Api.Starter> => json(`/airports/${encodeURIComponent(code)}/scenario`),
  publishedAirports: (files: string[], q: string): Promise<Api.PublishedAirports> =>
    json('/published-airports', { body: { files, q } }),
  publishedStarter: (body: Api.PublishedStarterRequest, signal: AbortSignal): Promise<Api.PublishedStarter> =>
    json('/published-scenarios', { body, signal }),
  runwayData: (): Promise<Api.RunwayData> => json('/runway-data'),
  keepRunwayData: (body: Api.KeepRunwaysRequest): Promise<Api.RunwayData> => json('/runway-data', { body }),
  forgetRunwayData: (): Promise<unknown> => send('/runway-data', { method: 'DELETE' }),

  coordinateSystem: (epsg: string, { lat, lon }: LatLon, signal: AbortSignal): Promise<Api.CoordinateSystem> =>
    json(`/coordinate-systems/${epsg}?lat=${lat}&lon=${lon}`, { signal }),
  demonstration: (): Promise<Api.Starter> => json('/demonstration/scenario'),

  upload: (body: Blob, name: string, beside: string[]): Promise<Api.Upload> =>
    json(`/uploads?${new URLSearchParams([['name', name], ...beside.map((file) => ['beside', file])])}`, { body }),
  previewStations: (body: Api.PreviewRequest, signal: AbortSignal): Promise<Api.StationPreview> =>
    json('/station-previews', { body, signal }),
  layerFeatures: (layer: MapLayer): Promise<LayerFeatures> => json('/layer-features', { body: { layer } }),
  towns: (text: string, near: LatLon | undefined, signal: AbortSignal): Promise<{ towns: Town[] }> => {
    const place = near && { lat: String(near.lat), lon: String(near.lon) };
    return json(`/towns?${new URLSearchParams({ q: text, limit: '4', ...place })}`, { signal });
  },
  terrainLayer: (scenario: object, signal: AbortSignal): Promise<Api.TerrainLayer> =>
    json('/terrain-layers', { body: { scenario }, signal }),
  worldMap: (bounds: Bounds, signal: AbortSignal): Promise<WorldMap> =>
    json(`/world?${new URLSearchParams(Object.entries(bounds).map(([key, deg]) => [key, deg.toFixed(4)]))}`, {
      signal,
    }),

  studies: (): Promise<{ studies: Api.StudySummary[] }> => json('/studies'),
  study: (id: string): Promise<Api.StoredStudy> => json(`/studies/${id}`),
  createStudy: (scenario: ScenarioInput): Promise<Api.StoredStudy> => json('/studies', { body: { scenario } }),
  updateStudy: (id: string, body: Api.StudyUpdate): Promise<Api.StoredStudy> =>
    json(`/studies/${id}`, { method: 'PUT', body }),
  deleteStudy: (id: string): Promise<unknown> => send(`/studies/${id}`, { method: 'DELETE' }),
  downloadArchive: (scenario: ScenarioInput): Promise<void> => download('/scenario-archives', { body: { scenario } }),

  check: (body: Api.NextCheckRequest, signal: AbortSignal): Promise<Api.Check> => json('/checks', { body, signal }),
  advice: (body: Api.CheckRequest, signal: AbortSignal): Promise<Api.AdviceAnswer> => json('/advice', { body, signal }),
  remedies: (body: Api.StationRequest, signal: AbortSignal): Promise<Remedies> => json('/remedies', { body, signal }),
  explainPath: (body: Api.StationRequest, signal: AbortSignal): Promise<PathExplanation> =>
    json('/path-explanations', { body, signal }),
  linkRemedies: (body: Api.LinkRequest, signal: AbortSignal): Promise<LinkRemedies> =>
    json('/link-remedies', { body, signal }),
  linkProfile: (body: Api.LinkRequest, signal: AbortSignal): Promise<LinkProfile> =>
    json('/link-profiles', { body, signal }),
  firmness: (body: Api.FirmnessRequest, signal: AbortSignal): Promise<Firmness> => json('/firmness', { body, signal }),
  finding: (body: Api.FindingRequest, signal: AbortSignal): Promise<OfficeDecision> =>
    json('/findings', { body, signal }),

  setOffice: (name: string): Promise<{ name: string }> => json('/settings/office', { method: 'PUT', body: { name } }),
  applications: (studyId: string): Promise<{ applications: Api.Application[] }> =>
    json(`/studies/${studyId}/applications`),
  recordApplications: (
    studyId: string,
    applications: Api.NewApplication[],
  ): Promise<{ applications: Api.Application[] }> =>
    json(`/studies/${studyId}/applications`, { body: { applications } }),
  updateApplication: (id: string, body: Api.Particulars): Promise<Api.Application> =>
    json(`/applications/${id}`, { method: 'PUT', body }),
  withdrawApplication: (id: string): Promise<unknown> => send(`/applications/${id}`, { method: 'DELETE' }),
  decideApplication: (id: string, body: Api.DecisionRequest): Promise<Api.Decided> =>
    json(`/applications/${id}/decision`, { body }),
  applicationScenario: (id: string): Promise<ScenarioInput> => json(`/applications/${id}/scenario`),
  downloadLetter: (id: string): Promise<void> => download(`/applications/${id}/letter`),

  classes: (): Promise<{ classes: Api.LibraryClass[] }> => json('/transmitter-classes'),
  keepClass: (values: Api.LibraryClass['values']): Promise<{ classes: Api.LibraryClass[] }> =>
    json('/transmitter-classes', { body: { values } }),
  deleteClass: (id: string): Promise<unknown> => send(`/transmitter-classes/${id}`, { method: 'DELETE' }),

  runs: (studyId: string): Promise<{ runs: Api.Run[] }> => json(`/studies/${studyId}/runs`),
  startRun: (studyId: string, scenario: ScenarioInput, name?: string): Promise<Api.Run> =>
    json(`/studies/${studyId}/runs`, { body: { scenario, name } }),
  nameRun: (id: string, name: string | null): Promise<Api.Run> =>
    json(`/runs/${id}/name`, { method: 'PUT', body: { name } }),
  compareRuns: ([id, secondId]: string[], signal: AbortSignal): Promise<GroundChanges> =>
    json(`/runs/${id}/comparisons/${secondId}`, { signal }),
  downloadComparison: (id: string, secondId: string, format: Api.ComparisonFormat): Promise<void> =>
    download(`/runs/${id}/comparisons/${secondId}/exports/${format}`),
  run: (id: string): Promise<Api.Run> => json(`/runs/${id}`),
  cancelRun: (id: string): Promise<Api.Run> => json(`/runs/${id}/cancel`, { method: 'POST' }),
  runScenario: (id: string): Promise<ScenarioInput> => json(`/runs/${id}/scenario`),
  runResult: (id: string): Promise<StudyResult> => json(`/runs/${id}/result`),
  runStations: (id: string): Promise<Station[]> => json(`/runs/${id}/stations`),
  runZones: (id: string): Promise<ZoneCollection> => json(`/runs/${id}/zones`),
  runSurface: async (id: string, index: number, signal: AbortSignal): Promise<Float32Array> =>
    new Float32Array(await (await send(`/runs/${id}/surfaces/${index}`, { signal })).arrayBuffer()),
  downloadExport: (id: string, format: Api.DownloadFormat, epsg?: number): Promise<void> =>
    download(`/runs/${id}/exports/${format}${epsg ? `?epsg=${epsg}` : ''}`),
};

export function studyUrl(id: string): string {
  return `/studies/${id}`;
}
