import fc from 'fast-check';

/** Copies of `original` with a few bytes changed, added or dropped, a part repeated, or the end cut off. */
export function damaged(original: Uint8Array): fc.Arbitrary<Buffer> {
  const telling = fc.constantFrom(...Buffer.from('\0"\'<>/&,:;[]{}-09\n\\'), 0x7f, 0x80, 0xff);
  const harm = fc.record({
    kind: fc.constantFrom('change', 'change', 'change', 'add', 'drop', 'repeat', 'cut'),
    at: fc.noBias(fc.nat(original.length - 1)),
    bytes: fc.array(fc.oneof(telling, fc.nat(255)), { minLength: 1, maxLength: 4 }),
    span: fc.integer({ min: 1, max: 64 }),
  });
  return fc.array(harm, { minLength: 1, maxLength: 3 }).map((harms) =>
    harms.reduce((before, { kind, at, bytes, span }) => {
      const rest = {
        change: [Buffer.from(bytes), before.subarray(at + bytes.length)],
        add: [Buffer.from(bytes), before.subarray(at)],
        drop: [before.subarray(at + span)],
        repeat: [before.subarray(at, at + span), before.subarray(at)],
        cut: [],
      }[kind];
      return Buffer.concat([before.subarray(0, at), ...rest]);
    }, Buffer.from(original)),
  );
}
