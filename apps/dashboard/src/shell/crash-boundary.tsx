import { Button, Paper } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Component, type ReactNode } from 'react';
import { EmptyState } from '../components/empty-state.js';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';

interface Props {
  /** The page is given another try when this changes. */
  path: string;
  children: ReactNode;
}

interface State {
  problem?: string;
}

/** Keeps a fault in one page from blanking the tab, which may still be sending a file. */
export class CrashBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: errorText(error) };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override componentDidUpdate({ path }: Props, { problem }: State): void {
    if (problem !== undefined && path !== this.props.path) this.setState({ problem: undefined });
  }

  override render(): ReactNode {
    if (this.state.problem === undefined) return this.props.children;
    return (
      <Paper role="alert">
        <EmptyState
          icon={IconAlertTriangle}
          title={t('crashBoundary.title')}
          action={<Button onClick={() => location.reload()}>{t('crashBoundary.reload')}</Button>}
        >
          {t('crashBoundary.importRunning')} {this.state.problem}
        </EmptyState>
      </Paper>
    );
  }
}
