import { Checkbox, Group, NativeSelect, Table, Text, TextInput } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { createReplacer, withCells, type CellEdit, type Search } from '#client';
import { MAX_EDITS } from '#protocol';
import { ProblemAlert } from '../components/problem-alert.js';
import { t } from '../i18n/text.js';
import type { Matches, RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import type { GridColumn } from './grid-columns.js';
import { ReplaceForm } from './replace-form.js';
import { useMatches } from './use-matches.js';

interface FindDialogProps {
  session: ReviewSession;
  sheet: number;
  columns: GridColumn[];
  filter: RowFilter;
  onClose: () => void;
}

const EVERY_COLUMN = 'all';
const CHANGES_SHOWN = 3;

/** Replaces text within the cells under the filter, once it has said how many they are. */
export function FindDialog(props: FindDialogProps): ReactNode {
  const { session, sheet, onClose } = props;
  // As they were on opening, so that a check which ends meanwhile can't change what is searched.
  const [{ columns, filter }] = useState(props);
  const [text, setText] = useState('');
  const [to, setTo] = useState('');
  const [lookIn, setLookIn] = useState(EVERY_COLUMN);
  const [matchesCase, setMatchesCase] = useState(false);
  const [isWhole, setWhole] = useState(false);

  const editable = useMemo(
    () => columns.flatMap(({ isEditable }, position) => (isEditable ? [position] : [])),
    [columns],
  );
  const search = useMemo((): Search | undefined => {
    if (text === '') return undefined;
    return {
      text,
      columns: lookIn === EVERY_COLUMN ? editable : [Number(lookIn)],
      match: isWhole ? 'whole' : 'part',
      ignoresCase: !matchesCase,
    };
  }, [text, lookIn, editable, isWhole, matchesCase]);
  const { matches, problem } = useMatches(session, sheet, search, filter);
  const { cells = [], inFilter: count = 0 } = matches ?? {};
  const isTooMany = count > MAX_EDITS;
  const replace = search ? createReplacer(search, to) : String;

  function submit(): void {
    const changed = cells.map(([row, column, shown]): CellEdit => [row, column, replace(shown)]);
    const outcome = { text: t('matches.replaced', { count }) };
    session.edit(sheet, (edits) => withCells(edits, changed), outcome);
  }

  return (
    <ReplaceForm
      title={t('findDialog.title')}
      action={t('findDialog.replaceAll')}
      canSubmit={count > 0 && !isTooMany}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        label={t('findDialog.find')}
        data-autofocus
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
      />
      <TextInput
        label={t('replaceDialog.replaceWith')}
        placeholder={t('findDialog.placeholder')}
        value={to}
        onChange={(event) => setTo(event.currentTarget.value)}
      />
      <NativeSelect
        label={t('findDialog.lookIn')}
        data={[
          { value: EVERY_COLUMN, label: t('findDialog.everyColumn') },
          ...editable.map((at) => ({ value: String(at), label: columns[at]?.title ?? '' })),
        ]}
        value={lookIn}
        onChange={(event) => setLookIn(event.currentTarget.value)}
      />
      <Group>
        <Checkbox
          label={t('findDialog.matchCase')}
          checked={matchesCase}
          onChange={(event) => setMatchesCase(event.currentTarget.checked)}
        />
        <Checkbox
          label={t('findDialog.wholeCell')}
          checked={isWhole}
          onChange={(event) => setWhole(event.currentTarget.checked)}
        />
      </Group>
      <Text size="sm" c={matches ? undefined : 'dimmed'} aria-live="polite">
        {search ? !problem && describeMatches(matches) : t('findDialog.hint')}
      </Text>
      {count > 0 && <FirstChanges {...{ cells, columns, replace }} />}
      <ProblemAlert problem={isTooMany ? t('matches.tooMany', { count: MAX_EDITS }) : problem} />
    </ReplaceForm>
  );
}

function describeMatches(matches: Matches | undefined): string {
  if (!matches) return t('matches.counting');
  const count = matches.inFilter;
  const others = matches.inSheet - count;
  if (others === 0) return t('findDialog.count', { count });
  return t('findDialog.countUnderFilter', { count, others });
}

interface FirstChangesProps {
  cells: Matches['cells'];
  columns: GridColumn[];
  replace: (shown: string) => string;
}

function FirstChanges({ cells, columns, replace }: FirstChangesProps): ReactNode {
  const line = (text: string): ReactNode => (
    <Text inherit truncate>
      {text}
    </Text>
  );
  return (
    <Table
      fz="xs"
      layout="fixed"
      aria-label={t('findDialog.firstChanges')}
      data={{
        head: [t('findDialog.cell'), t('findDialog.before'), t('findDialog.after')],
        body: cells.slice(0, CHANGES_SHOWN).map(([row, at, shown]) => {
          const place = t('cellBar.place', { row, column: columns[at]?.title ?? '' });
          return [line(place), line(shown), line(replace(shown))];
        }),
      }}
    />
  );
}
