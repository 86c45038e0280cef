import { DECISIONS } from '../../../contract/result/links.js';
import { isGrantable, type OfficeDecision } from '../../../contract/result/office-decision.js';
import type { StudyResult } from '../../../contract/result/result.js';
import { dateInWords, typeset } from '../../../contract/wording.js';
import type { FullStudy } from '../../../study/context.js';
import { fixed, shortened } from '../layout/figures.js';
import { Pages } from '../layout/pages.js';
import { INK, PAGE } from '../layout/theme.js';
import { letterFirmness } from '../sections/firmness.js';
import { drawBanner } from '../sections/front-page.js';
import { signatureLines } from '../sections/record.js';
import { forReader } from '../wording.js';
import { basisSection, mapSection } from './basis.js';
import { budgetTables, termsTable } from './figures.js';

export interface LetterHeading {
  office: string;
  reference: string;
  applicant: string;
  /** Days, such as 2027-03-31. */
  date: string;
  receivedOn?: string;
  /** What the office did, where that is on record. */
  status?: 'granted' | 'refused';
  /** In the office's own words. */
  reason?: string;
}

function airportName({ scenario: { airport } }: StudyResult): string {
  return shortened(airport.name ? `${airport.name}, ${airport.id}` : airport.id, 120);
}

function drawHead(pages: Pages, { office, reference, applicant, date, receivedOn }: LetterHeading): void {
  pages.doc.rect(0, 0, PAGE.width, 14).fill(INK.accent);
  pages.y = 48;
  pages.paragraph(office, { font: 'bold', size: office.length > 50 ? 12 : 17, colour: INK.accent });
  pages.rule(pages.y, INK.accent, 0.8);
  pages.y += 12;
  const lines = [
    ['To', applicant],
    ['Reference', reference],
    ['Received', receivedOn && dateInWords(receivedOn)],
    ['Date', dateInWords(date)],
  ];
  for (const [label = '', text] of lines) {
    if (!text) continue;
    pages.put(label, PAGE.left, pages.y, { colour: INK.muted });
    pages.paragraph(shortened(text, 200), {}, 62);
    pages.y -= 5;
  }
  pages.y += 14;
}

function drawDecision(pages: Pages, { status, reason }: LetterHeading, finding: OfficeDecision): void {
  const { decision, why, applied, approved } = finding;
  const isRefused = status === 'refused' || !isGrantable(finding);
  // An office may refuse on grounds of its own what the radar would allow.
  const isOwnRefusal = status === 'refused' && decision !== 'not-acceptable';
  const word = isOwnRefusal ? 'Refused' : DECISIONS[decision];
  const done = status ? `Your application is ${status}${approved ? ', on changed figures' : ''}. ` : '';
  drawBanner(
    pages,
    isRefused ? 'fail' : approved ? 'incomplete' : 'pass',
    word,
    done + (isOwnRefusal ? reason : forReader(why.replace(approved?.change ?? '', '').trim())),
  );
  pages.y += 10;
  if (isOwnRefusal) {
    pages.paragraph(`As to the radar alone, the finding was “${DECISIONS[decision].toLowerCase()}”. ${forReader(why)}`);
  } else if (reason) pages.paragraph(reason);

  const { link } = approved ?? applied;
  if (link && (link.path === 'blocked' || (link.fadeMarginDb ?? 1) <= 0)) {
    const fault = link.path === 'blocked' ? 'the terrain blocks its path' : 'it has no fade margin';
    pages.paragraph(`Please note that by our figures the link itself would not work: ${fault}.`);
  }
  if (isRefused) {
    const excessDb = -(applied.marginDb ?? 0);
    const excess =
      excessDb > 0 ? ` At the radar it is ${fixed(Math.ceil(10 * excessDb) / 10, 1, 'dB')} too strong.` : '';
    pages.paragraph(
      `This letter gives no right to transmit.${excess} The budgets that follow show how strongly each transmitter ` +
        'reaches the radar. You may apply again.',
    );
    return;
  }
  if (approved) {
    pages.subheading('What differs from your application', 20);
    pages.paragraph(typeset(approved.change));
  }
  pages.subheading(approved ? 'Conditions' : 'Terms', 30);
  for (const condition of finding.conditions) pages.bullet(typeset(condition));
  pages.y += 4;
}

/**
 * The decision on one application, to be sent to its applicant. Of the study it reads only the airport, the flights,
 * the ground and the assumptions: its name, note, warnings and file names may all tell of other licence holders.
 */
export async function renderLetter(
  heading: LetterHeading,
  decided: OfficeDecision,
  study: FullStudy,
): Promise<Uint8Array> {
  const { result } = study;
  const isLicensed = heading.status !== 'refused' && isGrantable(decided);
  const finding = isLicensed ? decided : { ...decided, approved: undefined };
  const product = `glideguard ${result.productVersion}`;
  const reference = shortened(heading.reference, 60);
  const pages = new Pages(`Decision on application ${reference}`, product);

  drawHead(pages, heading);
  const subject = `the ${finding.kind === 'link' ? 'radio link' : 'transmitter'} “${shortened(finding.id, 80)}”`;
  pages.paragraph(`Decision on your application for ${subject}`, { font: 'bold', size: 12 });
  pages.paragraph(
    `We have assessed whether it would disturb the landing radars of aircraft at ${airportName(result)}.`,
  );
  pages.y += 3;
  drawDecision(pages, heading, finding);
  signatureLines(pages, [`For ${shortened(heading.office, 80)}`]);

  pages.newPage();
  termsTable(pages, finding);
  budgetTables(pages, finding, result.criterionDb);
  if (isLicensed) letterFirmness(pages, finding);
  basisSection(pages, finding, result);
  mapSection(pages, finding, study);
  pages.addMargins(heading.office, reference, `${dateInWords(heading.date)}  ·  computed by ${product}`);
  return pages.bytes();
}
