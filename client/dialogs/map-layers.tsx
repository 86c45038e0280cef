import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { inputError } from '../../server/contract/errors.js';
import type { LayerFeature } from '../../server/contract/layer-features.js';
import { MAX_MAP_LAYERS, type MapLayer } from '../../server/contract/scenario/layer.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { upload, withoutCompanions } from '../api/uploads.js';
import { baseName, counted } from '../model/format.js';
import { freeName } from '../model/inputs.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { hiddenLayers, type OwnLayer, ownLayers, readLayer } from '../state/layers.js';
import { settings } from '../state/opened.js';
import { baseMap, baseMapId, lookAt, setHidden } from '../state/view.js';
import { Button, FileButton } from '../ui/button.js';
import { closeDialog, Dialog, dialog } from '../ui/dialog.js';
import { Choice, Entry } from '../ui/entry.js';
import { Busy, ProblemList, WarningList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

/** Enough of a large layer's points to frame it. */
const FRAMING_POINTS = 2000;

function placesOf(features: LayerFeature[]): LatLon[] {
  const all = features.flatMap(({ points, lines, polygons }) => [...points, ...lines.flat(), ...polygons.flat(2)]);
  const step = Math.ceil(all.length / FRAMING_POINTS);
  return all.filter((_, i) => i % step === 0).map(([lon, lat]) => ({ lat, lon }));
}

/** It joins the study only once it has been read. */
async function addLayer(source: Omit<MapLayer, 'id'>): Promise<void> {
  const stem =
    baseName(source.file)
      .replace(/(\.\w+)?\.\w+$/, '')
      .slice(0, 100) || 'Layer';
  await readLayer({ id: stem, ...source });
  const layers = draft.value.layers ?? [];
  if (layers.length >= MAX_MAP_LAYERS)
    throw inputError(stem, `is past the limit of ${MAX_MAP_LAYERS} layers. Remove one`);
  const id = layers.some((layer) => layer.id === stem) ? freeName(stem, layers) : stem;
  setHidden(hiddenLayers, id, false);
  edit(['layers'], [...layers, { id, ...source }]);
}

function LayerRow({ own: { layer, colour, features, warnings = [], problems } }: { own: OwnLayer }): JSX.Element {
  const { id } = layer;
  const show = (): void => {
    setHidden(hiddenLayers, id, false);
    lookAt.value = { places: placesOf(features ?? []), always: true };
    closeDialog();
  };
  const remove = (): void => {
    const others = draft.value.layers?.filter((other) => other.id !== id) ?? [];
    edit(['layers'], others.length > 0 ? others : undefined);
  };
  return (
    <li>
      <div class="row">
        <label>
          <input
            type="checkbox"
            checked={!hiddenLayers.value.includes(id)}
            onChange={({ currentTarget }) => setHidden(hiddenLayers, id, !currentTarget.checked)}
          />
          <span class="swatch own" style={{ color: colour }} />
          {id}
        </label>
        <span class="muted">{features ? counted(features.length, 'feature') : !problems && 'Reading…'}</span>
        <Button kind="quiet" icon="find" label={`Go to ${id}`} disabled={!features} onClick={show} />
        <Button kind="quiet" icon="remove" label={`Remove ${id}`} onClick={remove} />
      </div>
      <ProblemList list={problems} />
      <WarningList list={warnings} />
    </li>
  );
}

function MapLayersDialog({ offered }: { offered: File[] }): JSX.Element {
  const task = useTask();
  /** The upload that could not be read, which an EPSG code may mend. */
  const [failed, setFailed] = useState<string>();
  const add = (files: File[]): Promise<void> =>
    task.run(async () => {
      for (const file of withoutCompanions(files)) {
        setFailed(undefined);
        const name = await upload(file, files);
        setFailed(name);
        await addLayer({ file: name });
      }
    });
  useEffect(() => void (offered.length > 0 && add(offered)), []);
  const needsSystem = task.problems.some(({ place, message }) => /epsg|coordinate system/i.test(place + message));
  return (
    <Dialog title="Map layers" manual="workbench#map-layers">
      {settings.baseMaps.length > 0 && (
        <Choice
          label="Base map"
          help="The relief needs no network. Whoever serves another map sees which area you look at."
          value={baseMap.value?.id ?? ''}
          options={[['', 'Relief only'], ...settings.baseMaps.map(({ id, name }): [string, string] => [id, name])]}
          onChoose={(id) => {
            baseMapId.value = id;
          }}
        />
      )}
      <h3 class="own-layers-head">Your own layers</h3>
      <p class="muted">
        GeoJSON, KML, shapefiles and GeoPackages are kept with the study, and change no result. A layer’s areas can hold
        a future deployment.
      </p>
      {ownLayers.value.length > 0 && (
        <ul class="own-layers">
          {ownLayers.value.map((own) => (
            <LayerRow key={own.layer.id} own={own} />
          ))}
        </ul>
      )}
      {task.isBusy && <Busy>Reading the layer…</Busy>}
      <ProblemList list={task.problems} />
      {failed && needsSystem && (
        <Entry
          label="Coordinate system"
          help="Its EPSG code, such as 27700"
          text=""
          onApply={(text) => void task.run(() => addLayer({ file: failed, epsg: Number(text.replace(/\D/g, '')) }))}
        />
      )}
      <div class="row">
        <FileButton multiple onFiles={add}>
          Add a layer
        </FileButton>
      </div>
    </Dialog>
  );
}

/** With files, it adds them as layers. */
export function openMapLayers(files: File[] = []): void {
  dialog.value = <MapLayersDialog key={files} offered={files} />;
}

export const mayBeLayer = ({ name }: File): boolean => /\.(\w*json|km[lz]|shp|gpkg|zip)$/i.test(name);

/** For files that were taken for station lists, and hold no stations. */
export function AsMapLayers({ files }: { files: File[] }): JSX.Element | null {
  if (!files.some(mayBeLayer)) return null;
  return (
    <Button kind="primary" icon="map" onClick={() => openMapLayers(files)}>
      Add as a map layer
    </Button>
  );
}
