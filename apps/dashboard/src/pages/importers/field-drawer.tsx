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
import type { FieldInfo, FieldSettings } from '#protocol';
import { describeType } from '#values';
import { t } from '../../i18n/text.js';
import { findExampleProblem, tryValue, type Trial } from './field-checks.js';
import { RuleList } from './rule-list.js';
import { LONGEST_TEXT, withSettings } from './settings-draft.js';

interface FieldFormProps {
  /** As its table gives it, without the settings. */
  field: FieldInfo;
  settings: FieldSettings;
  onChange: (settings: FieldSettings) => void;
  onClose: () => void;
}

type FieldDrawerProps = Partial<FieldFormProps> & Pick<FieldFormProps, 'onChange' | 'onClose'>;

const MOST_ALIASES = 100;

/** Open while it is given a field. */
export function FieldDrawer({ field, settings, onChange, onClose }: FieldDrawerProps): ReactNode {
  return (
    <Drawer
      opened={field !== undefined}
      onClose={onClose}
      position="right"
      size={460}
      padding="lg"
      title={field && t('fieldDrawer.field', { field: field.name })}
      closeButtonProps={{ 'aria-label': t('fieldDrawer.close') }}
      overlayProps={{ backgroundOpacity: 0.35 }}
      transitionProps={{ exitDuration: 0 }}
      styles={{ title: { fontWeight: 650, overflowWrap: 'anywhere' } }}
    >
      {field && settings && (
        <FieldForm
          key={field.name}
          field={field}
          settings={settings}
          onChange={onChange}
          onClose={onClose}
        />
      )}
    </Drawer>
  );
}

function FieldForm({ field, settings, onChange, onClose }: FieldFormProps): ReactNode {
  const change = (changes: Partial<FieldSettings>): void => onChange({ ...settings, ...changes });
  const edited = withSettings(field, settings);
  return (
    <Stack>
      <TextInput
        data-autofocus
        label={t('fieldDrawer.label')}
        description={t('fieldDrawer.labelHint')}
        placeholder={field.label}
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
      {field.alternativeTo === undefined && (
        <Checkbox
          radius="sm"
          label={t('fieldDrawer.required')}
          description={
            field.required ? t('fieldDrawer.requiredByTable') : t('fieldDrawer.requiredHint')
          }
          disabled={field.required}
          checked={edited.required}
          onChange={(event) => change({ required: event.currentTarget.checked })}
        />
      )}
      {field.relation && (
        <Checkbox
          radius="sm"
          label={t('fieldDrawer.listed')}
          description={t('fieldDrawer.listedHint', field.relation)}
          checked={settings.listed ?? false}
          onChange={(event) => change({ listed: event.currentTarget.checked })}
        />
      )}
      <Divider />
      <RuleList
        type={field.type}
        note={t('fieldDrawer.rulesHint', { type: describeType(field.type) })}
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
