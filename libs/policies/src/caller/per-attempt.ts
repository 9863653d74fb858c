// What may differ between two attempts of one call, and never says who is calling. A name that is
// missing here costs a refused retry or a cache miss. A name that is wrongly here could leak a
// reply, so no pattern covers all of a vendor's headers if some of them carry a sign-in.

const anyOf = (...patterns: string[][]): RegExp => new RegExp(`^(?:${patterns.flat().join('|')})$`);

const TRANSPORT = [
  ':.*|connection|proxy-connection|keep-alive|te|trailer|transfer-encoding|upgrade|http2-settings',
  'expect|date|priority|early-data|alt-used|max-forwards|sec-fetch-.*|(sec-)?purpose',
  'accept(-encoding|-charset)?|content-(length|type|encoding|md5)|(content-|repr-)?digest',
  'cache-control|pragma|if-(match|none-match|modified-since|unmodified-since|range)|last-event-id',
  'rtt|downlink|ect|(x-)?idempotency-key|(webhook|svix)-(id|timestamp|signature)',
];

const REQUEST_IDS = [
  '(.*-)?(request|req|correlation|trace|span|invocation|execution)-?(id|uuid|guid)',
  'x-(transaction|unique|operation|flow|amzn-apigateway-api)-id|request-context|correlation-context',
];

const TRACING = [
  '(.*-)?trace(parent|state)|(.*-)?baggage|b3|x-b3-.*|uberctx-.*|jaeger-debug-id|ot-(tracer|baggage)-.*',
  'x-ot-span-context|sentry-trace|x-datadog-.*|newrelic|x-newrelic-.*|x-dynatrace(-.*)?|x-dtpc',
  'x-instana-.*|sw[68](-.*)?|x-cloud-trace-context|grpc-(trace|tags)-bin|x-honeycomb-trace',
  'singularityheader|x-trace|pinpoint-.*|l5d-ctx-.*|x-ms-request-root-id',
];

const RETRIES_AND_CLOCKS = [
  '(.*-)?(retry|retries|attempts?|redelivery)(-?(count|counter|num|number|no|attempt|reason))?',
  'amz-sdk-request|grpc-previous-rpc-attempts|x-(cloudtasks|appengine)-task(retry|execution)count',
  'upstash-retried|(.*-)?(timeout|deadline|delay|duration)|.*-(ms|millis|seconds)|x-(amz|ms)-date',
  'x-(request|queue)-(start|time|timestamp)|(x-)?(client-)?sent-at',
];

const PROXIES = [
  'via|forwarded|cdn-loop|x-(original-)?forwarded-(for|port|proto|protocol|scheme|server|ssl)',
  '(.*-)?(real|client|connecting)-?ip(v6)?|x-(real|client)-port|x-scheme|x-varnish|x-timer',
  'x-envoy-(external-address|internal|decorator-operation|is-timeout-retry)',
  'cf-(ray|visitor|ew-via|pseudo-ipv4|ip(country|city|continent|latitude|longitude))',
  'cf-(region(-code)?|metro-code|postal-code|timezone)',
  'x-amz-cf-(id|pop)|cloudfront-(forwarded-proto|is-.*-viewer|viewer-(?!cert).*)',
  'x-azure-(ref|socketip|requestchain(v2)?)|x-arr-(log-id|ssl)|x-appgw-.*|x-fd-int-roxy-purgeid',
  'fastly-(ff|ssl|client|temp-xff)|akamai-(origin-hop|grn)|x-akamai-(edgescape|config-log-detail)',
  'x-vercel-(id|ip-.*|forwarded-for|proxied-for|proxy-signature(-ts)?|ja[34]-digest)',
  'x-nf-(client-connection-ip|geo)|fly-(region|forwarded-.*)|rndr-id|x-railway-edge',
  'connect-time|total-route-time|x-appengine-(user-ip|request-log-id|city|citylatlong|region|country)',
];

const SENDERS = [
  '(.*-)?(delivery|attempt|retry)-id|(.*-)?timestamp|x-retry-.*|x-goog-api-client',
  'x-stripe-client-telemetry|x-vercel-(sc-.*|internal-.*)',
];

const HEADER = anyOf(TRANSPORT, REQUEST_IDS, TRACING, RETRIES_AND_CLOCKS, PROXIES, SENDERS);

export const isPerAttemptHeader = (name: string): boolean => HEADER.test(name);

/** Load balancers, bot filters and analytics rewrite these with almost every reply. */
const COOKIE = anyOf([
  'AWSALB(TG)?(CORS)?|AWSALBAPP-\\d+|__cf_bm|__cflb|_cfuvid|ak_bmsc|bm_s[vz]|_abck',
  '_ga_\\w+|_gat(_.*)?|_dd_s|dtPC|rxvt',
]);

export const isPerAttemptCookie = (name: string): boolean => COOKIE.test(name);

const MEMBER = anyOf(REQUEST_IDS, TRACING, RETRIES_AND_CLOCKS, [
  '(request-|req-)?(start|started|received|begin|began)(-(at|time|ms|ns|date))?|requested-at',
  'now|time|timestamp|request-time|t0|hrtime|elapsed(-ms)?|rid|(csp-)?nonce',
]);

/** Takes the name of a member of the context, in words that hyphens join. */
export const isPerAttemptMember = (words: string): boolean => MEMBER.test(words);

const hasMethods = (value: object, ...names: string[]): boolean =>
  names.every((name) => name in value && typeof Reflect.get(value, name) === 'function');

/** A logger, a span or a signal: made for each request, and no source of a reply's data. */
export function isInstrument(value: object, words: string): boolean {
  return (
    /(^|-)(log|logger|span|tracer?|(trace|span)-context|telemetry|timer|timings?)$/.test(words) ||
    value instanceof AbortSignal ||
    value instanceof AbortController ||
    hasMethods(value, 'info', 'warn', 'error') ||
    hasMethods(value, 'spanContext')
  );
}
