import { randomUUID } from 'node:crypto';
import type { Database } from '../../base/sqlite.js';
import type { Application, Draft, Particulars } from '../../contract/api/index.js';
import { Refusal } from '../refusal.js';

type Row = Omit<Application, 'applied' | 'approved' | 'decided'> & {
  applied: string;
  approved: string | null;
  decided: string | null;
};

/** All that a decision leaves on record. */
export interface Closing extends Pick<Application, 'status' | 'approved' | 'decided'> {
  scenario: Draft;
  letter: Uint8Array;
}

const SELECT = `SELECT id, study_id AS studyId, reference, applicant, received_on AS receivedOn, status, kind, applied, approved, decided FROM applications`;

function applicationOf({ applied, approved, decided, ...row }: Row): Application {
  return {
    ...row,
    applied: JSON.parse(applied),
    approved: JSON.parse(approved ?? 'null'),
    decided: JSON.parse(decided ?? 'null'),
  };
}

/** The figures as applied for are written once, and a decided application is never changed. */
export class ApplicationStore {
  constructor(private readonly database: Database) {}

  office(): string {
    return this.database.prepare<[], string>(`SELECT value FROM settings WHERE name = 'office'`).pluck().get() ?? '';
  }

  setOffice(name: string): void {
    this.database.prepare(`INSERT OR REPLACE INTO settings VALUES ('office', ?)`).run(name);
  }

  ofStudy(studyId: string): Application[] {
    const query = `${SELECT} WHERE study_id = ? ORDER BY number`;
    return this.database.prepare<[string], Row>(query).all(studyId).map(applicationOf);
  }

  read(id: string): Application {
    const row = this.database.prepare<[string], Row>(`${SELECT} WHERE id = ?`).get(id);
    if (!row) throw new Refusal(404, 'There is no such application. It may have been withdrawn');
    return applicationOf(row);
  }

  readOpen(id: string): Application {
    const application = this.read(id);
    if (application.status === 'open') return application;
    throw new Refusal(409, `This application was ${application.status}, and stays on record as it is`);
  }

  /** All, or none. */
  record(studyId: string, list: (Required<Particulars> & Pick<Application, 'kind' | 'applied'>)[]): Application[] {
    const insert = this.database.prepare(
      `INSERT OR IGNORE INTO applications (id, study_id, reference, applicant, received_on, status, kind, subject, applied)
       VALUES (?, ?, ?, ?, ?, 'open', ?, ?, ?)`,
    );
    return this.database.transaction(() =>
      list.map(({ reference, applicant, receivedOn, kind, applied }) => {
        const id = randomUUID();
        const row = [id, studyId, reference, applicant, receivedOn, kind, applied.id, JSON.stringify(applied)];
        if (insert.run(row).changes > 0) return this.read(id);
        throw new Refusal(409, `An application for "${applied.id}" is open already. Decide or withdraw that one first`);
      }),
    )();
  }

  correct(id: string, { reference, applicant, receivedOn = this.read(id).receivedOn }: Particulars): Application {
    this.readOpen(id);
    this.database
      .prepare('UPDATE applications SET reference = ?, applicant = ?, received_on = ? WHERE id = ?')
      .run(reference, applicant, receivedOn, id);
    return this.read(id);
  }

  withdraw(id: string): void {
    this.readOpen(id);
    this.database.prepare('DELETE FROM applications WHERE id = ?').run(id);
  }

  /** The decision and whatever `alongside` stores are kept together, or not at all. */
  close<Value>(id: string, { status, approved, decided, scenario, letter }: Closing, alongside: () => Value): Value {
    return this.database.transaction(() => {
      this.readOpen(id);
      this.database
        .prepare('UPDATE applications SET status = ?, approved = ?, decided = ?, scenario = ?, letter = ? WHERE id = ?')
        .run(status, JSON.stringify(approved), JSON.stringify(decided), JSON.stringify(scenario), letter, id);
      return alongside();
    })();
  }

  scenario(id: string): Draft {
    return JSON.parse(this.keptAtDecision<string>(id, 'scenario'));
  }

  letter(id: string): Uint8Array {
    return this.keptAtDecision(id, 'letter');
  }

  private keptAtDecision<Value>(id: string, column: 'scenario' | 'letter'): Value {
    if (this.read(id).status === 'open') throw new Refusal(409, 'This application is open. Grant or refuse it first');
    return this.database.prepare(`SELECT ${column} FROM applications WHERE id = ?`).pluck().get(id) as Value;
  }
}
