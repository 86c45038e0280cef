export { InputError, type InputProblem } from './contract/errors.js';
export type { Progress } from './contract/progress.js';
export type { StationResult, StudyResult, Verdict } from './contract/result/result.js';
export type { LimitSurface, ZoneCollection } from './contract/result/study.js';
export type { ScenarioInput } from './contract/scenario/schema.js';
export type { ExportFormat } from './formats/export-formats.js';
export { runStudy, type StudyOptions, type WrittenStudy } from './run/run-study.js';

/** Something that the person who signs the result must know. `code` is stable; `message` is for people. */
export interface Warning {
  code: string;
  message: string;
}
