import { defineConfig } from 'vite';

const server = process.env.COUNTERSIGN_URL ?? 'http://127.0.0.1:3090';

export default defineConfig({
  root: import.meta.dirname,
  // The server says where the files stand, since only it knows the base path.
  base: './',
  logLevel: process.argv.includes('build') ? 'warn' : 'info',
  server: { proxy: { '/api': server } },
  build: {
    outDir: '../../dist/apps/console',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 700,
    // "use client" means nothing to a page that is drawn in the browser alone.
    rolldownOptions: {
      onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    },
    // The package ships this code and not its dependencies, so their licences go with it.
    license: { fileName: 'licences.md' },
  },
});
