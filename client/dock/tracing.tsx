import type { JSX } from 'preact';
import type { InputProblem } from '../../server/contract/errors.js';
import { standing } from '../state/assessment.js';
import { Busy, ProblemList } from '../ui/section.js';

/** Stands where a profile will be. */
export function Tracing({ problems }: { problems?: InputProblem[] }): JSX.Element {
  if (standing.value === 'blocked') return <p class="empty">The path is traced once the study has an answer.</p>;
  return <div class="empty">{problems ? <ProblemList list={problems} /> : <Busy>Tracing the path…</Busy>}</div>;
}
