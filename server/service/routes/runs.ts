import { join } from 'node:path';
import type { runRoutes } from '../../contract/api/runs.js';
import { runTitle } from '../../contract/result/comparison.js';
import type { ScenarioInput } from '../../contract/scenario/schema.js';
import type { ComparedRun } from '../compute/comparisons.js';
import { admitScenario } from '../compute/confinement.js';
import type { Outcome } from '../compute/run-files.js';
import { Content, type Handlers } from '../http/router.js';
import { Refusal } from '../refusal.js';
import { RUN_FILES, runFolder } from '../store/data-folder.js';
import type { Context } from './context.js';
import { download, scenarioArchive } from './downloads.js';

/** Up to here a scenario is checked in milliseconds, so it need not wait for a process. */
const SMALL_SCENARIO_CHARACTERS = 50_000;

export function runHandlers(context: Context): Handlers<typeof runRoutes> {
  const { confinement, processPools, studies, runs, queue } = context;

  function finished(id: string): { folder: string; outcome: Outcome } {
    const { status, outcome } = queue.read(id);
    if (!outcome) throw new Refusal(409, `This run has no result: its status is "${status}"`);
    return { folder: runFolder(confinement.dataDir, id), outcome };
  }

  function file(id: string, name: string, mediaType: string, asDownload = false): Content {
    const path = join(finished(id).folder, name);
    return new Content(mediaType, { path }, { immutable: true, downloadAs: asDownload ? name : undefined });
  }

  function zones(id: string, asDownload = false): Content {
    if (!finished(id).outcome.hasZones)
      throw new Refusal(404, 'This run has no zones. Add a transmitter class, and run it again');
    return file(id, RUN_FILES.zones, 'application/geo+json', asDownload);
  }

  function compared(id: string): ComparedRun {
    const run = queue.read(id);
    const done = queue.ofStudy(run.studyId).filter(({ status }) => status === 'done');
    return { ...finished(id), title: runTitle(run, done), scenario: runs.scenario(id) as ScenarioInput };
  }

  return {
    startRun: async ({ params, body, signal }) => {
      const scenario = body.scenario ?? studies.read(params.id).scenario;
      if (JSON.stringify(scenario).length <= SMALL_SCENARIO_CHARACTERS) admitScenario(confinement, scenario);
      else await processPools.run('admit', { scenario }, { signal });
      return queue.start(studies.head(params.id).id, scenario, body.name);
    },
    listRuns: ({ params }) => ({ runs: queue.ofStudy(studies.head(params.id).id) }),
    readRun: ({ params }) => queue.read(params.id),
    cancelRun: async ({ params }) => {
      await queue.cancel(params.id);
      return queue.read(params.id);
    },
    nameRun: ({ params, body }) => {
      runs.rename(params.id, body.name);
      return queue.read(params.id);
    },
    compareRuns: async ({ params: { id, secondId }, signal }) => {
      const bytes = await processPools.run('compareRuns', { runs: [id, secondId].map(compared) }, { signal });
      return new Content('application/geo+json', bytes);
    },
    exportComparison: ({ params: { id, secondId, format }, signal }) => {
      const pair = [id, secondId].map(compared);
      return download(context, signal, (target) =>
        processPools.run('exportComparison', { runs: pair, format, target }, { signal }),
      );
    },
    runScenario: ({ params }) => runs.scenario(params.id) as ScenarioInput,
    runResult: ({ params }) => file(params.id, RUN_FILES.result, 'application/json'),
    runStations: ({ params }) => file(params.id, RUN_FILES.stations, 'application/json'),
    runZones: ({ params }) => zones(params.id),
    runSurface: ({ params: { id, index } }) => {
      if (index >= finished(id).outcome.surfaces.length) throw new Refusal(404, 'This run has no such surface');
      return file(id, RUN_FILES.surface(index), 'application/octet-stream');
    },
    exportRun: ({ params: { id, format }, query: { epsg }, signal }) => {
      if (format === 'scenario') return scenarioArchive(context, runs.scenario(id), signal);
      if (format === 'json') return file(id, RUN_FILES.result, 'application/json', true);
      if (format === 'geojson') return zones(id, true);
      const run = finished(id);
      return download(context, signal, (target) =>
        processPools.run('exportRun', { ...run, format, epsg, target }, { signal }),
      );
    },
  };
}
