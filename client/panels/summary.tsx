import type { JSX } from 'preact';
import type { StudyResult } from '../../server/contract/result/result.js';
import { statementOf } from '../../server/contract/result/verdict.js';
import { radarName } from '../../server/contract/scenario/labels.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import type { Warning, WarningCode } from '../../server/contract/warnings.js';
import { counted, iOverN, measure } from '../model/format.js';
import { holdingsInWords } from '../model/imported.js';
import { GRADES, type Grade, gradeOfStation } from '../model/levels.js';
import { placeInWords } from '../model/verdict.js';
import { assessment, entries, isOutOfDate, studyWarnings } from '../state/assessment.js';
import { goToDock, stationFilter } from '../state/view.js';
import { GradeMark } from '../ui/grade-mark.js';
import { Facts, Section, WarningList } from '../ui/section.js';
import { EffectsSummary } from './effects.js';
import { LeftOutEntries } from './left-out.js';
import { WhoMustChange } from './who-must-change.js';

function Reasons({ result }: { result: StudyResult }): JSX.Element | null {
  const { reasons } = statementOf(result);
  if (reasons.length === 0) return null;
  const isAbout = (why: string, code: WarningCode): boolean =>
    result.warnings.some((warning) => warning.code === code && why.startsWith(warning.message));
  return (
    <Section title="Why the study is not a pass" manual="verdict#doubts">
      {reasons.map(({ why, settledBy }) => (
        <div key={why} class="reason">
          <p>{plainText(why)}</p>
          <p>
            <b>To settle it:</b> {plainText(settledBy)}
          </p>
          {isAbout(why, 'final-unprotected') && <LeftOutEntries list="finalsLeftOut" />}
          {isAbout(why, 'runway-unprotected') && <LeftOutEntries list="leftOut" />}
        </div>
      ))}
    </Section>
  );
}

function WorstMoment({ result: { worst, criterionDb } }: { result: StudyResult }): JSX.Element | null {
  if (!worst) return null;
  const tuning = worst.frequencyMhz === null ? 'all channels' : measure(worst.frequencyMhz, 'MHz', 0);
  return (
    <Section title="The worst moment">
      <div class="headline-figures">
        <p>
          <b>{iOverN(worst.inDb)}</b> all stations together
        </p>
        <p>
          <b>{iOverN(criterionDb)}</b> the limit
        </p>
      </div>
      <Facts
        rows={[
          ['Aircraft', placeInWords(worst.approach, worst)],
          [
            radarName(worst.radar),
            `${tuning}, beam ${measure(Math.abs(worst.scanDeg), '°', 0)} ${worst.scanDeg < 0 ? 'left' : 'right'}`,
          ],
        ]}
      />
    </Section>
  );
}

function StationCounts(): JSX.Element | null {
  const grades = entries.value.map(({ result }) => gradeOfStation(result));
  if (grades.length === 0) return null;
  const [links, stations] = [entries.value.filter(({ link }) => link), entries.value.filter(({ link }) => !link)];
  const show = (grade: Grade): void => {
    stationFilter.value = grade;
    goToDock('stations');
  };
  return (
    <Section title={`${holdingsInWords({ links, stations })}, each alone`}>
      {(Object.keys(GRADES) as Grade[])
        .filter((grade) => grades.includes(grade))
        .map((grade) => (
          <button key={grade} type="button" class="count" onClick={() => show(grade)}>
            <GradeMark grade={grade} />
            <span>{GRADES[grade].label}</span>
            <b>{grades.filter((other) => other === grade).length.toLocaleString('en')}</b>
          </button>
        ))}
    </Section>
  );
}

export function Warnings({ list }: { list: Warning[] }): JSX.Element | null {
  if (list.length === 0) return null;
  return (
    <Section title={counted(list.length, 'warning')}>
      <div id="warnings" tabIndex={-1}>
        <WarningList list={list} />
      </div>
    </Section>
  );
}

export function StudySummary(): JSX.Element {
  const result = isOutOfDate.value ? undefined : assessment.value?.result;
  return (
    <>
      {result && <Reasons result={result} />}
      <Warnings list={studyWarnings.value} />
      {result && <WorstMoment result={result} />}
      {result && <StationCounts />}
      {result?.verdict === 'fail' && <WhoMustChange />}
      {result?.effects && <EffectsSummary effects={result.effects} />}
      {result && (
        <footer class="credits">
          {result.credits.map((credit) => (
            <p key={credit}>{plainText(credit)}</p>
          ))}
          <p>An engineering analysis under ITU-R M.1466-1, by glideguard {result.productVersion}.</p>
        </footer>
      )}
    </>
  );
}
