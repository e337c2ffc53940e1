import { Paper } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ImporterInfo } from '#protocol';
import { Facts } from '../../components/facts.js';
import { MODE_NAMES } from '../../components/modes.js';

export function ImporterFacts({ importer }: { importer: ImporterInfo }): ReactNode {
  const { name, table, modes, key } = importer;
  return (
    <Paper p="md">
      <Facts
        facts={{
          Name: name,
          Table: table,
          Key: key && describeKey(importer, key),
          Modes: modes.map((mode) => MODE_NAMES[mode]).join(' · '),
        }}
      />
    </Paper>
  );
}

export function describeKey({ fields }: ImporterInfo, key: string[]): string {
  return key
    .map((name) => fields.find((field) => field.name === name)?.label ?? name)
    .join(' and ');
}
