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
import { findExampleProblem, tryValue } from './field-checks.js';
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
      title={field && `Field ${field.name}`}
      closeButtonProps={{ 'aria-label': 'Close' }}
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
        label="Label"
        description="Shown to people, and the header in templates."
        placeholder={field.label}
        maxLength={LONGEST_TEXT}
        value={settings.label ?? ''}
        onChange={(event) => change({ label: event.currentTarget.value })}
      />
      <TagsInput
        label="Aliases"
        description="Other headers that mean this field. Press Enter after each."
        splitChars={['\n']}
        maxTags={MOST_ALIASES}
        maxLength={LONGEST_TEXT}
        value={settings.aliases ?? []}
        onChange={(aliases) => change({ aliases })}
      />
      <TextInput
        label="Example"
        description="Fills the example row of templates."
        maxLength={LONGEST_TEXT}
        error={findExampleProblem(edited)}
        value={settings.example ?? ''}
        onChange={(event) => change({ example: event.currentTarget.value })}
      />
      {field.alternativeTo === undefined && (
        <Checkbox
          radius="sm"
          label="Required"
          description={
            field.required ? 'The table itself requires it.' : 'A new row without it fails.'
          }
          disabled={field.required}
          checked={edited.required}
          onChange={(event) => change({ required: event.currentTarget.checked })}
        />
      )}
      <Divider />
      <RuleList
        type={field.type}
        note={`Beyond what the column takes: ${describeType(field.type)}.`}
        rules={settings.rules ?? []}
        onChange={(rules) => change({ rules })}
      />
      <ValueTrial field={edited} />
      <Button ml="auto" onClick={onClose}>
        Done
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
        label="Try a value"
        placeholder="Type what a cell might hold"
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
        {trial?.passes ? `Passes, as ${trial.stored ?? 'a blank'}` : trial?.problem}
      </Text>
    </div>
  );
}
