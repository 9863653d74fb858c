import { makeDate } from './dates';
import { formatMaker, type TextMaker } from './formats';
import { ruleFor, type FieldContext } from './field-context';
import { ALPHANUMERIC, capitalised, HEX, noun, phrase, sentence, slug } from './vocabulary';

const format = (name: string): TextMaker => formatMaker(name)!;

const oneOf =
  (...texts: string[]): TextMaker =>
  ({ random }) =>
    random.pick(texts);

const title: TextMaker = ({ random }) => capitalised(phrase(random));

/** The first rule that matches wins. People and places are plainly made up. */
const RULES: [RegExp, TextMaker][] = [
  [/\be ?mails?( address)?$/, format('email')],
  [/\b(password|passphrase)\b/, format('password')],
  [
    /\b(avatar|image|photo|picture|thumbnail|logo|icon)s?( ur[li]s?)?$/,
    ({ random }) => `https://example.com/images/${slug(random)}.png`,
  ],
  [/\b(ur[li]|href|link|website|homepage|endpoint)s?$|^(content )?location$/, format('uri')],
  [/\b(id|uuid|guid)s?$/, format('uuid')],
  [/^(last modified|sunset)$/, (field) => makeDate(field).toUTCString()],
  [/\b(at|timestamp|time|created|updated|modified|since|until)$/, format('date-time')],
  [/\b(date|birthday|dob)\b/, format('date')],
  [/^(e ?tag|if (none )?match)$/, ({ random }) => `"${random.text(HEX, 16)}"`],
  [/^set cookie$/, ({ random }) => `session=${random.text(HEX, 16)}; Path=/`],
  [/^accept$/, oneOf('*/*')],
  [/^accept encoding$/, oneOf('identity')],
  [/\buser agent$/, oneOf('Example/1.0')],
  [/^cache control$/, oneOf('no-cache')],
  [/^content disposition$/, oneOf('inline')],
  [/^authorization$/, ({ random }) => `Bearer example${random.text(HEX, 16)}`],
  [/\b(token|secret|key|cursor|nonce)$/, ({ random }) => `example${random.text(ALPHANUMERIC, 17)}`],
  [/\b(hash|sha\d*|checksum|digest)$/, ({ random }) => random.text(HEX, 40)],
  [/\b(user ?name|login|handle|nickname)$/, ({ random }) => `user${random.integer(1, 9999)}`],
  [/\b(first|given) ?name$/, oneOf('Sample', 'Example', 'Demo', 'Test')],
  [/\b((last|family) ?name|surname)$/, oneOf('User', 'Person', 'Customer', 'Member')],
  [
    /\b((full|display) ?name|author|owner|assignee|user|customer)$/,
    ({ random }) => `Sample User ${random.integer(1, 99)}`,
  ],
  [
    /\b(company|organi[sz]ation)( name)?$/,
    (field) => `Example ${capitalised(noun(field.random))} Ltd`,
  ],
  [/\bfile ?(name)?$/, ({ random }) => `${slug(random)}.txt`],
  [/\b(phone|mobile|tel|fax)\b/, format('e164')],
  [/\bip( address)?$/, format('ipv4')],
  [/\b(host ?(name)?|domain)$/, format('hostname')],
  [/\b(street|address|line ?\d)$/, ({ random }) => `${random.integer(1, 99)} Example Street`],
  [/\b(city|town)$/, oneOf('Exampleton', 'Sampleville', 'Testburg')],
  [/\b(zip|postal|post) ?code$|\bzip$/, oneOf('00000', '12345')],
  [/\bcountry( code)?$/, oneOf('US', 'GB', 'DE', 'JP', 'BR')],
  [/\bcurrency( code)?$/, oneOf('USD', 'EUR', 'GBP', 'JPY')],
  [/\b(locale|language|lang)$/, oneOf('en', 'de', 'fr', 'ja')],
  [/\b(time ?zone|tz)$/, oneOf('UTC', 'Europe/Paris', 'Asia/Tokyo')],
  [/\bcolou?r$/, ({ random }) => `#${random.text(HEX, 6)}`],
  [/\b(mime|content|media) ?type$/, oneOf('text/plain', 'image/png')],
  [/\bversion$/, ({ random }) => `1.${random.integer(0, 9)}.${random.integer(0, 9)}`],
  [/\b(price|amount|total|balance)$/, format('decimal')],
  [
    /\b(page|limit|offset|count|skip|take|size|number|retry after)$/,
    ({ random }) => `${random.integer(1, 9)}`,
  ],
  [/\bslug$/, ({ random }) => slug(random)],
  [/\bpath$/, format('uri-reference')],
  [/\b(status|state)$/, oneOf('active', 'pending')],
  [
    /\b(tags?( list)?|labels?|categor(y|ies)|type|kind|role|code|search|q)$/,
    ({ random }) => noun(random),
  ],
  [/\b(name|title|subject|heading)$/, title],
  [
    /\b(description|summary|bio|body|content|text|comment|note|message|detail|reason|error)s?$/,
    ({ random }) => sentence(random),
  ],
];

/** Text that suits a property's name. */
export function namedText(field: FieldContext): string {
  const { name, status = 200, random } = field;
  if (status >= 400 && /\b(message|detail|reason|error|title)s?$/.test(name)) {
    return `Example error with status ${status}`;
  }
  return ruleFor(RULES, name)?.(field) ?? phrase(random);
}

/** The kinds of text that a refinement, which cannot be read, most often asks for. */
const GUESSES: TextMaker[] = [
  ({ random }) => noun(random),
  ({ random }) => `${random.integer(1, 99)}`,
  ({ random }) => slug(random),
  ({ random }) => noun(random).toUpperCase(),
  ...['password', 'date-time', 'email', 'uri', 'uuid', 'json', 'date', 'hex', 'e164'].map(format),
  ({ random }) => random.text(ALPHANUMERIC, random.integer(1, 40)),
];

/** Another kind of text at each level. */
export const guessedText = (field: FieldContext): string =>
  GUESSES[field.level % GUESSES.length]!({ ...field, level: 0 });
