import type { JSX } from 'preact';
import { isSame, valueAt } from '../../server/contract/scenario/key-path.js';
import { HEIGHT_UNITS, type TerrainChoice } from '../../server/contract/scenario/terrain.js';
import { importStations, TerrainUpload } from '../dialogs/files.js';
import { baseName } from '../model/format.js';
import { holdingsInWords } from '../model/imported.js';
import { withoutLeftOut } from '../model/left-out.js';
import { levelGround, OWN_FILES, terrainOptions, terrainPath } from '../model/terrain-options.js';
import { problems } from '../state/assessment.js';
import { change, draft } from '../state/draft.js';
import { airport, edit, links, stations } from '../state/form.js';
import { settings } from '../state/opened.js';
import { Button, FileButton } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { captionOf, NumberField, NumberFields } from '../ui/fields.js';
import { Fold, ProblemList, Section } from '../ui/section.js';

export function StationSource(): JSX.Element {
  const written = draft.value.stations ?? [];
  const file = Array.isArray(written) ? null : baseName(typeof written === 'string' ? written : written.file);
  const count = stations.value?.length;
  const isAnyLeft =
    count !== 0 || links.value.length > 0 || file !== null || draft.value.unassessed || draft.value.suspectedStations;
  const clear = isAnyLeft && (
    <Button
      kind="quiet"
      icon="remove"
      onClick={() => change(withoutLeftOut({ ...draft.value, stations: [], links: undefined }))}
    >
      Remove all
    </Button>
  );
  return (
    <Section title="Stations" manual="stations" action={clear}>
      {(count !== 0 || links.value.length > 0 || file !== null) && (
        <p>
          {stations.value ? holdingsInWords({ links: links.value, stations: stations.value }) : 'Stations'}
          {file && ` from ${file}`}
        </p>
      )}
      <FileButton multiple onFiles={(files) => importStations(files)}>
        Add a station list
      </FileButton>
      <p class="muted">Or drop it anywhere: CSV, Excel, GeoJSON, KML, a shapefile or a GeoPackage.</p>
    </Section>
  );
}

const HEIGHT_CHOICES = ['', ...HEIGHT_UNITS].map((unit): [string, string] => [unit, unit || 'As the file says']);

export function TerrainSource(): JSX.Element {
  const terrain: TerrainChoice = draft.value.terrain ?? { source: 'copernicus-90' };
  const options = terrainOptions(settings, levelGround(airport.value));
  const index = options.findIndex((option) =>
    'flatM' in terrain || isSame(terrain, {}) ? 'flatM' in option.terrain : isSame(option.terrain, terrain),
  );
  const own: [string, string][] =
    index < 0 ? [[OWN_FILES, terrain.files ? 'Your own files' : 'As the scenario file gave it']] : [];
  const files = index < 0 ? (terrain.files ?? []).map(terrainPath) : [];
  const faults = problems.value.filter(
    ({ place }) => /^terrain(\.files|\.source|$)/.test(place) || files.includes(place),
  );
  return (
    <Section title="Terrain" manual="terrain">
      <Choice
        label="Source"
        place="terrain"
        help={options[index]?.help ?? 'Where files overlap, the first wins.'}
        value={index < 0 ? OWN_FILES : String(index)}
        options={[...own, ...options.map(({ label }, i): [string, string] => [String(i), label])]}
        onChoose={(value) => edit(['terrain'], options[Number(value)].terrain)}
      />
      {options[index] && 'flatM' in options[index].terrain && <NumberField path={['terrain', 'flatM']} />}
      {files.length > 0 && (
        <div>
          {files.map((file, i) => (
            <Fold
              key={file}
              title={baseName(file)}
              gist="How to read it"
              places={[`terrain.files[${i}]`]}
              startsOpen={faults.some(({ place }) => place === file)}
            >
              <NumberField path={['terrain', 'files', i, 'epsg']} placeholder="its own" />
              <Choice
                {...captionOf({ path: ['terrain', 'files', i, 'heightUnit'] })}
                value={String(valueAt(terrain, ['files', i, 'heightUnit']) ?? '')}
                options={HEIGHT_CHOICES}
                onChoose={(unit) => edit(['terrain', 'files', i, 'heightUnit'], unit || undefined)}
              />
              <NumberFields at={['terrain', 'files', i]} keys={['noData', 'band', 'offsetM']} />
              <Button
                kind="link"
                disabled={files.length === 1}
                onClick={() => edit(['terrain', 'files', i], undefined)}
              >
                Remove this file
              </Button>
            </Fold>
          ))}
        </div>
      )}
      <ProblemList list={faults} />
      <TerrainUpload>Add terrain files</TerrainUpload>
      <p class="muted">Or drop them anywhere: GeoTIFF, ASCII grid (with its .prj), DTED or SRTM.</p>
    </Section>
  );
}
