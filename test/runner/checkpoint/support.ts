import { Checkpoints } from '../../../src/runner/checkpoint/checkpoints.js';
import { silentJob } from '../../../src/runner/child/jobs.js';
import { beginLog } from '../../../src/runner/child/start-job.js';
import { resumeJob } from '../../../src/runner/resume/resume-job.js';
import { drive } from '../../../src/solve/drive.js';
import { AnswerCollector } from '../../../src/solve/evaluators/answer-collector.js';
import { onThisThread } from '../../../src/solve/evaluators/on-this-thread.js';

const JOURNAL_ONLY = { stateEveryMs: Infinity, keptJournalBytes: Infinity };
const SOURCE = { hash: '', files: {}, variables: {} };

async function finish({ job, log, collector = new AnswerCollector(job) }, folder, policy = JOURNAL_ONLY) {
  const makeEvaluator = (_, signal) =>
    new Checkpoints(folder, collector, { finishedBytes: Infinity, ...policy }).around(
      onThisThread(collector, signal),
    );
  log.listenTo(collector);
  await drive(job, { collector, makeEvaluator }).finally(() => log.close());
  return job.result();
}

/** Makes a run in this process, with its checkpoint and its evaluation log. */
export function start(problem, given, folder, policy?) {
  const job = silentJob(problem, given);
  return finish({ job, log: beginLog(folder, problem, given, job) }, folder, policy);
}

/** The result has the `notices` too, but not as an enumerable field. */
export async function resume(problem, earlier, folder, changes = {}, policy?, resumption = {}) {
  const notices = [];
  const resumed = await resumeJob({
    exported: problem,
    source: SOURCE,
    options: { ...earlier, ...changes },
    resume: { folder, options: earlier, source: SOURCE, evaluations: 0, ...resumption },
    send: (event) => event.type === 'notice' && notices.push(event.text),
  });
  return Object.defineProperty(await finish(resumed, folder, policy), 'notices', { value: notices });
}
