// A thread of a worker. Even while the problem's code spins, it ends the worker and its programs when the parent dies.
import { Socket } from 'node:net';
import { killProcessTree } from '../process/process-tree.js';
import { LIFELINE_FD } from './messages.js';

const lifeline = new Socket({ fd: LIFELINE_FD }).resume();
for (const parentIsGone of ['end', 'error'])
  lifeline.on(parentIsGone, (): void => killProcessTree(process.pid));
