import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { manualFiles } from './manual/pages.js';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  plugins: [
    {
      name: 'manual',
      generateBundle(): void {
        for (const [name, source] of manualFiles())
          this.emitFile({ type: 'asset', fileName: `manual/${name}`, source });
      },
    },
  ],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    // MapLibre alone is a megabyte.
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
  },
});
