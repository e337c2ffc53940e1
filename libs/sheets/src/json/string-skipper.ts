const ESCAPE = /^\\(["\\/bfnrt]|u[\da-fA-F]{4})$/;
const START_OF_ESCAPE = /^\\(u[\da-fA-F]{0,3})?$/;

/** Checks a streamed JSON string without holding it, so that it may have any length. */
export class StringSkipper {
  /** Whether a string has begun and not yet ended. */
  isOpen = false;
  private escape = '';

  constructor(private readonly invalid: () => Error) {}

  /** Begins at a quote, or goes on with the open string. Gives its end if that is in this text. */
  skip(text: string, start: number): number | undefined {
    const from = this.isOpen ? start : start + 1;
    this.isOpen = true;
    for (let index = from; index < text.length; index++) {
      const character = text.charAt(index);
      if (this.escape !== '' || character === '\\') this.addToEscape(character);
      else if (character < ' ') throw this.invalid();
      else if (character === '"') {
        this.isOpen = false;
        return index + 1;
      }
    }
    return undefined;
  }

  private addToEscape(character: string): void {
    this.escape += character;
    if (ESCAPE.test(this.escape)) this.escape = '';
    else if (!START_OF_ESCAPE.test(this.escape)) throw this.invalid();
  }
}
