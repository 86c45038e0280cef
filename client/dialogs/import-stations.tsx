import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InputProblem } from '../../server/contract/errors.js';
import type { StationPreview } from '../../server/contract/station-preview.js';
import { withoutUploadFolders } from '../../server/contract/wording.js';
import { api } from '../api/calls.js';
import { problemsOf } from '../api/http.js';
import { upload } from '../api/uploads.js';
import { counted } from '../model/format.js';
import { holdingsInWords, type Imported, importedFrom } from '../model/imported.js';
import { withLeftOut, withoutLeftOut, withRefusals } from '../model/left-out.js';
import { plainMessage } from '../model/problems.js';
import { record } from '../state/applications.js';
import { change, draft } from '../state/draft.js';
import { links, stations, writtenOut } from '../state/form.js';
import { openApplication } from '../state/links.js';
import { select } from '../state/selection.js';
import { openDock, panel } from '../state/view.js';
import { Button } from '../ui/button.js';
import { closeDialog, Dialog } from '../ui/dialog.js';
import { Toggle } from '../ui/entry.js';
import { Busy, ProblemList, WarningList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { ColumnTable, type ListOptions, ReadingOptions } from './import-options.js';
import { AsMapLayers, mayBeLayer } from './map-layers.js';

const SHOWN_REFUSALS = 200;

function Counts({ counts }: Pick<StationPreview, 'counts'>): JSX.Element {
  const tallies: [number, string][] = [
    [counts.kept, 'understood'],
    [counts.refused, 'refused'],
    [counts.otherBand, 'in other bands'],
    [counts.receivers, 'receivers'],
    [counts.far, 'too far away'],
  ];
  return (
    <div class="headline-figures">
      {tallies
        .filter(([count], i) => count > 0 || i < 2)
        .map(([count, what]) => (
          <p key={what}>
            <b>{count.toLocaleString('en')}</b> {what}
          </p>
        ))}
    </div>
  );
}

function Refusals({ problems }: Pick<StationPreview, 'problems'>): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <ul class="refusals" aria-label="Refused rows" tabIndex={0}>
      {problems.slice(0, SHOWN_REFUSALS).map(({ place, message }) => (
        <li key={place + message}>
          <b>{withoutUploadFolders(place)}:</b> {plainMessage({ place, message })}
        </li>
      ))}
      {problems.length > SHOWN_REFUSALS && <li>And {problems.length - SHOWN_REFUSALS} more.</li>}
    </ul>
  );
}

/**
 * A clean list stays a file, whose hash then goes into every result. Otherwise its stations are written out. Either way,
 * rows that make a link keep the aim that they list, and are shown as that link.
 */
function accept(name: string, options: ListOptions, preview: StationPreview, isAdded: boolean): void {
  const kept = isAdded ? (stations.value ?? []) : [];
  const isWhole = kept.length === 0 && preview.problems.length === 0;
  const before = isAdded ? writtenOut() : withoutLeftOut(draft.value);
  const after = isWhole ? before : withLeftOut(before, preview.warnings, preview.suspectedStations);
  change({
    ...withRefusals(after, name, preview.counts.refused),
    stations: isWhole ? options : [...kept, ...preview.stations],
    links: isAdded ? draft.value.links : undefined,
  });
  closeDialog();
  if (panel.value === 'applications') panel.value = 'setup';
  openDock('stations');
}

/** Each link and lone station goes on record as applied for, and into the study as proposed. */
async function acceptApplications(added: Imported): Promise<void> {
  const proposed = <Figures,>(list: Figures[]): Figures[] => list.map((figures) => ({ ...figures, proposed: true }));
  const [first] = await record([
    ...added.stations.map((figures) => ({ kind: 'station' as const, figures })),
    ...added.links.map((figures) => ({ kind: 'link' as const, figures })),
  ]);
  const base =
    added.stations.length > 0
      ? { ...writtenOut(), stations: [...(stations.value ?? []), ...proposed(added.stations)] }
      : draft.value;
  change({ ...base, links: [...links.value, ...proposed(added.links)] });
  closeDialog();
  if (added.links.length + added.stations.length === 1) openApplication(first.applied.id, first.kind);
  else select(null);
}

export function ImportStationsDialog(props: { file: File; offered: File[]; isOfApplications: boolean }): JSX.Element {
  const { file, offered } = props;
  const [isOfApplications, setOfApplications] = useState(props.isOfApplications);
  const sending = useTask();
  const [options, setOptions] = useState<ListOptions | null>(null);
  const [reading, setReading] = useState<{ of: ListOptions; preview?: StationPreview; problems?: InputProblem[] }>();
  const [isAsking, setAsking] = useState(false);
  useEffect(() => void sending.run(async () => setOptions({ file: await upload(file, offered) })), []);
  useEffect(() => {
    if (!options) return undefined;
    const control = new AbortController();
    void api
      .previewStations({ stations: options, scenario: { ...draft.value, stations: [] } }, control.signal)
      .then(
        (preview) => ({ preview }),
        (error: unknown) => ({ problems: problemsOf(error) }),
      )
      .then(
        (outcome) =>
          control.signal.aborted || setReading((last) => ({ preview: last?.preview, ...outcome, of: options })),
      );
    return () => control.abort();
  }, [options]);

  const preview = reading?.preview;
  const isCurrent = reading?.of === options;
  // Null for a list that has not been read, or cannot be. It is still the study's, and is not dropped unasked.
  const existing = stations.value;
  const added = preview && importedFrom(preview);
  const taken = new Set([...(existing ?? []), ...links.value].map(({ id }) => id));
  const clash = added && [...preview.stations, ...added.links].find(({ id }) => taken.has(id));
  const isReady = isCurrent && !reading.problems && preview !== undefined && preview.stations.length > 0;
  const finish = (isAdded: boolean) => () => options && preview && accept(file.name, options, preview, isAdded);

  const present = existing ? `the ${holdingsInWords({ links: links.value, stations: existing })}` : 'the station list';

  // The buttons stand so that the second half of a double click on "Replace" keeps the stations.
  const question = (
    <>
      <p role="alert">This removes {present} that the study has now.</p>
      <Button key="remove" disabled={!isReady} onClick={finish(false)}>
        Remove and replace
      </Button>
      <Button key="keep" kind="primary" onClick={() => setAsking(false)}>
        Go back, and keep {present} in this study
      </Button>
    </>
  );
  const choice = preview && added && (
    <>
      <p class="muted">
        {preview.counts.refused > 0 &&
          `Refused rows are left out${isOfApplications ? '' : ', and the study cannot pass without them'}. `}
        {clash && `They cannot be added: the study already has one named “${clash.id}”.`}
        {!existing && 'They cannot be added until the study’s own list has been read.'}
      </p>
      {isOfApplications ? (
        <Button
          kind="primary"
          disabled={!isReady || !existing || clash !== undefined || sending.isBusy}
          onClick={() => sending.run(() => acceptApplications(added))}
        >
          Record {counted(added.links.length + added.stations.length, 'application')}
        </Button>
      ) : existing?.length === 0 && links.value.length === 0 ? (
        <Button kind="primary" disabled={!isReady} onClick={finish(false)}>
          Accept {holdingsInWords(added)}
        </Button>
      ) : (
        <>
          <Button disabled={!isReady} onClick={() => setAsking(true)}>
            Replace…
          </Button>
          <Button kind="primary" disabled={!isReady || !existing || clash !== undefined} onClick={finish(true)}>
            Add to {present}
          </Button>
        </>
      )}
    </>
  );
  const asLayer = isCurrent && preview?.counts.rows === preview?.counts.refused && mayBeLayer(file) && (
    <AsMapLayers files={offered} />
  );
  return (
    <Dialog
      large
      manual="stations"
      title={`Stations in ${file.name}`}
      footer={asLayer || (isAsking ? question : choice)}
    >
      {preview && <Counts counts={preview.counts} />}
      {preview && added && (
        <Toggle
          label="These are applications"
          help={`The rows make ${holdingsInWords(added)}. ${isOfApplications ? 'Each waits for a decision.' : 'They come in as licensed.'}${
            isOfApplications && preview.links?.some(({ link, rows }) => rows.length === 1 && !link.oneWay)
              ? ' A far end that has no row is given the same equipment.'
              : ''
          }`}
          isOn={isOfApplications}
          onToggle={setOfApplications}
        />
      )}
      {!preview && !isCurrent && sending.problems.length === 0 && <Busy>Reading the list…</Busy>}
      <ProblemList list={reading?.problems ?? sending.problems} />
      {preview && <Refusals problems={preview.problems} />}
      {preview && <WarningList list={preview.warnings} />}
      {preview && options && <ColumnTable columns={preview.columns} options={options} onChange={setOptions} />}
      {options && <ReadingOptions options={options} onChange={setOptions} />}
    </Dialog>
  );
}
