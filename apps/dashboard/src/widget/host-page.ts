import type { Call, PageCalls, PageMessage, Ready, Start } from '#widget';

type Prompt = Exclude<PageMessage['type'], 'answer'>;
type Answer = Extract<PageMessage, { type: 'answer' }>;

/** The frame's end of the line to the page that opened it. */
export class HostPage {
  private readonly waits = new Map<number, (answer: Answer) => void>();
  private readonly prompts = new EventTarget();
  private lastId = 0;

  private constructor(
    readonly settings: Start,
    private readonly port: MessagePort,
  ) {
    port.onmessage = ({ data }: MessageEvent<PageMessage>) => {
      if (data.type === 'answer') this.waits.get(data.id)?.(data);
      else this.prompts.dispatchEvent(new Event(data.type));
    };
  }

  /** Which origins may be the parent at all is the server's to say, with `frame-ancestors`. */
  static greet(origin: string): Promise<HostPage> {
    return new Promise((resolve) => {
      addEventListener('message', function listen(event: MessageEvent<Start | undefined>) {
        const [port] = event.ports;
        if (event.source !== parent || event.origin !== origin) return;
        if (!port || event.data?.type !== 'rowgate:start') return;
        removeEventListener('message', listen);
        resolve(new HostPage(event.data, port));
      });
      parent.postMessage({ type: 'rowgate:ready' } satisfies Ready, origin);
    });
  }

  ask<Name extends keyof PageCalls>(
    name: Name,
    ...input: Parameters<PageCalls[Name]>
  ): Promise<Awaited<ReturnType<PageCalls[Name]>>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waits.set(id, ({ value, problem }) => {
        this.waits.delete(id);
        if (problem === undefined) resolve(value as Awaited<ReturnType<PageCalls[Name]>>);
        else reject(new Error(problem));
      });
      this.port.postMessage({ id, name, input } satisfies Call);
    });
  }

  /** A fault in the page's own callback is the page's business, and is in its console. */
  tell<Name extends keyof PageCalls>(name: Name, ...input: Parameters<PageCalls[Name]>): void {
    this.ask(name, ...input).catch(() => undefined);
  }

  on(prompt: Prompt, listener: () => void): () => void {
    this.prompts.addEventListener(prompt, listener);
    return () => this.prompts.removeEventListener(prompt, listener);
  }
}
