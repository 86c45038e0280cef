import { sha256Of } from '../base/hash.js';
import type { ExportFormat } from '../formats/export-formats.js';

/** One airport's work. It is plain JSON, and the same wherever it is computed. */
export interface AirportJob {
  code: string;
  /** Its files' names are relative to the template's folder. */
  scenario: object;
  formats: ExportFormat[];
  epsg?: number;
  /** No airport of the batch keeps a row of the list, so keeping none here is no pass. */
  isListUnused?: true;
  /** Of all that the output depends on. Work with the same fingerprint is not done again. */
  fingerprint: string;
}

export interface InputFile {
  /** Relative to the template's folder, with forward slashes. */
  name: string;
  isTerrain: boolean;
  sizeBytes: number;
  sha256: string;
}

export interface BatchPlan {
  baseDir: string;
  /** The terrain files and folders, as the scenario names them. */
  terrainNames: string[];
  inputs: InputFile[];
  jobs: AirportJob[];
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface Failure {
  failure: string;
  isBadInput: boolean;
}

export type JobOutcome = { files: NamedBytes[] } | Failure;

/** Computes the plan's jobs in any order, and hands over each outcome. It stops if `deliver` throws. */
export type Runner = (
  plan: BatchPlan,
  deliver: (job: AirportJob, outcome: JobOutcome) => Promise<void>,
) => Promise<void>;

export function fingerprintOf(value: unknown): string {
  return sha256Of(JSON.stringify(value));
}
