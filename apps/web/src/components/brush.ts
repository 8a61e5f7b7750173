/** A drag shorter than this many pixels is a click. */
const SHORTEST = 8;

interface Plotted extends Element {
  scale(name: 'x'): { invert(pixel: number): number | Date };
}

/** Follows a drag across the plot in `frame`, shades it, and gives its ends in the units of the x axis. */
export function brush(start: PointerEvent, frame: HTMLElement, onEnds: (a: number, b: number) => void): void {
  const plot = frame.firstElementChild as Plotted | null;
  const svg = (start.target as Element).closest('svg');
  // The legend's swatches are small drawings of their own.
  if (start.button !== 0 || !plot || !svg || svg.clientWidth < frame.clientWidth / 2) return;
  // Plot would pin the read-out on a press.
  if (start.pointerType === 'mouse') start.stopPropagation();

  const [box, outer] = [svg.getBoundingClientRect(), frame.getBoundingClientRect()];
  const pixel = ({ clientX }: PointerEvent): number => Math.min(Math.max(clientX - box.left, 0), box.width);
  const value = (event: PointerEvent): number =>
    Number(plot.scale('x').invert((pixel(event) * svg.width.baseVal.value) / box.width));
  const shade = Object.assign(document.createElement('div'), { className: 'brush' });
  const drag = new AbortController();
  drag.signal.addEventListener('abort', () => shade.remove());

  const move = (event: PointerEvent): void => {
    Object.assign(shade.style, {
      left: `${box.left - outer.left + Math.min(pixel(start), pixel(event))}px`,
      width: `${Math.abs(pixel(event) - pixel(start))}px`,
      top: `${box.top - outer.top}px`,
      height: `${box.height}px`,
    });
    frame.append(shade);
  };
  const end = (event: PointerEvent): void => {
    drag.abort();
    if (Math.abs(pixel(event) - pixel(start)) >= SHORTEST) onEnds(value(start), value(event));
  };
  addEventListener('pointermove', move, { signal: drag.signal });
  addEventListener('pointerup', end, { signal: drag.signal });
  addEventListener('pointercancel', () => drag.abort(), { signal: drag.signal });
}
