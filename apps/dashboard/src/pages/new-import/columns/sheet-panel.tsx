import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countEdits } from '#client';
import { Later } from '../../../components/later.js';
import { ProblemAlert } from '../../../components/problem-alert.js';
import { t } from '../../../i18n/text.js';
import { ColumnList } from './column-list.js';
import { FlaggedRowList } from './flagged-rows.js';
import { LayoutQuestion } from './layout-question.js';
import { MissingFields } from './missing-fields.js';
import { PreviewGrid } from './preview-grid.js';
import type { SheetProps } from './props.js';
import { ReadingControls } from './reading-controls.js';
import { SheetNotes } from './sheet-notes.js';
import { TargetControls } from './target-controls.js';
import { ValueControls } from './value-controls.js';
import { WriteControls } from './write-controls.js';

export function SheetPanel({
  canCreateTables,
  ...props
}: SheetProps & { canCreateTables: boolean }): ReactNode {
  const { view, target, problem, edits } = props.sheet;
  if (view?.topRows.length === 0 && view.header.length === 0) {
    return (
      <Text p="xl" ta="center" c="dimmed">
        {t('sheetPanel.empty')}
      </Text>
    );
  }
  return (
    <>
      <Stack p="md">
        <Group justify="space-between" align="flex-start">
          <Later>
            <TargetControls {...props} canCreateTables={canCreateTables} />
          </Later>
          <Later>
            <ReadingControls {...props} />
          </Later>
        </Group>
        {countEdits(edits) > 0 && (
          <Text size="sm" c="dimmed">
            {t('sheetPanel.editsApply')}
          </Text>
        )}
        <ProblemAlert problem={problem} />
        <LayoutQuestion {...props} />
        <FlaggedRowList {...props} />
        <SheetNotes {...props} />
        <Later>{view && <PreviewGrid view={view} sheet={props.sheet} />}</Later>
      </Stack>
      {target.kind !== 'none' && (
        <>
          <ColumnList {...props} />
          {target.kind === 'importer' && (
            <Later>
              <MissingFields {...props} importer={target.importer} saved={target.saved} />
              <WriteControls {...props} importer={target.importer} />
            </Later>
          )}
          <Later>
            <ValueControls {...props} />
          </Later>
        </>
      )}
    </>
  );
}
