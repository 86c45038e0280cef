import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../server/index.js';
import { packagePath } from '../../server/package-info.js';
import { glideguard, scratchDir } from '../support/cli.js';
import { classWith, scenarioWith, stationWith } from '../support/studies.js';

function studyDir(changes = {}) {
  const cwd = scratchDir();
  const save = (next) => writeFileSync(join(cwd, 'study.json'), JSON.stringify(scenarioWith(next)));
  save(changes);
  return {
    cwd,
    save,
    run: (...flags: string[]) => glideguard(['run', 'study.json', '--out', 'out', ...flags], { cwd }),
  };
}

describe('glideguard run', () => {
  it('writes what the library returns, with the hash of its input', async () => {
    const { cwd, run } = studyDir({
      stations: [stationWith({ powerDbm: 30 })],
      zones: { radiusKm: 3, transmitters: [classWith()] },
    });
    const { status, stdout, stderr } = await run();
    const [result, zones] = ['result.json', 'zones.geojson'].map((name) =>
      JSON.parse(readFileSync(join(cwd, 'out', name), 'utf8')),
    );
    const study = await runStudy(join(cwd, 'study.json'), { threads: 1 });
    expect([status, result, zones]).toEqual([0, study.result, JSON.parse(JSON.stringify(study.zones))]);
    expect(result.inputs).toEqual([
      {
        role: 'scenario',
        name: 'study.json',
        sha256: createHash('sha256')
          .update(readFileSync(join(cwd, 'study.json')))
          .digest('hex'),
      },
    ]);
    expect(stdout).toMatch(/^FAIL: for radar 3, on approach.* up to 300 m\.\n.*\n.* over the limit\.\n +To settle it/m);
    expect(stderr).toMatch(/^warning \(zone-truncated\)/);
  });

  it.each([
    [30, 3],
    [0, 0],
  ])('with --fail-on-interference and %i dBm exits %i', async (powerDbm, status) => {
    expect((await studyDir({ stations: [stationWith({ powerDbm })] }).run('--fail-on-interference')).status).toBe(
      status,
    );
  });

  it('exits 2 on bad input, with no stack trace, and leaves earlier files as they were', async () => {
    const { cwd, run, save } = studyDir();
    await run();
    const before = readFileSync(join(cwd, 'out', 'result.json'));
    save({ operation: { ceilingM: 400 } });
    expect(await run()).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^operation.ceilingM: [^\n]*\n$/),
    });
    save({});
    for (const flags of [
      ['--threads', '0'],
      ['--format', 'xls'],
      ['--epsg', '27700'],
    ])
      expect((await run(...flags)).status).toBe(2);
    expect([readdirSync(join(cwd, 'out')), readFileSync(join(cwd, 'out', 'result.json'))]).toEqual([
      ['result.json'],
      before,
    ]);
  });

  it('warns of a scenario that is not in UTF-8', async () => {
    const { cwd, run } = studyDir();
    writeFileSync(join(cwd, 'study.json'), JSON.stringify(scenarioWith({ name: 'Château' })), 'latin1');
    expect((await run()).stderr).toMatch(/encoding-guessed.*Save it as UTF-8/);
  });

  it('keeps a name from steering the terminal', async () => {
    const { stdout } = await studyDir({ name: 'Wrocław\u001b[2J' }).run();
    expect(stdout).toMatch(/^Wrocław\uFFFD\[2J\n/);
  });
});

it('has a demonstration that teaches: a shielded link, one that passes, one that fails, and a group that fails together', async () => {
  const scenario = JSON.parse(readFileSync(packagePath('data', 'demo', 'scenario.json'), 'utf8'));
  const resultOf = async (changes) =>
    (
      await runStudy(
        { ...scenario, zones: undefined, advice: 'none', ...changes },
        { baseDir: packagePath('data', 'demo') },
      )
    ).result;
  const failing = ({ links }) => links.filter(({ status }) => status === 'fail').map(({ id }) => id);
  expect(scenario.note).toMatch(/invented.*generated/);
  const result = await resultOf({});
  expect(failing(result)).toEqual(['Water tower link']);
  expect(result.links?.map(({ path, fadeMarginDb }) => path === 'clear' && Number(fadeMarginDb) > 20)).toEqual([
    true,
    true,
    true,
  ]);
  expect(failing(await resultOf({ propagation: { model: 'free-space' } }))).toContain('Link behind the ridge');
  const group = await resultOf({ links: [] });
  expect([group.verdict, group.stations.filter(({ status }) => status !== 'pass')]).toEqual(['fail', []]);
});

describe('glideguard validate', () => {
  /** One clear path of 10 km, whose loss is free space and gas. */
  function validate(offsetDb: number) {
    const dir = scratchDir();
    for (const folder of ['profiles', 'results']) mkdirSync(join(dir, folder));
    writeFileSync(
      join(dir, 'profiles', 'test_profile_a.csv'),
      `d,h,cover,zone,zone\n${[0, 2.5, 5, 7.5, 10].map((km) => `${km},0,0,A2,2\n`).join('')}`,
    );
    const lossDb = 92.4 + 20 * Math.log10(320) + 0.936194272 + offsetDb;
    const header = 'f (GHz),p (%),htg (m),hrg (m),phit_e,phit_n,phir_e,phir_n,Gt,Gr,pol,dct,dcr,press,temp,DN,N0,Lb';
    writeFileSync(
      join(dir, 'results', 'test_result_a.csv'),
      `${header}\n32,50,100,100,0,45,0,45.09,0,0,2,500,500,1013.25,15,45,325,${lossDb}\n`,
    );
    return glideguard(['validate', dir]);
  }

  it.each([
    [0.0009, 0],
    [0.0011, 1],
  ])('with an error of %f dB exits %i', async (offsetDb, status) => {
    expect(await validate(offsetDb)).toMatchObject({
      status,
      stdout: expect.stringContaining(`1 results; largest error in Lb ${offsetDb}`),
    });
  });

  it('refuses a folder with no results', async () => {
    expect(await glideguard(['validate', scratchDir()])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/holds no validation results/),
    });
  });
});
