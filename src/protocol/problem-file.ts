/** What marks a file as a problem, for the editor and the command. */
export const PROBLEM_SUFFIX = '.ceopt.ts';
