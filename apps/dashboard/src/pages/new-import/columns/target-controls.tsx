import { Group, Select, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { safeName, withoutExtension } from '#matching';
import { useRowgate } from '../../../hooks/use-rowgate.js';
import type { SheetProps } from './props.js';

export function TargetControls({
  draft,
  index,
  sheet,
  canCreateTables,
}: SheetProps & { canCreateTables: boolean }): ReactNode {
  const { target } = sheet;
  const isOneOfMany = draft.state.get().sheets.length > 1;
  const { embedding } = useRowgate();
  if (embedding && !isOneOfMany && target.kind === 'importer') return null;
  const others = [
    ...(canCreateTables ? [{ value: 'new', label: 'A new table' }] : []),
    ...(isOneOfMany ? [{ value: 'none', label: 'Leave this sheet out' }] : []),
  ];
  const existing = draft.importers.map(({ name, label }) => ({ value: `importer:${name}`, label }));

  function choose(value: string | null): void {
    const importer = draft.importers.find(({ name }) => value === `importer:${name}`);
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
        label="Import into"
        placeholder="Choose an importer or table"
        nothingFoundMessage="No importer or table has that name"
        searchable
        allowDeselect={false}
        description={target.kind === 'importer' ? target.importer.description : undefined}
        inputWrapperOrder={['label', 'input', 'description']}
        data={
          embedding
            ? [...existing, ...others]
            : [...others, { group: 'Importers and tables', items: existing }]
        }
        value={target.kind === 'none' ? noneValue : value}
        onChange={choose}
      />
      {target.kind === 'new' && (
        <TextInput
          label="Table name"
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
