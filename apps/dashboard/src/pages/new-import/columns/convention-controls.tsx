import { Alert, Button, Group, NativeSelect, NumberInput, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlannedColumn } from '#client';
import type { Conventions } from '#protocol';
import type { Doubt, Guess } from '#values';
import { t } from '../../../i18n/text.js';
import classes from './column-list.module.css';
import type { ColumnProps } from './props.js';

const CHOICES = {
  dateOrder: {
    dmy: t('conventionControls.dayFirst'),
    mdy: t('conventionControls.monthFirst'),
    ymd: t('conventionControls.yearFirst'),
  },
  decimal: { '.': t('conventionControls.decimalPoint'), ',': t('conventionControls.decimalComma') },
};

type Choose = (conventions: Conventions) => void;

/** How a column writes its dates or numbers: a question if that is in doubt, else each guess. */
export function ConventionControls({
  title,
  column,
  onChange,
  planned,
}: ColumnProps & { planned: PlannedColumn }): ReactNode {
  const { doubt, guesses = [], conventions = {} } = planned;
  const choose: Choose = (changes) =>
    onChange({ conventions: { ...column.conventions, ...changes } });
  if (doubt) return <Question doubt={doubt} choose={choose} />;

  return guesses.map((guess) => (
    <Group key={guess.convention} gap="xs" className={classes.wide}>
      <GuessControl title={title} guess={guess} conventions={conventions} choose={choose} />
      <Text size="xs" c="dimmed">
        {guess.reason}
      </Text>
    </Group>
  ));
}

function Question({ doubt, choose }: { doubt: Doubt; choose: Choose }): ReactNode {
  return (
    <Alert
      color="yellow"
      className={classes.wide}
      title={t('conventionControls.question', { value: doubt.value, row: doubt.row })}
    >
      <Group gap="xs">
        {doubt.readings.map(({ choice, meaning }) => (
          <Button
            key={choice}
            size="xs"
            variant="default"
            onClick={() => choose({ [doubt.convention]: choice })}
          >
            {meaning}
          </Button>
        ))}
        <Text size="xs">{doubt.reason}</Text>
      </Group>
    </Alert>
  );
}

interface GuessControlProps {
  title: string;
  guess: Guess;
  conventions: Conventions;
  choose: Choose;
}

function GuessControl({
  title,
  guess: { convention },
  conventions,
  choose,
}: GuessControlProps): ReactNode {
  if (convention === 'latestYear') {
    return (
      <NumberInput
        size="xs"
        w={90}
        aria-label={t('conventionControls.latestYearOf', { title })}
        allowDecimal={false}
        defaultValue={conventions.latestYear}
        onChange={(year) =>
          /^[1-9]\d{3}$/.test(String(year)) && choose({ latestYear: Number(year) })
        }
      />
    );
  }
  return (
    <NativeSelect
      size="xs"
      aria-label={
        convention === 'decimal'
          ? t('conventionControls.decimalMarkOf', { title })
          : t('conventionControls.dateOrderOf', { title })
      }
      data={Object.entries(CHOICES[convention]).map(([value, label]) => ({ value, label }))}
      value={conventions[convention]}
      onChange={(event) => choose({ [convention]: event.currentTarget.value })}
    />
  );
}
