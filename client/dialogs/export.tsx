import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { DownloadFormat } from '../../server/contract/api/runs.js';
import { namedFiles } from '../../server/contract/scenario/named-files.js';
import { airportCentre } from '../../server/geo/airport-centre.js';
import { api } from '../api/calls.js';
import { hasZones } from '../model/inputs.js';
import { assessment } from '../state/assessment.js';
import { draft } from '../state/draft.js';
import { exportRun, saveScenario } from '../state/exports.js';
import { edit } from '../state/form.js';
import { resource } from '../state/resource.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Labelled } from '../ui/entry.js';
import { RunProgress } from '../ui/run-progress.js';
import { ProblemList, WarningList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

const FORMATS: [format: DownloadFormat, title: string, use: string][] = [
  ['pdf', 'Report (PDF)', 'For the case file: verdict, map, charts and every assumption'],
  ['geojson', 'Zones (GeoJSON)', 'Every zone and contour, with its assumptions'],
  ['kmz', 'Google Earth (KMZ)', 'Zones, stations, and the paths in 3D'],
  ['tif', 'Limit surfaces (GeoTIFF)', 'The permitted EIRP, or mast, at each place'],
  ['csv', 'Tables (CSV)', 'Stations, approaches and corners, for a spreadsheet'],
  ['json', 'Full result (JSON)', 'Every figure, for other programs'],
  ['gpkg', 'GeoPackage', 'For QGIS and ArcGIS, in the system given above'],
  ['shp', 'Shapefiles (ZIP)', 'The same layers, for an older GIS'],
  ['dxf', 'CAD drawing (DXF)', 'Outlines and their labels, for an airport’s plans'],
  ['links', 'Links (GeoJSON)', 'Each link as one line, with its verdict'],
];

const PROJECTED: DownloadFormat[] = ['gpkg', 'shp', 'dxf'];

const EPSG_CODE = /^[1-9]\d{3,5}$/;
const typedEpsg = signal('');
const system = resource(
  () => {
    const airport = assessment.value?.result.scenario.airport;
    return airport && EPSG_CODE.test(typedEpsg.value) ? { epsg: typedEpsg.value, place: airportCentre(airport) } : null;
  },
  ({ epsg, place }, abort) => api.coordinateSystem(epsg, place, abort),
  300,
);

function whyNot(format: DownloadFormat): string | null {
  const isMissing = format === 'geojson' ? !hasZones(draft.value) : format === 'tif' && !draft.value.zones;
  return isMissing ? 'Add a transmitter class under Zones first' : null;
}

function exportAs(format: DownloadFormat, epsg?: number): Promise<void> {
  if (format === 'tif' && !draft.value.zones?.mastSurface) edit(['zones', 'eirpSurface'], true);
  return exportRun(format, draft.value, PROJECTED.includes(format) ? epsg : undefined);
}

function ExportRow(props: { title: string; use: string; disabled?: boolean; work: () => Promise<void> }): JSX.Element {
  const task = useTask();
  return (
    <>
      <div class="offer">
        <p>
          <b>{props.title}</b>
          <span class="muted">{props.use}</span>
        </p>
        <Button
          icon={task.isBusy ? 'waiting' : 'download'}
          label={`Download ${props.title}`}
          disabled={props.disabled || task.isBusy}
          onClick={() => task.run(props.work)}
        >
          Download
        </Button>
      </div>
      <ProblemList list={task.problems} />
    </>
  );
}

export function ExportDialog(): JSX.Element {
  const epsg = typedEpsg.value;
  const isCode = epsg === '' || EPSG_CODE.test(epsg);
  const { value: named, problems = [] } = system.value;
  const hasLinks = Boolean(assessment.value?.result.links?.length);
  const packed = namedFiles(draft.value).length > 0 ? ', zipped with the files that it names' : '';
  const rows = (isProjected: boolean): JSX.Element[] =>
    FORMATS.filter(([format]) => PROJECTED.includes(format) === isProjected && (format !== 'links' || hasLinks)).map(
      ([format, title, use]) => (
        <ExportRow
          key={format}
          title={title}
          use={whyNot(format) ?? use}
          disabled={whyNot(format) !== null || (isProjected && !isCode)}
          work={() => exportAs(format, Number(epsg) || undefined)}
        />
      ),
    );
  return (
    <Dialog title="Export" manual="outputs">
      <p class="muted">
        Each file is for the inputs as they are now. If they have changed since the last run, the study runs first.
      </p>
      <RunProgress />
      {rows(false)}
      <hr />
      <Labelled
        label="Coordinate system"
        help="An EPSG code, for the GeoPackage, the shapefiles and the drawing. Left empty, it is WGS 84, and UTM for the drawing"
        error={isCode ? undefined : 'Type the code’s digits alone, such as 27700.'}
      >
        {(control) => (
          <span class="entry numeric">
            <input
              {...control}
              type="text"
              inputMode="numeric"
              value={epsg}
              onInput={({ currentTarget }) => {
                typedEpsg.value = currentTarget.value.trim();
              }}
            />
          </span>
        )}
      </Labelled>
      {named && <p class="muted">{named.name}</p>}
      <WarningList list={named?.warnings ?? []} />
      <ProblemList list={problems} />
      {rows(true)}
      <hr />
      <ExportRow title="Scenario file" use={`The inputs, for the command line${packed}`} work={saveScenario} />
    </Dialog>
  );
}
