import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../../server/package-info.js';
import { hop, letterPages, MOST_POWER_DBM, officeStudy } from '../support/applications.js';
import { glideguard, scratchDir } from '../support/cli.js';
import { startServer, type TestServer } from '../support/server.js';
import { placeAt, stationWith } from '../support/studies.js';
import { clientOf } from './support.js';

let server: TestServer;
let api: ReturnType<typeof clientOf>;

beforeAll(async () => {
  server = await startServer({ demonstration: false });
  api = clientOf(server);
  await api.call('PUT', '/settings/office', { name: 'Urząd <Test> & Office' });
});
afterAll(() => server.stop());

/** A study, and an application in it for each of the figures. */
async function opened(scenario: object, ...list: object[]) {
  const study = `/studies/${(await api.post('/studies', { scenario })).body.id}`;
  const applications = list.map((figures, i) => ({
    reference: `2027/${i + 1}`,
    applicant: 'Example Networks',
    receivedOn: '2026-03-31',
    ['ends' in figures ? 'link' : 'station']: figures,
  }));
  const made = (await api.post(`${study}/applications`, { applications })).body.applications;
  return { study, paths: made.map(({ id }) => `/applications/${id}`) };
}

const decide = (path: string, action: string, revision: number, reason?: string) =>
  api.post(`${path}/decision`, { action, revision, reason });
const message = ({ status, body }) => `${status} ${body.problems?.[0].message}`;

test('a grant licenses the remedy, keeps what was applied for, and leaves the next one less room', async (context) => {
  const [first, second] = [hop('First', -15), hop('Second', -25)];
  const { study, paths } = await opened(officeStudy(), first, second);
  const marginOf = async (scenario) =>
    (await api.post('/findings', { scenario, kind: 'link', applied: second })).body.applied.marginDb;
  expect(await marginOf(officeStudy())).toBeCloseTo(MOST_POWER_DBM + 25, 0);
  expect(message(await api.get(`${paths[0]}/letter`))).toMatch(/^409 .*open/);

  // The office tries less power of its own choosing.
  const tried = hop('First', -22);
  await api.call('PUT', study, { revision: 1, scenario: officeStudy({ links: [tried] }) });
  expect(message(await decide(paths[0], 'grant', 1))).toMatch(/^409 .*changed elsewhere/);
  expect((await api.get(paths[0])).body).toMatchObject({ status: 'open', decided: null });

  // Of two who decide at once, one does.
  const answers = await Promise.all([decide(paths[0], 'grant', 2), decide(paths[0], 'grant', 2)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  const { application, study: after } = answers.find(({ status }) => status === 200).body;
  expect(after).toMatchObject({ revision: 3, scenario: { links: [{ ...tried, proposed: false }] } });
  expect(application).toMatchObject({
    status: 'granted',
    applied: first,
    approved: { ...tried, proposed: false },
    decided: { studyRevision: 2, finding: { decision: 'acceptable-with-conditions' } },
  });
  expect(await marginOf(after.scenario)).toBeLessThan(0);

  const letter = await api.get(`${paths[0]}/letter`);
  const text = letterPages(context, letter.bytes).join(' ');
  expect(text).toMatch(/Urząd <Test> & Office.*Example Networks.*2027\/1.*31 March 2026.*WITH.*CONDITIONS/);
  expect(text).toContain('End B: power −22 dBm instead of −15 dBm');
  expect(text).toContain('EIRP (dBm) 23.0 23.0 16.0 16.0');

  // Nothing that happens later changes the record.
  await api.call('PUT', study, { revision: 3, scenario: officeStudy() });
  expect((await api.call('PUT', paths[0], { reference: 'Other' })).status).toBe(409);
  expect((await api.call('DELETE', paths[0])).status).toBe(409);
  expect((await api.get(paths[0])).body).toEqual(application);
  expect((await api.get(`${paths[0]}/scenario`)).body.links).toMatchObject([tried]);
  expect((await api.get(`${paths[0]}/letter`)).bytes.equals(letter.bytes)).toBe(true);
});

test('beside a register that fails, each decision has a letter that tells of no other licence holder', async (context) => {
  const loud = stationWith({ id: 'SECRET-1', ...placeAt(3, 7654), powerDbm: 37.7, frequencyMhz: 32_345 });
  const rival = { ...hop('SECRET-2', -33.3), proposed: false };
  const scenario = officeStudy({ name: 'SECRET name', note: 'SECRET note', stations: [loud], links: [rival] });
  const { study, paths } = await opened(
    scenario,
    hop('Hopeless', 30, { thresholdDbm: 0 }),
    stationWith({ id: 'Faint', powerDbm: -30 }),
    hop('Strong', -15),
    hop('Unwanted', -60),
  );
  expect(message(await decide(paths[0], 'grant', 1))).toMatch(/^409 It cannot be granted, as it is not acceptable/);
  expect(message(await decide(paths[3], 'refuse', 1))).toMatch(/^409 Give a reason/);
  const steps = [
    ['refuse', 'not-acceptable', /NOT.*ACCEPTABLE.*no right to transmit/],
    ['grant', 'acceptable', /Your application is granted\./],
    ['grant', 'acceptable-with-conditions', /What differs from your application/],
    ['refuse', 'acceptable', /REFUSED.*no right to transmit/, 'The fee was not paid.'],
  ] as const;
  for (const [i, [action, decision, words, reason]] of steps.entries()) {
    expect((await decide(paths[i], action, i + 1, reason)).body.application.decided.finding.decision).toBe(decision);
    const pages = letterPages(context, (await api.get(`${paths[i]}/letter`)).bytes);
    expect([2, 3]).toContain(pages.length);
    expect(pages[0]).toMatch(words);
    expect(pages.join()).not.toMatch(/SECRET|37\.7|33\.3 |32.345|undefined|NaN|null/);
    expect(pages.join()).not.toContain(loud.lat.toFixed(4));
    if (i > 1) expect(pages.join()).not.toContain('Faint');
  }
  const { stations, links } = (await api.get(study)).body.scenario;
  const licensed = [...stations, ...links].filter(({ proposed }) => !proposed).map(({ id }) => id);
  expect(licensed).toEqual(['SECRET-1', 'Faint', 'SECRET-2', 'Strong']);
});

test('an application never replaces a licensed link, and a list is recorded whole or not at all', async () => {
  const { study, paths } = await opened(
    officeStudy({ links: [{ ...hop('Held', -30), proposed: false }] }),
    hop('Held', -40),
  );
  for (const action of ['grant', 'refuse'])
    expect(message(await decide(paths[0], action, 1, 'Why not'))).toMatch(/^400 .*licensed already/);
  const applications = ['New', 'Held'].map((id) => ({ reference: id, link: hop(id, 0) }));
  expect(message(await api.post(`${study}/applications`, { applications }))).toMatch(/^409 .*"Held" is open already/);
  expect((await api.get(`${study}/applications`)).body.applications).toHaveLength(1);
  expect((await api.get(study)).body.revision).toBe(1);
});

test('the command line writes the letter, and never over a file of another kind', async (context) => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 's.json'), JSON.stringify(officeStudy({ links: [hop('L', -25)] })));
  const letter = (out: string) =>
    glideguard(
      ['letter', 's.json', '--application', 'L', '--office', 'The Office', '--date', '2027-01-02', '--out', out],
      { cwd },
    );
  expect(await letter('s.json')).toMatchObject({ status: 2, stderr: expect.stringContaining('.pdf') });
  expect((await letter('l.pdf')).stdout).toContain('L: acceptable.');
  expect(letterPages(context, readFileSync(join(cwd, 'l.pdf')))[0]).toMatch(/The Office.*2 January 2027.*ACCEPTABLE/);
});

test('the fullest letter, with conditions at both ends and how firm they are, keeps to three pages', async (context) => {
  const out = join(scratchDir(), 'l.pdf');
  const scenario = packagePath('data', 'demo', 'scenario.json');
  await glideguard(['letter', scenario, '--application', 'Water tower link', '--office', 'The Office', '--out', out]);
  const pages = letterPages(context, readFileSync(out));
  expect(pages).toHaveLength(3);
  expect(pages[2]).toMatch(/How firm is this pass.*Basis.*Figure 1/);
});
