import { afterAll, expect, it } from 'vitest';
import { checkScenario } from '../../server/contract/scenario/check.js';
import { Engine } from '../../server/run/engine.js';
import { officeDecision } from '../../server/run/office-decision.js';
import { placeAt, scenarioWith, stationWith } from '../support/studies.js';

const engine = new Engine({ threads: 1 });
afterAll(() => engine.close());

// The aircraft's last place is 229 m past the threshold. From 1 km beyond it, in free space, I/N is -6.1 dB.
// Built 30 m nearer, the mast is 20 log(1000/970) = 0.26 dB louder, and fails. From 1.1 km it has 0.69 dB in hand even so.
const powerDbm = -6.1 - 90.194 - 30 + 92.4 + 20 * Math.log10(32);
const stationAt = (beyondM: number) =>
  stationWith({ ...placeAt(0, 229 + beyondM), heightAglM: 10, powerDbm, proposed: true });

function decisionAt(beyondM: number, appliedM: number) {
  const scenario = checkScenario(
    scenarioWith({
      propagation: { model: 'free-space' },
      stations: [stationAt(beyondM), { ...stationAt(appliedM), id: 'B' }],
    }),
  );
  const [moved, applied] = scenario.stations;
  return officeDecision(
    engine,
    { ...scenario, stations: [moved] },
    { kind: 'station', applied: { ...applied, id: 'A' } },
    {},
  );
}

it('accepts a mast that passes as it was applied for, however narrowly', async () => {
  expect((await decisionAt(1000, 1000)).decision).toBe('acceptable');
});

it('does not grant a place of the office’s own choosing that leaves the builder no room', async () => {
  expect(await decisionAt(1000, 500)).toMatchObject({ decision: 'undecided', conditions: [] });
});

it('grants one that does, as a condition', async () => {
  const { decision, approved } = await decisionAt(1100, 500);
  expect(decision).toBe('acceptable-with-conditions');
  expect(approved?.marginDb).toBeCloseTo(0.1 + 20 * Math.log10(1.07), 1);
});
