import { dayOf, pick, seeded, type Shape } from '../shape.js';

const SENTENCES = [
  'The parcel left the warehouse on time, and reached the café two days later. ',
  "It wasn't what the buyer had ordered, so it went back. ",
  'A replacement is on its way — at no cost.\n',
  'Please quote 4,711 in any reply, or call between 9 and 5. ',
  'Nothing further was heard. ',
];
const SENTENCES_PER_BODY = { least: 20, spread: 110 };

/** A body of 1 to 7 kB, with commas, apostrophes, line breaks and characters beyond Latin-1. */
export const ARTICLES: Shape = {
  table: 'articles',
  schema: [
    `CREATE TABLE articles (
      id INT AUTO_INCREMENT PRIMARY KEY,
      slug VARCHAR(60) NOT NULL UNIQUE,
      published_on DATE,
      body TEXT NOT NULL)`,
  ],
  header: ['slug', 'published_on', 'body'],
  rowAt: (index) => [
    `${seeded(index, 0).toString(36)}-${index}`,
    dayOf(seeded(index, 1)),
    bodyOf(index),
  ],
};

function bodyOf(index: number): string {
  const length = SENTENCES_PER_BODY.least + (seeded(index, 2) % SENTENCES_PER_BODY.spread);
  const sentenceAt = (place: number): string => pick(SENTENCES, seeded(index, 3 + place));
  return Array.from({ length }, (_, place) => sentenceAt(place))
    .join('')
    .trim();
}
