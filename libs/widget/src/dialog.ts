import { DIALOG } from './en.js';
import type { WidgetOptions } from './options.js';
import { STYLES } from './styles.js';

interface DialogEvents {
  onAskToClose: () => void;
  /** The focus has left the dialog's first control, and belongs on the frame's last. */
  onTabBackwards: () => void;
  /** The browser has closed it, without asking. */
  onClosed: () => void;
}

/** The modal dialog around the frame. It is built without markup, which Trusted Types would refuse. */
export class Dialog {
  readonly frame = element('iframe', { title: DIALOG['dialog.title'] });
  private readonly host = document.createElement('rowgate-widget');
  private readonly title = element('h2', { id: 'title' }, DIALOG['dialog.title']);
  private readonly notice = element(
    'div',
    { class: 'notice', role: 'status' },
    element('i'),
    DIALOG['dialog.loading'],
  );
  private readonly closeButton = element('button', {
    type: 'button',
    'aria-label': DIALOG['dialog.close'],
  });
  private readonly dialog: HTMLDialogElement;
  private readonly opener = focusedElement();

  constructor(
    address: URL,
    { logo, colorScheme = 'auto' }: WidgetOptions,
    { onAskToClose, onTabBackwards, onClosed }: DialogEvents,
  ) {
    // Set before the frame is in the page, it adds nothing to the page's history.
    this.frame.src = address.href;
    const picture = logo ? [element('img', { src: logo, alt: '' })] : [];
    picture[0]?.addEventListener('error', () => picture[0]?.remove());
    this.dialog = element(
      'dialog',
      { class: colorScheme, lang: 'en', 'aria-labelledby': 'title' },
      element('header', {}, ...picture, this.title, this.closeButton),
      this.notice,
      this.frame,
    );
    this.keepFocusInside(onTabBackwards);

    const askToClose = (event: Event): void => {
      event.preventDefault();
      onAskToClose();
    };
    this.closeButton.addEventListener('click', askToClose);
    this.dialog.addEventListener('cancel', askToClose);
    this.dialog.addEventListener('close', onClosed);
    this.dialog.addEventListener('keydown', (event) => {
      // The page's own shortcuts, such as Escape for a dialog beneath, must not act too.
      event.stopPropagation();
      if (event.key === 'Escape') askToClose(event);
    });
    // Keeps the page still behind the backdrop, without touching its styles.
    this.dialog.addEventListener('wheel', (event) => event.ctrlKey || event.preventDefault());

    // Unlike a style element, a constructed sheet needs no leave from the page's security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    const root = this.host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    root.append(this.dialog);
  }

  get isShowingFrame(): boolean {
    return !this.notice.isConnected;
  }

  open(): void {
    document.body.append(this.host);
    this.dialog.showModal();
  }

  showFrame(title: string): void {
    this.title.textContent = this.frame.title = title;
    if (this.isShowingFrame) return;
    this.notice.remove();
    this.frame.focus();
  }

  showProblem(problem: string): void {
    console.error(`Rowgate: ${problem}`);
    this.notice.setAttribute('role', 'alert');
    this.notice.replaceChildren(element('h3', {}, "The import can't be opened"), problem);
  }

  remove(): void {
    this.dialog.close();
    this.host.remove();
    if (this.opener instanceof HTMLElement) this.opener.focus();
  }

  /** A modal dialog lets Tab pass on to the browser's own controls. */
  private keepFocusInside(onTabBackwards: () => void): void {
    const end = element('span', { tabindex: '0' });
    end.addEventListener('focus', () => this.closeButton.focus());
    this.dialog.append(end);
    this.closeButton.addEventListener('keydown', (event) => {
      if (event.key !== 'Tab' || !event.shiftKey) return;
      event.preventDefault();
      if (!this.isShowingFrame) return;
      this.frame.focus();
      onTabBackwards();
    });
  }
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}
