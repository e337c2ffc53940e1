import type { ReactNode } from 'react';
import { columnTitle } from '#client';
import { cellText, type SourceRow } from '#protocol';
import { createRowEditor } from '#values';
import { t } from '../../../i18n/text.js';
import type { SheetDraft, SheetView } from '../../../model/draft-state.js';
import classes from './preview-grid.module.css';

/** More would only slow the page: the list of columns below has them all. */
const MOST_COLUMNS = 100;
const MOST_ROWS = 20;
const LONGEST_TEXT = 200;

export function PreviewGrid({
  view: { header, rows, reading },
  sheet,
}: {
  view: SheetView;
  sheet: SheetDraft;
}): ReactNode {
  const edit = createRowEditor(sheet.edits, reading.keepDoubtfulRows);
  const isSetAside = (row: SourceRow): boolean => {
    const edited = edit(row);
    return !edited || edited.flag !== undefined;
  };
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
                <span>{columnTitle(text, position).slice(0, LONGEST_TEXT)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map((row) => (
            <tr key={row.number} data-set-aside={isSetAside(row) || undefined}>
              <td className={classes.number}>{row.number}</td>
              {shown.map((_, position) => (
                <td key={position}>{cellText(row.cells[position]).slice(0, LONGEST_TEXT)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
