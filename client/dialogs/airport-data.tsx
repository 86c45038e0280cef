import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { AIRPORT_FILE_HEAD_BYTES, airportFileKind } from '../../server/contract/airport-files.js';
import type { RunwayData } from '../../server/contract/api/index.js';
import { api } from '../api/calls.js';
import { namesInArchive, upload } from '../api/uploads.js';
import { Button, FileButton } from '../ui/button.js';
import { Dialog, dialog } from '../ui/dialog.js';
import { Busy, ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { offerPublished } from './published-airport.js';

const AIRPORT_PART = /(FAACIFP\d*|\.(424|ari|dat|pc|aixm|xml)|(runways|airports)[^/]*\.csv)$/i;
const TERRAIN_PART = /\.(hgt|tiff?|asc|dt[0-2])$/i;

/** A plain file is told by its start, and an archive by the names in it. */
export async function describesAirports(file: File): Promise<boolean> {
  const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
  if (!/\.zip$/i.test(file.name))
    return airportFileKind(await bytesOf(file.slice(0, AIRPORT_FILE_HEAD_BYTES))) !== undefined;
  const names = await namesInArchive(file);
  if (names.length === 0) return /cifp|aixm/i.test(file.name);
  return names.some((name) => AIRPORT_PART.test(name)) && !names.some((name) => TERRAIN_PART.test(name));
}

function AirportDataDialog({ dropped }: { dropped: File[] }): JSX.Element {
  const task = useTask();
  const [data, setData] = useState<RunwayData>();
  const [done, setDone] = useState('');
  const show = (words: string, work: () => Promise<RunwayData>): Promise<void> =>
    task.run(async () => {
      setDone('');
      setData(await work());
      setDone(words);
    });
  const kept = 'The runways are kept. Find an airport to start a study from them.';
  const read = (files: File[]): Promise<void> =>
    task.run(async () => {
      setDone('');
      const names: string[] = [];
      for (const file of files) names.push(await upload(file));
      const found = await api.publishedAirports(names, '');
      if (found.kind !== 'ourairports') return offerPublished(names, found);
      setData(await api.keepRunwayData({ files: names }));
      setDone(kept);
    });
  useEffect(() => {
    void show('', api.runwayData).then(() => (dropped.length > 0 ? read(dropped) : undefined));
  }, []);
  const forget = async (): Promise<RunwayData> => {
    await api.forgetRunwayData();
    return api.runwayData();
  };
  return (
    <Dialog title="Airport data" manual="airports#newer-runways">
      <p>
        Start a study from published finals, in ARINC 424 (such as the FAA’s CIFP) or AIXM 5.1. Or give OurAirports’
        runways.csv and airports.csv, which are kept for all new studies on this server.
      </p>
      <div class="row">
        <FileButton multiple disabled={task.isBusy} onFiles={read}>
          Choose files
        </FileButton>
        {data?.canDownload && (
          <Button
            icon="download"
            disabled={task.isBusy}
            onClick={() => show(kept, () => api.keepRunwayData({ download: true }))}
          >
            Download from OurAirports
          </Button>
        )}
      </div>
      {task.isBusy && <Busy>Reading…</Busy>}
      {done && <p role="status">{done}</p>}
      <ProblemList list={task.problems} />
      <Section title="New studies start from">
        {data?.sources.map((source) => (
          <p class="muted" key={source}>
            {source}.
          </p>
        ))}
        {(data ? data.sources.length > 1 : !task.isBusy) && (
          <Button
            kind="link"
            disabled={task.isBusy}
            onClick={() => show('New studies start from the packaged runways again.', forget)}
          >
            Go back to the packaged runways
          </Button>
        )}
      </Section>
    </Dialog>
  );
}

export function openAirportData(dropped: File[] = []): void {
  dialog.value = <AirportDataDialog key={dropped} dropped={dropped} />;
}
