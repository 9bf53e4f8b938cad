import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { queueTest as test, until } from './support.js';

/** Each has the words of its cure, and the commands that bring it about and end it. */
const KEY_PATTERN = {
  cure: '"~ceopt:* +@all -@dangerous"',
  begin: ['acl setuser ada resetkeys ~other:*'],
  end: 'acl setuser ada allkeys',
};
const REPLICA = { cure: 'address of the primary', begin: ['replicaof 127.0.0.1 0'], end: 'replicaof no one' };
const FAILED_SAVE = {
  cure: 'write to its disk again',
  begin: ['bgsave'],
  end: 'config set stop-writes-on-bgsave-error no',
};
const FULL = {
  cure: 'raise its maxmemory',
  begin: ['config set maxmemory 1'],
  end: 'config set maxmemory 0',
};
const PASSWORD = {
  cure: 'Give the right user and password',
  begin: ['acl setuser ada resetpass >another', 'client kill user ada'],
  end: 'acl setuser ada >hunter2',
};

/** A run and a worker that back off made 5 to 42 a second, and a worker that spins makes thousands. */
async function expectNoSpinning(server) {
  async function count() {
    const stats = await server.ask('info stats');
    const [obeyed, refused] = stats.match(/(?<=total_(commands_processed|error_replies):)\d+/g).map(Number);
    return obeyed + refused;
  }
  const startedAt = performance.now();
  const before = await count();
  await sleep(2000);
  const commands = (await count()) - before;
  expect(commands / ((performance.now() - startedAt) / 1000)).toBeLessThan(150);
}

const timesSaid = (command, text: string) => command.output.stderr.split(text).length - 1;

for (const [name, refusals] of [
  [
    'a wrong key pattern, a replica, a failed save and a full server',
    [KEY_PATTERN, REPLICA, FAILED_SAVE, FULL],
  ],
  ['a changed password', [PASSWORD]],
]) {
  test(`in the middle of a run, one message and no repeat for ${name}`, async ({ setup }) => {
    const server = await setup.server('--save', '3600 1');
    // Without its folder, the server cannot save.
    rmSync(server.data, { recursive: true });
    const [run, worker] = [setup.run(server.userUrl), setup.worker(server.userUrl, 2)];
    await until(() => expect(setup.starts()).toEqual([1, 1]));
    for (const refusal of refusals) {
      for (const command of refusal.begin) await server.ask(command);
      await Promise.all([run.said(refusal.cure), worker.said(refusal.cure)]);
      // The last refusal meets the answers too.
      if (refusal === refusals.at(-1)) setup.letEvaluationsEnd();
      await expectNoSpinning(server);
      await server.ask(refusal.end);
    }
    await setup.finish(run);
    expect(setup.starts()).toEqual([1, 1, 1, 1]);
    for (const { cure } of refusals) expect([timesSaid(run, cure), timesSaid(worker, cure)]).toEqual([1, 1]);
    expect(run.output.stderr + worker.output.stderr).not.toContain('hunter2');
  });
}

for (const [name, command, cure] of [
  ['a full server', 'config set maxmemory 1', 'raise its maxmemory'],
  // Its heartbeats succeed, so only BullMQ meets the refusal.
  ['a ban on one command', 'acl setuser ada -rpoplpush', 'ACL LOG shows'],
]) {
  test(`a worker that starts with ${name} says so once, backs off, and obeys SIGTERM`, async ({ setup }) => {
    const server = await setup.server();
    await server.ask(command);
    const worker = setup.worker(server.userUrl);
    await worker.said(cure);
    await expectNoSpinning(server);
    worker.child.kill('SIGTERM');
    expect((await worker).status).toBe(0);
    expect(timesSaid(worker, cure)).toBe(1);
  });
}

test('jobs that were refused halfway through being added are sent again', async ({ setup }) => {
  const server = await setup.server();
  await server.ask('acl setuser ada -lpush');
  const run = setup.run(server.userUrl);
  await run.said('ACL LOG shows');
  await expectNoSpinning(server);
  await server.ask('acl setuser ada +lpush');
  setup.worker(server.userUrl);
  await setup.finish(run);
});
