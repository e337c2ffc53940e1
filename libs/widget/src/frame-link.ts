import type { Call, PageCalls, PageMessage, Ready, Start } from './messages.js';

/** The page's end of the line to its frame. No other window can speak on it, or listen. */
export class FrameLink {
  private port: MessagePort | undefined;

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly origin: string,
    private readonly calls: PageCalls,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.port?.close());
  }

  /** A frame that is reloaded says that it is ready again, and gets a new port. */
  whenReady(start: Omit<Start, 'type'>, onReady: () => void): void {
    const listen = ({ source, origin, data }: MessageEvent<Partial<Ready> | null>): void => {
      const frame = this.frame.contentWindow;
      if (!frame || source !== frame || origin !== this.origin) return;
      if (data?.type !== 'rowgate:ready') return;

      const { port1, port2 } = new MessageChannel();
      this.port?.close();
      this.port = port1;
      port1.onmessage = ({ data: call }: MessageEvent<Call>) => void this.answer(port1, call);
      frame.postMessage({ ...start, type: 'rowgate:start' } satisfies Start, this.origin, [port2]);
      onReady();
    };
    addEventListener('message', listen, { signal: this.signal });
  }

  tell(message: PageMessage): void {
    this.port?.postMessage(message);
  }

  private async answer(port: MessagePort, { id, name, input }: Call): Promise<void> {
    if (this.signal.aborted) return;
    try {
      const call = this.calls[name] as (...input: unknown[]) => unknown;
      port.postMessage({ type: 'answer', id, value: await call(...input) } satisfies PageMessage);
    } catch (error) {
      // The dialog shows the message, and the console keeps the stack.
      console.error(error);
      const { message = error } = Object(error) as { message?: unknown };
      port.postMessage({ type: 'answer', id, problem: String(message) } satisfies PageMessage);
    }
  }
}
