import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './steps.module.css';

const STEPS = ['File', 'Columns', 'Review', 'Import', 'Result'] as const;

export function Steps({ current }: { current: (typeof STEPS)[number] }): ReactNode {
  const reached = STEPS.indexOf(current);
  return (
    <ol className={classes.steps} aria-label="Steps">
      {STEPS.map((step, index) => (
        <li
          key={step}
          aria-current={step === current ? 'step' : undefined}
          data-done={index < reached || undefined}
        >
          <span className={classes.mark} aria-hidden>
            {index < reached ? <IconCheck size={12} stroke={3} /> : index + 1}
          </span>
          <span className={classes.name}>{step}</span>
        </li>
      ))}
    </ol>
  );
}
