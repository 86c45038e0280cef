import { sha256Of } from '../../base/hash.js';
import { warningsOf } from '../../contract/result/verdict.js';
import type { FullStudy } from '../../study/context.js';
import { resultFile } from '../exports/output-file.js';
import { studyTitle } from '../exports/presentation.js';
import { shortened } from './layout/figures.js';
import { Pages } from './layout/pages.js';
import { Atlas } from './map/map.js';
import { adviceSection } from './sections/advice.js';
import { approachesSection } from './sections/approaches.js';
import { assumptionsSection } from './sections/assumptions.js';
import { cornersSection } from './sections/corners.js';
import { deploymentsSection } from './sections/deployments.js';
import { effectsSection } from './sections/effects.js';
import { applicationsFirmness } from './sections/firmness.js';
import { frontPage } from './sections/front-page.js';
import { applicationsSection, linksSection } from './sections/links.js';
import { overviewSection } from './sections/overview.js';
import { recordSection, warningsSection } from './sections/record.js';
import { stationsSection } from './sections/stations.js';
import { tiersSection } from './sections/tiers.js';
import { zonesSection } from './sections/zones.js';

/** The study as a PDF for a case file. A section with nothing to say is left out. The same study gives the same bytes. */
export async function renderReport(study: FullStudy): Promise<Uint8Array> {
  const { result } = study;
  const resultSha256 = sha256Of(resultFile(result).bytes);
  const title = `${shortened(studyTitle(result), 160)}: radar interference assessment`;
  const pages = new Pages(title, `glideguard ${result.productVersion}`);
  const atlas = new Atlas(study);

  const fillInContents = frontPage(pages, result);
  pages.newPage();
  overviewSection(pages, study, atlas);
  approachesSection(pages, result);
  stationsSection(pages, study);
  linksSection(pages, result);
  applicationsSection(pages, result);
  applicationsFirmness(pages, result);
  adviceSection(pages, result);
  effectsSection(pages, result.effects);
  zonesSection(pages, study, atlas);
  tiersSection(pages, study, atlas);
  deploymentsSection(pages, study, atlas);
  warningsSection(pages, warningsOf(result));
  assumptionsSection(pages, study);
  recordSection(pages, result, resultSha256);
  cornersSection(pages, study.zones);
  fillInContents();
  const imprint = `glideguard ${result.productVersion}  ·  engineering analysis  ·  result ${resultSha256.slice(0, 12)}`;
  pages.addMargins(studyTitle(result), 'Radar interference assessment', imprint);
  return pages.bytes();
}
