/** Thrown for a value that a control cannot take. Its message is the reason in `rejected`. */
export class Refusal extends Error {}
