import type { ReactNode } from 'react';
import { columnTitle } from '#client';
import { cellText } from '#protocol';
import { t } from '../../../i18n/text.js';
import type { SheetView } from '../../../model/draft-state.js';
import classes from './preview-grid.module.css';

/** More would only slow the page: the list of columns below has them all. */
const MOST_COLUMNS = 100;
const MOST_ROWS = 20;
const LONGEST_TEXT = 200;

export function PreviewGrid({ view: { header, rows, reading } }: { view: SheetView }): ReactNode {
  const shown = header.slice(0, MOST_COLUMNS);
  return (
    <div
      className={classes.frame}
      tabIndex={0}
      role="region"
      aria-label={t('previewGrid.theFirstRows')}
    >
      <table className={classes.grid}>
        <thead>
          <tr>
            <td className={classes.number}>
              {reading.headerRow === 'none' ? '' : reading.headerRow}
            </td>
            {shown.map((text, position) => (
              <th key={position} scope="col">
                {columnTitle(text, position)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map(({ number, cells }) => (
            <tr key={number}>
              <td className={classes.number}>{number}</td>
              {shown.map((_, position) => (
                <td key={position}>{cellText(cells[position]).slice(0, LONGEST_TEXT)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
