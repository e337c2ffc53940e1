import { PLAIN, type NumberFormat } from '../workbook/number-formats.js';
import { attribute, type Attributes, type XmlHandler } from '../workbook/xml.js';

/** The two things that styles say about data: which sheets are hidden, and what numbers mean. */
export class OdsStyles implements XmlHandler {
  private readonly hidden = new Set<string>();
  private readonly formats = new Map<string, NumberFormat>();
  private readonly dataStyles = new Map<string, string>();
  private name = '';
  private inNumberStyle = false;

  open(tag: string, attributes: Attributes): void {
    const value = (key: string): string | undefined => attribute(attributes, key);
    if (tag === 'style' || tag.endsWith('-style')) {
      this.name = value('name') ?? '';
      this.inNumberStyle = tag === 'number-style';
      const inherited = this.dataStyles.get(value('parent-style-name') ?? '');
      const dataStyle = value('data-style-name') ?? inherited;
      if (dataStyle) this.dataStyles.set(this.name, dataStyle);
      // Some programs store a date as a serial number with a date's style.
      if (tag === 'date-style') this.formats.set(this.name, { kind: 'date' });
      if (tag === 'time-style') {
        const kind = value('truncate-on-overflow') === 'false' ? 'duration' : 'time';
        this.formats.set(this.name, { kind });
      }
    } else if (tag === 'table-properties' && value('display') === 'false') {
      this.hidden.add(this.name);
    } else if (tag === 'number' && this.inNumberStyle) {
      const digits = Math.min(Number(value('min-integer-digits')), 100);
      if (digits > 1) this.formats.set(this.name, { kind: 'padded', digits });
    }
  }

  hidesSheet(style: string | undefined): boolean {
    return this.hidden.has(style ?? '');
  }

  formatOf(style: string | undefined): NumberFormat {
    return this.formats.get(this.dataStyles.get(style ?? '') ?? '') ?? PLAIN;
  }
}
