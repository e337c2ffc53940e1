import { Button, Text } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { DistinctValues } from '#client';
import { matchValue } from '#matching';
import type { FieldInfo, Replacement } from '#protocol';
import { OfferButton } from '../../../components/offer-button.js';
import { useRequest } from '../../../hooks/use-request.js';
import { t } from '../../../i18n/text.js';
import { optionsOf, unknownValues } from '../../../model/value-mapping.js';
import classes from './column-list.module.css';
import type { ColumnProps } from './props.js';
import { ValuePicker } from './value-picker.js';

interface ValueMappingProps extends ColumnProps {
  importer: string;
  field: FieldInfo;
  distinct: DistinctValues;
  mapping: readonly Replacement[];
  /** Whether this very import may add the rows that the column names. */
  mayBeAdded: boolean;
}

const FIRST_SHOWN = 5;
const MORE_SHOWN = 20;

/** The column's values that its field doesn't know, each with a choice of what it means. */
export function ValueMappingControls(props: ValueMappingProps): ReactNode {
  const { title, column, onChange, importer, field, distinct, mapping, mayBeAdded } = props;
  const [shown, setShown] = useState(FIRST_SHOWN);
  const { options, unknown } = useUnknownValues(importer, field, distinct, mayBeAdded);
  const targets = new Map(mapping);
  const listed = distinct
    .filter(([text]) => targets.has(text) || unknown.has(text))
    .sort(([, a], [, b]) => b - a);
  if (listed.length === 0) return null;

  const open = listed.filter(([text]) => !targets.has(text)).length;
  const choose = (from: string, to: string | undefined): void =>
    onChange({ mapped: new Map(column.mapped).set(from, to) });
  return (
    <div
      className={classes.values}
      role="group"
      aria-label={t('valueMappingControls.valuesOf', { title })}
    >
      <Text size="xs" fw={600}>
        {describeOpen(open, field)}
      </Text>
      {listed.slice(0, shown).map(([text, rows]) => {
        const target = targets.get(text);
        const offer = target === undefined ? matchValue(text, options) : undefined;
        return (
          <div key={text} className={classes.value}>
            <Text size="sm" truncate>
              {text}{' '}
              <Text span size="xs" c="dimmed">
                {t('valueMappingControls.rows', { rows })}
              </Text>
            </Text>
            <IconArrowRight size={14} aria-hidden color="var(--mantine-color-dimmed)" />
            <ValuePicker
              importer={importer}
              field={field}
              label={t('valueMappingControls.meaningOf', { text })}
              placeholder={t('valueMappingControls.choose')}
              allowsBlank={!field.required}
              value={target}
              onChange={(to) => choose(text, to)}
            />
            <div>
              {offer !== undefined && (
                <OfferButton name={offer} onTake={() => choose(text, offer)} />
              )}
              {target !== undefined && !column.mapped?.has(text) && (
                <Text size="xs" c="dimmed">
                  {t('valueMappingControls.confirmedBefore')}
                </Text>
              )}
            </div>
          </div>
        );
      })}
      {listed.length > shown && (
        <div>
          <Button variant="subtle" size="compact-xs" onClick={() => setShown(shown + MORE_SHOWN)}>
            {t('valueMappingControls.showMore', { count: listed.length - shown })}
          </Button>
        </div>
      )}
    </div>
  );
}

function useUnknownValues(
  importer: string,
  field: FieldInfo,
  distinct: DistinctValues,
  mayBeAdded: boolean,
): { options: string[]; unknown: Set<string> } {
  const asks = field.relation !== undefined && !mayBeAdded;
  const { result, isCurrent } = useRequest(
    'choices',
    asks ? { importer, field: field.name, names: distinct.map(([text]) => text) } : undefined,
  );
  return useMemo(() => {
    const options = optionsOf(field);
    if (options) return { options, unknown: new Set(unknownValues(field, distinct)) };
    const found = isCurrent ? result : undefined;
    return { options: found?.options ?? [], unknown: new Set(found?.unknown) };
  }, [field, distinct, result, isCurrent]);
}

function describeOpen(count: number, { label, relation }: FieldInfo): string {
  if (count === 0) return t('valueMappingControls.allMapped');
  if (relation) return t('valueMappingControls.notInTable', { count, table: relation.table });
  return t('valueMappingControls.notChoices', { count, label });
}
