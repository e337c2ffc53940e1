import { IS_NEW_ENOUGH } from './browsers.js';
import { checkOptions, serverAddress } from './check-options.js';
import { Dialog } from './dialog.js';
import { DIALOG } from './en.js';
import { FrameLink } from './frame-link.js';
import { watchLoading } from './loading.js';
import type { PageCalls } from './messages.js';
import type { Widget, WidgetOptions } from './options.js';

/** Opens the import dialog. It throws a `TypeError` if an option is wrong. */
export function launchRowgate(options: WidgetOptions): Widget {
  if (typeof document === 'undefined')
    throw new Error(
      'launchRowgate needs a browser. Call it from an event handler, such as a click.',
    );
  if (!CSS.supports(IS_NEW_ENOUGH)) return refuseOldBrowser(options);
  checkOptions(options);
  const { importer, token, color, colorScheme, onRows, onFailedRows, onComplete } = options;
  const server = serverAddress(options.url);
  const address = new URL(`widget.html?origin=${encodeURIComponent(location.origin)}`, server);
  const lifetime = new AbortController();

  const dialog = new Dialog(address, options, {
    onAskToClose: () => (dialog.isShowingFrame ? link.tell({ type: 'askToClose' }) : close()),
    onTabBackwards: () => link.tell({ type: 'focusLast' }),
    onClosed: close,
  });
  const stopWatching = watchLoading(dialog.frame, server, lifetime.signal, (problem) =>
    dialog.showProblem(problem),
  );
  const calls: PageCalls = {
    token: () => (typeof token === 'function' ? token() : (token ?? '')),
    show: (title) => dialog.showFrame(title),
    // What these resolve with is the page's own, and may not be fit to post.
    async rows(rows, batch) {
      await onRows?.(rows, batch);
    },
    async failedRows(rows) {
      await onFailedRows?.(rows);
    },
    complete(result) {
      onComplete?.(result);
    },
    close,
  };
  const start = { importer, color, colorScheme, hasToken: !!token, takesRows: !!onRows };
  const link = new FrameLink(dialog.frame, server.origin, calls, lifetime.signal);
  link.whenReady(start, stopWatching);
  dialog.open();

  function close(): void {
    if (lifetime.signal.aborted) return;
    lifetime.abort();
    dialog.remove();
    options.onClose?.();
  }
  return { close };
}

/** Such a browser may lack what the dialog is built from. */
function refuseOldBrowser({ onClose }: WidgetOptions): Widget {
  alert(DIALOG['browser.tooOld']);
  // As for any dialog, not before the caller has its widget.
  setTimeout(() => onClose?.());
  return { close: () => undefined };
}
