import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { checkPlan, createImportId, type CheckedPlan } from '#client';
import type { ImportPlan } from '#protocol';
import { useAction, type Action } from '../hooks/use-action.js';
import { useRowgate } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { Question } from './question.js';

/** It is given the id that the import will have. */
type PlanSource = (id: string) => ImportPlan | Promise<ImportPlan>;

export interface Launch extends Action<[File | undefined, PlanSource]> {
  /** The dialog that asks before a `replace`. Render it anywhere. */
  question: ReactNode;
}

/** Starts an import and goes to its page, after asking if it would remove rows. A retry has no file. */
export function useLaunch(): Launch {
  const rowgate = useRowgate();
  const [, navigate] = useLocation();
  const [asking, setAsking] = useState<{ text: string; answer: (isAgreed: boolean) => void }>();

  const action = useAction(async (file: File | undefined, planSource: PlanSource) => {
    const id = createImportId();
    const checked = await checkPlan(rowgate, await planSource(id));
    const { plan } = checked;
    if (file && rowgate.embedding?.deliver) return rowgate.embedding.deliver(file, plan);
    const text = plan.dryRun ? '' : describeRemovals(checked);
    if (
      text !== '' &&
      !(await new Promise<boolean>((answer) => setAsking({ text, answer })).finally(() =>
        setAsking(undefined),
      ))
    )
      return;

    await rowgate.send(id, file, plan);
    navigate(`/imports/${id}`);
    if (file && !plan.dryRun) rowgate.setDraft(undefined);
  });

  const question = (
    <Question
      isOpen={asking !== undefined}
      title={t('confirmReplace.title')}
      back={t('confirmReplace.goBack')}
      answers={[
        {
          label: t('confirmReplace.replaceTheRows'),
          isDestructive: true,
          onChoose: () => asking?.answer(true),
        },
      ]}
      onClose={() => asking?.answer(false)}
    >
      {asking?.text}
    </Question>
  );
  return { ...action, question };
}

function describeRemovals({ plan, previews }: CheckedPlan): string {
  const sentences = previews.flatMap(({ removes, noUndo }, index) => {
    if (removes === undefined) return [];
    const table = plan.sheets[index]?.importer ?? '';
    return [
      t('confirmReplace.removes', { removes, table }),
      noUndo === undefined ? t('confirmReplace.undoable') : t('confirmReplace.notUndoable'),
    ];
  });
  return sentences.join(' ');
}
