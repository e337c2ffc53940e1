import {
  Button,
  Checkbox,
  Divider,
  Drawer,
  Stack,
  TagsInput,
  Text,
  TextInput,
} from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { list } from '#messages';
import type { FieldInfo, FieldSettings } from '#protocol';
import { describeType } from '#values';
import { t } from '../../i18n/text.js';
import { findExampleProblem, findRequiredProblem, tryValue, type Trial } from './field-checks.js';
import { RuleList } from './rule-list.js';
import { LONGEST_TEXT } from './settings-draft.js';

export interface OpenField {
  /** As its table gives it, without the settings. */
  bare: FieldInfo;
  /** As it will be once they are saved. */
  edited: FieldInfo;
  settings: FieldSettings;
  alternatives: FieldInfo[];
  aliasProblem?: string;
}

interface FieldDrawerProps {
  open: OpenField | undefined;
  onChange: (settings: FieldSettings) => void;
  onClose: () => void;
}

type FieldFormProps = OpenField & Omit<FieldDrawerProps, 'open'>;

const MOST_ALIASES = 100;

/** Open while it is given a field. */
export function FieldDrawer({ open, onChange, onClose }: FieldDrawerProps): ReactNode {
  return (
    <Drawer
      opened={open !== undefined}
      onClose={onClose}
      position="right"
      size={460}
      padding="lg"
      title={open && t('fieldDrawer.field', { field: open.bare.name })}
      closeButtonProps={{ 'aria-label': t('fieldDrawer.close') }}
      overlayProps={{ backgroundOpacity: 0.35 }}
      transitionProps={{ exitDuration: 0 }}
      styles={{ title: { fontWeight: 650, overflowWrap: 'anywhere' } }}
    >
      {open && <FieldForm key={open.bare.name} {...open} onChange={onChange} onClose={onClose} />}
    </Drawer>
  );
}

function FieldForm({
  bare,
  edited,
  settings,
  alternatives,
  aliasProblem,
  onChange,
  onClose,
}: FieldFormProps): ReactNode {
  const change = (changes: Partial<FieldSettings>): void => onChange({ ...settings, ...changes });
  return (
    <Stack>
      {alternatives.length > 0 && (
        <Text size="sm" c="dimmed">
          {t('fieldDrawer.alternatives', {
            others: list(
              alternatives.map(({ label }) => label),
              'and',
            ),
          })}
        </Text>
      )}
      <TextInput
        data-autofocus
        label={t('fieldDrawer.label')}
        description={t('fieldDrawer.labelHint')}
        placeholder={edited.label}
        maxLength={LONGEST_TEXT}
        value={settings.label ?? ''}
        onChange={(event) => change({ label: event.currentTarget.value })}
      />
      <TagsInput
        label={t('fieldDrawer.aliases')}
        description={t('fieldDrawer.aliasesHint')}
        splitChars={['\n']}
        maxTags={MOST_ALIASES}
        maxLength={LONGEST_TEXT}
        error={aliasProblem}
        value={settings.aliases ?? []}
        onChange={(aliases) => change({ aliases })}
      />
      <TextInput
        label={t('fieldDrawer.example')}
        description={t('fieldDrawer.exampleHint')}
        maxLength={LONGEST_TEXT}
        error={findExampleProblem(edited)}
        value={settings.example ?? ''}
        onChange={(event) => change({ example: event.currentTarget.value })}
      />
      {bare.alternativeTo === undefined && (
        <Checkbox
          radius="sm"
          label={t('fieldDrawer.required')}
          description={describeRequired(bare)}
          error={findRequiredProblem(edited)}
          // One that was stored as required can still be unticked.
          disabled={bare.required || (bare.automatic && !edited.required)}
          checked={edited.required}
          onChange={(event) => change({ required: event.currentTarget.checked })}
        />
      )}
      {bare.relation && (
        <Checkbox
          radius="sm"
          label={t('fieldDrawer.listed')}
          description={t('fieldDrawer.listedHint', bare.relation)}
          checked={settings.listed ?? false}
          onChange={(event) => change({ listed: event.currentTarget.checked })}
        />
      )}
      <Divider />
      <RuleList
        type={bare.type}
        note={t('fieldDrawer.rulesHint', { type: describeType(bare.type) })}
        rules={settings.rules ?? []}
        onChange={(rules) => change({ rules })}
      />
      <ValueTrial field={edited} />
      <Button ml="auto" onClick={onClose}>
        {t('fieldDrawer.done')}
      </Button>
    </Stack>
  );
}

function describeRequired({ required, automatic }: FieldInfo): string {
  if (automatic) return t('fieldDrawer.automatic');
  return required ? t('fieldDrawer.requiredByTable') : t('fieldDrawer.requiredHint');
}

function ValueTrial({ field }: { field: FieldInfo }): ReactNode {
  const [text, setText] = useState('');
  const trial = text === '' ? undefined : tryValue(field, text);
  return (
    <div>
      <TextInput
        label={t('fieldDrawer.tryAValue')}
        placeholder={t('fieldDrawer.tryHint')}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
      />
      <Text
        role="status"
        size="sm"
        mt={6}
        mih={21}
        c={trial?.passes ? 'teal' : 'red'}
        className="breakable"
      >
        {trial && describeTrial(trial)}
      </Text>
    </div>
  );
}

function describeTrial(trial: Trial): string {
  if (!trial.passes) return trial.problem;
  return trial.stored === null
    ? t('fieldDrawer.passesBlank')
    : t('fieldDrawer.passesAs', { stored: trial.stored });
}
