import { z } from 'zod';

/** Stops at the first fault. `z.array` would describe each of a million, in gigabytes. */
export function listOf<Item>(item: z.ZodType<Item>, most: number, fewest = 0): z.ZodType<Item[]> {
  const list = z.array(z.unknown()).min(fewest).max(most);
  return list.transform((values, context) => {
    const items: Item[] = [];
    for (const [index, value] of values.entries()) {
      const result = item.safeParse(value);
      if (!result.success) {
        const { message, path = [] } = result.error.issues[0] ?? {};
        context.issues.push({ code: 'custom', message, path: [index, ...path], input: value });
        return z.NEVER;
      }
      items.push(result.data);
    }
    return items;
  });
}
