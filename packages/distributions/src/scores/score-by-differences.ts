import type { Density, DensityFamily, RowScores } from '../contracts';

/** About the fourth root of the rounding error, which suits second differences. */
const STEP = 1e-4;

const stepAt = (x: number): number => STEP * Math.max(1, Math.abs(x));

function slopeAt(density: Density, x: number): number {
  const h = stepAt(x);
  return (density.logPdf(x + h) - density.logPdf(x - h)) / (2 * h);
}

function fillByZ(density: Density, z: Float64Array, { slope, bend }: RowScores): void {
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (Number.isNaN(x)) {
      slope[t] = bend[t] = 0;
      continue;
    }
    const h = stepAt(x);
    const up = density.logPdf(x + h);
    const down = density.logPdf(x - h);
    slope[t] = (up - down) / (2 * h);
    bend[t] = (up - 2 * density.logPdf(x) + down) / (h * h);
  }
}

function total(density: Density, z: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < z.length; t++) if (!Number.isNaN(z[t])) sum += density.logPdf(z[t]);
  return sum;
}

function fillByShape(
  family: DensityFamily,
  params: Readonly<Record<string, number>>,
  z: Float64Array,
  out: RowScores,
): void {
  const count = family.parameters.length;
  // A density need not exist beyond its bounds, so next to one the three points move inwards.
  const stencils = family.parameters.map(({ name, lower, upper }) => {
    const h = Math.min(stepAt(params[name]), (upper - lower) / 4 || STEP);
    const shift = params[name] - h < lower ? h : params[name] + h > upper ? -h : 0;
    return { name, h, shift, centre: params[name] + shift };
  });
  stencils.forEach(({ name, h, shift, centre }, i) => {
    const [down, middle, up] = [-h, 0, h].map((step) => family.at({ ...params, [name]: centre + step }));
    let curvature = 0;
    for (let t = 0; t < z.length; t++) {
      const x = z[t];
      if (Number.isNaN(x)) {
        out.byShape[i][t] = out.slopeByShape[i][t] = 0;
        continue;
      }
      const above = up.logPdf(x);
      const below = down.logPdf(x);
      const second = (above - 2 * middle.logPdf(x) + below) / (h * h);
      out.byShape[i][t] = (above - below) / (2 * h) - shift * second;
      out.slopeByShape[i][t] = (slopeAt(up, x) - slopeAt(down, x)) / (2 * h);
      curvature += second;
    }
    out.shapeHessian[i * count + i] = curvature;
    stencils.slice(0, i).forEach((other, j) => {
      const corner = (a: number, b: number): number =>
        total(family.at({ ...params, [name]: centre + a * h, [other.name]: other.centre + b * other.h }), z);
      const cross = (corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)) / (4 * h * other.h);
      out.shapeHessian[i * count + j] = out.shapeHessian[j * count + i] = cross;
    });
  });
}

/** The scores of any family, by central differences of its `logPdf`. */
export function scoreByDifferences(
  family: DensityFamily,
  params: Readonly<Record<string, number>>,
  z: Float64Array,
  out?: RowScores,
): number {
  const density = family.at(params);
  if (out) {
    fillByZ(density, z, out);
    fillByShape(family, params, z, out);
  }
  return total(density, z);
}
