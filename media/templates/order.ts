// Chooses which jobs to take within a budget, and the order in which to do them.
import { defineProblem, permutation, subset } from 'ceopt';

// A job earns its fee, less a fine for each day that it is late.
const jobs = [
  { cost: 4, days: 3, due: 5, fee: 90 },
  { cost: 3, days: 2, due: 3, fee: 60 },
  { cost: 6, days: 5, due: 9, fee: 130 },
  { cost: 2, days: 1, due: 2, fee: 35 },
  { cost: 5, days: 4, due: 6, fee: 100 },
  { cost: 3, days: 3, due: 12, fee: 55 },
];
const costs = jobs.map(({ cost }) => cost);
const BUDGET = 15;
const FINE = 15;

export default defineProblem({
  name: 'Most profitable schedule',
  variables: {
    isTaken: subset(costs, BUDGET), // a 0 or 1 for each job, never over the budget
    order: permutation(jobs.length), // the jobs' numbers, from 0, first to last
  },
  sense: 'maximize',
  objective({ isTaken, order }) {
    let day = 0;
    let earned = 0;
    for (const job of order.filter((job) => isTaken[job])) {
      day += jobs[job].days;
      earned += jobs[job].fee - FINE * Math.max(0, day - jobs[job].due);
    }
    return earned;
  },
});
