// Runs one contender, and answers each command with a running total.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Command, Contenders, Ready } from './contender';

const [file, name] = process.argv[2]!.split('.') as [string, string];
const { contenders } = (await import(`./contenders/${file}.ts`)) as { contenders: Contenders };

function cpuMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

const before = cpuMicroseconds();
const subject = await contenders[name]!(Number(process.argv[3]));
const ready: Ready = { port: undefined, startUpMs: (cpuMicroseconds() - before) / 1000 };
if ('server' in subject) {
  // A contender waits for the others between its turns.
  subject.server.keepAliveTimeout = 0;
  await once(subject.server.listen(0, '127.0.0.1'), 'listening');
  ready.port = (subject.server.address() as AddressInfo).port;
}

process.on('disconnect', () => process.exit());
process.on('message', async (command: Command) => {
  if (command === 'heap') {
    globalThis.gc!();
    return process.send!(process.memoryUsage().heapUsed);
  }
  if ('call' in subject)
    for (let index = 0; index < command.run; index++) await subject.call(index);
  return process.send!(cpuMicroseconds());
});
process.send!(ready);
