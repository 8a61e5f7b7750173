/**
 * Up to `count` rising indices below `length`, from its first to its last. The steps are uneven,
 * so that a sample does not fall into step with weekends or with the groups of a long table.
 */
export function spread(length: number, count: number): number[] {
  if (length <= count) return Array.from({ length }, (_, i) => i);
  const step = length / count;
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? length - 1 : Math.ceil(i * step) + Math.floor(((i * 0.618034) % 1) * Math.floor(step)),
  );
}
