/**
 * Up to `count` rising indices below `length`, from its first to its last. The steps are uneven,
 * so that a sample does not fall into step with weekends or with the groups of a long table.
 */
export function spread(length: number, count: number): number[] {
  const step = length / count;
  const indices: number[] = [];
  for (let i = 0; i < Math.min(length, count); i++) {
    if (length <= count) indices.push(i);
    else if (i === count - 1) indices.push(length - 1);
    else indices.push(Math.ceil(i * step) + Math.floor(((i * 0.618034) % 1) * Math.floor(step)));
  }
  return indices;
}
