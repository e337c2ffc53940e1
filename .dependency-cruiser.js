// The layers of docs/architecture.md, which `npm run lint` holds the imports to. Types count too.

/**
 * Each package's folders, from the top down. A file may import from its own folder and from those
 * after it. `.` is the package's own `src`. Folders in one inner list can't import each other.
 */
const FOLDERS = {
  'libs/importer': [
    '.',
    'api/hosting',
    'api/socket',
    'api',
    'sending',
    'jobs/cluster',
    'jobs',
    'jobs/redis',
    'imports/batches',
    'imports',
    'imports/scheduler',
    'destinations/dry-run',
    'destinations/table',
    'destinations/table/replace',
    'destinations/table/undo',
    'destinations/table/write',
    'destinations/table/relations',
    'destinations/table/target',
    'destinations',
    'validation',
    'access',
    'importers',
    'importers/dto',
    ['stores', 'stores/migrations'],
    ['database/mysql', 'database/sqlite'],
    'database/sql',
    'database',
    'common',
  ],
  'libs/client': [
    '.',
    'api',
    'planning',
    ['review', 'upload', 'downloads'],
    'connection',
    'common',
  ],
  'libs/sheets': [
    '.',
    ['writing', 'xlsx', 'ods', 'json'],
    'workbook',
    'text',
    'table',
    'judging',
    'shape',
    'common',
  ],
  'libs/matching': ['.', 'scoring', 'words', 'lexicon', 'common'],
  'libs/values': ['.', ['proposal', 'rules'], 'conventions', 'casts', 'dates', 'numbers', 'common'],
  'libs/protocol': ['.'],
  'libs/messages': ['.', 'en'],
  'libs/widget': ['.'],
  'apps/cli': ['.', 'commands', ['generate', 'planning', 'server'], 'output', 'common'],
  'apps/server': ['.', 'metrics', ['samples', 'sign-in', 'webhook'], 'stores', 'common'],
  'apps/dashboard': [
    ['.', 'widget'],
    'pages/new-import',
    ['pages/new-import/columns', 'pages/history', 'pages/import', 'pages/importers', 'pages/retry'],
    ['shell', 'review'],
    'notices',
    'components',
    'hooks',
    'state',
    'worker',
    ['worker/delivery', 'worker/review'],
    'worker/sources',
    'model',
    'i18n',
    'i18n/en',
  ],
};

const BASE = ['libs/messages', 'libs/protocol'];

/** The packages that each may import. Rows travel one way, and no library knows an app. */
const PACKAGES = {
  'libs/messages': [],
  'libs/protocol': ['libs/messages'],
  'libs/values': BASE,
  'libs/matching': [...BASE, 'libs/values'],
  'libs/sheets': [...BASE, 'libs/values'],
  'libs/client': [...BASE, 'libs/values', 'libs/matching', 'libs/sheets'],
  'libs/importer': [...BASE, 'libs/values', 'libs/matching'],
  'libs/widget': [],
  'apps/server': [...BASE, 'libs/importer'],
  'apps/cli': ['libs/(?!widget)\\w+', 'apps/server'],
  'apps/dashboard': ['libs/(?!importer)\\w+'],
};

const filesIn = (name, folder) => `^${name}/src/${folder === '.' ? '' : `${folder}/`}[^/]+$`;

function folderRules([name, layers]) {
  const rules = layers.flatMap((layer, index) =>
    [layer].flat().map((folder) => ({
      name: 'no-upward-import',
      severity: 'error',
      from: { path: filesIn(name, folder) },
      to: {
        path: `^${name}/src/`,
        pathNot: [folder, ...layers.slice(index + 1).flat()].map((each) => filesIn(name, each)),
      },
    })),
  );
  const unlisted = {
    name: 'folder-has-no-layer',
    severity: 'error',
    from: {},
    to: { path: `^${name}/src/`, pathNot: layers.flat().map((each) => filesIn(name, each)) },
  };
  return [...rules, unlisted];
}

function packageRule([name, allowed]) {
  return {
    name: 'no-upward-package',
    severity: 'error',
    from: { path: `^${name}/` },
    to: { path: '^(apps|libs)/', pathNot: [name, ...allowed].map((each) => `^${each}/`) },
  };
}

export default {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    // An import that is not understood would pass every other rule.
    { name: 'unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    ...Object.entries(FOLDERS).flatMap(folderRules),
    ...Object.entries(PACKAGES).map(packageRule),
  ],
  options: {
    exclude: { path: ['\\.test\\.ts$', '/vite\\.config\\.ts$'] },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    // It maps each #name to its source.
    tsConfig: { fileName: 'tsconfig.sources.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
