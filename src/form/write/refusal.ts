/** Thrown by a parser or writer for a value that a control cannot take. It ends up in `rejected`. */
export class Refusal extends Error {}
