import type { Command } from 'commander';
import { remedyLines } from '../lines/remedies.js';
import { aboutStation, type StationAnswer, type StationQuestion } from '../station-command.js';

async function answer({ engine, scenario, stationId, options }: StationQuestion): Promise<StationAnswer> {
  const remedies = await engine.remedies(scenario, stationId, options);
  const { result } = await engine.run(scenario, options);
  return { json: remedies, lines: remedyLines(remedies, result), warnings: result.warnings };
}

export function register(program: Command): void {
  const command = program
    .command('remedies')
    .description('find the smallest change of power, mast, azimuth or place that makes one station pass');
  aboutStation(command, answer);
}
