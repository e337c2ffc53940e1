import { IntlMessageFormat } from 'intl-messageformat';
import type { Catalog } from './catalog-types.js';
import type { List, Message, Param } from './message.js';

/** Words the messages of one catalogue, in its language. */
export class Translator {
  private readonly formats = new Map<string, IntlMessageFormat>();
  private readonly lists: Record<List['joinedBy'], (items: string[]) => string>;

  constructor(
    private readonly locale: string,
    private readonly catalog: Catalog,
  ) {
    const joiner = (type: Intl.ListFormatType): ((items: string[]) => string) => {
      // Made when it is first needed, which takes some milliseconds.
      let format: Intl.ListFormat | undefined;
      return (items) => (format ??= new Intl.ListFormat(locale, { type })).format(items);
    };
    this.lists = {
      and: joiner('conjunction'),
      or: joiner('disjunction'),
      comma: joiner('unit'),
      space: (items) => items.join(' '),
    };
  }

  /** Throws if the key is unknown, or a parameter is missing. */
  render(message: Message): string {
    return this.renderParts<never>(message).join('');
  }

  /** `tags` give what stands for the text between `<name>` and `</name>`. */
  renderParts<Part>(
    { key, params = {} }: Message,
    tags: Record<string, (parts: (string | Part)[]) => Part> = {},
  ): (string | Part)[] {
    const values: Record<string, string | number> = {};
    for (const [name, param] of Object.entries(params)) values[name] = this.toValue(param);
    return [this.formatOf(key).format<Part>({ ...values, ...tags })].flat() as (string | Part)[];
  }

  private toValue(param: Param): string | number {
    if (typeof param !== 'object') return param;
    if ('key' in param) return this.render(param);
    return this.lists[param.joinedBy](param.items.map((item) => String(this.toValue(item))));
  }

  private formatOf(key: string): IntlMessageFormat {
    let format = this.formats.get(key);
    if (format) return format;
    const text = Object.hasOwn(this.catalog, key) ? this.catalog[key] : undefined;
    if (text === undefined) throw new RangeError(`There is no message ${key}.`);
    format = new IntlMessageFormat(text, this.locale);
    this.formats.set(key, format);
    return format;
  }
}
