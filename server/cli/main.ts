#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../errors.js';
import { PRODUCT_VERSION } from '../package-info.js';
import { EXIT } from './exit-status.js';
import { clearProgress, printable } from './terminal.js';

const program = new Command('glideguard')
  .description('Interference into aircraft landing radars at 31.8-33.4 GHz (ITU-R M.1466-1)')
  .version(PRODUCT_VERSION)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

// Each file of commands/ exports `register`, and loads what it needs only when it runs, so that start-up stays short.
for (const file of readdirSync(new URL('commands', import.meta.url)).filter((name) => name.endsWith('.js'))) {
  const { register }: { register: (program: Command) => void } = await import(`./commands/${file}`);
  register(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else {
    clearProgress();
    process.stderr.write(`${printable(messageOf(error))}\n`);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.fault;
  }
}
