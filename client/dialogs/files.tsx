import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isSame } from '../../server/contract/scenario/key-path.js';
import {
  isOfType,
  namesInArchive,
  PATTERN_TYPES,
  SIDECAR_TYPES,
  TERRAIN_FILTER,
  TERRAIN_TYPES,
  uploadTerrain,
  withoutCompanions,
} from '../api/uploads.js';
import { terrainPath } from '../model/terrain-options.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { settings } from '../state/opened.js';
import { panel } from '../state/view.js';
import { FileButton } from '../ui/button.js';
import { closeDialog, Dialog, dialog } from '../ui/dialog.js';
import { Icon } from '../ui/icon.js';
import { Busy, ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { describesAirports, openAirportData } from './airport-data.js';
import { ImportStationsDialog } from './import-stations.js';
import { AsMapLayers } from './map-layers.js';
import { OpenScenarioDialog } from './open-scenario.js';
import { scenarioAmong } from './scenario-files.js';

function Working({ title, work }: { title: string; work: () => Promise<void> }): JSX.Element {
  const task = useTask();
  useEffect(() => void task.run(work), []);
  return (
    <Dialog title={title}>
      {task.isBusy && <Busy>Sending to the server…</Busy>}
      <ProblemList list={task.problems} />
    </Dialog>
  );
}

async function takeTerrain(files: File[]): Promise<void> {
  const added = await uploadTerrain(files);
  const { terrain } = draft.value;
  const isOffered = settings.terrainSources.some((source) => isSame(source.terrain, terrain));
  // What is added later is usually finer, and earlier files win.
  const earlier = (isOffered ? [] : (terrain?.files ?? [])).filter((file) => !added.includes(terrainPath(file)));
  edit(['terrain'], { ...(earlier.length > 0 ? terrain : {}), files: [...added, ...earlier] });
  panel.value = 'setup';
}

/** One list, with any antenna patterns that it names. */
export function importStations(files: File[], isOfApplications = false): void {
  const lists = withoutCompanions(files).filter((file) => !isOfType(file, PATTERN_TYPES));
  dialog.value =
    lists.length === 1 ? (
      <ImportStationsDialog key={files} file={lists[0]} offered={files} isOfApplications={isOfApplications} />
    ) : (
      <Dialog title="One station list at a time" footer={<AsMapLayers files={files} />}>
        Each list is looked over before it is accepted, and may come with the antenna patterns that it names. No station
        was added.
      </Dialog>
    );
}

/** Terrain first; then the station list, if one came with it. */
function addTerrainFiles(files: File[]): void {
  const others = files.filter((file) => !isOfType(file, [...TERRAIN_TYPES, ...SIDECAR_TYPES]));
  const work = async (): Promise<void> => {
    await takeTerrain(files);
    if (others.length > 0) importStations(others);
    else closeDialog();
  };
  dialog.value = <Working key={files} title="Adding terrain" work={work} />;
}

export function TerrainUpload({ kind, children }: { kind?: 'link'; children: string }): JSX.Element {
  return (
    <FileButton multiple kind={kind} accept={TERRAIN_FILTER} onFiles={addTerrainFiles}>
      {children}
    </FileButton>
  );
}

export function openScenario(files: File[]): void {
  dialog.value = <OpenScenarioDialog key={files} files={files} />;
}

/** A zip may hold terrain as well, and then with a shapefile of its tiles. */
async function isZippedLayer(file: File): Promise<boolean> {
  const names = (await namesInArchive(file)).map((name) => name.toLowerCase());
  const holds = (types: string[]): boolean => names.some((name) => types.some((type) => name.endsWith(type)));
  return holds(['.shp', '.gpkg', '.kml', '.geojson']) && !holds(TERRAIN_TYPES);
}

async function receive(files: File[]): Promise<void> {
  if (await scenarioAmong(files)) openScenario(files);
  else if ((await Promise.all(files.map(isZippedLayer))).includes(true)) importStations(files);
  else if ((await Promise.all(files.map(describesAirports))).includes(true)) openAirportData(files);
  else if (files.some((file) => isOfType(file, TERRAIN_TYPES))) addTerrainFiles(files);
  else importStations(files);
}

/** The whole window takes files, and tells them apart by what they are. */
export function DropTarget(): JSX.Element | null {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(true);
    });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(false));
    addEventListener('drop', (event) => {
      setOver(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void receive([...event.dataTransfer.files]);
    });
  }, []);
  return isOver ? (
    <div class="drop-target">
      <Icon name="upload" />
      Drop a station list, a map layer, terrain, airport data or a scenario file
    </div>
  ) : null;
}
