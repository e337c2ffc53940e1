import { CloseButton, Group, Select, Text, TextInput } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  freeFields,
  givenFields,
  unmappedRequired,
  updatesRows,
  type FieldInfo,
  type ImporterInfo,
  type SavedMapping,
} from '#protocol';
import { OfferButton } from '../../../components/offer-button.js';
import { t } from '../../../i18n/text.js';
import { findFixedProblem } from '../../../model/fixed-values.js';
import { optionsOf } from '../../../model/value-mapping.js';
import classes from './column-list.module.css';
import { describeField } from './field-controls.js';
import type { SheetProps } from './props.js';
import { ValuePicker } from './value-picker.js';

interface MissingFieldsProps extends SheetProps {
  importer: ImporterInfo;
  saved: SavedMapping;
}

const PLACEHOLDER = t('missingFields.placeholder');

/** The fields that the file lacks. Each can be given one value for every row. */
export function MissingFields({
  draft,
  index,
  sheet,
  outcome,
  importer,
  saved,
}: MissingFieldsProps): ReactNode {
  const mapped = sheet.columns.map(({ field }) => field);
  const isUpdate = updatesRows(outcome.plan?.mode ?? 'create');
  const needed = isUpdate ? [] : unmappedRequired(importer.fields, givenFields(sheet));
  const valueOf = (values: SavedMapping['fixed'], { name }: FieldInfo): string | undefined =>
    values.find(({ field }) => field === name)?.value;
  const free = freeFields(importer.fields, mapped);
  const listed = free.filter(
    (field) =>
      needed.includes(field) || valueOf([...sheet.fixed, ...saved.fixed], field) !== undefined,
  );
  const others = freeFields(importer.fields, givenFields(sheet)).filter(
    (field) => !listed.includes(field),
  );
  if (free.length === 0) return null;

  function fix(field: string, value: string | undefined): void {
    draft.changeSheet(index, (current) => {
      const rest = current.fixed.filter((each) => each.field !== field);
      return { ...current, fixed: value === undefined ? rest : [...rest, { field, value }] };
    });
  }

  return (
    <section aria-label={t('missingFields.title')}>
      {listed.length > 0 && (
        <Text className={classes.caption} c="dimmed" size="xs" fw={600}>
          {t('missingFields.title')}
        </Text>
      )}
      {listed.map((field) => {
        const value = valueOf(sheet.fixed, field);
        const before = valueOf(saved.fixed, field);
        return (
          <div key={field.name} className={classes.row}>
            <Text fw={600} size="sm" truncate>
              {field.label}
            </Text>
            <Text size="sm" c="dimmed" truncate>
              {describeField(field)}
            </Text>
            <FixedInput
              importer={importer.name}
              field={field}
              value={value}
              onChange={(text) => fix(field.name, text)}
            />
            <Group gap="2px 8px">
              {!value && before !== undefined && (
                <>
                  <OfferButton name={before} onTake={() => fix(field.name, before)} />
                  <Text size="xs" c="dimmed">
                    {t('missingFields.asLastTime')}
                  </Text>
                </>
              )}
            </Group>
          </div>
        );
      })}
      {others.length > 0 && (
        <div className={classes.caption}>
          <Select
            size="xs"
            maw={300}
            aria-label={t('missingFields.addFixedValue')}
            placeholder={t('missingFields.chooseField')}
            leftSection={<IconPlus size={14} />}
            searchable
            comboboxProps={{ keepMounted: false }}
            data={others.map(({ name, label }) => ({ value: name, label }))}
            value={null}
            onChange={(name) => name !== null && fix(name, '')}
          />
        </div>
      )}
    </section>
  );
}

interface FixedInputProps {
  importer: string;
  field: FieldInfo;
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

function FixedInput({ importer, field, value, onChange }: FixedInputProps): ReactNode {
  const label = t('missingFields.fixedValueFor', { label: field.label });
  if (optionsOf(field) || field.relation) {
    const props = { importer, field, label, onChange };
    return <ValuePicker {...props} placeholder={PLACEHOLDER} value={value || undefined} />;
  }
  return (
    <TextInput
      size="xs"
      aria-label={label}
      placeholder={field.type.kind === 'date' ? t('missingFields.dateExample') : PLACEHOLDER}
      value={value ?? ''}
      error={findFixedProblem(field, value ?? '')}
      rightSection={
        value !== undefined && (
          <CloseButton
            size="sm"
            aria-label={t('missingFields.clear', { label })}
            onClick={() => onChange(undefined)}
          />
        )
      }
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
