import { Button, Group, NativeSelect, Paper, Stack } from '@mantine/core';
import { IconHistory, IconSearchOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { EmptyState } from '../../components/empty-state.js';
import { PageHeader } from '../../components/page-header.js';
import { Pager } from '../../components/pager.js';
import { Pending } from '../../components/pending.js';
import { SearchBox } from '../../components/search-box.js';
import { pageIn, useSearchParams } from '../../hooks/use-search-params.js';
import { t } from '../../i18n/text.js';
import { ImportTable } from './import-table.js';
import { STATUS_FILTERS } from './status-filters.js';
import { useHistory } from './use-history.js';

const PAGE_SIZE = 20;

export function HistoryPage(): ReactNode {
  const [query, changeQuery] = useSearchParams();
  const search = query.get('search') ?? '';
  const filter = STATUS_FILTERS.find(({ value }) => value === query.get('status'));
  const page = pageIn(query);
  const offset = (page - 1) * PAGE_SIZE;
  const answer = useHistory({
    offset,
    limit: PAGE_SIZE,
    search: search.trim() || undefined,
    statuses: filter?.statuses,
  });
  const { imports = [], total } = answer.result ?? {};
  const isEmpty = answer.isCurrent && answer.result?.imports.length === 0;

  return (
    <Stack gap="lg">
      <PageHeader title={t('historyPage.title')} subtitle={t('historyPage.subtitle')} />
      <Group gap="sm" role="search">
        <SearchBox
          label={t('historyPage.search')}
          placeholder={t('historyPage.searchHint')}
          value={search}
          onChange={(text) => changeQuery({ search: text, page: undefined })}
        />
        <NativeSelect
          aria-label={t('historyPage.status')}
          data={STATUS_FILTERS.map(({ value, label }) => ({ value, label }))}
          value={filter?.value ?? ''}
          onChange={(event) => changeQuery({ status: event.currentTarget.value, page: undefined })}
        />
      </Group>
      <Paper>
        {isEmpty && <NoImports isFiltered={search !== '' || filter !== undefined || page > 1} />}
        {!isEmpty && imports.length === 0 && <Pending what="history" answer={answer} />}
        {imports.length > 0 && (
          <>
            <ImportTable imports={imports} />
            <Pager
              offset={offset}
              count={Math.min(PAGE_SIZE, (total ?? 0) - offset)}
              total={total}
              onPrevious={() => changeQuery({ page: String(page - 1) })}
              onNext={() => changeQuery({ page: String(page + 1) })}
            />
          </>
        )}
      </Paper>
    </Stack>
  );
}

function NoImports({ isFiltered }: { isFiltered: boolean }): ReactNode {
  if (isFiltered) {
    return (
      <EmptyState
        icon={IconSearchOff}
        title={t('historyPage.noMatch')}
        action={
          <Button component={Link} href="/imports" variant="default">
            {t('historyPage.showAllImports')}
          </Button>
        }
      >
        {t('historyPage.noMatchHint')}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={IconHistory}
      title={t('historyPage.empty')}
      action={
        <Button component={Link} href="/">
          {t('historyPage.importAFile')}
        </Button>
      }
    >
      {t('historyPage.emptyHint')}
    </EmptyState>
  );
}
