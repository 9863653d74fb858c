/** A Fetch request, with what the router has learnt of it. Middleware may change or add to it. */
export class TsRestRequest extends Request {
  /** The matched path as declared, with `basePath`. It is empty before matching. */
  route = '';
  /** The path's parameters, decoded but not validated. */
  params: Record<string, string> = {};
  /** The query by its literal keys. A repeated key gives an array. */
  query: Record<string, string | string[] | undefined> = {};
  /** A JSON or text body, decoded but not validated. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- middleware reads it as it likes
  declare content?: any;

  constructor(urlOrRequest: string | Request, init?: RequestInit) {
    super(urlOrRequest, init);
  }
}
