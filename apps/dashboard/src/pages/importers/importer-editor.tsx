import { notifications } from '@mantine/notifications';
import { useMemo, useState, type ReactNode } from 'react';
import type { FieldSettings, ImporterInfo } from '#protocol';
import { useAction } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { findFieldProblem } from './field-checks.js';
import { FieldDrawer } from './field-drawer.js';
import { FieldList } from './field-list.js';
import { GeneralSettings } from './general-settings.js';
import { SaveBar } from './save-bar.js';
import { bareFields, draftOf, settingsFrom, withSettings } from './settings-draft.js';

interface ImporterEditorProps {
  importer: ImporterInfo;
  onSaved: (importer: ImporterInfo) => void;
}

export function ImporterEditor({ importer, onSaved }: ImporterEditorProps): ReactNode {
  const rowgate = useRowgate();
  const [draft, setDraft] = useState(() => draftOf(importer));
  const [editing, setEditing] = useState<string>();
  const fields = useMemo(() => bareFields(importer), [importer]);
  const saved = useMemo(() => JSON.stringify(settingsFrom(draftOf(importer))), [importer]);
  const settings = settingsFrom(draft);

  const save = useAction(async () => {
    if (settings.modes?.length === 0) throw new Error(t('importerEditor.noMode'));
    const faulty = fields.find((field) =>
      findFieldProblem(withSettings(field, draft.fields.get(field.name))),
    );
    if (faulty) return setEditing(faulty.name);
    onSaved(await rowgate.request('editImporter', { importer: importer.name, settings }));
    notifications.show({
      role: 'status',
      color: 'teal',
      withBorder: true,
      withCloseButton: false,
      message: t('importerEditor.saved'),
    });
  });

  function changeField(field: FieldSettings): void {
    setDraft((current) => ({ ...current, fields: new Map(current.fields).set(field.name, field) }));
  }

  const edited = fields.find(({ name }) => name === editing);
  return (
    <>
      <GeneralSettings
        importer={importer}
        draft={draft}
        onChange={(changes) => setDraft({ ...draft, ...changes })}
      />
      <FieldList fields={fields} settings={draft.fields} onEdit={setEditing} />
      <FieldDrawer
        field={edited}
        settings={edited && draft.fields.get(edited.name)}
        onChange={changeField}
        onClose={() => setEditing(undefined)}
      />
      {JSON.stringify(settings) !== saved && (
        <SaveBar save={save} onDiscard={() => setDraft(draftOf(importer))} />
      )}
    </>
  );
}
