import { useMemo } from 'react';
import { alternativesOf, withFieldSettings, type FieldInfo, type ImporterInfo } from '#protocol';
import { findAliasProblems, findFieldProblem } from './field-checks.js';
import type { OpenField } from './field-drawer.js';
import { bareFields, settingsFrom, type SettingsDraft } from './settings-draft.js';

interface EditedFields {
  fields: FieldInfo[];
  findProblem: (field: FieldInfo) => string | undefined;
  open: (name: string | undefined) => OpenField | undefined;
}

/** The importer's fields as they will be once the draft is saved. */
export function useEditedFields(
  importer: ImporterInfo,
  drafts: SettingsDraft['fields'],
): EditedFields {
  return useMemo(() => {
    const bares = bareFields(importer);
    const fields = withFieldSettings(bares, settingsFrom({ fields: drafts }).fields);
    const aliasProblems = findAliasProblems(fields);

    function open(name: string | undefined): OpenField | undefined {
      const [bare, edited] = [bares, fields].map((all) => all.find((each) => each.name === name));
      if (!bare || !edited) return undefined;
      return {
        bare,
        edited,
        settings: drafts.get(bare.name) ?? { name: bare.name },
        alternatives: alternativesOf(edited, fields),
        aliasProblem: aliasProblems.get(bare.name),
      };
    }
    return { fields, findProblem: (field) => findFieldProblem(field, aliasProblems), open };
  }, [importer, drafts]);
}
