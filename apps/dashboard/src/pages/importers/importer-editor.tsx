import { notifications } from '@mantine/notifications';
import { useMemo, useState, type ReactNode } from 'react';
import { hasErrorCode, type ImporterInfo } from '#protocol';
import { useAction } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { FieldDrawer } from './field-drawer.js';
import { FieldList } from './field-list.js';
import { GeneralSettings } from './general-settings.js';
import { mergeSettings } from './merge-settings.js';
import { OtherChanges } from './other-changes.js';
import { SaveBar } from './save-bar.js';
import type { Setting } from './setting-list.js';
import { draftOf, settingsFrom, withField } from './settings-draft.js';
import { useEditedFields } from './use-edited-fields.js';

interface ImporterEditorProps {
  importer: ImporterInfo;
  /** Hears of newer stored settings, whoever saved them. */
  onStored: (importer: ImporterInfo) => void;
}

export function ImporterEditor({ importer, onStored }: ImporterEditorProps): ReactNode {
  const rowgate = useRowgate();
  const stored = useMemo(() => draftOf(importer), [importer]);
  const [draft, setDraft] = useState(stored);
  const [editing, setEditing] = useState<string>();
  const [otherChanges, setOtherChanges] = useState<Setting[]>([]);
  const { fields, findProblem, open } = useEditedFields(importer, draft.fields);
  const settings = settingsFrom(draft);

  /** Takes in what someone else has saved, and says whether there is any of it to show. */
  async function catchUp(): Promise<boolean> {
    const [latest] = await rowgate.request('importers', { name: importer.name });
    if (!latest || latest.settingsVersion === importer.settingsVersion) return false;
    const { changes } = mergeSettings(importer, draft, latest);
    setOtherChanges(changes);
    // More may have been typed while the requests were on their way.
    setDraft((current) => mergeSettings(importer, current, latest).draft);
    onStored(latest);
    return changes.length > 0;
  }

  const save = useAction(async () => {
    if (settings.modes?.length === 0) throw new Error(t('importerEditor.noMode'));
    const faulty = fields.find(findProblem);
    if (faulty) return setEditing(faulty.name);
    const { name, settingsVersion } = importer;
    try {
      onStored(
        await rowgate.request('editImporter', { importer: name, settings, settingsVersion }),
      );
    } catch (error) {
      if (hasErrorCode(error, 'bad_settings') && (await catchUp())) return;
      throw error;
    }
    setOtherChanges([]);
    notifications.show({
      role: 'status',
      color: 'teal',
      withBorder: true,
      withCloseButton: false,
      message: t('importerEditor.saved'),
    });
  });

  function discard(): void {
    setDraft(stored);
    setOtherChanges([]);
  }

  return (
    <>
      {otherChanges.length > 0 && (
        <OtherChanges changes={otherChanges} theirs={stored} draft={draft} onChange={setDraft} />
      )}
      <GeneralSettings
        importer={importer}
        draft={draft}
        onChange={(changes) => setDraft({ ...draft, ...changes })}
      />
      <FieldList fields={fields} findProblem={findProblem} onEdit={setEditing} />
      <FieldDrawer
        open={open(editing)}
        onChange={(field) => setDraft((current) => withField(current, field))}
        onClose={() => setEditing(undefined)}
      />
      {JSON.stringify(settings) !== JSON.stringify(settingsFrom(stored)) && (
        <SaveBar save={save} isOvertaken={otherChanges.length > 0} onDiscard={discard} />
      )}
    </>
  );
}
