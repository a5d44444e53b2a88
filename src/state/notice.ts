// What tells the user of their draft. It is loaded when there is something to say.
export { startNotice } from './notice/start.ts';
// With the same code behind all the chunks that load later, a bundler splits the first load less.
export * from './writer.ts';
