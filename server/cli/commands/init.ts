import type { Command } from 'commander';
import { printWarnings } from '../terminal.js';

export function register(program: Command): void {
  program
    .command('init')
    .description('print a ready scenario for an airport, as in: glideguard init EDI > scenario.json')
    .argument('<code...>', 'an ICAO or IATA code; a name or a city lists the codes that match')
    .action(async (words: string[]) => {
      const { starterScenario } = await import('../../airports/starter.js');
      const { scenario, warnings } = await starterScenario(words.join(' '));
      printWarnings(warnings);
      process.stdout.write(`${JSON.stringify(scenario, null, 2)}\n`);
    });
}
