import { Laptop, Smartphone } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { BLANK_FILE, singleFile } from "../../../core/scenario/saved/single-file";
import { siteFile } from "../../browser/site-file";
import { attempt } from "../../state/view/message-store";
import { IconButton } from "../../ui/IconButton";
import { embedQuery, frameSize, type Embed } from "./embed-code";

const PHONE_WIDTH = 390;

/** The embed itself, in a frame of its real size that is scaled down to fit. */
export function EmbedPreview({ embed }: { readonly embed: Embed }): ReactElement {
  const [prefersPhone, setPhone] = useState(() => innerWidth < 600);
  const [room, setRoom] = useState({ width: 0, height: 0 });
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(contentRect));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  const isSlide = embed.target === "slide";
  const isPhone = prefersPhone && !isSlide;
  const { width: fullWidth, height } = frameSize(embed);
  const width = isPhone ? PHONE_WIDTH : fullWidth;
  const scale = Math.min(1, room.width / width, room.height / height);
  const query = embedQuery(embed);
  return (
    <section className="embed-preview" aria-label="Preview">
      <div className="title-row">
        <p className="hint">
          Preview, {width} × {height}
        </p>
        {!isSlide &&
          [false, true].map((phone) => (
            <IconButton
              key={String(phone)}
              icon={phone ? Smartphone : Laptop}
              label={phone ? "On a phone" : "On a laptop"}
              aria-pressed={phone === isPhone}
              onClick={() => setPhone(phone)}
            />
          ))}
      </div>
      <div ref={holder} className="embed-room">
        <div style={{ width, height, transform: `translate(-50%, -50%) scale(${scale})` }}>
          <Frame key={query} query={query} hash={embed.address.slice(embed.address.indexOf("#"))} />
        </div>
      </div>
    </section>
  );
}

/** The single file may load no address, so there the frame is given the file's text, and its name stands for the query. */
function Frame({ query, hash }: { readonly query: string; readonly hash: string }): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  const [first] = useState(hash);
  const [text, setText] = useState<string>();
  const [isLoaded, setLoaded] = useState(false);
  const isSingleFile = import.meta.env.MODE === "single-file";
  useEffect(() => {
    if (!isSingleFile) return;
    void attempt("The preview could not be made", async () =>
      setText(singleFile(await siteFile(BLANK_FILE), first)),
    );
  }, [isSingleFile, first]);

  const shown = useRef(first);
  useEffect(() => {
    const inner = frame.current?.contentWindow?.location;
    if (!isLoaded || !inner || hash === shown.current) return;
    shown.current = hash;
    // A change of `src` would add an entry to the tab's history.
    inner.replace(inner.href.split("#")[0] + hash);
  }, [hash, isLoaded]);

  if (isSingleFile && text === undefined) return <div />;
  return (
    <iframe
      ref={frame}
      title="Preview of the embed"
      {...(isSingleFile ? { name: query, srcDoc: text } : { src: query + first })}
      onLoad={() => setLoaded(true)}
    />
  );
}
