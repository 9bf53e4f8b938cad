// A thread of a worker. Even while the problem's code spins, it ends the worker and its programs when the parent dies.
import { Socket } from 'node:net';
import { killProcessTree } from '../process/process-tree.js';
import { PARENT_WATCH_FD } from './messages.js';

const pipe = new Socket({ fd: PARENT_WATCH_FD }).resume();
for (const parentIsGone of ['end', 'error']) pipe.on(parentIsGone, (): void => killProcessTree(process.pid));
