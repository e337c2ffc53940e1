import { Alert, Button, Group, NativeSelect, NumberInput, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlannedColumn } from '#client';
import type { Conventions } from '#protocol';
import type { Doubt, Guess } from '#values';
import classes from './column-list.module.css';
import type { ColumnProps } from './props.js';

const CHOICES = {
  dateOrder: {
    name: 'Date order',
    labels: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  },
  decimal: { name: 'Decimal mark', labels: { '.': 'Decimal point', ',': 'Decimal comma' } },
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
      title={`What does ${doubt.value} in row ${doubt.row} mean?`}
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
        aria-label={`Latest year of ${title}`}
        allowDecimal={false}
        defaultValue={conventions.latestYear}
        onChange={(year) =>
          /^[1-9]\d{3}$/.test(String(year)) && choose({ latestYear: Number(year) })
        }
      />
    );
  }
  const { name, labels } = CHOICES[convention];
  return (
    <NativeSelect
      size="xs"
      aria-label={`${name} of ${title}`}
      data={Object.entries(labels).map(([value, label]) => ({ value, label }))}
      value={conventions[convention]}
      onChange={(event) => choose({ [convention]: event.currentTarget.value })}
    />
  );
}
