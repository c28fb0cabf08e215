import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { fitPlot } from '../../engine/figures/extent.ts';
import { layoutPlot, type Layout } from '../../engine/figures/layout.ts';
import { palettes } from '../../engine/figures/palette.ts';
import type { LayerOf, Plot, Viewport } from '../../engine/figures/plot.ts';
import type { Pixel } from '../../engine/figures/readout.ts';
import { usePresentation } from '../kit/presentation.ts';
import { canvasFont, paintCanvas } from './canvas-painter.ts';
import './chart.css';
import { CutNotes } from './cut-notes.tsx';
import { HoverReadout } from './hover-readout.tsx';
import { RuleHandle } from './rule-handle.tsx';
import { usePixelRatio, useSize, useTheme } from './use-display.ts';
import { useGestures } from './use-gestures.ts';
import { panned, zoomed, type ZoomAxes } from './viewport.ts';

export interface ChartProps {
  /** Keep its identity between renders: a new object is fitted and drawn again. */
  readonly plot: Plot;
  /** Lets the wheel, a drag and the keys + − 0 and arrows zoom and pan: on both axes, or on x alone. */
  readonly zoom?: boolean | 'x';
  /** With `onViewport`, the parent holds the zoom, and can fetch finer data for it. */
  readonly viewport?: Viewport;
  onViewport?(viewport: Viewport | undefined): void;
  /** Takes drags and arrow keys in place of panning. */
  onDrag?(shift: Pixel): void;
  onPoint?(pointer: Pixel | undefined, layout: Layout): void;
  /** A click or Enter. */
  onPick?(): void;
  onRuleMove?(at: number, rule: LayerOf<'rule'>): void;
}

/** A canvas keeps the fallback font that it was drawn with, so it is drawn again once Inter is there. */
function useFontLoaded(): boolean {
  const [isLoaded, setLoaded] = useState(() => document.fonts.check(canvasFont(12)));
  useEffect(() => {
    const done = (): void => setLoaded(true);
    document.fonts.load(canvasFont(12)).then(done, done);
  }, []);
  return isLoaded;
}

/** Draws a plot over the whole of its parent, which must have a height. */
export function Chart(props: ChartProps): ReactNode {
  const { plot, zoom, onDrag, onPoint, onPick, onRuleMove } = props;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [room, theme, isFontLoaded] = [useSize(frame), useTheme(), useFontLoaded()];
  // A presentation lays the chart out smaller and magnifies it, which enlarges text and lines alike.
  const { chartScale } = usePresentation();
  const ratio = usePixelRatio() * chartScale;
  const size = useMemo(
    () =>
      room && { width: Math.floor(room.width / chartScale), height: Math.floor(room.height / chartScale) },
    [room, chartScale],
  );
  const ownViewport = useState<Viewport>();
  const [viewport, setViewport] = props.onViewport ? [props.viewport, props.onViewport] : ownViewport;

  // The axes keep still under a dragged rule, whatever the plots that arrive meanwhile ask for.
  const [gripped, setGripped] = useState<Viewport>();
  const inSight = gripped ?? viewport;

  const fit = useMemo(() => fitPlot(plot), [plot]);
  const layout = useMemo(() => size && layoutPlot(plot, size, inSight, fit), [plot, size, inSight, fit]);
  useLayoutEffect(() => {
    if (canvas.current && layout) paintCanvas(canvas.current, layout, theme, ratio);
  }, [layout, theme, ratio, isFontLoaded]);

  const axes: ZoomAxes = zoom === 'x' ? 'x' : 'xy';
  const canZoom = zoom && layout;
  const { pointer, handlers } = useGestures(canvas, layout, {
    drag: onDrag ?? (canZoom ? (shift) => setViewport(panned(layout, shift, axes)) : undefined),
    magnify: canZoom ? (factor, pivot) => setViewport(zoomed(layout, pivot, factor, axes)) : undefined,
    reset: () => setViewport(undefined),
    point: (at) => layout && onPoint?.(at, layout),
    pick: onPick,
    arrowsDrag: Boolean(onDrag ?? viewport),
  });

  const { background, text, muted, axis, series } = palettes[theme];
  const colors = {
    '--chart-back': background,
    '--chart-text': text,
    '--chart-muted': muted,
    '--chart-line': axis,
    '--chart-accent': series[0],
  };
  const rules = plot.layers.filter((layer) => layer.kind === 'rule').filter((layer) => layer.draggable);
  return (
    <div
      ref={frame}
      className="chart"
      style={colors as CSSProperties}
      data-draggable={Boolean(onDrag ?? viewport)}
    >
      <div className="chart-sheet" style={{ ...size, scale: String(chartScale) }}>
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          aria-label={[plot.description, ...fit.notes].join(' ')}
          aria-keyshortcuts={
            zoom ? 'ArrowLeft ArrowRight ArrowUp ArrowDown Plus - 0' : 'ArrowLeft ArrowRight'
          }
          style={size}
          {...handlers}
        />
        <div aria-live="polite">
          {layout && pointer && <HoverReadout layout={layout} pointer={pointer} theme={theme} />}
        </div>
        {layout &&
          onRuleMove &&
          rules.map((rule, index) => (
            <RuleHandle
              key={index}
              layout={layout}
              rule={rule}
              onMove={(at) => onRuleMove(at, rule)}
              onGrip={(isGripped) =>
                setGripped(isGripped ? { x: layout.x.domain, y: layout.y.domain } : undefined)
              }
            />
          ))}
        {layout?.noteLines.at(-1)?.endsWith('…') && <CutNotes notes={fit.notes} />}
        {layout && viewport && (
          <button
            type="button"
            className="chart-reset"
            style={{ top: layout.area.top + 6 }}
            onClick={() => setViewport(undefined)}
          >
            Reset zoom
          </button>
        )}
      </div>
    </div>
  );
}
