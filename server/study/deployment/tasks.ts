import { type Setting, sceneOf } from '../scene.js';
import { type DeploymentJob, type DrawOutcome, type Ladder, Simulation } from './simulation.js';

export interface DrawsTask {
  setting: Setting;
  job: DeploymentJob;
  draws: number[];
}

let latest: Simulation | undefined;

function simulationOf({ setting, job }: DrawsTask): Simulation {
  if (latest?.job.key !== job.key) latest = new Simulation(sceneOf(setting), job);
  return latest;
}

/** The deployments' work for the threads. */
export const DEPLOYMENT_TASKS = {
  drawDeployments(task: DrawsTask): DrawOutcome[] {
    const simulation = simulationOf(task);
    return task.draws.map((draw) => simulation.outcomeOf(draw));
  },
  climbLadder(task: DrawsTask & { ladder: Ladder }): number[] {
    const simulation = simulationOf(task);
    return task.draws.map((draw) => simulation.firstPassingRung(draw, task.ladder));
  },
};
