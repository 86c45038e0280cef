import type { Command } from 'commander';
import { pathLines } from '../lines/path.js';
import { aboutStation, type StationAnswer, type StationQuestion } from '../station-command.js';

async function answer({ engine, scenario, stationId, options }: StationQuestion): Promise<StationAnswer> {
  const path = await engine.explain(scenario, stationId, options);
  const { warnings } = await engine.prepare(scenario, options);
  return { json: path, lines: pathLines(path), warnings };
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description('show the path from one station to its worst place: terrain, Fresnel zone and budget');
  aboutStation(command, answer);
}
