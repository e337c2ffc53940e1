import { Anchor, Badge, Button, Group, Paper, Stack, Table, Text } from '@mantine/core';
import { IconSearchOff, IconTableOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatCount } from '#client';
import type { ImporterInfo } from '#protocol';
import { EmptyState } from '../../components/empty-state.js';
import { PageHeader } from '../../components/page-header.js';
import { Pager } from '../../components/pager.js';
import { Pending } from '../../components/pending.js';
import { isFound, SearchBox } from '../../components/search-box.js';
import { TemplateMenu } from '../../components/template-menu.js';
import { useRequest } from '../../hooks/use-request.js';
import { pageIn, useSearchParams } from '../../hooks/use-search-params.js';
import { whyUnusable } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { importerHref } from './importer-address.js';

const PAGE_SIZE = 20;

export function ImportersPage(): ReactNode {
  const [query, changeQuery] = useSearchParams();
  const search = query.get('search') ?? '';
  const answer = useRequest('importers', {});
  const all = answer.result;
  const found = (all ?? []).filter(({ name, label, table, description }) =>
    isFound(search, [name, label, table, description]),
  );
  const page = Math.min(pageIn(query), Math.ceil(found.length / PAGE_SIZE));
  const offset = (page - 1) * PAGE_SIZE;
  const shown = found.slice(offset, offset + PAGE_SIZE);

  return (
    <Stack gap="lg">
      <PageHeader title={t('importersPage.title')} subtitle={t('importersPage.subtitle')} />
      <Group role="search">
        <SearchBox
          label={t('importersPage.search')}
          value={search}
          onChange={(text) => changeQuery({ search: text, page: undefined })}
        />
      </Group>
      <Paper>
        {!all && <Pending what="importers" answer={answer} />}
        {all && found.length === 0 && <NoImporters isFiltered={all.length > 0} />}
        {found.length > 0 && (
          <>
            <Table aria-label={t('importersPage.title')}>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>{t('importersPage.importer')}</Table.Th>
                  <Table.Th visibleFrom="sm" w={160}>
                    {t('importersPage.source')}
                  </Table.Th>
                  <Table.Th visibleFrom="sm" w={80} ta="right">
                    {t('importersPage.fields')}
                  </Table.Th>
                  <Table.Td w={{ base: 130, sm: 200 }} />
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {shown.map((importer) => (
                  <ImporterLine key={importer.name} importer={importer} />
                ))}
              </Table.Tbody>
            </Table>
            <Pager
              offset={offset}
              count={shown.length}
              total={found.length}
              onPrevious={() => changeQuery({ page: String(page - 1) })}
              onNext={() => changeQuery({ page: String(page + 1) })}
            />
          </>
        )}
      </Paper>
    </Stack>
  );
}

function ImporterLine({ importer }: { importer: ImporterInfo }): ReactNode {
  const { name, label, description, table, fields, unusable, settings } = importer;
  return (
    <Table.Tr>
      <Table.Td className="breakable">
        <Anchor component={Link} href={importerHref(name)} size="sm" fw={600}>
          {label}
        </Anchor>
        <Text size="xs" c="dimmed">
          {whyUnusable(importer) ??
            description ??
            (label !== table && t('importersPage.into', { table }))}
        </Text>
      </Table.Td>
      <Table.Td visibleFrom="sm">
        {settings || unusable ? t('importersPage.existingTable') : t('importersPage.code')}
      </Table.Td>
      <Table.Td visibleFrom="sm" ta="right" className="figures">
        {formatCount(fields.length)}
      </Table.Td>
      <Table.Td ta="right">
        {unusable === undefined ? (
          <TemplateMenu importer={importer} size="xs" />
        ) : (
          <Badge color="yellow">{t('importersPage.unusable')}</Badge>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

function NoImporters({ isFiltered }: { isFiltered: boolean }): ReactNode {
  if (isFiltered) {
    return (
      <EmptyState icon={IconSearchOff} title={t('importersPage.noMatch')}>
        {t('importersPage.noMatchHint')}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={IconTableOff}
      title={t('importersPage.empty')}
      action={
        <Button component={Link} href="/">
          {t('importersPage.importAFile')}
        </Button>
      }
    >
      {t('importersPage.emptyHint')}
    </EmptyState>
  );
}
