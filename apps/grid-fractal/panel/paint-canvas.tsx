import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { palettes } from '../../../engine/figures/palette.ts';
import type { Cell } from '../../../engine/grid/fields.ts';
import { cellKey, centreOf } from '../../../engine/grid/seed-cells.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import { usePixelRatio, useSize, useTheme } from '../../../renderer/chart/use-display.ts';
import { strokeBetween } from './stroke.ts';

interface PaintCanvasProps {
  /** It shows `side` columns and rows, from `first` on. */
  readonly first: number;
  readonly side: number;
  readonly painted: ReadonlyMap<number, Cell>;
  readonly isErasing: boolean;
  /** Told before the first cells of each stroke, which is one step of undo. */
  onStrokeStart(): void;
  onStroke(cells: readonly Cell[], isToggle: boolean): void;
}

const arrows: Readonly<Record<string, Cell>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function PaintCanvas(props: PaintCanvasProps): ReactElement {
  const { first, side, painted, isErasing, onStrokeStart, onStroke } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const helpId = useId();
  const [width, theme, ratio] = [useSize(canvas)?.width ?? 1, useTheme(), usePixelRatio()];
  const [cursor, setCursor] = useState<Cell>([first + centreOf(side) - 1, first + centreOf(side) - 1]);
  const held = useRef<Cell>(undefined);
  const pixels = Math.round(width * ratio);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const { background, grid, text, series } = palettes[theme];
    const cell = pixels / side;
    const edge = (at: number): number => Math.round((at - first) * cell);
    context.fillStyle = background;
    context.fillRect(0, 0, pixels, pixels);
    context.fillStyle = grid;
    for (let line = 1; line < side; line++) {
      if (cell < 5 * ratio && line !== centreOf(side)) continue;
      context.fillRect(edge(first + line), 0, 1, pixels);
      context.fillRect(0, edge(first + line), pixels, 1);
    }
    context.fillStyle = text;
    for (const [x, y] of painted.values())
      context.fillRect(edge(x), edge(y), Math.ceil(cell), Math.ceil(cell));
    context.strokeStyle = series[0];
    context.lineWidth = 1.5 * ratio;
    context.strokeRect(
      edge(cursor[0]) - 2 * ratio,
      edge(cursor[1]) - 2 * ratio,
      cell + 4 * ratio,
      cell + 4 * ratio,
    );
  }, [first, side, painted, cursor, pixels, ratio, theme]);

  const inView = (x: number, y: number): Cell => [
    clamp(x, first, first + side - 1),
    clamp(y, first, first + side - 1),
  ];
  const draw = (from: Cell, to: Cell): void => {
    // An eraser one cell wide could never find cells that are smaller than a pixel.
    const reach = isErasing ? Math.floor((4 * side) / width) : 0;
    const stroke = strokeBetween(from, to);
    const isNear = ([x, y]: Cell): boolean =>
      stroke.some(([atX, atY]) => Math.abs(x - atX) <= reach && Math.abs(y - atY) <= reach);
    onStroke(reach > 0 ? [...painted.values()].filter(isNear) : stroke, false);
  };
  const onPointer = ({
    type,
    button,
    currentTarget,
    pointerId,
    isPrimary,
    nativeEvent: { offsetX, offsetY },
  }: PointerEvent): void => {
    // A second finger would be joined to the first by a line.
    if (!isPrimary) return;
    const cell = inView(
      first + Math.floor((offsetX / width) * side),
      first + Math.floor((offsetY / width) * side),
    );
    setCursor(cell);
    if (type === 'pointerdown' && button === 0) {
      currentTarget.setPointerCapture(pointerId);
      held.current = cell;
      onStrokeStart();
    }
    if (!held.current) return;
    draw(held.current, cell);
    held.current = cell;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrows[event.key];
    if (arrow || event.key === ' ') onStrokeStart();
    if (arrow) {
      const next = inView(cursor[0] + arrow[0], cursor[1] + arrow[1]);
      setCursor(next);
      if (event.shiftKey) draw(cursor, next);
    } else if (event.key === ' ') onStroke([cursor], true);
    else return;
    event.preventDefault();
  };

  return (
    <>
      <canvas
        ref={canvas}
        className="paint-canvas"
        role="application"
        aria-label="Seed cells"
        aria-describedby={helpId}
        tabIndex={0}
        width={pixels}
        height={pixels}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onLostPointerCapture={({ isPrimary }) => isPrimary && (held.current = undefined)}
        onKeyDown={onKeyDown}
      />
      <p id={helpId} className="field-help">
        Drag to draw. Or move with the arrow keys, hold Shift to draw, and press Space to flip a cell.
      </p>
      <p className="visually-hidden" aria-live="polite">
        Column {cursor[0]}, row {cursor[1]}: {painted.has(cellKey(...cursor)) ? 'painted' : 'empty'}
      </p>
    </>
  );
}
