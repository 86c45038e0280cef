import type { JSX } from 'preact';
import { GRADES, type Grade } from '../model/levels.js';

/** With `named`, it is read out; without, words beside it say the same. */
export function GradeMark({ grade, named }: { grade: Grade; named?: boolean }): JSX.Element {
  const { shape, colour, label } = GRADES[grade];
  return (
    <svg class="grade" viewBox="0 0 20 20" role="img" aria-hidden={!named} aria-label={label}>
      <path d={shape} fill={colour} fill-rule="evenodd" />
    </svg>
  );
}
