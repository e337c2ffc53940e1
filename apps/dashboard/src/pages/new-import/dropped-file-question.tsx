import { useState, type ReactNode } from 'react';
import { ProblemAlert } from '../../components/problem-alert.js';
import { Question } from '../../components/question.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';
import { useFileDrop } from './use-file-drop.js';
import { useOpenFile } from './use-open-file.js';

/** Asks what is meant by a file that is dropped while another is being set up. */
export function DroppedFileQuestion({ draft }: { draft: Draft }): ReactNode {
  const rowgate = useRowgate();
  const [dropped, setDropped] = useState<File[]>([]);
  const open = useOpenFile((opened) => rowgate.setDraft(opened));
  useFileDrop(setDropped);

  const [file, another] = dropped;
  return (
    <>
      <ProblemAlert title={t('droppedFile.unreadable')} problem={open.problem} />
      <ProblemAlert problem={another && t('fileStep.dropOneFile')} />
      <Question
        isOpen={file !== undefined && !another}
        title={t('droppedFile.title', { name: file?.name ?? '' })}
        back={t('planPage.keepThisFile')}
        answers={[
          {
            label: t('droppedFile.switch'),
            isDestructive: draft.hasWork,
            onChoose: () => file && open.run(file),
          },
        ]}
        onClose={() => setDropped([])}
      >
        {t(draft.hasWork ? 'droppedFile.losesWork' : 'droppedFile.oneAtATime', {
          name: draft.file.name,
        })}
      </Question>
    </>
  );
}
