import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import classes from './facts.module.css';

/** Values under their labels, in order. One that is missing or blank is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  const given = Object.entries(facts).filter(([, value]) => Boolean(value));
  return (
    <dl className={classes.facts}>
      {given.map(([label, value]) => (
        <Fragment key={label}>
          <Text component="dt" size="sm" c="dimmed">
            {label}
          </Text>
          <Text component="dd" size="sm" className="breakable">
            {value}
          </Text>
        </Fragment>
      ))}
    </dl>
  );
}
