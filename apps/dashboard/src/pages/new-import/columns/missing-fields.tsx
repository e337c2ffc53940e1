import { Group, Select, Text } from '@mantine/core';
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
import type { FixedDraft } from '../../../model/draft-state.js';
import classes from './column-list.module.css';
import { describeField } from './field-controls.js';
import { FixedInput, FixedPreview } from './fixed-input.js';
import type { SheetProps } from './props.js';

interface MissingFieldsProps extends SheetProps {
  importer: ImporterInfo;
  saved: SavedMapping;
}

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

  function fix(field: string, fixed: FixedDraft | undefined): void {
    draft.changeSheet(index, (current) => {
      const rest = current.fixed.filter((each) => each.field !== field);
      return { ...current, fixed: fixed ? [...rest, fixed] : rest };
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
        const fixed = sheet.fixed.find((each) => each.field === field.name);
        const onChange = (changed: FixedDraft | undefined): void => fix(field.name, changed);
        const before = valueOf(saved.fixed, field);
        return (
          <div key={field.name} className={classes.row}>
            <Text fw={600} size="sm" truncate>
              {field.label}
            </Text>
            <Text size="sm" c="dimmed" truncate>
              {describeField(field)}
            </Text>
            <FixedInput importer={importer.name} field={field} fixed={fixed} onChange={onChange} />
            <Group gap="2px 8px">
              <FixedPreview field={field} fixed={fixed} onChange={onChange} />
              {!fixed?.value && before !== undefined && (
                <>
                  <OfferButton
                    name={before}
                    onTake={() => onChange({ field: field.name, value: before })}
                  />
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
            onChange={(name) => name !== null && fix(name, { field: name, value: '' })}
          />
        </div>
      )}
    </section>
  );
}
