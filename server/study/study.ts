import type { StudyResult } from '../contract/result/result.js';
import { scopeOf } from '../contract/result/verdict.js';
import { PRODUCT_VERSION } from '../package-info.js';
import { adviceFor } from './advice/advice.js';
import { Docket } from './applications/applications.js';
import type { FullStudy, RunContext } from './context.js';
import { simulateDeployments } from './deployment/deployments.js';
import { effectsOf } from './effects/effects.js';
import { approachResultsOf, radarResultOf, stationResultOf } from './levels.js';
import { linkResultsOf } from './links/results.js';
import { assessAll } from './stations/assess.js';
import { judge } from './stations/judgement.js';
import { withTerritories } from './territories.js';
import { decide } from './verdict/verdict.js';
import { ZoneDrawer } from './zones/zones.js';

/** The whole study: the stations alone and together, the zones, and the deployments. */
export async function computeStudy(context: RunContext): Promise<FullStudy> {
  const { inputs, model, memory } = context;
  const { criterionDb } = model.spec;
  const { zones } = inputs.scenario;
  const drawer = zones && (await ZoneDrawer.open(context, zones));
  // The workers start on the zones, and this thread on the stations, whose code it needs for their sum in any case.
  const [, { assessed, judgement, decision, applications, advice }] = await Promise.all([
    drawer?.drawExclusions(),
    assessAll(context, inputs.stations).then(async (assessed) => {
      const judgement = judge(model, assessed);
      const decision = await decide(context, judgement);
      const docket = await Docket.open(context, assessed, decision);
      const applications = await docket.decided();
      const advice = await adviceFor(context, judgement, (stationId) => docket.registerFor(stationId));
      return { assessed, judgement, decision, applications, advice };
    }),
  ]);
  const { verdict, doubts, warnings } = decision;
  if (zones?.remainingBudget)
    await drawer?.drawRemainingBudget(
      judge(
        model,
        assessed.filter(({ station }) => !station.proposed),
      ),
    );
  await drawer?.drawSurfaces();
  const { deployments, features, warnings: deploymentWarnings } = await simulateDeployments(context, judgement);

  const radars = judgement.aggregates.map((sums) => radarResultOf(model, sums));
  const governing = radars[judgement.worst?.sum.victim.radarIndex ?? 0];
  const approaches = approachResultsOf(model, judgement.aggregates);
  const result: StudyResult = {
    version: 1,
    verdict,
    scope: scopeOf({ radars, approaches, scenario: inputs.scenario }),
    doubts,
    noiseDbm: governing.noiseDbm,
    criterionDb,
    worst: governing.worst,
    radars,
    approaches,
    stations: assessed.map((member) =>
      memory.about(member.assessment, 'result', [], () => stationResultOf(member, criterionDb)),
    ),
    links: await linkResultsOf(context, assessed),
    applications,
    zones: drawer?.summaries ?? [],
    ...(drawer?.tierRules.length && { tierRules: drawer.tierRules }),
    effects: effectsOf(context, judgement),
    ...(deployments.length > 0 && { deployments }),
    ...(advice && { advice }),
    warnings: [...warnings, ...(drawer?.warnings ?? []), ...deploymentWarnings],
    credits: inputs.credits,
    scenario: inputs.scenario,
    inputs: inputs.inputs,
    productVersion: PRODUCT_VERSION,
  };
  return withTerritories({
    result,
    zones:
      drawer || features.length > 0
        ? { type: 'FeatureCollection', features: [...(drawer?.features ?? []), ...features] }
        : null,
    surfaces: drawer?.surfaces ?? [],
    stations: inputs.stations,
    terrain: inputs.terrain,
  });
}
