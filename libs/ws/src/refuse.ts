import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import {
  encodeFrame,
  ERROR_EVENT,
  REFUSAL_CODE_BASE,
  REFUSED_PROTOCOL,
  type AppRoute,
  type RequestIssue,
} from '@tenon/core';
import { errorReply } from '@tenon/server';
import { WebSocketServer } from 'ws';

/** What Node gives an `upgrade` listener. */
export interface Upgrade {
  req: IncomingMessage;
  socket: Duplex;
  head: Buffer;
}

/** Why a request may not connect. */
export interface Denial {
  status: number;
  message: string;
  issues?: RequestIssue[];
  /** The usual 400 body, for routes that do not ask for problem documents. */
  body?: unknown;
}

/** How long a peer has to answer a close before its socket is destroyed. */
export const CLOSE_GRACE_MS = 1000;

let refuser: WebSocketServer | undefined;

/** Tells a client that cannot see a handshake's status. Nothing that it sends is listened to. */
function refuseByClosing(
  { req, socket, head }: Upgrade,
  { status, message, issues }: Denial,
): void {
  refuser ??= new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: 1,
    handleProtocols: () => REFUSED_PROTOCOL,
  });
  refuser.handleUpgrade(req, socket, head, (ws) => {
    ws.on('error', () => {});
    ws.send(encodeFrame(ERROR_EVENT, { message, status, issues }));
    ws.close(REFUSAL_CODE_BASE + status, STATUS_CODES[status]);
  });
}

function refuseByStatus({ socket }: Upgrade, denial: Denial, route: object): void {
  const style = route as Pick<AppRoute, 'errors'>;
  const { status, headers, body } = errorReply(style, denial.status, denial.message, denial.issues);
  const text = JSON.stringify(style.errors === 'problem' ? body : (denial.body ?? body));
  const lines = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? 'Refused'}`,
    'Connection: close',
    `Content-Type: ${headers['content-type']}`,
    `Content-Length: ${Buffer.byteLength(text)}`,
  ];
  // Reading on lets the peer's own close be seen.
  socket.resume().end(`${lines.join('\r\n')}\r\n\r\n${text}`);
}

/** Answers a request that may not connect, and lets go of its socket. */
export function refuse(upgrade: Upgrade, denial: Denial, route: object = {}): void {
  const { req, socket } = upgrade;
  if (!socket.writable) return void socket.destroy();
  const timer = setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
  socket.on('error', () => {}).once('close', () => clearTimeout(timer));
  const offered = req.headers['sec-websocket-protocol']?.split(',');
  if (offered?.some((protocol) => protocol.trim() === REFUSED_PROTOCOL))
    refuseByClosing(upgrade, denial);
  else refuseByStatus(upgrade, denial, route);
}
