/**
 * Codecraft has no random numbers, so the block brings its own: Park and Miller's generator, as an
 * ordinary function. Its bounds may come in either order.
 */
export function randomFunction(name: string, seedName: string, seed: number): string[] {
  return [
    `var int ${seedName} = ${seed}`,
    `function int ${name}(int low, int high) {`,
    `  ${seedName} = ${seedName} * 48271 % 2147483647`,
    `  if (high < low) {`,
    `    return high + ${seedName} % (low - high + 1)`,
    `  }`,
    `  return low + ${seedName} % (high - low + 1)`,
    `}`,
  ];
}
