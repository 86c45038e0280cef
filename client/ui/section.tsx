import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { InputProblem } from '../../server/contract/errors.js';
import { isWithin } from '../../server/contract/scenario/key-path.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import type { Warning } from '../../server/contract/warnings.js';
import { plainMessage, plainPlace } from '../model/problems.js';
import { problems } from '../state/assessment.js';
import { form } from '../state/form.js';
import { Icon } from './icon.js';
import { ManualLink, ManualMark } from './manual-link.js';

export function Section(props: {
  title: string;
  /** The page of the manual that explains it. */
  manual?: string;
  action?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="section">
      <header>
        <h2>{props.title}</h2>
        {props.manual && <ManualMark page={props.manual} subject={props.title} />}
        {props.action}
      </header>
      {props.children}
    </section>
  );
}

interface FoldProps {
  title: string;
  /** What it holds, in a few words, to be read while it is closed. */
  gist?: string;
  /** The scenario keys inside. A problem with one of them opens it. */
  places?: string[];
  startsOpen?: boolean;
  /** The page of the manual that explains it. */
  manual?: string;
  children: ComponentChildren;
}

export function Fold({ title, gist, places = [], startsOpen = false, manual, children }: FoldProps): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  const hasProblem = problems.value.some(({ place }) => places.some((parent) => isWithin(place, parent)));
  useEffect(() => {
    if (details.current && (hasProblem || startsOpen)) details.current.open = true;
  }, [hasProblem, startsOpen]);
  return (
    <details class="fold" ref={details}>
      <summary>
        <Icon name="next" />
        <span class="title">{title}</span>
        {hasProblem ? <span class="gist error">Needs correcting</span> : <span class="gist">{gist}</span>}
      </summary>
      <div class="fold-body">
        {children}
        {manual && <ManualLink page={manual}>More in the manual</ManualLink>}
      </div>
    </details>
  );
}

export function Facts({ rows }: { rows: [term: string, value: ComponentChildren][] }): JSX.Element {
  return (
    <dl class="facts">
      {rows.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A small table: the first column names the row, and the others are figures. */
export function Figures(props: { label: string; columns: string[]; rows: ComponentChildren[][] }): JSX.Element {
  return (
    <table class="figures" aria-label={props.label}>
      <thead>
        <tr>
          {props.columns.map((column, i) => (
            <th key={i} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const SHOWN_PROBLEMS = 5;

export function ProblemList({ list = [] }: { list?: InputProblem[] }): JSX.Element | null {
  if (list.length === 0) return null;
  return (
    <div role="alert" class="problems">
      {list.slice(0, SHOWN_PROBLEMS).map((problem) => (
        <p class="error" key={problem.place + problem.message}>
          <Icon name="problem" />
          {[plainPlace(form.value, problem), plainMessage(problem)].filter(Boolean).join(': ')}
        </p>
      ))}
      {list.length > SHOWN_PROBLEMS && <p class="error">And {list.length - SHOWN_PROBLEMS} more.</p>}
    </div>
  );
}

export function WarningList({ list }: { list: Warning[] }): JSX.Element | null {
  if (list.length === 0) return null;
  return (
    <ul class="warnings">
      {list.map(({ code, message }) => (
        <li key={message}>
          <Icon name="warning" />
          <span>
            {plainText(message)} <ManualLink page={`warnings#${code}`}>Explain</ManualLink>
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Busy({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="busy" role="status">
      <Icon name="waiting" />
      {children}
    </p>
  );
}
