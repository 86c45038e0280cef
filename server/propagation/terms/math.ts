// The files in this folder are read by two compilers: TypeScript's, and AssemblyScript's for the zones' sweep. So each
// formula is written once. They import nothing from outside it, and do without destructuring, closures and `**`.

/** Quicker than `Math.log10`, in both. */
export function log10(value: number): number {
  return Math.LOG10E * Math.log(value);
}

/** `base ** exponent` for a base that is not negative, in under half the time. */
export function power(base: number, exponent: number): number {
  return Math.exp(exponent * Math.log(base));
}
