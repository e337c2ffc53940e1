/** Members are below this. It is prime, so that the remainders of round numbers spread out. */
export const SET_RANGE = 1_048_573;
/** Beyond this many members, a bit for every possible one takes little more room. */
const MOST_LISTED = 2048;

/** A set of whole numbers that takes at most 128 kB, and far less while it has few. */
export class BoundedSet {
  private members: Set<number> | Uint8Array = new Set();

  has(number: number): boolean {
    const { members } = this;
    if (members instanceof Set) return members.has(number);
    return ((members[number >> 3] ?? 0) & bitOf(number)) !== 0;
  }

  add(number: number): void {
    const { members } = this;
    if (!(members instanceof Set)) {
      members[number >> 3] = (members[number >> 3] ?? 0) | bitOf(number);
      return;
    }
    members.add(number);
    if (members.size <= MOST_LISTED) return;
    this.members = new Uint8Array(Math.ceil(SET_RANGE / 8));
    for (const member of members) this.add(member);
  }
}

function bitOf(number: number): number {
  return 1 << (number & 7);
}
