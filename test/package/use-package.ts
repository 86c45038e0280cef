// Compiled and run by .ci/check-package, in a folder where glideguard has been installed.
import { InputError, runStudy, type ScenarioInput, type Verdict } from 'glideguard';

const scenario: ScenarioInput = {
  version: 1,
  airport: 'EGPH',
  terrain: { flatM: 30 },
  zones: {
    radiusKm: 2,
    transmitters: [{ id: 'link', heightAglM: 30, bandwidthMhz: 28, powerDbm: 20, antenna: { gainDbi: 38 } }],
  },
};
const { result, zones } = await runStudy(scenario, { threads: 2 });
const verdict: Verdict = result.verdict;
if (verdict !== 'pass' || zones?.features[0].properties.kind !== 'exclusion') throw new Error('The study went wrong');

// @ts-expect-error: the types know the keys.
const refusal = await runStudy({ ...scenario, protection: { indb: -6 } }).catch((error: unknown) => error);
if (!(refusal instanceof InputError)) throw new Error('A misspelt key was not refused');
