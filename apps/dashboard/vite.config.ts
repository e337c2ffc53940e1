import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build, defineConfig, type Plugin } from 'vite';
import { IS_NEW_ENOUGH, OLDEST_BROWSERS } from '../../libs/widget/src/browsers.js';
import { DIALOG } from '../../libs/widget/src/en.js';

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
          // A browser that is too old must get as far as being told so.
          target: 'es2015',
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

/** Shows a notice in place of each page, unless the browser is new enough. It needs no script. */
function oldBrowserNotice(): Plugin {
  const style = `
    #root { display: none }
    #old-browser { max-width: 30em; margin: 20vh auto; padding: 1em; font: 18px/1.5 sans-serif }
    @supports ${IS_NEW_ENOUGH} {
      #root { display: block }
      #old-browser { display: none }
    }`;
  return {
    name: 'old-browser-notice',
    transformIndexHtml: () => [
      { tag: 'style', children: style, injectTo: 'head' },
      {
        tag: 'p',
        attrs: { id: 'old-browser' },
        children: DIALOG['browser.tooOld'],
        injectTo: 'body',
      },
    ],
  };
}

export default defineConfig({
  // Relative addresses let a proxy serve the dashboard under any path.
  base: './',
  plugins: [react(), widgetLoader(), oldBrowserNotice()],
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
    target: OLDEST_BROWSERS,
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
