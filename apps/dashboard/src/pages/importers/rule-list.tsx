import { Button, CloseButton, Group, Menu, Paper, Stack, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { render, type Message } from '#messages';
import type { FieldRule, ValueType } from '#protocol';
import { findRuleProblems } from '#rules';
import { t } from '../../i18n/text.js';
import { RuleInputs } from './rule-inputs.js';
import { addableRules, RULE_KINDS } from './rule-kinds.js';
import { tidyRule } from './settings-draft.js';

interface RuleListProps {
  type: ValueType;
  note: string;
  rules: FieldRule[];
  onChange: (rules: FieldRule[]) => void;
}

export function RuleList({ type, note, rules, onChange }: RuleListProps): ReactNode {
  const addButton = useRef<HTMLButtonElement>(null);
  const addable = addableRules(type, rules);
  const problems = findRuleProblems(rules.map(tidyRule), type);

  function remove(index: number): void {
    onChange(rules.toSpliced(index, 1));
    addButton.current?.focus();
  }

  return (
    <Stack gap="xs">
      <div>
        <Text component="h3" size="sm" fw={600}>
          {t('ruleList.rules')}
        </Text>
        <Text size="xs" c="dimmed" lineClamp={4}>
          {note}
        </Text>
      </div>
      {rules.map((rule, index) => (
        <Rule
          key={index}
          rule={rule}
          type={type}
          problem={problems[index]}
          onChange={(changed) => onChange(rules.with(index, changed))}
          onRemove={() => remove(index)}
        />
      ))}
      <Menu position="bottom-start" withinPortal={false}>
        <Menu.Target>
          <Button
            ref={addButton}
            variant="default"
            size="xs"
            mr="auto"
            leftSection={<IconPlus size={14} />}
          >
            {t('ruleList.addARule')}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {addable.map(({ label, blank }) => (
            <Menu.Item
              key={label}
              data-mantine-stop-propagation
              onClick={() => onChange([...rules, blank])}
            >
              {label}
            </Menu.Item>
          ))}
          {addable.length === 0 && <Menu.Item disabled>{t('ruleList.noneLeft')}</Menu.Item>}
        </Menu.Dropdown>
      </Menu>
    </Stack>
  );
}

interface RuleProps {
  rule: FieldRule;
  type: ValueType;
  problem: Message | undefined;
  onChange: (rule: FieldRule) => void;
  onRemove: () => void;
}

function Rule({ rule, type, problem, onChange, onRemove }: RuleProps): ReactNode {
  const { label, blank } = RULE_KINDS[rule.kind];
  return (
    <Paper role="group" aria-label={t('ruleList.rule', { label })} radius="md" px="sm" py="xs">
      <Stack gap={6}>
        <Group justify="space-between">
          <Text size="sm" fw={600}>
            {label}
          </Text>
          <CloseButton aria-label={t('ruleList.removeTheRule', { label })} onClick={onRemove} />
        </Group>
        <RuleInputs rule={rule} type={type} onChange={onChange} />
        {problem !== undefined && (
          <Text role="status" size="xs" c={rule === blank ? 'dimmed' : 'red'} className="breakable">
            {render(problem)}
          </Text>
        )}
      </Stack>
    </Paper>
  );
}
