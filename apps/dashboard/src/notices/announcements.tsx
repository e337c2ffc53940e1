import { Anchor } from '@mantine/core';
import { notifications, Notifications } from '@mantine/notifications';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { ImportState } from '#protocol';
import { endingOf } from '../components/endings.js';
import { useRowgate } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { navigate } from '../state/address.js';

const TOAST_MS = 8000;

/** Tells of each end as it comes: with a toast, and through the browser if the tab is not in use. */
export function Announcements(): ReactNode {
  const { lastEnded } = useRowgate().tracker;
  useEffect(
    () =>
      lastEnded.subscribe(() => {
        const state = lastEnded.get();
        if (!state) return;
        showToast(state);
        if (document.hidden || !document.hasFocus()) notifyThroughBrowser(state);
      }),
    [lastEnded],
  );
  // Each page has its main button on the right.
  return <Notifications position="bottom-left" limit={3} />;
}

function showToast(state: ImportState): void {
  const { title, detail, color } = endingOf(state);
  const toast = {
    id: state.id,
    role: 'status',
    title,
    color,
    withBorder: true,
    autoClose: TOAST_MS,
    closeButtonProps: { 'aria-label': t('announcements.closeTheNotice') },
    message: (
      <span className="breakable">
        <Anchor
          component={Link}
          href={`/imports/${state.id}`}
          inherit
          fw={600}
          display="block"
          onClick={() => notifications.hide(state.id)}
        >
          {state.file.name}
        </Anchor>
        {detail}
      </span>
    ),
  };
  // An import ends a second time when it is undone, and `show` ignores an id that is still there.
  notifications.update(toast);
  notifications.show(toast);
}

function notifyThroughBrowser(state: ImportState): void {
  if (!('Notification' in window) || Notification.permission !== 'granted') return;
  const { title, detail } = endingOf(state);
  try {
    // With the tag, several open tabs give one notification between them.
    const notification = new Notification(title, {
      body: `${state.file.name}\n${detail}`,
      tag: `${state.id}:${state.revision}`,
    });
    notification.onclick = () => {
      focus();
      navigate(`/imports/${state.id}`);
      notification.close();
    };
  } catch {
    // Phones allow notifications only from a service worker. The toast and the title remain.
  }
}
