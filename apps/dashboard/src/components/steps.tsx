import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';
import classes from './steps.module.css';

const STEPS = [
  { step: 'file', name: t('steps.file') },
  { step: 'columns', name: t('steps.columns') },
  { step: 'review', name: t('steps.review') },
  { step: 'import', name: t('steps.import') },
  { step: 'result', name: t('steps.result') },
] as const;

export function Steps({ current }: { current: (typeof STEPS)[number]['step'] }): ReactNode {
  const reached = STEPS.findIndex(({ step }) => step === current);
  return (
    <ol className={classes.steps} aria-label={t('steps.steps')}>
      {STEPS.map(({ step, name }, index) => (
        <li
          key={step}
          aria-current={step === current ? 'step' : undefined}
          data-done={index < reached || undefined}
        >
          <span className={classes.mark} aria-hidden>
            {index < reached ? <IconCheck size={12} stroke={3} /> : index + 1}
          </span>
          <span className={classes.name}>{name}</span>
        </li>
      ))}
    </ol>
  );
}
