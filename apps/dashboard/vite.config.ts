import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build, defineConfig, type Plugin } from 'vite';

const libs = fileURLToPath(new URL('../../libs', import.meta.url));

/** Adds `widget.js`: a classic script that stands alone, under a name that never changes. */
function widgetLoader(): Plugin {
  return {
    name: 'widget-loader',
    async writeBundle({ dir }) {
      await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        build: {
          outDir: dir,
          emptyOutDir: false,
          lib: {
            entry: `${libs}/widget/src/script.ts`,
            formats: ['iife'],
            name: 'Rowgate',
            fileName: () => 'widget.js',
          },
        },
      });
    },
  };
}

export default defineConfig({
  // Relative addresses let a proxy serve the dashboard under any path.
  base: './',
  plugins: [react(), widgetLoader()],
  resolve: {
    alias: [
      { find: '#rules', replacement: `${libs}/values/src/rules.ts` },
      {
        find: /^#(client|matching|messages|protocol|sheets|values)$/,
        replacement: `${libs}/$1/src/index.ts`,
      },
    ],
  },
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/apps/dashboard',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      // Libraries change less often than the pages, so they stay in a browser's cache through an upgrade.
      output: { codeSplitting: { groups: [{ name: 'libraries', test: /node_modules.*\.m?js$/ }] } },
      input: ['index.html', 'widget.html'].map((page) =>
        fileURLToPath(new URL(page, import.meta.url)),
      ),
    },
  },
  server: { proxy: { '/rowgate.io': { target: 'http://127.0.0.1:3000', ws: true } } },
});
