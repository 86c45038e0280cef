import type { JSX } from 'preact';
import { typeset } from '../../server/contract/wording.js';
import type { Answer, Tone } from '../model/verdict.js';
import { standing } from '../state/assessment.js';
import { Icon, type IconName } from './icon.js';

const ICONS: Record<Tone, IconName> = { pass: 'pass', fail: 'fail', caution: 'warning', neutral: 'info' };

/** An answer for earlier inputs loses its headline, its colour and its icon. */
function staleAnswer(last: Answer | null): Answer {
  const tone = 'neutral';
  if (standing.value === 'blocked') return { tone, headline: 'No answer', detail: 'Something needs correcting first.' };
  if (standing.value === 'typing') {
    return { tone, headline: 'Not applied yet', detail: 'Press Enter to apply what you typed, or Escape to drop it.' };
  }
  return {
    tone,
    headline: 'Checking…',
    detail: last ? `Before this change: ${last.headline}.` : 'Reading terrain and paths.',
  };
}

export function AnswerCard({ label, answer }: { label: string; answer: Answer | null }): JSX.Element {
  const { tone, headline, detail, scope } = standing.value === 'current' && answer ? answer : staleAnswer(answer);
  return (
    <div class={`answer ${tone}`} role="status" aria-label={label} data-standing={standing.value}>
      <Icon name={standing.value === 'checking' ? 'waiting' : ICONS[tone]} />
      <div>
        <strong>{headline}</strong>
        <p>{typeset(detail)}</p>
        {scope && <p class="scope">Scope: {typeset(scope)}</p>}
      </div>
    </div>
  );
}
