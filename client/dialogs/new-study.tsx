import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AirportMatch, Starter } from '../../server/contract/api/reference.js';
import { type InputProblem, inputError } from '../../server/contract/errors.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { STARTING_TOLERANCES } from '../../server/contract/scenario/starting.js';
import { listOf } from '../../server/contract/wording.js';
import { api } from '../api/calls.js';
import { TERRAIN_FILTER, uploadTerrain } from '../api/uploads.js';
import { levelGround, OWN_FILES, terrainOptions } from '../model/terrain-options.js';
import { settings } from '../state/opened.js';
import { openAsNewStudy } from '../state/saving.js';
import { Button, FileButton } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Choice } from '../ui/entry.js';
import { Busy, Facts, ProblemList, WarningList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { RunwayForm, type TypedEnd } from './runway-form.js';

interface StartProps {
  title: string;
  code: string;
  starter: Starter | null;
  canStart: boolean;
  problems: InputProblem[];
  /** Stands beside the button that starts the study. */
  action?: ComponentChildren;
  children: ComponentChildren;
}

/** The last look at an airport before a study starts from it, wherever its runways came from. */
export function StartDialog({ title, code, starter, canStart, problems, action, children }: StartProps): JSX.Element {
  const task = useTask();
  const [choice, setChoice] = useState(settings.terrainSources.length > 0 ? '0' : OWN_FILES);
  const [files, setFiles] = useState<File[]>([]);
  const written = starter && typeof starter.scenario.airport !== 'string' ? starter.scenario.airport : null;
  const options = terrainOptions(settings, levelGround(written));
  const option = choice === OWN_FILES ? undefined : options[Number(choice)];

  const start = async (): Promise<void> => {
    if (!starter) throw inputError('The runway', 'needs a designator and coordinates for both of its ends');
    if (!option && files.length === 0) throw inputError('request', 'Choose terrain files, or another kind of terrain');
    await openAsNewStudy({ ...starter.scenario, terrain: option?.terrain ?? { files: await uploadTerrain(files) } });
  };

  const footer = (
    <>
      {task.isBusy && !option && <Busy>Sending the terrain…</Busy>}
      {action}
      <Button kind="primary" disabled={task.isBusy || !canStart} onClick={() => task.run(start)}>
        Start the study
      </Button>
    </>
  );
  return (
    <Dialog manual="airports" title={title} footer={footer}>
      <Facts
        rows={[
          ['Code', code],
          ['Runways', written?.runways.map(({ ends }) => ends.map(({ id }) => id).join('/')).join(', ') ?? '–'],
        ]}
      />
      {written?.source && (
        <p class="muted">From {plainText(written.source)}. Check the runways against the AIP under Set-up.</p>
      )}
      <ProblemList list={[...problems, ...task.problems]} />
      <Choice
        label="Terrain"
        help={
          option
            ? `${option.help} You can drop in your own files later.`
            : 'GeoTIFF, ASCII grid, DTED or SRTM, with any .prj or .tfw.'
        }
        value={choice}
        options={[
          ...options.map(({ label }, i): [string, string] => [String(i), label]),
          [OWN_FILES, 'Your own files'],
        ]}
        onChoose={setChoice}
      />
      {!option && (
        <FileButton multiple accept={TERRAIN_FILTER} onFiles={setFiles}>
          {files.length > 0 ? listOf(files.map(({ name }) => name)) : 'Choose terrain files'}
        </FileButton>
      )}
      {children}
      <WarningList list={starter?.warnings.filter(({ code }) => code !== 'terrain-needed') ?? []} />
    </Dialog>
  );
}

export function NewStudyDialog({ airport, action }: { airport: AirportMatch; action: ComponentChildren }): JSX.Element {
  const task = useTask();
  const [starter, setStarter] = useState<Starter | null>(null);
  useEffect(() => {
    if (airport.hasRunways) void task.run(async () => setStarter(await api.starter(airport.code)));
  }, []);
  const fromTyped = (ends: [TypedEnd, TypedEnd] | null): void => {
    const { code: id, name } = airport;
    setStarter(
      ends && {
        scenario: { version: 1, name, airport: { id, name, runways: [{ ends }] }, ...STARTING_TOLERANCES },
        warnings: [],
      },
    );
  };
  return (
    <StartDialog
      title={airport.name}
      code={[airport.code, airport.otherCode, airport.iata].filter(Boolean).join(' / ')}
      starter={starter}
      canStart={!airport.hasRunways || starter !== null}
      problems={task.problems}
      action={action}
    >
      {!airport.hasRunways && (
        <>
          <p>The database has no coordinates for this airport’s runway. Type its two ends from the AIP.</p>
          <RunwayForm onChange={fromTyped} />
        </>
      )}
    </StartDialog>
  );
}
