import { Group, Select, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { safeName, withoutExtension } from '#matching';
import { useRowgate, useStore } from '../../../hooks/use-rowgate.js';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

export function TargetControls({
  draft,
  index,
  sheet,
  canCreateTables,
}: SheetProps & { canCreateTables: boolean }): ReactNode {
  const { target } = sheet;
  const { sheets, importers } = useStore(draft.state);
  const isOneOfMany = sheets.length > 1;
  const { embedding } = useRowgate();
  if (embedding && !isOneOfMany && target.kind === 'importer') return null;
  const others = [
    ...(canCreateTables ? [{ value: 'new', label: t('targetControls.newTable') }] : []),
    ...(isOneOfMany ? [{ value: 'none', label: t('targetControls.leaveSheetOut') }] : []),
  ];
  const existing = importers.map(({ name, label }) => ({ value: `importer:${name}`, label }));

  function choose(value: string | null): void {
    const importer = importers.find(({ name }) => value === `importer:${name}`);
    const name = safeName(withoutExtension(sheet.name), 'imported');
    if (importer) void draft.chooseImporter(index, importer);
    else void draft.setTarget(index, value === 'new' ? { kind: 'new', name } : { kind: 'none' });
  }

  const noneValue = isOneOfMany ? 'none' : null;
  const value = target.kind === 'importer' ? `importer:${target.importer.name}` : target.kind;
  return (
    <Group align="flex-start" gap="sm">
      <Select
        w={300}
        label={t('targetControls.importInto')}
        placeholder={t('targetControls.placeholder')}
        nothingFoundMessage={t('targetControls.noMatch')}
        searchable
        allowDeselect={false}
        description={target.kind === 'importer' ? target.importer.description : undefined}
        inputWrapperOrder={['label', 'input', 'description']}
        data={
          embedding
            ? [...existing, ...others]
            : [...others, { group: t('targetControls.importersAndTables'), items: existing }]
        }
        value={target.kind === 'none' ? noneValue : value}
        onChange={choose}
      />
      {target.kind === 'new' && (
        <TextInput
          label={t('targetControls.tableName')}
          w={180}
          value={target.name}
          onChange={({ currentTarget: { value: name } }) =>
            draft.changeSheet(index, (each) => ({ ...each, target: { kind: 'new', name } }))
          }
        />
      )}
    </Group>
  );
}
