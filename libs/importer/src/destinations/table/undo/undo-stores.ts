import { Injectable } from '@nestjs/common';
import { LeftAloneStore } from '../../../stores/left-alone-store.js';
import { ReplacementStore } from '../../../stores/replacement-store.js';
import { UndoStore } from '../../../stores/undo-store.js';

/** All that undo keeps. */
@Injectable()
export class UndoStores {
  constructor(
    readonly records: UndoStore,
    readonly leftAlone: LeftAloneStore,
    readonly replacements: ReplacementStore,
  ) {}
}
