import { Paper } from '@mantine/core';
import type { ReactNode } from 'react';
import { list } from '#messages';
import type { ImporterInfo } from '#protocol';
import { Facts } from '../../components/facts.js';
import { MODE_NAMES } from '../../components/modes.js';
import { t } from '../../i18n/text.js';

export function ImporterFacts({ importer }: { importer: ImporterInfo }): ReactNode {
  const { name, table, modes } = importer;
  return (
    <Paper p="md">
      <Facts
        facts={{
          [t('importerFacts.name')]: name,
          [t('importerFacts.table')]: table,
          [t('importerFacts.key')]: describeKeyChoice(importer),
          [t('importerFacts.modes')]: modes.map((mode) => MODE_NAMES[mode]).join(' · '),
        }}
      />
    </Paper>
  );
}

/** The importer's key, and whether people may choose another. */
export function describeKeyChoice(importer: ImporterInfo): string | undefined {
  if (!importer.key) return undefined;
  const key = describeKey(importer, importer.key);
  return importer.enforceKey
    ? t('importerFacts.enforcedKey', { key })
    : t('importerFacts.defaultKey', { key });
}

export function describeKey({ fields }: ImporterInfo, key: string[]): string {
  const labels = key.map((name) => fields.find((field) => field.name === name)?.label ?? name);
  return t('common.list', { items: list(labels, 'and') });
}
