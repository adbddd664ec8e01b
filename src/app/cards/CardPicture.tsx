import { useEffect, useEffectEvent, useMemo, useRef, type ReactElement } from "react";
import { PICTURE, chartLines, waterfallLines } from "./picture-lines";
import { askForPicture, usePictures, type SubjectSource } from "./picture-store";
import "./pictures.css";

interface Props {
  /** Tells the picture from all others. */
  readonly name: string;
  /** What it is a picture of, for those who cannot see it. */
  readonly of: string;
  readonly subject: SubjectSource;
}

/** A card's picture, which the solver makes when the card comes near the view. */
export function CardPicture({ name, of, subject }: Props): ReactElement {
  const picture = usePictures((pictures) => pictures[name]);
  const frame = useRef<HTMLDivElement>(null);
  const ask = useEffectEvent((top: number) => askForPicture(name, subject, top));
  useEffect(() => {
    if (picture || !frame.current) return;
    let withdraw: (() => void) | undefined;
    const observer = new IntersectionObserver(
      (changes) => {
        withdraw?.();
        const { isIntersecting, boundingClientRect } = changes[changes.length - 1];
        withdraw = isIntersecting ? ask(boundingClientRect.top + scrollY) : undefined;
      },
      { rootMargin: "25%" },
    );
    observer.observe(frame.current);
    return () => {
      observer.disconnect();
      withdraw?.();
    };
  }, [name, picture]);

  const { waterfall, chart, trouble } = picture ?? {};
  const lines = useMemo(
    () => (waterfall ? waterfallLines(waterfall) : chart && chartLines(chart)),
    [waterfall, chart],
  );
  const description = chart
    ? `${of}: ${chart.y.label} against ${chart.x.label}`
    : `${of}: u against x, with later times higher up`;
  return (
    <div ref={frame} className="card-picture" data-picture={name}>
      {lines && (
        <svg viewBox={`0 0 ${PICTURE.width} ${PICTURE.height}`} role="img" aria-label={description}>
          {lines.map(({ path, style, colour }, i) => (
            <g key={i} className={style} color={`var(--${colour})`}>
              {waterfall && (
                <path className="cover" d={`${path}V${PICTURE.height}H${PICTURE.margin}Z`} />
              )}
              <path d={path} />
            </g>
          ))}
        </svg>
      )}
      {trouble && <p className="hint">The picture could not be made. {trouble}</p>}
    </div>
  );
}
