import { randomUUID } from 'node:crypto';
import type { Database } from '../../base/sqlite.js';
import type { Draft } from '../../contract/api/index.js';
import type { StoredStudy, StudySummary } from '../../contract/api/studies.js';
import { Refusal } from '../refusal.js';

export type StudyHead = Omit<StudySummary, 'latestRun'>;
export type StudyRecord = Omit<StoredStudy, 'latestRun'>;
type Row = Omit<StudyHead, 'demonstration'> & { demonstration: number };

const HEAD = 'id, name, revision, demonstration, created_at AS createdAt, updated_at AS updatedAt';

function headOf(row: Row): StudyHead {
  return { ...row, demonstration: row.demonstration === 1 };
}

function nameOf({ name, airport }: Draft): string {
  const names: unknown[] = [name, Object(airport).name, Object(airport).id, airport];
  return (
    names.find((text): text is string => typeof text === 'string' && text.trim() !== '')?.slice(0, 500) ?? 'Untitled'
  );
}

function noSuchStudy(): Refusal {
  return new Refusal(404, 'There is no such study. It may have been deleted');
}

export function changedElsewhere(seenRevision: number, revision: number): Refusal {
  return new Refusal(
    409,
    `This study was changed elsewhere: the edit started from revision ${seenRevision}, and it is now at ${revision}. Load it again, or save your version as a new study`,
  );
}

export class StudyStore {
  constructor(private readonly database: Database) {}

  /** Throws if the database cannot be read. */
  ping(): void {
    this.database.prepare('SELECT 1 FROM studies LIMIT 1').get();
  }

  list(): StudyHead[] {
    return this.database
      .prepare<[], Row>(`SELECT ${HEAD} FROM studies ORDER BY updated_at DESC, rowid DESC`)
      .all()
      .map(headOf);
  }

  head(id: string): StudyHead {
    const row = this.database.prepare<[string], Row>(`SELECT ${HEAD} FROM studies WHERE id = ?`).get(id);
    if (!row) throw noSuchStudy();
    return headOf(row);
  }

  read(id: string): StudyRecord {
    const head = this.head(id);
    const text = this.database.prepare('SELECT scenario FROM studies WHERE id = ?').pluck().get(id) as string;
    return { ...head, scenario: JSON.parse(text) };
  }

  create(scenario: Draft, demonstration = false): StudyRecord {
    const id = randomUUID();
    const now = new Date().toISOString();
    this.database
      .prepare('INSERT INTO studies VALUES (?, ?, 1, ?, ?, ?, ?)')
      .run(id, nameOf(scenario), Number(demonstration), now, now, JSON.stringify(scenario));
    return { ...this.head(id), scenario };
  }

  update(id: string, revision: number, scenario: Draft): StudyRecord {
    const { changes } = this.database
      .prepare(
        'UPDATE studies SET name = ?, scenario = ?, updated_at = ?, revision = revision + 1 WHERE id = ? AND revision = ?',
      )
      .run(nameOf(scenario), JSON.stringify(scenario), new Date().toISOString(), id, revision);
    const head = this.head(id);
    if (changes > 0) return { ...head, scenario };
    throw changedElsewhere(revision, head.revision);
  }

  /** Moves the journal of recent changes into the database, which frees the room that it took. */
  emptyJournal(): void {
    this.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  /** Its runs' records and its applications go with it. */
  delete(id: string): void {
    if (this.database.prepare('DELETE FROM studies WHERE id = ?').run(id).changes === 0) throw noSuchStudy();
  }
}
