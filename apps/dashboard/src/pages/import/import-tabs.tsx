import { Badge, Paper, Stack, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount } from '#client';
import {
  importerLabelOf,
  sumCounts,
  untriedRowsOf,
  type ImportDetails,
  type ImportState,
} from '#protocol';
import { Pending } from '../../components/pending.js';
import type { Answer } from '../../hooks/use-request.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { useSearchParams } from '../../hooks/use-search-params.js';
import { t } from '../../i18n/text.js';
import { FailedRows } from './failed-rows.js';
import { ImportFacts } from './import-facts.js';
import { MappingUsed } from './mapping-used.js';
import { SampleOfChanges } from './sample-of-changes.js';
import { TargetRows } from './target-rows.js';

interface ImportTabsProps {
  state: ImportState;
  details: Answer<ImportDetails>;
}

/** What there is to know beyond the result. The most pressing tab is first, and opens by itself. */
export function ImportTabs({ state, details }: ImportTabsProps): ReactNode {
  const { embedding } = useRowgate();
  const [query, changeQuery] = useSearchParams();
  const { plan, timeline = [] } = details.result ?? {};
  const counts = sumCounts(state.sheets);
  const { created, updated } = counts;
  const untried = state.sheets.map((_, index) =>
    plan ? untriedRowsOf({ state, plan }, index).count : 0,
  );
  const failed = untried.reduce((sum, count) => sum + count, counts.failed);
  const isKept = state.expiresAt !== undefined;
  const tabs = [
    { value: 'failed', label: t('importTabs.failedRows'), isOffered: failed > 0 && isKept },
    {
      value: 'changes',
      label: t('importTabs.changes'),
      isOffered: state.dryRun && created + updated > 0 && isKept,
    },
    { value: 'details', label: t('importTabs.details'), isOffered: true },
    { value: 'mapping', label: t('importTabs.mapping'), isOffered: true },
    { value: 'table', label: t('importTabs.table'), isOffered: true },
  ].filter(({ isOffered }) => isOffered);
  const open = tabs.find(({ value }) => value === query.get('tab')) ?? tabs[0];
  const pending = (
    <Paper>
      <Pending what="details" answer={details} />
    </Paper>
  );
  const failedRows = state.sheets.map(
    (sheet, index) =>
      sheet.failed + (untried[index] ?? 0) > 0 && (
        <FailedRows
          key={index}
          state={state}
          index={index}
          untried={untried[index]}
          columns={plan?.sheets[index]?.columns ?? []}
        />
      ),
  );

  if (embedding) return failed > 0 && isKept && failedRows;
  return (
    <Tabs
      value={open?.value}
      keepMounted={false}
      onChange={(tab) => changeQuery({ tab: tab ?? undefined })}
    >
      <Tabs.List mb="md" aria-label={t('importTabs.aboutThisImport')}>
        {tabs.map(({ value, label }) => (
          <Tabs.Tab key={value} value={value} fw={600} px={{ base: 5, xs: 'md' }}>
            {label}
            {value === 'failed' && (
              <Badge
                component="span"
                color="red"
                size="sm"
                ml={8}
                className="figures"
                visibleFrom="xs"
              >
                {formatCount(failed)}
              </Badge>
            )}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Panel value="failed">{failedRows}</Panel>
      <Panel value="changes">
        {state.sheets.map((_, index) => (
          <SampleOfChanges key={index} state={state} index={index} />
        ))}
      </Panel>
      <Panel value="details">
        {plan ? <ImportFacts state={state} plan={plan} timeline={timeline} /> : pending}
      </Panel>
      <Panel value="mapping">
        {plan?.sheets.map((sheet, index) => <MappingUsed key={index} sheet={sheet} />) ?? pending}
      </Panel>
      <Panel value="table">
        {[...new Map(state.sheets.map((sheet) => [sheet.importer, sheet]))].map(
          ([importer, sheet]) => (
            <TargetRows
              key={importer}
              importer={importer}
              label={importerLabelOf(sheet)}
              version={state.status}
            />
          ),
        )}
      </Panel>
    </Tabs>
  );
}

function Panel({ value, children }: { value: string; children: ReactNode }): ReactNode {
  return (
    <Tabs.Panel value={value}>
      <Stack gap="lg">{children}</Stack>
    </Tabs.Panel>
  );
}
