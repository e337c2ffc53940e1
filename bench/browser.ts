import { Dashboard } from './dashboard.js';
import { timed, type Measurement } from './suite.js';

export interface BrowserRun extends Measurement {
  /** From choosing the file until its first rows show. */
  previewSeconds: number;
}

/** Imports a file through the dashboard, timed from choosing it to the end. */
export function importInBrowser(
  executablePath: string,
  database: string,
  path: string,
): Promise<BrowserRun> {
  return Dashboard.use(executablePath, ['--database', database], async (dashboard) => {
    const previewSeconds = await timed(async () => {
      const { page } = dashboard;
      await page.getByLabel('File to import').setInputFiles(path);
      await page.getByRole('region', { name: 'The first rows' }).waitFor();
    });
    const rest = await timed(() => dashboard.import());
    return { seconds: previewSeconds + rest, previewSeconds, ...(await dashboard.usage()) };
  });
}
