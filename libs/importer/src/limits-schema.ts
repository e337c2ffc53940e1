import { z } from 'zod';
import { DEFAULT_LIMITS, MAX_MESSAGE_BYTES, SMALLEST_MESSAGE_LIMIT } from '#protocol';

/** A timer that is set for longer fires at once. */
const LONGEST_IDLE_SECONDS = 2_000_000;

const positive = z.int().min(1);

export const LIMITS_SCHEMA = z
  .strictObject({
    ...Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, positive])),
    maxMessageBytes: z.int().min(SMALLEST_MESSAGE_LIMIT).max(MAX_MESSAGE_BYTES),
    maxIdleSeconds: positive.max(LONGEST_IDLE_SECONDS),
  })
  .partial();
