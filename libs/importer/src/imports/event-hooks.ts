import { Inject, Injectable, Logger } from '@nestjs/common';
import { hasEnded, type ImportState } from '#protocol';
import { describeForLog } from '../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { toRowgateEvent, type StandaloneEvent } from '../common/rowgate-event.js';
import type { Session } from '../database/session.js';
import { AccessStore } from '../stores/access-store.js';

/** Tells the host of endings. One is noted under the import's lock, so only one server sees it. */
@Injectable()
export class EventHooks {
  /** A state that is rolled back is never announced, and takes its event with it. */
  private readonly due = new WeakMap<ImportState, StandaloneEvent>();
  private readonly logger = new Logger('Rowgate');

  constructor(
    private readonly access: AccessStore,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async note(session: Session, before: ImportState, after: ImportState): Promise<void> {
    const type = typeOfChange(before, after);
    const { onEvent, onStandaloneEvent } = this.options;
    if (!type || after.review || !(onEvent ?? onStandaloneEvent)) return;
    const { userId, bindings } = await this.access.get(session, after.id);
    const scopes = bindings.map(({ scope }) => scope);
    const state = structuredClone(after);
    this.due.set(after, { type, import: state, userId, scopes });
  }

  /** Call it once the state has been committed. */
  fire(state: ImportState): void {
    const event = this.due.get(state);
    if (!event) return;
    this.due.delete(state);
    Promise.resolve(event)
      .then(() => this.tell(event))
      .catch((error: unknown) =>
        this.logger.error(`onEvent failed for ${event.type}: ${describeForLog(error)}`, {
          importId: state.id,
        }),
      );
  }

  private async tell(event: StandaloneEvent): Promise<void> {
    const { onEvent, onStandaloneEvent } = this.options;
    await onStandaloneEvent?.(event);
    const forHost = toRowgateEvent(event);
    if (forHost) await onEvent?.(forHost);
  }
}

function typeOfChange(
  before: ImportState,
  after: ImportState,
): StandaloneEvent['type'] | undefined {
  if (after.status === 'interrupted' && before.status !== 'interrupted')
    return 'import.interrupted';
  if (before.status === 'undoing' && after.status === 'undone') {
    const isRepeat = before.sheets.every(({ status }) => status === 'undone');
    const hasReverted = after.undo !== undefined && after.undo.done > after.undo.leftAlone;
    return isRepeat && !hasReverted ? undefined : 'import.undone';
  }
  if (hasEnded(before.status) || !hasEnded(after.status)) return undefined;
  if (after.status === 'completed') return 'import.completed';
  // An import that goes straight to its undo was cancelled on the way.
  return after.status === 'failed' ? 'import.failed' : 'import.cancelled';
}
