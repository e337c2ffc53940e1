import { Paper } from '@mantine/core';
import type { ReactNode } from 'react';
import { list } from '#messages';
import type { ImporterInfo } from '#protocol';
import { Facts } from '../../components/facts.js';
import { MODE_NAMES } from '../../components/modes.js';
import { t } from '../../i18n/text.js';

export function ImporterFacts({ importer }: { importer: ImporterInfo }): ReactNode {
  const { name, table, modes, key } = importer;
  return (
    <Paper p="md">
      <Facts
        facts={{
          [t('importerFacts.name')]: name,
          [t('importerFacts.table')]: table,
          [t('importerFacts.key')]: key && describeKey(importer, key),
          [t('importerFacts.modes')]: modes.map((mode) => MODE_NAMES[mode]).join(' · '),
        }}
      />
    </Paper>
  );
}

export function describeKey({ fields }: ImporterInfo, key: string[]): string {
  const labels = key.map((name) => fields.find((field) => field.name === name)?.label ?? name);
  return t('common.list', { items: list(labels, 'and') });
}
