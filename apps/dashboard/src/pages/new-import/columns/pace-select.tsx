import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRowgate, useStore } from '../../../hooks/use-rowgate.js';
import { t } from '../../../i18n/text.js';
import type { Pace } from '../../../model/draft-state.js';
import type { Draft } from '../../../state/draft.js';

const PACES: { value: Pace; label: string }[] = [
  { value: 'live', label: t('paceSelect.live') },
  { value: 'background', label: t('paceSelect.inTheBackground') },
  { value: 'atomic', label: t('paceSelect.allOrNothing') },
];

export function PaceSelect({ draft, replaces }: { draft: Draft; replaces: boolean }): ReactNode {
  const { pace } = useStore(draft.state);
  if (useRowgate().embedding) return null;
  return (
    <NativeSelect
      aria-label={t('paceSelect.howToRun')}
      data={PACES}
      disabled={replaces}
      value={replaces ? 'atomic' : pace}
      onChange={(event) => draft.setPace(event.currentTarget.value as Pace)}
    />
  );
}
