import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../base/sqlite.js';
import type { BaseMap } from '../contract/api/reference.js';
import { inputError, messageOf } from '../contract/errors.js';
import { DEFAULT_BASE_MAPS } from './base-maps.js';
import type { Confinement } from './compute/confinement.js';
import { ProcessPools } from './compute/process-pools.js';
import { demonstrationScenario } from './demonstration.js';
import { type Access, checkAccess } from './http/access.js';
import { createApp } from './http/app.js';
import { listen } from './http/listen.js';
import { apiRouter } from './http/router.js';
import { isDiskFull } from './refusal.js';
import type { Context } from './routes/context.js';
import { allHandlers } from './routes/index.js';
import { RunQueue } from './run-queue.js';
import { ApplicationStore } from './store/applications.js';
import { ClassStore } from './store/classes.js';
import { clearScratch } from './store/data-folder.js';
import { isFirstStart, openDatabase, recordFirstStart, setAsideLoneJournal } from './store/database.js';
import { keepReserve, withRoomMade } from './store/reserve.js';
import { RunStore } from './store/runs.js';
import { StudyStore } from './store/studies.js';
import { linkTerrainFolders } from './store/terrain-folders.js';
import { TerrainLayerStore } from './store/terrain-layers.js';

export interface ServiceOptions extends Access {
  port: number;
  dataDir: string;
  /** By the name that scenarios know each under. */
  terrainFolders: ReadonlyMap<string, string>;
  downloads: Confinement['downloads'];
  baseMaps?: BaseMap[];
  log: Logger;
}

export interface Service {
  url: string;
  /** Runs that are under way are taken up again at the next start. */
  close(): Promise<void>;
}

async function makeDataFolder(dataDir: string): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((error) => {
    throw inputError('--data', `cannot be used as a folder (${messageOf(error)}). Choose another`);
  });
}

function createContext(
  database: Database,
  dataDir: string,
  { terrainFolders, downloads, baseMaps = DEFAULT_BASE_MAPS, log }: ServiceOptions,
): Context {
  const confinement = { dataDir, terrainFolders: [...terrainFolders.keys()], downloads };
  const processPools = new ProcessPools(confinement, log);
  const runs = new RunStore(database);
  const queue = new RunQueue(runs, processPools, dataDir, log);
  return {
    confinement,
    processPools,
    runs,
    queue,
    classes: new ClassStore(database),
    baseMaps,
    studies: new StudyStore(database),
    applications: new ApplicationStore(database),
    layers: new TerrainLayerStore(database),
  };
}

/** On a slow machine it is better to watch its progress in the workbench than to wait for the URL. */
const DEMONSTRATION_WAIT_MS = 8000;

async function addDemonstration(database: Database, { confinement, studies, queue }: Context): Promise<void> {
  const scenario = await demonstrationScenario(confinement.dataDir);
  const run = recordFirstStart(database, () => queue.start(studies.create(scenario, true).id, scenario));
  await Promise.race([queue.wait(run.id), sleep(DEMONSTRATION_WAIT_MS, undefined, { ref: false })]);
}

async function serveFolder(dataDir: string, options: ServiceOptions): Promise<Service> {
  const journal = await setAsideLoneJournal(dataDir);
  if (journal) options.log.warn({ path: journal }, 'set aside the journal of a database that is missing');
  const database = openDatabase(dataDir);
  const context = createContext(database, dataDir, options);
  const app = createApp(apiRouter(allHandlers(context)), options, options.log, dataDir, context.baseMaps);
  let listening: Awaited<ReturnType<typeof listen>> | undefined;

  async function close(): Promise<void> {
    listening?.server.close();
    listening?.server.closeAllConnections();
    try {
      await context.queue.close();
    } finally {
      await context.processPools.close();
      database.close();
    }
  }

  try {
    await clearScratch(dataDir);
    await linkTerrainFolders(dataDir, options.terrainFolders);
    await context.queue.resume();
    await keepReserve(dataDir);
    listening = await listen(app, options.host, options.port);
    if (isFirstStart(database)) {
      options.log.info('running the demonstration, which takes a few seconds at the first start');
      await addDemonstration(database, context);
    }
    return { url: listening.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Returns once the server answers. A first start waits a little, for the demonstration to be run. */
export async function startService(options: ServiceOptions): Promise<Service> {
  checkAccess(options);
  const dataDir = resolve(options.dataDir);
  await makeDataFolder(dataDir);
  return withRoomMade(dataDir, () => serveFolder(dataDir, options)).catch((error) => {
    if (isDiskFull(error))
      throw new Error(`The disk of ${dataDir} is full. Earlier work is safe. Free some space, and start again`);
    const { code, path } = Object(error);
    if (code === 'EEXIST' || code === 'ENOTDIR')
      throw inputError(path, 'is in the way of a folder that the server needs. Move it, or choose another --data');
    throw error;
  });
}
