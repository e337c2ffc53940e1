import { Divider, NativeSelect, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  updatesRows,
  usesKey,
  type BlankRule,
  type ImporterInfo,
  type Mode,
  type WriteOptions,
} from '#protocol';
import { MODE_TEXTS } from '../../../components/modes.js';
import { useRowgate } from '../../../hooks/use-rowgate.js';
import { coveredKeys, writeOptionsOf } from '../../../model/write-options.js';
import type { SheetProps } from './props.js';

const BLANK_CHOICES: { value: BlankRule; label: string }[] = [
  { value: 'keep', label: 'Keeps the stored value' },
  { value: 'clear', label: 'Clears the stored value' },
];

export function WriteControls({
  draft,
  index,
  sheet,
  importer,
}: SheetProps & { importer: ImporterInfo }): ReactNode {
  const { mode = 'create', key, blank = 'keep' } = writeOptionsOf(sheet, importer);
  const keys = coveredKeys(sheet, importer);
  const labelOf = (names: string[]): string =>
    names.map((name) => importer.fields.find((field) => field.name === name)?.label).join(' and ');
  // Rows that go to the page are judged under the importer's first mode.
  if (useRowgate().embedding?.deliver && (key || !usesKey(mode))) return null;

  function choose(changes: WriteOptions): void {
    draft.changeSheet(index, (current) => ({
      ...current,
      writing: { ...current.writing, ...changes },
    }));
  }
  return (
    <>
      <Divider />
      <SimpleGrid p="md" cols={{ base: 1, sm: 3 }}>
        <NativeSelect
          label="What to do"
          description={MODE_TEXTS[mode].description}
          inputWrapperOrder={['label', 'input', 'description']}
          data={importer.modes.map((value) => ({ value, label: MODE_TEXTS[value].label }))}
          value={mode}
          onChange={(event) => choose({ mode: event.currentTarget.value as Mode })}
        />
        {usesKey(mode) && keys.length > 0 && (
          <NativeSelect
            label="Match rows by"
            data={[
              ...(key ? [] : [{ value: '', label: 'Choose a key' }]),
              ...keys.map((names) => ({ value: JSON.stringify(names), label: labelOf(names) })),
            ]}
            value={key ? JSON.stringify(key) : ''}
            onChange={(event) => choose({ key: JSON.parse(event.currentTarget.value) as string[] })}
          />
        )}
        {updatesRows(mode) && (
          <NativeSelect
            label="A blank cell"
            data={BLANK_CHOICES}
            value={blank}
            onChange={(event) => choose({ blank: event.currentTarget.value as BlankRule })}
          />
        )}
      </SimpleGrid>
    </>
  );
}
