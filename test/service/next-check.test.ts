import { expect, test } from 'vitest';
import { abridged, restored } from '../../server/contract/api/abridged.js';
import { nextCheck } from '../../server/contract/api/next-check.js';
import { Engine } from '../../server/run/engine.js';
import { scratchDir } from '../support/cli.js';
import { linkWith, placeAt, stationWith } from '../support/studies.js';
import { scenarioWith, serve } from './support.js';

test('a list is abridged to spans and new entries, and comes back whole', () => {
  const [a, b, c, d, e] = [...'abcde'].map((id) => ({ id }));
  const earlier = { list: [a, b, c, d] };
  for (const [list, pieces] of [
    [[a, b, c, d], [[0, 4]]],
    [
      [a, e, c, d],
      [[0, 1], e, [2, 4]],
    ],
    [
      [b, d],
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      [e, a, b, c],
      [e, [0, 3]],
    ],
    [
      [c, a, d],
      [[2, 3], a, [3, 4]],
    ],
  ]) {
    expect(abridged({ list }, earlier, [['list']])).toEqual({ list: pieces });
    expect(restored({ list: pieces }, earlier, [['list']])).toEqual({ list });
  }
});

test('a check that sends only its changes has the answer of a fresh run', async () => {
  const { api } = await serve(scratchDir());
  const traffic = [];
  const post = async (request) => {
    const { status, body, bytes } = await api.post('/checks', request);
    traffic.push({ status, bytes: JSON.stringify(request).length + bytes.length });
    if (status !== 200) throw Object.assign(new Error(body.problems[0].place), { status });
    return body;
  };
  const stations = Array.from({ length: 500 }, (_, i) =>
    stationWith({
      id: `S${i}`,
      ...placeAt(7 * i, 9000 + 20 * i),
      frequencyMhz: 32_000 + 56 * (i % 5),
      powerDbm: -10 - (i % 40),
    }),
  );
  const link = linkWith(placeAt(90, 9000), placeAt(80, 9000));
  let scenario = scenarioWith({
    stations,
    links: [link],
    operation: { spacingM: 2000 },
    propagation: { model: 'free-space' },
  });
  let last = { ...(await nextCheck(scenario, null, post)), scenario };
  expect(last.result.verdict).toBe('pass');

  async function verdictWith(changes) {
    scenario = { ...scenario, ...changes };
    last = { ...(await nextCheck(scenario, last, post)), scenario };
    const fresh = await new Engine({ threads: 1, memoryBytes: 0 }).run(scenario);
    expect(JSON.stringify([last.result, last.stations])).toBe(JSON.stringify([fresh.result, fresh.stations]));
    return last.result.verdict;
  }
  // On the glide path itself, where the aircraft passes within metres.
  const harmful = { ...placeAt(180, 500), heightAglM: 41 };
  expect(await verdictWith({ stations: stations.with(7, { ...stations[7], ...harmful }) })).toBe('fail');
  // Its far end is as harmful, but is only a doubt. The link has moved too, and a station has gone.
  const doubted = { ...stations[7], farEnd: harmful };
  const moved = { ...link, ends: [link.ends[0], { ...link.ends[1], ...placeAt(81, 9000) }] };
  expect(await verdictWith({ stations: stations.with(7, doubted).slice(1), links: [moved] })).toBe('incomplete');
  for (const { bytes } of traffic.slice(1)) expect(bytes).toBeLessThan(traffic[0].bytes / 20);
  expect(await verdictWith({ stations, protection: { inDb: -7 } })).toBe('pass');

  // Faults have their places in the whole list.
  const refusalOf = (list) => post({ scenario: { ...scenario, stations: list }, since: last.key });
  await expect(refusalOf([[0, 9], { ...stations[9], lat: 91 }])).rejects.toThrow(/^stations\[9\]\.lat$/);
  await expect(refusalOf([[0, 9], stations[3]])).rejects.toThrow(/^stations$/);
  const measured = { pattern: 'measured', file: 'dish.msi' };
  await expect(refusalOf([[0, 9], { ...stations[9], antenna: measured }])).rejects.toThrow('stations[9].antenna.file');
  for (const span of [[8, 20], [9, 501], [12, 10], [9.5, 10], [9]])
    await expect(refusalOf([[0, 9], span])).rejects.toThrow(/^stations\[1\]$/);

  last.key = 'forgotten';
  expect((await nextCheck(scenario, last, post)).result).toEqual(last.result);
  expect(traffic.slice(-2).map(({ status }) => status)).toEqual([410, 200]);
  expect(Object.keys(await post({ scenario: scenarioWith() }))).toEqual(['result', 'stations']);
});
