import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    // Only a guard against hangs: speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
