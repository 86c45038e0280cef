import { randomUUID } from 'node:crypto';
import type { Database } from '../../base/sqlite.js';
import type { Draft } from '../../contract/api/index.js';
import type { Run } from '../../contract/api/runs.js';
import { Refusal } from '../refusal.js';

export type Ending = Pick<Run, 'status' | 'finishedAt' | 'problems' | 'outcome'>;
type Row = Omit<Run, 'progress' | 'problems' | 'outcome'> & { problems: string; outcome: string | null };

const SELECT = `SELECT id, study_id AS studyId, name, status, created_at AS createdAt, finished_at AS finishedAt, problems, outcome FROM runs`;

function runOf(row: Row): Run {
  return { ...row, progress: null, problems: JSON.parse(row.problems), outcome: JSON.parse(row.outcome ?? 'null') };
}

/** The record of each run. What it gave lies in the run's folder, which is whole before the record says "done". */
export class RunStore {
  constructor(private readonly database: Database) {}

  create(studyId: string, scenario: Draft, name: string | null = null): string {
    const id = randomUUID();
    this.checkName(studyId, id, name);
    this.database
      .prepare(`INSERT INTO runs (id, study_id, name, status, created_at, scenario) VALUES (?, ?, ?, 'queued', ?, ?)`)
      .run(id, studyId, name, new Date().toISOString(), JSON.stringify(scenario));
    return id;
  }

  rename(id: string, name: string | null): void {
    this.checkName(this.read(id).studyId, id, name);
    this.database.prepare('UPDATE runs SET name = ? WHERE id = ?').run(name, id);
  }

  /** A run that failed or was cancelled leaves its name free for another try. */
  private checkName(studyId: string, id: string, name: string | null): void {
    const query = `SELECT 1 FROM runs WHERE study_id = ? AND id <> ? AND name = ? AND status NOT IN ('failed', 'cancelled')`;
    if (this.database.prepare(query).get(studyId, id, name))
      throw new Refusal(409, `This study has a variant called “${name}”. Choose another name`);
  }

  read(id: string): Run {
    const row = this.database.prepare<[string], Row>(`${SELECT} WHERE id = ?`).get(id);
    if (!row) throw new Refusal(404, 'There is no such run. Its study may have been deleted');
    return runOf(row);
  }

  /** Newest first. */
  ofStudy(studyId: string, limit = -1): Run[] {
    const query = `${SELECT} WHERE study_id = ? ORDER BY number DESC LIMIT ?`;
    return this.database.prepare<[string, number], Row>(query).all(studyId, limit).map(runOf);
  }

  scenario(id: string): Draft {
    this.read(id);
    return JSON.parse(this.database.prepare('SELECT scenario FROM runs WHERE id = ?').pluck().get(id) as string);
  }

  /** Oldest first, each with the number of times that it has been started. */
  unfinished(): { id: string; attempts: number }[] {
    const query = `SELECT id, attempts FROM runs WHERE status IN ('queued', 'running') ORDER BY number`;
    return this.database.prepare<[], { id: string; attempts: number }>(query).all();
  }

  finishedIds(): string[] {
    return this.database.prepare<[], string>(`SELECT id FROM runs WHERE status = 'done'`).pluck().all();
  }

  markQueued(id: string): void {
    this.database.prepare(`UPDATE runs SET status = 'queued' WHERE id = ?`).run(id);
  }

  markRunning(id: string): void {
    this.database.prepare(`UPDATE runs SET status = 'running', attempts = attempts + 1 WHERE id = ?`).run(id);
  }

  /** For an orderly stop, which is not held against the runs that it cuts short. */
  requeueRunning(): void {
    this.database.prepare(`UPDATE runs SET status = 'queued', attempts = attempts - 1 WHERE status = 'running'`).run();
  }

  end(id: string, { status, finishedAt, problems, outcome }: Ending): void {
    this.database
      .prepare('UPDATE runs SET status = ?, finished_at = ?, problems = ?, outcome = ? WHERE id = ?')
      .run(status, finishedAt, JSON.stringify(problems), outcome && JSON.stringify(outcome), id);
  }
}
