// What tells the user of their draft. It is loaded when there is something to say.
export { startNotice } from './notice/start.ts';
