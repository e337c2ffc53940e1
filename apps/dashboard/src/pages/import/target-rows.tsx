import { Button, Table } from '@mantine/core';
import { IconRefresh, IconTableOff } from '@tabler/icons-react';
import { memo, useState, type ReactNode } from 'react';
import { EmptyState } from '../../components/empty-state.js';
import { Pager } from '../../components/pager.js';
import { Pending } from '../../components/pending.js';
import { Section } from '../../components/section.js';
import { useRequest } from '../../hooks/use-request.js';
import { t } from '../../i18n/text.js';
import classes from './target-rows.module.css';

interface TargetRowsProps {
  importer: string;
  label: string;
  /** The rows are read anew when this changes. */
  version: unknown;
}

const PAGE_ROWS = 15;

export const TargetRows = memo(function TargetRows({
  importer,
  label,
  version,
}: TargetRowsProps): ReactNode {
  const [offset, setOffset] = useState(0);
  const answer = useRequest('tableRows', { importer, offset, limit: PAGE_ROWS }, { version });
  const { columns = [], rows = [], hasMore = false } = answer.result ?? {};

  function refresh(): void {
    setOffset(0);
    answer.askAgain();
  }

  return (
    <Section
      title={t('targetRows.title', { importer: label })}
      note={t('targetRows.subtitle')}
      actions={
        <Button
          variant="default"
          size="xs"
          leftSection={<IconRefresh size={16} />}
          onClick={refresh}
        >
          {t('targetRows.refresh')}
        </Button>
      }
    >
      {!answer.result && <Pending what="rows" answer={answer} />}
      {answer.result && rows.length === 0 && (
        <EmptyState icon={IconTableOff} title={t('targetRows.noRows')}>
          {t('targetRows.noRowsHint')}
        </EmptyState>
      )}
      {rows.length > 0 && (
        <>
          <Table.ScrollContainer minWidth={0} type="native" tabIndex={0}>
            <Table verticalSpacing={8} className={classes.rows}>
              <Table.Thead>
                <Table.Tr>
                  {columns.map((name) => (
                    <Table.Th key={name}>{name}</Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {rows.map((values, index) => (
                  <Table.Tr key={index}>
                    {values.map((value, position) => (
                      <td key={position} title={value ?? undefined}>
                        {value ?? <i>{t('targetRows.null')}</i>}
                      </td>
                    ))}
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Table.ScrollContainer>
          <Pager
            offset={offset}
            count={rows.length}
            hasMore={hasMore}
            onPrevious={() => setOffset(offset - PAGE_ROWS)}
            onNext={() => answer.isCurrent && setOffset(offset + PAGE_ROWS)}
          />
        </>
      )}
    </Section>
  );
});
