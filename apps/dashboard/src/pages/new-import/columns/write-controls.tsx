import { Checkbox, Divider, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { coveredKeys } from '#client';
import { list } from '#messages';
import {
  givenFields,
  updatesRows,
  usesKey,
  type BlankRule,
  type ImporterInfo,
  type Mode,
  type WriteOptions,
} from '#protocol';
import { MODE_TEXTS } from '../../../components/modes.js';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

const BLANK_CHOICES: { value: BlankRule; label: string }[] = [
  { value: 'keep', label: t('writeControls.keepsStoredValue') },
  { value: 'clear', label: t('writeControls.clearsStoredValue') },
];

export function WriteControls({
  draft,
  index,
  outcome: { plan },
  importer,
}: SheetProps & { importer: ImporterInfo }): ReactNode {
  const { mode, key, blank = 'keep', allowEmpty = false, withoutUndo = false } = plan ?? {};
  const keys = coveredKeys(importer, plan ? givenFields(plan) : []);
  const matchesRows = mode !== undefined && usesKey(mode);
  const enforcedKey = importer.enforceKey ? importer.key : undefined;
  const labelOf = (names: string[]): string =>
    t('common.list', {
      items: list(
        names.map((name) => importer.fields.find((field) => field.name === name)?.label ?? name),
        'and',
      ),
    });
  // Rows that go to the page are judged under the importer's first mode.
  if (draft.face === 'delivery' && (key || !matchesRows)) return null;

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
          label={t('writeControls.whatToDo')}
          description={mode && MODE_TEXTS[mode].description}
          inputWrapperOrder={['label', 'input', 'description']}
          data={[
            ...(mode ? [] : [{ value: '', label: t('writeControls.choose') }]),
            ...importer.modes.map((value) => ({ value, label: MODE_TEXTS[value].label })),
          ]}
          value={mode ?? ''}
          onChange={(event) => choose({ mode: event.currentTarget.value as Mode })}
        />
        {matchesRows && enforcedKey && (
          <TextInput
            readOnly
            variant="filled"
            label={t('writeControls.matchRowsBy')}
            description={t('writeControls.enforcedKey')}
            inputWrapperOrder={['label', 'input', 'description']}
            value={labelOf(enforcedKey)}
          />
        )}
        {matchesRows && !enforcedKey && keys.length > 0 && (
          <NativeSelect
            label={t('writeControls.matchRowsBy')}
            data={[
              ...(key ? [] : [{ value: '', label: t('writeControls.chooseAKey') }]),
              ...keys.map((names) => ({ value: JSON.stringify(names), label: labelOf(names) })),
            ]}
            value={key ? JSON.stringify(key) : ''}
            onChange={(event) => choose({ key: JSON.parse(event.currentTarget.value) as string[] })}
          />
        )}
        {mode && updatesRows(mode) && (
          <NativeSelect
            label={t('writeControls.aBlankCell')}
            data={BLANK_CHOICES}
            value={blank}
            onChange={(event) => choose({ blank: event.currentTarget.value as BlankRule })}
          />
        )}
        {mode === 'replace' && (
          <>
            <Checkbox
              mt={{ sm: 'xl' }}
              label={t('writeControls.allowEmpty')}
              description={t('writeControls.allowEmptyHint')}
              checked={allowEmpty}
              onChange={(event) => choose({ allowEmpty: event.currentTarget.checked })}
            />
            <Checkbox
              mt={{ sm: 'xl' }}
              label={t('writeControls.withoutUndo')}
              description={t('writeControls.withoutUndoHint')}
              checked={withoutUndo}
              onChange={(event) => choose({ withoutUndo: event.currentTarget.checked })}
            />
          </>
        )}
      </SimpleGrid>
    </>
  );
}
