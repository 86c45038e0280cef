export { InputError, type InputProblem } from './errors.js';
export type { ExportFormat } from './formats/exports/index.js';
export type { Progress, Warning } from './notices.js';
export { runStudy, type StudyOptions, type WrittenStudy } from './run/run-study.js';
export type { StationResult, StudyResult, Verdict } from './study/result/result.js';
export type { LimitSurface, ZoneCollection } from './study/result/study.js';
export type { ScenarioInput } from './study/scenario/schema.js';
