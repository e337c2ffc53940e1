import { Badge, Button, Group, Text, ThemeIcon, UnstyledButton } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatCount } from '#client';
import { t } from '../i18n/text.js';
import type { BadValues, ProblemGroup, RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import type { GridColumn } from './grid-columns.js';
import classes from './review-panel.module.css';

interface ProblemListProps {
  session: ReviewSession;
  sheet: number;
  groups: ProblemGroup[];
  columns: GridColumn[];
  filter: RowFilter;
  isSettled: boolean;
  onFilter: (filter: RowFilter) => void;
  onReplace: (column: number, text: string) => void;
}

/** More are listed as these are mended. */
const GROUPS_SHOWN = 40;

/** The problems by column and cause. Choosing one shows its rows, and the values behind it. */
export function ProblemList(props: ProblemListProps): ReactNode {
  const { groups, columns, filter, isSettled, onFilter } = props;
  if (groups.length === 0) {
    return (
      <Group p="md" gap="xs" wrap="nowrap">
        <ThemeIcon color={isSettled ? 'teal' : 'gray'} variant="light" radius="xl" size="sm">
          <IconCheck size={14} aria-hidden />
        </ThemeIcon>
        <Text size="sm">
          {isSettled ? t('problemList.noProblems') : t('problemList.noProblemsYet')}
        </Text>
      </Group>
    );
  }
  return (
    <ul className={classes.groups}>
      {groups.slice(0, GROUPS_SHOWN).map((group) => {
        const isChosen = filter === group.key;
        return (
          <li key={group.key} data-chosen={isChosen || undefined}>
            <UnstyledButton
              className={classes.group}
              aria-pressed={isChosen}
              onClick={() => onFilter(isChosen ? 'problems' : group.key)}
            >
              <Text span size="sm" fw={600} truncate>
                {columns[group.column ?? -1]?.title ?? t('problemList.theWholeRow')}
              </Text>
              <Badge component="span" color="red" size="sm" className="figures">
                {formatCount(group.rows)}
              </Badge>
              <Text
                span
                size="xs"
                c="dimmed"
                lineClamp={isChosen ? 6 : 2}
                className={classes.cause}
              >
                {group.message}
              </Text>
            </UnstyledButton>
            {isChosen && group.column !== undefined && (
              <Values {...props} group={group} column={group.column} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

function Values({
  session,
  sheet,
  group,
  column,
  onReplace,
}: ProblemListProps & { group: ProblemGroup; column: number }): ReactNode {
  const [found, setFound] = useState<BadValues>();
  const { key, rows } = group;
  useEffect(() => {
    let isWanted = true;
    // While the count still changes many times a second, the worker has better things to do.
    const timer = setTimeout(() => {
      session.badValues(sheet, key).then(
        (values) => isWanted && setFound(values),
        () => undefined,
      );
    }, 200);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [session, sheet, key, rows]);

  return (
    <ul className={classes.values} aria-label={t('problemList.valuesLabel')}>
      {found?.values.map(({ text, rows: count }) => (
        <li key={text}>
          <Text size="xs" truncate fs={text === '' ? 'italic' : undefined}>
            {text.slice(0, 100) || t('common.blank')}
          </Text>
          <Text size="xs" c="dimmed" className="figures">
            {formatCount(count)}
            {!found.isComplete && '+'}
          </Text>
          <Button
            size="compact-xs"
            variant="subtle"
            aria-label={
              text === ''
                ? t('problemList.replaceBlanks')
                : t('problemList.replaceValue', { value: text.slice(0, 100) })
            }
            onClick={() => onReplace(column, text)}
          >
            {t('problemList.replace')}
          </Button>
        </li>
      ))}
    </ul>
  );
}
