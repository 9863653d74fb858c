/** One dispatched event. `id` is the stream's last id, which may come from an earlier event. */
export interface ServerSentEvent {
  data: string;
  id: string | undefined;
}

/** Parses server-sent events as the WHATWG HTML standard says, from text in chunks of any size. */
export class EventParser {
  #line = '';
  #afterCarriageReturn = false;
  #data: string[] = [];
  #id: string | undefined;

  /** The events that this chunk completes. */
  push(chunk: string): ServerSentEvent[] {
    if (!chunk) return [];
    // A CRLF that was split between two chunks has already ended its line.
    const text = this.#afterCarriageReturn && chunk[0] === '\n' ? chunk.slice(1) : chunk;
    this.#afterCarriageReturn = chunk.endsWith('\r');
    const lines = text.split(/\r\n|\r|\n/);
    lines[0] = this.#line + lines[0];
    this.#line = lines.pop()!;
    return lines.flatMap((line) => this.#readLine(line) ?? []);
  }

  #readLine(line: string): ServerSentEvent | undefined {
    if (!line) {
      const data = this.#data.splice(0);
      return data.length ? { data: data.join('\n'), id: this.#id } : undefined;
    }
    const [, field, value = ''] = /^([^:]*)(?:: ?(.*))?$/s.exec(line)!;
    if (field === 'data') this.#data.push(value);
    else if (field === 'id' && !value.includes('\0')) this.#id = value || undefined;
    return undefined;
  }
}
