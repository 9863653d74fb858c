/** Below this, a value is hidden only where it stands alone, or `1` would vanish from every number. */
const SHORT = 6;

function formsOf(value: string): string[] {
  // A server may repeat just a token, a cookie's value or a password.
  const basic = /^Basic (\S+)$/i.exec(value)?.[1];
  const login = basic ? Buffer.from(basic, 'base64').toString() : '';
  const pieces = [
    value,
    value.replace(/^\w+ +/, ''),
    ...value.split(/[;,] */).map((pair) => pair.replace(/^[^=]+=(?=[^=])/, '')),
    login,
    login.slice(login.indexOf(':') + 1),
  ];
  return pieces.flatMap((text) => [
    text,
    encodeURIComponent(text),
    JSON.stringify(text).slice(1, -1),
  ]);
}

/** Takes the values of `--header` out of text that a server or a validator may have put them in. */
export function redactor(headers: Record<string, string>): (text: string) => string {
  const forms = [...new Set(Object.values(headers).flatMap(formsOf))]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((form) => {
      const escaped = form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      return form.length < SHORT ? `(?<!\\w)${escaped}(?!\\w)` : escaped;
    });
  const pattern = new RegExp(forms.join('|'), 'gi');
  return (text) => (forms.length ? text.replace(pattern, '[redacted]') : text);
}
