import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const libs = fileURLToPath(new URL('../../libs', import.meta.url));

export default defineConfig({
  // Relative addresses let a proxy serve the dashboard under any path.
  base: './',
  plugins: [react()],
  resolve: {
    alias: [
      { find: '#rules', replacement: `${libs}/values/src/rules.ts` },
      {
        find: /^#(client|matching|protocol|sheets|values)$/,
        replacement: `${libs}/$1/src/index.ts`,
      },
    ],
  },
  worker: { format: 'es' },
  build: { outDir: '../../dist/apps/dashboard', emptyOutDir: true, chunkSizeWarningLimit: 1200 },
  server: { proxy: { '/rowgate.io': { target: 'http://127.0.0.1:3000', ws: true } } },
});
