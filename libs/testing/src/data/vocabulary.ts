import type { Random } from './random';

const ADJECTIVES = 'amber bright calm early gentle hidden little quiet rapid silver sunny wide';
const NOUNS = 'bridge canyon garden harbor island lantern meadow orchard river summit trail valley';

export const DIGITS = '0123456789';
export const HEX = `${DIGITS}abcdef`;
export const LOWER = 'abcdefghijklmnopqrstuvwxyz';
export const ALPHANUMERIC = LOWER + LOWER.toUpperCase() + DIGITS;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const noun = (random: Random): string => random.pick(NOUNS.split(' '));

export const phrase = (random: Random): string =>
  `${random.pick(ADJECTIVES.split(' '))} ${noun(random)}`;

export const slug = (random: Random): string =>
  `${phrase(random).replace(' ', '-')}-${random.integer(1, 99)}`;

export const sentence = (random: Random): string =>
  `${random.pick(['A sample note', 'An example text', 'Some sample words'])} about the ${phrase(random)}.`;
