import fc from 'fast-check';

/** All the chance in a run, from one seed. */
export class Dealer {
  constructor(private seed: number) {}

  /** Some of the items, in their order. */
  some<Item>(items: Item[], count: number): Item[] {
    return this.draw(fc.subarray(items, { minLength: count, maxLength: count }));
  }

  /** Every item in a random order, over and over, so that even a short run meets them all. */
  *deck<Item>(items: Item[]): Generator<Item, never> {
    for (;;) yield* this.draw(fc.shuffledSubarray(items, { minLength: items.length }));
  }

  draw<Value>(arbitrary: fc.Arbitrary<Value>): Value {
    this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) | 0;
    return fc.sample(fc.noBias(arbitrary), { seed: this.seed, numRuns: 1 })[0];
  }
}
