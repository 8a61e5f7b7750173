import type { Model } from '@logvol/core';
import { specOf } from '@logvol/core/internal/options';

const optionsOf = (model: Model): Readonly<Record<string, unknown>> => ({ ...model.options });

function shown(value: unknown): string {
  if (Array.isArray(value)) return value.join(',');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function nameOf(model: Model): string {
  const { dist, garch, eqwma } = optionsOf(model);
  const law = typeof dist === 'object' ? (dist as { id?: string } | null)?.id : dist;
  const windows = garch === 0 && eqwma !== undefined ? ` eqwma ${shown(eqwma)}` : '';
  return `${model.name}${windows}${law === undefined || law === 'normal' ? '' : `, ${String(law)}`}`;
}

/**
 * A distinct label for each model: its name and density, then the options in which namesakes differ. Where that is not
 * enough it is the spec, and only models with one spec are numbered.
 */
export function labelsOf(models: readonly Model[]): string[] {
  const names = models.map(nameOf);
  const labels = models.map((model, i) => {
    const namesakes = models.filter((_, j) => names[j] === names[i]).map(optionsOf);
    const differences = Object.entries(optionsOf(model))
      .filter(([key, value]) => namesakes.some((other) => shown(other[key]) !== shown(value)))
      .map(([key, value]) => `${key} ${shown(value)}`);
    return [names[i], ...differences].join(', ');
  });
  const specs = models.map((model, i) =>
    labels.some((label, j) => j !== i && label === labels[i]) ? specOf(model) : null,
  );
  return labels.map((label, i) => {
    const spec = specs[i];
    return spec === null
      ? label
      : specs.indexOf(spec) === specs.lastIndexOf(spec)
        ? spec
        : `${label} #${i + 1}`;
  });
}
