import { withDashboard } from './dashboard.js';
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
  return withDashboard(executablePath, ['--database', database], async ({ page, usage }) => {
    const previewSeconds = await timed(async () => {
      await page.getByLabel('File to import').setInputFiles(path);
      await page.getByRole('region', { name: 'The first rows' }).waitFor();
    });
    const rest = await timed(async () => {
      // Plain selectors: searching by role would itself keep the page busy.
      await page.click('button:enabled:has-text("Start import")');
      await page.waitForSelector('[role=status]:has-text("Completed")');
    });
    return { seconds: previewSeconds + rest, previewSeconds, ...(await usage()) };
  });
}
